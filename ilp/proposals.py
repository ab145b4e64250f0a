"""Candidate clauses, for a learner that weighs them instead of choosing one for each example."""

from collections import Counter

from rulealign.corpora.grid import Ints
from rulealign.ilp.bottom import Saturator
from rulealign.ilp.database import Database
from rulealign.ilp.logic import Clause
from rulealign.ilp.modes import Bias


def propose(database: Database, bias: Bias, examples: Ints, most: int) -> list[Clause]:
    """The general clauses, and their first refinements, that subsume the most bottom clauses, and at least two."""
    saturator = Saturator(database, bias)
    seen: Counter[Clause] = Counter()
    for example in examples.tolist():
        bottom = saturator.bottom(example)
        for root in bottom.roots():
            seen.update(map(bottom.clause, [root, *bottom.refinements(root)]))
    return [clause for clause, times in seen.most_common(most) if times >= 2]
