"""The covering loop: for each unexplained example, keep the best clause that subsumes its bottom clause."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from rulealign.ilp.bottom import Bottom, Saturator
from rulealign.ilp.coverage import Coverage
from rulealign.ilp.logic import Clause
from rulealign.ilp.modes import Bias
from rulealign.ilp.prover import Prover
from rulealign.ilp.scoring import Scoring
from rulealign.runtime.arrays import Ints


@dataclass(frozen=True)
class Limits:
    """A clause may be wrong on a share `noise` of what it covers, and must explain `support` new positives.

    `nodes` bounds the clauses tried for one example.
    """

    noise: float = 0.0
    support: int = 2
    nodes: int = 2000


class Learned(NamedTuple):
    """A learned clause, with how many of all the positives and other examples it covers.

    `example` is the index of the positive that it was built from, or None for a given clause.
    """

    clause: Clause
    example: int | None
    positives: int
    others: int


def learn_theory(
    prover: Prover,
    bias: Bias,
    positives: Ints,
    others: Ints,
    scoring: Scoring,
    limits: Limits,
    given: Sequence[Clause] = (),
) -> list[Learned]:
    """Return the `given` clauses, then those learned. A positive that no acceptable clause covers is left as noise."""
    saturator = Saturator(prover.database, bias)
    coverage = Coverage(prover, positives, others)
    unexplained = (1 << len(positives)) - 1
    theory = []

    def keep(clause: Clause, example: int | None) -> int:
        covered, wrong = coverage.of(clause)
        theory.append(Learned(clause, example, covered.bit_count(), wrong.bit_count()))
        return covered

    for known in given:
        unexplained &= ~keep(known, None)
    for index, example in enumerate(positives.tolist()):
        if unexplained >> index & 1:
            clause = _search(saturator.bottom(example), coverage, unexplained, scoring, limits)
            if clause is not None:
                unexplained &= ~keep(clause, index)
    return theory


def _search(bottom: Bottom, coverage: Coverage, unexplained: int, scoring: Scoring, limits: Limits) -> Clause | None:
    """Return the best acceptable clause that subsumes `bottom`, or None.

    The search is branch and bound, general clauses first. The bound holds because a refinement covers no more than its
    parent.
    """
    best, best_score = None, float("-inf")
    queue = bottom.roots()
    seen = {frozenset(subset) for subset in queue}
    for subset in queue:
        clause = bottom.clause(subset)
        covered, others = coverage.of(clause)
        new = (covered & unexplained).bit_count()
        if new < limits.support:
            continue
        wrong = others.bit_count()
        score = scoring.score(new, wrong, len(subset))
        if subset and score > best_score and scoring.precision(covered.bit_count(), wrong) >= 1 - limits.noise:
            best, best_score = clause, score
        if scoring.score(new, 0, len(subset) + 1) > best_score:
            for refined in bottom.refinements(subset):
                if len(queue) < limits.nodes and frozenset(refined) not in seen:
                    seen.add(frozenset(refined))
                    queue.append(refined)
    return best
