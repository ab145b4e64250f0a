"""Applying weighted rules to a grid, to get their effect on each cell."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from rulealign.corpora.grid import Grid
from rulealign.ilp.engines.table import Engine
from rulealign.propagation.rules.matcher import Reach, RuleMatcher
from rulealign.propagation.rules.patterns import plainest
from rulealign.propagation.rules.rule import Rule, weight_of
from rulealign.runtime.arrays import Flags, Floats, Singles

# A cell's summed weights are clipped, then scaled down, since the HMMs' jumps already capture part of what rules do.
# Higher values trust the rules more, and the lexicon less.
MAX_SUM = 10.0
RULE_SCALE = 0.8


@dataclass(frozen=True)
class RuleEffects:
    """What the rules do to a grid.

    `effects` [rules]: each rule's effect from an anchor of strength 1.
    `reach`: where the rules hold. Its clause numbers are indices into `rules` and `effects`.
    `evidence` [cells]: the log of the factor that multiplies each cell's emissions.
    `corrections` [cells]: what is added to each cell's final log odds.
    `ruled` [pairs]: whether the rules' weights apply to each sentence pair.
    """

    rules: Sequence[Rule]
    effects: Floats
    reach: Reach
    evidence: Singles
    corrections: Singles
    ruled: Flags


class WeightedRules:
    """Rules compiled for matching.

    `trees` says which sides of the training corpus were parsed. The rules apply only to pairs with trees on those
    sides.
    """

    def __init__(self, rules: Sequence[Rule], trees: Sequence[bool], engine: Engine) -> None:
        self._rules, self._trees = rules, trees
        self._matcher = RuleMatcher([plainest(rule.clause) for rule in rules], engine)
        self._weights = np.array([weight_of(rule) for rule in rules])
        self._corrections = np.array([rule.correction or 0.0 for rule in rules])

    def apply(self, grid: Grid, strength: Singles) -> RuleEffects:
        fit = np.full(len(grid.bitext), bool(self._rules))
        for side, needed in zip((grid.bitext.source, grid.bitext.target), self._trees, strict=True):
            if needed:
                fit &= np.array([bool(sentence.heads) for sentence in side], dtype=bool)
        if not fit.any():
            nowhere = np.empty(0, dtype=np.int32)
            reach = Reach(nowhere, nowhere, nowhere, strength[:0])
        else:
            reach = self._matcher.reach(
                grid, strength if fit.all() else strength * fit.repeat(np.diff(grid.cell_starts))
            )

        def sums(weights: Floats) -> Singles:
            if not weights.any():
                return np.zeros(grid.cell_count, dtype=np.float32)
            return np.bincount(reach.cells, weights[reach.clauses] * reach.values, grid.cell_count).astype(np.float32)

        evidence = RULE_SCALE * sums(self._weights).clip(-MAX_SUM, MAX_SUM)
        effects = RULE_SCALE * self._weights + self._corrections
        return RuleEffects(self._rules, effects, reach, evidence, sums(self._corrections), fit & self._weights.any())
