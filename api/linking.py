"""A model's links between the words of a grid, by either method."""

import numpy as np

from rulealign.corpora.alignment import WordLink
from rulealign.corpora.grid import Floats, Grid
from rulealign.ilp.engines import Engine
from rulealign.model import Model
from rulealign.propagation.fixed_point import propagate
from rulealign.propagation.reasons import weighted_links
from rulealign.propagation.scorer import pair_scores
from rulealign.propagation.weighted import believe
from rulealign.seeding.jaccard import JaccardLexicon
from rulealign.seeding.seeds import find_seeds


def word_links(grid: Grid, model: Model, threshold: float | None, engine: Engine) -> tuple[list[WordLink], Floats]:
    """The links, and a score for each pair."""
    if isinstance(model.lexicon, JaccardLexicon):
        links = propagate(grid, find_seeds(grid, model.lexicon), model.rules, engine)
        linked = np.bincount(grid.pair_of[[link[0] for link in links]], minlength=len(grid.bitext))
        scores = 2 * linked / np.maximum(np.bincount(grid.pair_of, grid.content), 1)
        return [link for link in links if link[2] >= (threshold or 0)], scores
    beliefs = believe(grid, model.lexicon, model.encoded(grid.bitext), model.rules, model.trees, engine)
    cut = model.scorer.threshold if threshold is None else threshold
    return weighted_links(beliefs, model.scorer, cut), pair_scores(beliefs)
