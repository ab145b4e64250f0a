"""Weighted rules from labelled cells: the learner proposes clauses, and a regression chooses and weighs them."""

from dataclasses import dataclass

import numpy as np

from rulealign.corpora.grid import Floats, Grid, Ints, Singles, starts_of
from rulealign.ilp.engines import Engine
from rulealign.ilp.proposals import propose
from rulealign.ilp.weights import Matrix, Regression
from rulealign.propagation.facts import alignment_bias, tree_facts
from rulealign.propagation.rules import Rule, illustrate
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
    grid: Grid, strength: Singles, labelled: LabelledCells, limits: RuleLimits, engine: Engine
) -> tuple[list[Rule], Floats]:
    """The rules, weightiest first, and the weights of the base features beside them."""
    from scipy.sparse import csc_array

    regression = labelled.regression
    start = regression.fit(labelled.base)
    if not limits.most:
        return [], start
    database = tree_facts(grid, anchors_of(grid, strength), limits.tests)
    bias = alignment_bias(database, limits.trees, limits.length, limits.tests)
    examples = np.stack(grid.words_of(labelled.cells[_unexplained(labelled, start)]), axis=1)
    row_of = np.full(grid.cell_count, -1)
    row_of[labelled.cells] = np.arange(len(labelled.cells))
    with engine(database) as prover:
        clauses, rows, values = [], [], []
        for clause in propose(database, bias, examples, CANDIDATES):
            cells, _, reached = reach(prover, grid, clause, strength)
            known = row_of[cells] >= 0
            if regression.shares[row_of[cells[known]]].sum() >= limits.support:
                clauses.append(clause)
                rows.append(row_of[cells[known]])
                values.append(reached[known].astype(np.float64))
        if not clauses:
            return [], start
        columns = np.concatenate(values), np.concatenate(rows), starts_of(np.array([len(r) for r in rows]))
        matrix = csc_array(columns, shape=(len(labelled.cells), len(clauses)))
        chosen, weights = regression.select(matrix, labelled.base, start, limits.most)

        is_link = np.zeros(grid.cell_count, dtype=bool)
        is_link[labelled.cells] = regression.labels >= 0.5
        rules: list[Rule] = []
        for index, weight in zip(chosen.tolist(), weights.tolist(), strict=False):
            if abs(weight) >= MIN_WEIGHT:
                shares, labels = regression.shares[rows[index]], regression.labels[rows[index]]
                precision, support = round(float(np.average(labels, weights=shares)), 4), round(shares.sum())
                example = illustrate(prover, grid, clauses[index], is_link if weight > 0 else ~is_link)
                rules.append(Rule(len(rules) + 1, clauses[index], precision, support, example, round(weight, 3)))
    return rules, weights[len(chosen) :]


def _unexplained(labelled: LabelledCells, weights: Floats) -> Ints:
    """Rows drawn by how wrong the base features are about them, links and non-links alike."""
    regression = labelled.regression
    errors = regression.shares * np.abs(regression.labels - regression.chances(labelled.base, weights))
    keys = np.random.default_rng(0).exponential(size=len(errors)) / (errors + 1e-12)
    return np.sort(np.argsort(keys, kind="stable")[: min(EXAMPLES, int(2 * errors.sum()))])
