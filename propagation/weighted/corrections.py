"""Learning from gold links: rules that correct the model's errors, and the scorer's weights and threshold."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from rulealign.corpora.grid import Grid
from rulealign.corpora.link_sets import PairLinks
from rulealign.ilp.engines.table import Engine
from rulealign.ilp.weights import Regression
from rulealign.propagation.rules.rule import Rule
from rulealign.propagation.weighted.posteriors import GridPosteriors
from rulealign.propagation.weighted.rule_weighing import LabelledCells, RuleLimits, weigh_rules
from rulealign.propagation.weighted.scorer import Scorer, features
from rulealign.propagation.weighted.weighted_rules import WeightedRules
from rulealign.runtime.arrays import Flags, Floats, Singles, logistic

# A possible link is neither right nor wrong, so its label is 0.5. This is its sample weight, where other cells have 1.
# More pulls such cells' scores harder towards 0.5.
POSSIBLE_SHARE = 0.3
# The L2 penalty on leaving the defaults. Less follows a few pairs more closely, their accidents included.
PENALTY = 2.0
# How freely the scorer's weights move, relative to a rule's. More adapts to the gold sooner, and overfits sooner.
YIELD = 0.5
# What it costs, in wrong links, to move the threshold by 0.1. This keeps a few pairs from moving it far.
THRESHOLD_COST = 3.0


@dataclass(frozen=True)
class GoldCells:
    sure: Flags
    possible: Flags

    @classmethod
    def of(cls, grid: Grid, gold: Sequence[PairLinks]) -> "GoldCells":
        """Turn gold links between tokens into flags for cells.

        If a token has several words we cannot tell which is meant, so their cells are possible but not sure.
        """
        sure, possible = np.zeros((2, grid.cell_count), dtype=bool)
        for (source, target), links, start in zip(grid.bitext, gold, grid.cell_starts.tolist(), strict=False):
            rows, columns = np.array(source.token_of), np.array(target.token_of)
            for s, t in links.lines:
                cells = start + np.flatnonzero(np.outer(rows == s, columns == t))
                possible[cells], sure[cells] = True, (s, t) in links.sure and len(cells) == 1
        return cls(sure, possible)

    def regression(self, offsets: Floats, penalty: float) -> Regression:
        shares = np.where(self.possible & ~self.sure, POSSIBLE_SHARE, 1.0)
        return Regression(0.5 * self.sure + 0.5 * self.possible, shares, offsets, penalty)

    def counts(self, grid: Grid, expected: Singles) -> Singles:
        """Return the count that each cell should add to the lexicon.

        A sure link counts 1, divided among its word's sure links. A possible link keeps the model's own expected count.
        """
        sources, targets = grid.words_of(np.arange(grid.cell_count))
        links = np.maximum(np.bincount(sources, self.sure)[sources], np.bincount(targets, self.sure)[targets])
        return np.where(self.sure, 1 / np.maximum(links, 1), expected * self.possible).astype(np.float32)


def learn_corrections(
    state: GridPosteriors, gold: GoldCells, limits: RuleLimits, trees: Sequence[bool], engine: Engine
) -> tuple[list[Rule], Scorer]:
    """Return correction rules and a refitted scorer.

    `state` has the posteriors of the gold pairs, which must have been computed without their gold links.
    """
    from scipy.sparse import csc_array

    grid, strength, default = state.grid, state.first.strength, Scorer()
    cells, values = features(state, everywhere=True)
    # Scaling a column down penalises its weight more. The default weights are well founded, so they should move slowly.
    scales = np.array([YIELD / max(np.abs(value).max(), 1) for value in values.values()])
    base = csc_array(np.stack(list(values.values()), axis=1) * scales)
    labelled = LabelledCells(cells, gold.regression(default.odds(values), PENALTY), base)
    found, changes = weigh_rules(grid, strength, labelled, limits, engine)
    rules = [replace(rule, weight=None, correction=rule.weight) for rule in found]
    weights = {
        name: round(default.weights[name] + x, 3) for name, x in zip(values, (changes * scales).tolist(), strict=True)
    }
    scores = logistic(
        Scorer(weights).odds(values) + WeightedRules(rules, trees, engine).apply(grid, strength).corrections
    )

    def cost(threshold: float) -> float:
        made = scores >= threshold
        size = made.sum() + gold.sure.sum()
        aer = 1 - ((made & gold.sure).sum() + (made & gold.possible).sum()) / max(size, 1)
        return float(2 * gold.sure.sum() * aer + THRESHOLD_COST * (10 * (threshold - default.threshold)) ** 2)

    return rules, Scorer(weights, min((step / 20 for step in range(2, 19)), key=cost))
