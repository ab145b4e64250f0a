"""Background knowledge: ground facts, held as one table of integers for each predicate."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from rulealign.ilp.logic import DIFFERENT, Body, Literal, Var
from rulealign.ilp.syntax import atom
from rulealign.runtime.arrays import Ints


@dataclass(frozen=True)
class Database:
    """Facts whose terms are integers.

    A term below `entities` is an anonymous entity, such as a word of the corpus. Term `entities + i` is the constant
    `symbols[i]`. Only constants can be named in a clause.
    """

    tables: Mapping[str, Ints]
    entities: int
    symbols: Sequence[str]

    @cached_property
    def symbol_ids(self) -> dict[str, int]:
        return {symbol: self.entities + index for index, symbol in enumerate(self.symbols)}

    @property
    def size(self) -> int:
        return self.entities + len(self.symbols)

    def with_table(self, predicate: str, rows: Ints) -> "Database":
        return replace(self, tables={**self.tables, predicate: rows})

    def can_hold(self, body: Body) -> bool:
        """Return False if the body names a predicate with no facts or an unknown constant, and so has no proof."""
        return all(
            (literal.predicate == DIFFERENT or len(self.tables.get(literal.predicate, ())) > 0)
            and all(isinstance(arg, Var) or arg in self.symbol_ids for arg in literal.args)
            for literal in body
        )

    def plan(self, body: Body) -> list[Literal]:
        """Order a connected body for proving: the smallest table first, then filters before further joins."""
        waiting = [(literal, set(literal.variables)) for literal in body]
        bound: set[Var] = set()

        def cost(entry: tuple[Literal, set[Var]]) -> tuple[int, int]:
            literal, variables = entry
            if variables <= bound:
                return 0, 0
            if literal.predicate == DIFFERENT:
                return 3, 0
            return 2 if variables.isdisjoint(bound) else 1, len(self.tables[literal.predicate])

        order = []
        while waiting:
            best = min(waiting, key=cost)
            waiting.remove(best)
            order.append(best[0])
            bound |= best[1]
        return order

    def fact_lines(self, predicate: str, rows: Ints, name: Callable[[int], str] = str) -> Iterator[str]:
        """Yield each row as a Prolog fact. `name` gives the text of an entity."""
        functor, entities, symbols = atom(predicate), self.entities, self.symbols
        for row in rows.tolist():
            args = [name(term) if term < entities else atom(symbols[term - entities]) for term in row]
            yield f"{functor}({', '.join(args)})."
