"""The bottom clause of an example (Muggleton, 1995), and the clauses that subsume it."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from rulealign.ilp.database import Database
from rulealign.ilp.logic import DIFFERENT, Clause, Literal, Var
from rulealign.ilp.modes import CONSTANT, INPUT, OUTPUT, Bias, Mode

# A clause that subsumes a bottom clause, as indices into its literals, each after those that bind its inputs.
Subset = tuple[int, ...]


class BottomLiteral(NamedTuple):
    """A literal of a bottom clause. An integer argument is a term that becomes a variable; a string is a constant."""

    mode: Mode
    args: tuple[int | str, ...]
    inputs: tuple[int, ...]
    outputs: tuple[int, ...]


class Bottom:
    """The bottom clause of one example: the most specific clause that covers it and that the modes allow."""

    def __init__(self, bias: Bias, example: Sequence[int]) -> None:
        self.bias = bias
        self.example = tuple(example)
        self.types = dict(zip(example, bias.head.types, strict=True))
        self.literals: list[BottomLiteral] = []
        self.bound_by: dict[int, int] = {}

    def roots(self) -> list[Subset]:
        """The most general clauses that the bias allows."""
        if self.bias.required is None:
            return [()]
        roots = (
            self._with((), index)
            for index, literal in enumerate(self.literals)
            if literal.mode.predicate == self.bias.required and literal.args != self.example
        )
        return [root for root in roots if len(root) <= self.bias.length]

    def refinements(self, subset: Subset) -> Iterator[Subset]:
        """Yield the clauses that add one literal to `subset`, along with any literals needed to bind its inputs."""
        if len(subset) >= self.bias.length:
            return
        bound = self._bound(subset)
        for index, literal in enumerate(self.literals):
            if literal.mode.bridge or literal.mode.predicate == self.bias.required or index in subset:
                continue
            if bound.issuperset(literal.inputs):
                yield (*subset, index)
            elif self.bias.required is None and len(longer := self._with(subset, index)) <= self.bias.length:
                yield longer

    def _bound(self, subset: Subset) -> set[int]:
        return {*self.example, *(term for index in subset for term in self.literals[index].outputs)}

    def _with(self, subset: Subset, index: int) -> Subset:
        for term in self.literals[index].inputs:
            if term in self.bound_by and not any(term in self.literals[i].outputs for i in subset):
                subset = self._with(subset, self.bound_by[term])
        return (*subset, index)

    def clause(self, subset: Subset) -> Clause:
        """Return the subset as a clause, in a canonical form that does not depend on the example.

        Literals that bind new variables come first, then tests, then the required predicate.
        """
        names: dict[int, Var] = {}
        used: dict[str, int] = {}

        def name(term: int | str) -> Var | str:
            if isinstance(term, str):
                return term
            if term not in names:
                letter = self.types[term][0].upper()
                used[letter] = used.get(letter, -1) + 1
                names[term] = Var(f"{letter}{used[letter] or ''}")
            return names[term]

        head = Literal(self.bias.head.predicate, tuple(map(name, self.example)))
        walks: list[Literal] = []
        tests: list[Literal] = []
        last: list[Literal] = []
        for index in subset:
            mode, args, _, outputs = self.literals[index]
            group = last if mode.predicate == self.bias.required else walks if outputs else tests
            group.append(Literal(mode.predicate, tuple(map(name, args))))
        return Clause(head, (*walks, *distinctions(walks), *sorted(tests, key=repr), *last))


def distinctions(walks: list[Literal]) -> Iterator[Literal]:
    """Yield an inequality for each two literals that differ in exactly one variable.

    They were two distinct facts in the example. Without the inequality, a walk up to a parent and down to a sibling
    could come back to where it began.
    """
    for first, second in combinations(walks, 2):
        if first.predicate == second.predicate:
            apart = [(a, b) for a, b in zip(first.args, second.args, strict=True) if a != b]
            if len(apart) == 1 and all(isinstance(arg, Var) for arg in apart[0]):
                yield Literal(DIFFERENT, apart[0])


class Saturator:
    """Builds bottom clauses, from an index of the facts by the terms that a mode can take as input."""

    def __init__(self, database: Database, bias: Bias) -> None:
        self._database, self._bias = database, bias
        self._modes: dict[tuple[str, int, str], list[Mode]] = defaultdict(list)
        for mode in bias.body:
            for place, sign in enumerate(mode.signs):
                if sign == INPUT:
                    self._modes[mode.predicate, place, mode.types[place]].append(mode)
        self._facts: dict[int, list[tuple[str, int, list[int]]]] = defaultdict(list)
        for predicate, place in sorted({key[:2] for key in self._modes}):
            if predicate in database.tables:
                for row in database.tables[predicate].tolist():
                    self._facts[row[place]].append((predicate, place, row))
        self._calls: dict[tuple[int, str], list[BottomLiteral]] = {}

    def bottom(self, example: Sequence[int]) -> Bottom:
        bottom = Bottom(self._bias, example)
        types, seen = bottom.types, set()
        layer = list(types)
        for depth in range(self._bias.depth + 1):
            known = set(types)
            reached = []
            for term in layer:
                for literal in self._calls_on(term, types[term]):
                    fresh = [output for output in literal.outputs if output not in types]
                    if not known.issuperset(literal.inputs) or (fresh and depth == self._bias.depth):
                        continue
                    if (literal.mode.predicate, literal.args) in seen:
                        continue
                    seen.add((literal.mode.predicate, literal.args))
                    for output in fresh:
                        types[output] = literal.mode.types[literal.args.index(output)]
                        bottom.bound_by[output] = len(bottom.literals)
                    reached += fresh
                    bottom.literals.append(literal)
            layer = reached
        return bottom

    def _calls_on(self, term: int, kind: str) -> list[BottomLiteral]:
        if (term, kind) not in self._calls:
            self._calls[term, kind] = [
                self._literal(mode, row)
                for predicate, place, row in self._facts.get(term, ())
                for mode in self._modes.get((predicate, place, kind), ())
            ]
        return self._calls[term, kind]

    def _literal(self, mode: Mode, row: list[int]) -> BottomLiteral:
        symbols, entities = self._database.symbols, self._database.entities
        places = list(zip(mode.signs, row, strict=True))
        return BottomLiteral(
            mode,
            tuple([symbols[term - entities] if sign == CONSTANT else term for sign, term in places]),
            tuple([term for sign, term in places if sign == INPUT]),
            tuple([term for sign, term in places if sign == OUTPUT]),
        )
