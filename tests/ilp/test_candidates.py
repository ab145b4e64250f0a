from collections import Counter

import numpy as np
import pytest
from support import bare

from rulealign import Bitext
from rulealign.corpora.grid import Grid
from rulealign.ilp.bottom import Saturator
from rulealign.ilp.candidates import commonest_clauses
from rulealign.propagation.rules.facts import tree_facts
from rulealign.propagation.rules.language import GOLD, LEXICON, SEEDS, alignment_bias
from rulealign.propagation.rules.patterns import Pattern
from rulealign.propagation.rules.shape import identity


@pytest.mark.parametrize(("labels", "length"), [(LEXICON, 5), (LEXICON, 7), (GOLD, 5), (SEEDS, 4)])
@pytest.mark.parametrize("both_parsed", [True, False])
def test_the_fast_path_finds_what_the_general_search_finds(sample, weighted_model, labels, length, both_parsed):
    grid = Grid(Bitext(sample.source[:12], sample.target[:12] if both_parsed else bare(sample.target[:12])))
    anchors = weighted_model.method.anchors(grid)
    examples = np.concatenate([anchors, np.stack(grid.words_of(np.arange(0, grid.cell_count, 17)), axis=1)])
    database = tree_facts(grid, anchors)
    bias = alignment_bias(database, grid.bitext.has_trees, length, labels)
    general = Counter()
    for bottom in map(Saturator(database, bias).bottom, examples.tolist()):
        for root in bottom.roots():
            general.update(identity(bottom.clause(subset)) for subset in (root, *bottom.refinements(root)))
    fast = [identity(Pattern(*found).clause()) for found in commonest_clauses(database, bias, examples, 10**6)]
    assert len(fast) > 50
    assert set(fast) == {clause for clause, times in general.items() if times >= 2}
    assert [general[clause] for clause in fast] == sorted((general[clause] for clause in fast), reverse=True)


def test_an_unknown_predicate_is_an_error(sample):
    with pytest.raises(ValueError, match="unknown predicate 'mood'"):
        tree_facts(Grid(sample[:1]), np.empty((0, 2), dtype=np.int64), ["mood"])
