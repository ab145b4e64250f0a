"""What weighted rules say of each cell. A clause's value there is the strength of the best anchor that it reaches."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from rulealign.corpora.grid import Flags, Grid, Ints, Singles
from rulealign.ilp.engines import Engine
from rulealign.ilp.logic import Clause
from rulealign.ilp.prover import Prover
from rulealign.propagation.facts import tree_facts
from rulealign.propagation.rules import Rule, predicates_of, prove, weight_of

# Weaker cells are no anchors. A lower bar costs time and adds nothing.
ANCHOR_STRENGTH = 0.2
# The rules' summed weights are clipped, then scaled down, since the jumps already know some of what they say.
MAX_SUM = 10.0
RULE_SCALE = 0.8


def anchors_of(grid: Grid, strength: Singles) -> Ints:
    return np.stack(grid.words_of(np.flatnonzero(strength > ANCHOR_STRENGTH)), axis=1)


class Reach(NamedTuple):
    """The cells that a clause reaches, in order, each with the cell of its best anchor and that anchor's strength."""

    cells: Ints
    anchors: Ints
    values: Singles


def reach(prover: Prover, grid: Grid, clause: Clause, strength: Singles) -> Reach:
    proofs = prove(prover, clause)
    cells, anchors = grid.cell(proofs[:, 0], proofs[:, 1]), grid.cell(proofs[:, 2], proofs[:, 3])
    order = np.lexsort((anchors, -strength[anchors], cells))
    best = order[np.diff(cells[order], prepend=-1) != 0]
    return Reach(cells[best], anchors[best], strength[anchors[best]])


@dataclass(frozen=True)
class Votes:
    """`evidence` is a log factor for each cell's emissions, and `corrections` a shift of its final log odds.

    `ruled` marks the pairs to which weights apply.
    """

    reaches: Sequence[tuple[Rule, Reach]]
    evidence: Singles
    corrections: Singles
    ruled: Flags


def vote(grid: Grid, strength: Singles, rules: Sequence[Rule], trees: Sequence[bool], engine: Engine) -> Votes:
    """Rules apply only to pairs with trees on the sides where the corpus that taught them had `trees`."""
    sums, corrections = np.zeros((2, grid.cell_count), dtype=np.float32)
    fit = np.array([all(s.heads or not t for s, t in zip(pair, trees, strict=True)) for pair in grid.bitext], bool)
    reaches = []
    if rules and fit.any():
        anchors = anchors_of(grid, strength)
        with engine(tree_facts(grid, anchors[fit[grid.pair_of[anchors[:, 0]]]], predicates_of(rules))) as prover:
            reaches = [(rule, reach(prover, grid, rule.clause, strength)) for rule in rules]
    for rule, (cells, _, values) in reaches:
        sums[cells] += weight_of(rule) * values
        corrections[cells] += (rule.correction or 0.0) * values
    evidence = (RULE_SCALE * np.clip(sums, -MAX_SUM, MAX_SUM)).astype(np.float32)
    return Votes(reaches, evidence, corrections, fit & any(map(weight_of, rules)))
