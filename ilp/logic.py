"""Terms, literals and Horn clauses."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

# The one built-in predicate: its two arguments are different things.
DIFFERENT = "\\=="


class Var(NamedTuple):
    name: str


Term = Var | str


class Literal(NamedTuple):
    predicate: str
    args: tuple[Term, ...]

    @property
    def variables(self) -> list[Var]:
        return [arg for arg in self.args if isinstance(arg, Var)]


Body = tuple[Literal, ...]


class Clause(NamedTuple):
    head: Literal
    body: Body


def variables_of(body: Iterable[Literal]) -> list[Var]:
    return list(dict.fromkeys(variable for literal in body for variable in literal.variables))


def components(body: Body, given: Sequence[Var] = ()) -> list[Body]:
    """Split a body into parts that share no variable but the `given` ones, and so hold independently."""
    parts: list[tuple[set[Var], list[int]]] = []
    for index, literal in enumerate(body):
        free = {variable for variable in literal.variables if variable not in given}
        members = [index]
        apart = []
        for part in parts:
            if part[0].isdisjoint(free):
                apart.append(part)
            else:
                free |= part[0]
                members += part[1]
        parts = [*apart, (free, members)]
    return [tuple(body[index] for index in sorted(members)) for _, members in parts]
