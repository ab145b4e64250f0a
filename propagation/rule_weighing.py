"""Weighted rules from labelled cells: the learner proposes clauses, and a regression chooses and weighs them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from rulealign.corpora.grid import Floats, Grid, Ints, Singles
from rulealign.ilp.engines import Engine
from rulealign.ilp.logic import Clause
from rulealign.ilp.proposals import propose
from rulealign.ilp.weights import Matrix, Regression
from rulealign.propagation.anatomy import identity
from rulealign.propagation.facts import alignment_bias, tree_facts
from rulealign.propagation.rules import Rule, predicates_of
from rulealign.propagation.votes import anchors_of, reach

# Bottom clauses built, and clauses weighed. More cost time, and find only rarer rules.
EXAMPLES = 4000
CANDIDATES = 2500
# Rules of less weight than this change next to nothing, and are not worth a reader's time.
MIN_WEIGHT = 0.1


@dataclass(frozen=True)
class RuleLimits:
    """`support` is the fewest labelled cells that a clause must reach. `tests` are the predicates it may test."""

    most: int
    length: int
    support: int
    trees: tuple[bool, bool]
    tests: tuple[str, ...] = ()


@dataclass(frozen=True)
class LabelledCells:
    """Some of a grid's `cells`, as the rows of a regression. `base` has the features that are not rules."""

    cells: Ints
    regression: Regression
    base: Matrix


def weigh_rules(
    grid: Grid, strength: Singles, labelled: LabelledCells, limits: RuleLimits, engine: Engine, own: Sequence[Rule] = ()
) -> tuple[list[Rule], Floats]:
    """The user's `own` rules with their figures, then ours, weightiest first; and the weights of the base features."""
    from scipy.sparse import csc_array, hstack

    regression = labelled.regression
    if not (limits.most or own):
        return [], regression.fit(labelled.base)
    database = tree_facts(grid, anchors_of(grid, strength), {*limits.tests, *predicates_of(own)})
    row_of = np.full(grid.cell_count, -1)
    row_of[labelled.cells] = np.arange(len(labelled.cells))
    with engine(database) as prover:

        def columns(clauses: Sequence[Clause]) -> Matrix:
            rows, values = [np.empty(0, dtype=np.int64)], [np.empty(0)]
            for clause in clauses:
                cells, _, reached = reach(prover, grid, clause, strength)
                known = row_of[cells] >= 0
                rows.append(row_of[cells[known]])
                values.append(reached[known].astype(np.float64))
            parts = np.concatenate(values), np.concatenate(rows), np.cumsum([len(r) for r in rows])
            return csc_array(parts, shape=(len(labelled.cells), len(clauses)))

        given = columns([rule.clause for rule in own])
        base = hstack([given, labelled.base])
        start = regression.fit(base)
        bias = alignment_bias(database, limits.trees, limits.length, limits.tests)
        examples = np.stack(grid.words_of(labelled.cells[_unexplained(regression, base, start)]), axis=1)
        taken = {identity(rule.clause) for rule in own}
        proposed = propose(database, bias, examples, CANDIDATES) if limits.most else []
        clauses = [clause for clause in proposed if not taken or identity(clause) not in taken]
        matrix = columns(clauses)
    supported = np.flatnonzero(matrix.sign().T @ regression.shares >= limits.support)
    chosen, weights = supported, start
    if len(supported):
        chosen, weights = regression.select(matrix[:, supported], base, start, limits.most)
        chosen = supported[chosen]

    def figured(rule: Rule, reached: Matrix, column: int, weight: float) -> Rule:
        rows = reached.indices[reached.indptr[column] : reached.indptr[column + 1]]
        support = regression.shares[rows].sum()
        precision = (regression.shares[rows] * regression.labels[rows]).sum() / (support or 1)
        return replace(rule, precision=round(float(precision), 4), support=round(support), weight=round(weight, 3))

    rules = [figured(rule, given, n, float(weights[len(chosen) + n])) for n, rule in enumerate(own)]
    for index, weight in zip(chosen.tolist(), weights.tolist(), strict=False):
        if abs(weight) >= MIN_WEIGHT:
            rules.append(figured(Rule(0, clauses[index]), matrix, index, weight))
    return rules, weights[len(chosen) + len(own) :]


def _unexplained(regression: Regression, base: Matrix, weights: Floats) -> Ints:
    """Rows drawn by how wrong the base features are about them, links and non-links alike."""
    errors = regression.shares * np.abs(regression.labels - regression.chances(base, weights))
    keys = np.random.default_rng(0).exponential(size=len(errors)) / (errors + 1e-12)
    return np.sort(np.argsort(keys, kind="stable")[: min(EXAMPLES, int(2 * errors.sum()))])
