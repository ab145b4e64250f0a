"""A learning task's settings and modes, as Srinivasan's Aleph 5 reads them from a .b file."""

from collections.abc import Iterator

from rulealign.ilp.covering import Limits
from rulealign.ilp.modes import CONSTANT, OUTPUT, Bias
from rulealign.ilp.syntax import atom


def aleph_header(bias: Bias, limits: Limits, positives_only: bool) -> Iterator[str]:
    settings: dict[str, object] = {
        "i": bias.depth + 1,
        "clauselength": bias.length + 1,  # Aleph counts the head
        "minpos": limits.support,
        "nodes": limits.nodes,
    }
    if positives_only:
        settings["evalfn"] = "posonly"
    else:
        # Aleph's `noise` is a count. Its `minacc` is the share that we limit.
        settings |= {"minacc": round(1 - limits.noise, 6), "noise": 1_000_000}
    for name, value in settings.items():
        yield f":- set({name}, {value})."
    yield f":- modeh(1, {bias.head})."
    for mode in bias.body:
        yield f":- modeb({'*' if OUTPUT in mode.signs or CONSTANT in mode.signs else 1}, {mode})."
    head = f"{atom(bias.head.predicate)}/{len(bias.head.signs)}"
    for name, arity in dict.fromkeys((mode.predicate, len(mode.signs)) for mode in bias.body):
        yield f":- determination({head}, {atom(name)}/{arity})."
    if bias.required:
        yield "% An example must not explain itself, directly or by a walk that returns to it."
        yield "prune((Head :- Body)) :-"
        yield f"    Head =.. [_|Args], Own =.. [{atom(bias.required)}|Args], called(Body, Call), Call == Own."
        yield "prune((_ :- Body)) :-"
        yield "    called(Body, A), called(Body, B), A =.. [Name, X, Y], B =.. [Name, Z, W], X == Z, Y \\== W."
        yield from _constraint_lines(atom(bias.required))
        yield "called((First, Rest), Call) :- !, (Call = First ; called(Rest, Call))."
        yield "called(Call, Call)."


def _constraint_lines(required: str) -> Iterator[str]:
    """Yield a constraint that rejects a clause with no call of `required`.

    Pruning such a clause would also lose its refinements, and every clause starts without the call.
    """
    yield f"% A clause must call {required}. Aleph redefines false/0; without Aleph, SWI-Prolog needs the next line."
    yield ":- predicate_property(false, dynamic) -> true ; redefine_system_predicate(false)."
    yield "false :-"
    yield f"    hypothesis(_, Body, _), \\+ (called(Body, Call), functor(Call, {required}, _))."
