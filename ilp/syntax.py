"""Clauses written as Prolog text."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator

from rulealign.ilp.logic import DIFFERENT, Body, Clause, Literal, Var

_BARE = re.compile(r"[a-z][a-zA-Z0-9_]*")
# Words that SWI-Prolog would read as operators. Quotes keep them plain.
_OPERATORS = frozenset(
    """as discontiguous div divmod dynamic initialization is meta_predicate mod module_transparent multifile
    public rdiv rem table tdiv thread_initialization thread_local tnot volatile xor""".split()
)


def atom(text: str) -> str:
    if _BARE.fullmatch(text) and text not in _OPERATORS:
        return text
    text = text.replace("\\", "\\\\").replace("'", "\\'")
    if not text.isprintable():
        # SWI-Prolog refuses some escapes beyond U+FFFF, and reads the characters themselves.
        text = "".join(c if c.isprintable() or c > "\uffff" else f"\\x{ord(c):x}\\" for c in text)
    return f"'{text}'"


def literal_text(literal: Literal, lone: Iterable[Var] = ()) -> str:
    args = [("_" if arg in lone else arg.name) if isinstance(arg, Var) else atom(arg) for arg in literal.args]
    if literal.predicate == DIFFERENT:
        return f"{args[0]} {DIFFERENT} {args[1]}"
    return f"{atom(literal.predicate)}({', '.join(args)})"


def body_text(body: Body, lone: Iterable[Var] = ()) -> str:
    return ", ".join(literal_text(literal, lone) for literal in body) or "true"


def clause_text(clause: Clause) -> str:
    """Return the clause as Prolog. A singleton variable is written `_`, or SWI-Prolog would warn about it."""
    uses = Counter(variable for literal in (clause.head, *clause.body) for variable in literal.variables)
    lone = {variable for variable, times in uses.items() if times == 1}
    return f"{literal_text(clause.head, lone)} :- {body_text(clause.body, lone)}."


def declaration_lines(kinds: Iterable[str], predicates: Iterable[tuple[str, int]]) -> Iterator[str]:
    """Yield the lines of one directive for each kind, such as `:- dynamic amod/2, det/2.`"""
    names = [f"{atom(name)}/{arity}" for name, arity in sorted(predicates)]
    rows = [", ".join(names[start : start + 7]) for start in range(0, len(names), 7)]
    for kind in kinds:
        yield from (f":- {kind} " + ",\n    ".join(rows) + ".").split("\n")


def comment(text: str) -> str:
    return "% " + "".join(c if c.isprintable() else " " for c in text)
