"""Seeds: one-to-one links between content words, from cognates and co-occurrence."""

from dataclasses import dataclass

import numpy as np

from rulealign.corpora.grid import Grid
from rulealign.lexical.seeds.jaccard import MIN_JACCARD, JaccardLexicon, folded_lemmas
from rulealign.lexical.spelling import cognate_scores
from rulealign.runtime.arrays import Flags, Floats, Ints


@dataclass(frozen=True)
class Seeds:
    """The seed links. `words` [seeds, 2] has each one's source and target word, as the grid numbers them."""

    words: Ints
    scores: Floats
    cognate: Flags


def seed_scores(grid: Grid, lexicon: JaccardLexicon, sources: Ints, targets: Ints) -> tuple[Floats, Floats]:
    """Return the cognate scores and the Jaccard scores of these cells. A score too low for a seed is 0."""
    lemmas = folded_lemmas(grid)
    spelling = cognate_scores([lemmas[s] for s in sources.tolist()], [lemmas[t] for t in targets.tolist()])
    scores = lexicon.scores(lemmas, sources, targets)
    return spelling, scores * (scores >= MIN_JACCARD)


def find_seeds(grid: Grid, lexicon: JaccardLexicon) -> Seeds:
    sources, targets = grid.cells_among(grid.content)
    spelling, jaccard = seed_scores(grid, lexicon, sources, targets)
    scores = np.maximum(spelling, jaccard)
    found = np.flatnonzero(scores)
    ranked = found[np.lexsort((grid.off_diagonal(sources[found], targets[found]), -scores[found]))]
    words = np.stack([sources, targets], axis=1)
    chosen = np.sort(ranked[link_best_first(words[ranked], np.ones(grid.size, dtype=bool))])
    return Seeds(words[chosen], scores[chosen], spelling[chosen] >= jaccard[chosen])


def link_best_first(ranked: Ints, free: Flags) -> Ints:
    """Link the (source, target) rows of `ranked` greedily, one to one, and return the indices of those chosen.

    A row is chosen if both its words are still `free`. They are then cleared in `free`, in place.
    """
    chosen = []
    for index, (source, target) in enumerate(ranked.tolist()):
        if free[source] and free[target]:
            free[source] = free[target] = False
            chosen.append(index)
    return np.array(chosen, dtype=np.int64)
