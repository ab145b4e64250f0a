"""A model's links between the words of a grid, by either method."""

import numpy as np

from rulealign.corpora.alignment import Reason, WordLink
from rulealign.corpora.grid import Grid
from rulealign.ilp.engines import Engine
from rulealign.lexical.seeds.jaccard import JaccardLexicon, folded_lemmas
from rulealign.lexical.seeds.selection import find_seeds
from rulealign.lexical.tag_guesser import TagGuesser
from rulealign.models.model import Model
from rulealign.propagation.decoders.cuts import cut_grid
from rulealign.propagation.decoders.fragments import Fragments
from rulealign.propagation.paper.fixed_point import propagate
from rulealign.propagation.weighted.posteriors import compute_posteriors
from rulealign.propagation.weighted.reasons import Scored, weighted_links
from rulealign.propagation.weighted.scorer import pair_scores
from rulealign.runtime.arrays import Flags, Floats, Ints

DECODERS = ("links", "cut", "fragments")
# Fragments must agree with the links that score over this, unless a threshold is given.
_ANCHOR_SCORE = 0.7


def word_links(
    grid: Grid, model: Model, threshold: float | None, engine: Engine, decoder: str = "links"
) -> tuple[list[WordLink], Floats]:
    """The links, and a score for each pair."""
    if isinstance(model.lexicon, JaccardLexicon):
        links = propagate(grid, find_seeds(grid, model.lexicon), model.rules, engine)
        if model.settings.seeds != "jaccard":
            links = [(*link[:3], Reason(model.settings.seeds)) if link[3].kind == "jaccard" else link for link in links]
        linked = np.bincount(grid.pair_of[[link[0] for link in links]], minlength=len(grid.bitext))
        scores = 2 * linked / np.maximum(np.bincount(grid.pair_of, grid.content), 1)
        if decoder == "cut":
            cells = model.lexicon.scores(folded_lemmas(grid), *grid.words_of(np.arange(grid.cell_count)))
            links = _with_reasons(grid, cut_grid(grid, cells), cells, links, "cut")
    else:
        state = compute_posteriors(grid, model.lexicon, model.encoded(grid.bitext), model.weighted_rules(engine))
        links = weighted_links(state, model.scorer, _cut(model, threshold if decoder == "links" else None))
        scores = pair_scores(state)
        if decoder != "links":
            scored, cells = Scored.of(state, model.scorer, 0), np.zeros(grid.cell_count)
            cells[scored.cells] = scored.scores
            if decoder == "fragments":
                anchors = cells > (_ANCHOR_SCORE if threshold is None else threshold)
                found = _covered(grid, model.fragments, model.lexicon.guessers, anchors)
                return _with_reasons(grid, found, cells, links, "fragment"), scores
            links = _with_reasons(grid, cut_grid(grid, cells), cells, links, "cut")
    return [link for link in links if link[2] >= (threshold or 0)], scores


def _covered(grid: Grid, fragments: Fragments, guessers: tuple[TagGuesser, TagGuesser], anchors: Flags) -> Flags:
    chosen = anchors.copy()
    for (source, target), matrix in zip(grid.bitext, grid.matrices(chosen), strict=True):
        held = [(s, t) for s, t in np.argwhere(matrix).tolist()]
        for cell in fragments.cover(guessers[0].classes(source), guessers[1].classes(target), held):
            matrix[cell] = True
    return chosen


def _with_reasons(grid: Grid, chosen: Flags, scores: Floats, made: list[WordLink], kind: str) -> list[WordLink]:
    """A decoder's cells as links. One that was `made` without it keeps its reason."""
    reasons, cells = {(s, t): reason for s, t, _, reason in made}, np.flatnonzero(chosen)
    sources, targets = grid.words_of(cells)
    found = zip(sources.tolist(), targets.tolist(), scores[cells].tolist(), strict=True)
    return [(s, t, score, reasons.get((s, t)) or Reason(kind)) for s, t, score in found]


def linked_words(
    grid: Grid, model: Model, threshold: float | None, engine: Engine, decoder: str
) -> tuple[Ints, Ints, Floats]:
    """The words and scores of the same links, where possible without the cost of their reasons."""
    if isinstance(model.lexicon, JaccardLexicon) or decoder != "links":
        links = word_links(grid, model, threshold, engine, decoder)[0]
        sources, targets, scores = np.array([link[:3] for link in links]).reshape(-1, 3).T
        return sources.astype(np.int64), targets.astype(np.int64), scores
    state = compute_posteriors(grid, model.lexicon, model.encoded(grid.bitext), model.weighted_rules(engine))
    scored = Scored.of(state, model.scorer, _cut(model, threshold))
    return *grid.words_of(scored.cells[scored.kept]), scored.scores[scored.kept]


def _cut(model: Model, threshold: float | None) -> float:
    return model.threshold if threshold is None else threshold
