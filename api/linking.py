"""A model's links between the words of a grid, by either method."""

import numpy as np

from rulealign.corpora.alignment import Reason, WordLink
from rulealign.corpora.grid import Floats, Grid, Ints
from rulealign.ilp.engines import Engine
from rulealign.model import Model
from rulealign.propagation.cuts import cut_links
from rulealign.propagation.fixed_point import propagate
from rulealign.propagation.reasons import Scored, weighted_links
from rulealign.propagation.scorer import pair_scores
from rulealign.propagation.weighted import believe
from rulealign.seeding.jaccard import JaccardLexicon, folded_lemmas
from rulealign.seeding.seeds import find_seeds

DECODERS = ("links", "cut")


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
            links = cut_links(grid, cells, links)
    else:
        beliefs = believe(grid, model.lexicon, model.encoded(grid.bitext), model.voters(engine))
        links = weighted_links(beliefs, model.scorer, _cut(model, threshold if decoder == "links" else None))
        scores = pair_scores(beliefs)
        if decoder == "cut":
            scored, cells = Scored.of(beliefs, model.scorer, 0), np.zeros(grid.cell_count)
            cells[scored.cells] = scored.scores
            links = cut_links(grid, cells, links)
    return [link for link in links if link[2] >= (threshold or 0)], scores


def linked_words(grid: Grid, model: Model, threshold: float | None, engine: Engine, decoder: str) -> tuple[Ints, Ints]:
    """The source and target words of the same links, where possible without the cost of their reasons."""
    if isinstance(model.lexicon, JaccardLexicon) or decoder != "links":
        links = word_links(grid, model, threshold, engine, decoder)[0]
        words = np.array([link[:2] for link in links], dtype=np.int64)
        return words.reshape(-1, 2)[:, 0], words.reshape(-1, 2)[:, 1]
    beliefs = believe(grid, model.lexicon, model.encoded(grid.bitext), model.voters(engine))
    scored = Scored.of(beliefs, model.scorer, _cut(model, threshold))
    return grid.words_of(scored.cells[scored.kept])


def _cut(model: Model, threshold: float | None) -> float:
    return model.scorer.threshold if threshold is None else threshold
