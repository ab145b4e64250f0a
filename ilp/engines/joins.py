"""The built-in engine, which finds all proofs of a body at once by joining tables of facts."""

from collections.abc import Sequence

import numpy as np

from rulealign.ilp.database import Database
from rulealign.ilp.logic import DIFFERENT, Literal, Term, Var
from rulealign.ilp.prover import Prover
from rulealign.runtime.arrays import Ints, expand, starts_of
from rulealign.runtime.errors import RulealignError
from rulealign.runtime.limits import MAX_PROOFS

Bindings = dict[Var, Ints]


def _check_size(proofs: int, literal: Literal) -> None:
    if proofs > MAX_PROOFS:
        raise RulealignError(
            f"a rule that walks {literal.predicate} has over {MAX_PROOFS:,} proofs at once. Shorten the rule, "
            "or leave out the sentences in which one word has very many such dependents."
        )


class JoinProver(Prover):
    def __init__(self, database: Database) -> None:
        super().__init__(database)
        self._indexes: dict[tuple[str, int], tuple[Ints, Ints, Ints]] = {}

    def _solve(self, plan: list[Literal], wanted: Sequence[Var]) -> Ints:
        bindings: Bindings = {}
        for literal in plan:
            if literal.predicate == DIFFERENT:
                left, right = (self._value(arg, bindings) for arg in literal.args)
                bindings = {variable: values[left != right] for variable, values in bindings.items()}
            else:
                bindings = self._join(bindings, literal)
        return np.stack([bindings[variable] for variable in wanted], axis=1)

    def _value(self, term: Term, bindings: Bindings) -> Ints | int:
        return bindings[term] if isinstance(term, Var) else self.database.symbol_ids[term]

    def _join(self, bindings: Bindings, literal: Literal) -> Bindings:
        key = next((place for place, arg in enumerate(literal.args) if arg in bindings), None)
        if key is None:
            rows = self.database.tables[literal.predicate]
            if bindings:
                proofs = len(next(iter(bindings.values())))
                _check_size(proofs * len(rows), literal)
                bindings = {variable: np.repeat(values, len(rows)) for variable, values in bindings.items()}
                rows = np.tile(rows, (proofs, 1))
        else:
            table, starts, sizes = self._index(literal.predicate, key)
            keys = self._value(literal.args[key], bindings)
            matches = np.take(sizes, keys)
            _check_size(int(matches.sum()), literal)
            proof, member = expand(np.take(starts, keys), matches)
            bindings = {variable: values[proof] for variable, values in bindings.items()}
            rows = table.take(member, axis=0)
        for place, arg in enumerate(literal.args):
            if isinstance(arg, Var) and arg not in bindings:
                bindings[arg] = rows[:, place]
            elif place != key:
                agree = np.flatnonzero(rows[:, place] == self._value(arg, bindings))
                bindings = {variable: values[agree] for variable, values in bindings.items()}
                rows = rows.take(agree, axis=0)
        return bindings

    def _index(self, predicate: str, place: int) -> tuple[Ints, Ints, Ints]:
        """Return the table sorted by argument `place`, with each term's first row and number of rows in it."""
        if (predicate, place) not in self._indexes:
            table = self.database.tables[predicate]
            sizes = np.bincount(table[:, place], minlength=self.database.size)
            self._indexes[predicate, place] = table[np.argsort(table[:, place])], starts_of(sizes), sizes
        return self._indexes[predicate, place]

    def _reload(self, predicate: str) -> None:
        self._indexes = {key: index for key, index in self._indexes.items() if key[0] != predicate}

    def close(self) -> None:
        self._indexes = {}
