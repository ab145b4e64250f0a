"""Which examples a clause covers, as bitsets: bit n of an integer stands for example n."""

from collections.abc import Sequence

import numpy as np

from rulealign.ilp.logic import DIFFERENT, Body, Clause, Var, components, variables_of
from rulealign.ilp.prover import Prover
from rulealign.runtime.arrays import Flags, Ints, expand


class Examples:
    """Ground instances of the head, a row each, indexed so that proofs can be matched to them."""

    def __init__(self, rows: Ints, terms: int) -> None:
        self.rows = rows
        self._terms = terms
        self._indexes: dict[tuple[int, ...], tuple[Ints, Ints]] = {}

    def match(self, places: tuple[int, ...], values: Ints) -> tuple[Ints, Ints]:
        """Join `values` to the examples on the argument positions `places`. Return the matching row indices of each."""
        if places not in self._indexes:
            keys = self._keys(self.rows[:, places])
            order = np.argsort(keys, kind="stable")
            self._indexes[places] = keys[order], order
        keys, order = self._indexes[places]
        sought = self._keys(values)
        first = np.searchsorted(keys, sought)
        proof, member = expand(first, np.searchsorted(keys, sought, side="right") - first)
        return proof, order[member]

    def _keys(self, rows: Ints) -> Ints:
        return np.asarray(np.ravel_multi_index(tuple(rows.T), (self._terms,) * rows.shape[1]))


def _bitset(flags: Flags) -> int:
    return int.from_bytes(np.packbits(flags, bitorder="little").tobytes(), "little")


class Coverage:
    """Computes which examples a clause covers. `others` are the negatives, or random instances if there are none.

    Parts of a body that share only head variables are proved once each and cached, and their bitsets intersected.
    """

    def __init__(self, prover: Prover, positives: Ints, others: Ints) -> None:
        self._prover = prover
        self._positives = len(positives)
        self._examples = Examples(np.concatenate([positives, others]), prover.database.size)
        self._everything = (1 << len(positives)) - 1, (1 << len(others)) - 1
        self._parts: dict[Body, tuple[int, int]] = {}

    def of(self, clause: Clause) -> tuple[int, int]:
        """Return two bitsets: the positives that the clause covers, and the other examples that it covers."""
        positives, others = self._everything
        head = clause.head.variables
        # A \== binds nothing, so it has to stay with the literals that bind its two sides.
        compared = [arg for literal in clause.body if literal.predicate == DIFFERENT for arg in literal.args]
        for part in components(clause.body, [variable for variable in head if variable not in compared]):
            if part not in self._parts:
                self._parts[part] = self._prove(part, head)
            positives &= self._parts[part][0]
            others &= self._parts[part][1]
        return positives, others

    def _prove(self, part: Body, head: Sequence[Var]) -> tuple[int, int]:
        used = variables_of(part)
        places = tuple(place for place, variable in enumerate(head) if variable in used)
        proofs = self._prover.solve(part, [head[place] for place in places])
        covered = np.zeros(len(self._examples.rows), dtype=bool)
        covered[self._examples.match(places, proofs)[1]] = True
        return _bitset(covered[: self._positives]), _bitset(covered[self._positives :])
