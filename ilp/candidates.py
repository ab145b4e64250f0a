"""The commonest general clauses of many examples, found for all the examples at once.

These are the clauses that `Bottom.roots` gives for each example, and their `Bottom.refinements`. This fast path serves
a bias whose head and required predicate have two arguments, whose bridges are binary, and whose facts form trees.
"""

from typing import NamedTuple

import numpy as np

from rulealign.ilp.database import Database
from rulealign.ilp.modes import CONSTANT, INPUT, Bias
from rulealign.runtime.arrays import Ints, expand

# A walk along bridges: each step's predicate, and whether it goes up, from the second argument to the first.
Path = tuple[tuple[str, bool], ...]
_NONE = -1


class Test(NamedTuple):
    """A literal `predicate(X, value)`, where X is the term reached after `step` steps from head argument `side`."""

    side: int
    step: int
    predicate: str
    value: str


def commonest_clauses(
    database: Database, bias: Bias, examples: Ints, most: int
) -> list[tuple[Path, Path, tuple[Test, ...]]]:
    """Return up to `most` clauses that at least two examples have, commonest first. Each is two walks and any test.

    `examples` is an (n, 2) array of terms. Among equally common clauses, the one that was met first wins.
    """
    assert bias.required
    ours, theirs = walks = [_Walks(database, bias, examples, side) for side in (0, 1)]
    required = database.tables[bias.required]
    first, fact = _matches(ours.ends, required[:, 0])
    sought = ours.example[first] * database.size + required[fact, 1]
    found, second = _matches(sought, theirs.example * database.size + theirs.ends)
    roots = np.stack([first[found], second])
    steps = ours.lengths[roots[0]] + theirs.lengths[roots[1]]
    roots, steps = (array[..., (steps > 0) & (steps < bias.length)] for array in (roots, steps))

    # A row for each clause of each example: its root, the mode of its test, the fact tested, the step, the value.
    rows = [np.column_stack([np.arange(len(steps)), np.full((len(steps), 4), _NONE)])]
    tests = [mode for mode in bias.body if mode.signs == INPUT + CONSTANT and mode.predicate in database.tables]
    sides, short = [bias.head.types.index(mode.types[0]) for mode in tests], np.flatnonzero(steps + 1 < bias.length)
    for index, (mode, side) in enumerate(zip(tests, sides, strict=True)):
        table = database.tables[mode.predicate]
        place, fact = _matches(walks[side].terms[roots[side, short]].ravel(), table[:, 0])
        root, step = np.divmod(place, bias.depth + 1)
        rows.append(np.stack([short[root], np.full_like(root, index), fact, step, table[fact, 1]], axis=1))
    met = np.concatenate(rows)
    met = met[np.lexsort(met[:, 2::-1].T)]
    paths = roots[:, met[:, 0]]
    clauses = np.column_stack([ours.codes[paths[0]], theirs.codes[paths[1]], met[:, [1, 3, 4]]])
    _, firsts, times = np.unique(clauses, axis=0, return_index=True, return_counts=True)
    best = np.lexsort((firsts, -times))[: min(most, int((times >= 2).sum()))]

    def test(index: int, step: int, value: int) -> tuple[Test, ...]:
        if index == _NONE:
            return ()
        return (Test(sides[index], step, tests[index].predicate, database.symbols[value - database.entities]),)

    return [(ours.path(s), theirs.path(t), test(*rest)) for s, t, *rest in clauses[firsts[best]].tolist()]


class _Walks:
    """Every walk of up to `bias.depth` steps from one argument of each example, in breadth-first order.

    Each array has a row for each walk. `terms` are those that it passes, and `codes` number its path.
    """

    def __init__(self, database: Database, bias: Bias, examples: Ints, side: int) -> None:
        bridges = [mode for mode in bias.body if mode.bridge and mode.types[0] == bias.head.types[side]]
        self._steps = [("", False), *((mode.predicate, mode.signs[1] == INPUT) for mode in bridges)]
        # A row for each edge: from, to, its step, and whether that goes down.
        tables = [np.empty((0, 4), dtype=np.int64)]
        for step, (predicate, up) in enumerate(self._steps[1:], 1):
            table = database.tables[predicate][:, :: -1 if up else 1]
            tables.append(np.column_stack([table, np.full((len(table), 2), (step, not up))]))
        edges = np.concatenate(tables)
        edges = edges[np.argsort((2 * edges[:, 0] + edges[:, 3]) * database.size + edges[:, 1])]
        terms = np.full((len(examples), bias.depth + 1), _NONE)
        terms[:, 0] = examples[:, side]
        levels = [(np.arange(len(examples)), terms, np.zeros(len(examples), dtype=np.int64))]
        for depth in range(bias.depth):
            example, terms, codes = levels[-1]
            walk, edge = _matches(terms[:, depth], edges[:, 0])
            onward = (terms[walk] != edges[edge, 1:2]).all(axis=1)
            walk, edge = walk[onward], edge[onward]
            terms = terms[walk]
            terms[:, depth + 1] = edges[edge, 1]
            levels.append((example[walk], terms, codes[walk] * len(self._steps) + edges[edge, 2]))
        example, terms, codes = map(np.concatenate, zip(*levels, strict=True))
        order = np.argsort(example, kind="stable")
        self.example, self.terms, self.codes = example[order], terms[order], codes[order]
        self.lengths = (self.terms != _NONE).sum(axis=1) - 1
        self.ends = self.terms[np.arange(len(order)), self.lengths]

    def path(self, code: int) -> Path:
        return (*self.path(code // len(self._steps)), self._steps[code % len(self._steps)]) if code else ()


def _matches(sought: Ints, keys: Ints) -> tuple[Ints, Ints]:
    """Every i and j with `sought[i] == keys[j]`, in order of i and then j."""
    order = np.argsort(keys, kind="stable")
    first, last = (keys[order].searchsorted(sought, side) for side in ("left", "right"))
    row, member = expand(first, last - first)
    return row, order[member]
