"""What weighted rules say of each cell."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from rulealign.corpora.grid import Grid
from rulealign.ilp.engines import Engine
from rulealign.propagation.rules.matcher import Reach, RuleMatcher
from rulealign.propagation.rules.patterns import plainest
from rulealign.propagation.rules.rule import Rule, weight_of
from rulealign.runtime.arrays import Flags, Floats, Singles

# The rules' summed weights are clipped, then scaled down, since the jumps already know some of what they say.
MAX_SUM = 10.0
RULE_SCALE = 0.8


@dataclass(frozen=True)
class RuleEffects:
    """`evidence` is a log factor for each cell's emissions, and `corrections` a shift of its final log odds.

    `ruled` marks the pairs to which weights apply. The clauses of `reach` are indices into `rules`, and into
    their `effects` from an anchor of full strength.
    """

    rules: Sequence[Rule]
    effects: Floats
    reach: Reach
    evidence: Singles
    corrections: Singles
    ruled: Flags


class WeightedRules:
    """Rules made ready. They apply only to pairs with trees on the sides where their corpus had `trees`."""

    def __init__(self, rules: Sequence[Rule], trees: Sequence[bool], engine: Engine) -> None:
        self._rules, self._trees = rules, trees
        self._book = RuleMatcher([plainest(rule.clause) for rule in rules], engine)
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
            reach = self._book.reach(grid, strength if fit.all() else strength * fit.repeat(np.diff(grid.cell_starts)))

        def sums(weights: Floats) -> Singles:
            if not weights.any():
                return np.zeros(grid.cell_count, dtype=np.float32)
            return np.bincount(reach.cells, weights[reach.clauses] * reach.values, grid.cell_count).astype(np.float32)

        evidence = RULE_SCALE * sums(self._weights).clip(-MAX_SUM, MAX_SUM)
        effects = RULE_SCALE * self._weights + self._corrections
        return RuleEffects(self._rules, effects, reach, evidence, sums(self._corrections), fit & self._weights.any())
