"""Matching many clauses in one pass. A clause's value at a cell is the strength of the best anchor that it reaches.

With the built-in engine, clauses that are just two walks, with no tests, are matched together in a trie. Other clauses,
and all clauses under another engine, are proved one by one.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from rulealign.corpora.grid import Grid
from rulealign.ilp.engines.joins import JoinProver
from rulealign.ilp.engines.table import Engine
from rulealign.ilp.logic import Clause
from rulealign.propagation.rules.facts import tree_arrays, tree_facts
from rulealign.propagation.rules.language import PRECEDES
from rulealign.propagation.rules.patterns import Pattern
from rulealign.propagation.rules.rule import prove
from rulealign.runtime.arrays import Ints, Singles, Smalls

# A cell is an anchor if it is stronger than this. A lower threshold costs time and gains no accuracy.
ANCHOR_STRENGTH = 0.2
# Clauses beyond this many are proved one by one, which is slower. The trie's table grows with the square of this.
_MOST_IN_TRIE = 4000


def anchors_of(grid: Grid, strength: Singles) -> Ints:
    return np.stack(grid.words_of(np.flatnonzero(strength > ANCHOR_STRENGTH)), axis=1)


class Reach(NamedTuple):
    """Where clauses hold: parallel arrays with an item for each match, sorted by cell and then by clause.

    `anchors` has the cell of the strongest anchor that the clause reaches, and `values` has its strength.
    """

    cells: Smalls
    clauses: Smalls
    anchors: Smalls
    values: Singles


class RuleMatcher:
    def __init__(self, clauses: Sequence[Pattern | Clause], engine: Engine) -> None:
        self._engine = engine
        plain: dict[Pattern, int] = {}
        self._others: list[tuple[int, Clause]] = []
        for index, clause in enumerate(clauses):
            if not isinstance(clause, Pattern):
                self._others.append((index, clause))
            elif engine is not JoinProver or clause.test or clause in plain or len(plain) == _MOST_IN_TRIE:
                self._others.append((index, clause.clause()))
            else:
                plain[clause] = index
        walked = {relation for pattern in plain for relation, _ in pattern.source + pattern.target}
        # Label 0 is word order, and 1 any relation that no clause walks.
        self._labels = {PRECEDES: 0} | {name: n for n, name in enumerate(sorted(walked - {PRECEDES}), 2)}
        self._trie = self._build_trie(plain)

    def _build_trie(self, plain: dict[Pattern, int]) -> tuple[Smalls, Smalls, Smalls]:
        """Return `following`, `end_of` and `table` for `matcher_kernels.reach`. Walks start from the anchor's end."""
        nodes: dict[tuple[int, int], int] = {}
        ends: tuple[dict[int, int], dict[int, int]] = {}, {}
        cells = []
        for pattern in plain:
            for side, path in enumerate((pattern.source, pattern.target)):
                node = side
                for relation, up in reversed(path):
                    node = nodes.setdefault((node, 2 * self._labels[relation] + (not up)), len(nodes) + 2)
                cells.append(ends[side].setdefault(node, len(ends[side])))
        following = np.zeros((len(nodes) + 2, 2 * len(self._labels) + 2), dtype=np.int32)
        for step, node in nodes.items():
            following[step] = node
        end_of = np.full(len(following), -1, dtype=np.int32)
        for numbers in ends:
            end_of[list(numbers)] = list(numbers.values())
        table = np.full((len(ends[0]), len(ends[1])), -1, dtype=np.int32)
        table[cells[::2], cells[1::2]] = list(plain.values())
        return following, end_of, table

    def reach(self, grid: Grid, strength: Singles) -> Reach:
        from rulealign.propagation.rules.matcher_kernels import reach

        heads, relations, names = tree_arrays(grid)
        trees = heads, np.array([self._labels.get(name, 1) for name in names], dtype=np.int32)[relations]
        proofs, room = self._proofs(grid, strength), 2 * grid.cell_count
        # The kernel returns no matches if they overflow `room`, so try again with more.
        while not (found := reach(*grid.layout, *trees, *self._trie, strength, ANCHOR_STRENGTH, proofs, room))[0]:
            room *= 4
        return Reach(*found[1:], strength[found[3]])

    def _proofs(self, grid: Grid, strength: Singles) -> Ints:
        """Prove the clauses outside the trie. Return a row for each proof: cell, clause, anchor's cell."""
        rows = [np.empty((0, 3), dtype=np.int64)]
        if self._others and len(anchors := anchors_of(grid, strength)):
            predicates = {literal.predicate for _, clause in self._others for literal in clause.body}
            with self._engine(tree_facts(grid, anchors, predicates)) as prover:
                for index, clause in self._others:
                    s, t, first, second = prove(prover, clause).T
                    rows.append(np.stack([grid.cell(s, t), np.full_like(s, index), grid.cell(first, second)], axis=1))
        return np.concatenate(rows)
