"""A propagation rule, and what it proves."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from rulealign.corpora.alignment import Cell
from rulealign.corpora.bitext import Sentence
from rulealign.ilp.logic import Clause
from rulealign.ilp.prover import Prover
from rulealign.ilp.syntax import clause_text
from rulealign.propagation.rules.gloss import gloss
from rulealign.propagation.rules.language import ANCHOR
from rulealign.propagation.rules.shape import VETO, class_of
from rulealign.runtime.arrays import Ints

# The weight of a clause that a user adds without one: about that of a middling learned rule.
DEFAULT_WEIGHT = 2.0


class Example(NamedTuple):
    """A pair in which a rule holds. `link` is the cell that it speaks for, or against; all indices are of words.

    `walked` has every word that the clause names, on each side.
    """

    source: Sentence
    target: Sentence
    link: Cell
    anchor: Cell
    walked: tuple[tuple[int, ...], tuple[int, ...]]


class Usage(NamedTuple):
    """What a rule did in a corpus: the `links` that it spoke for more than any other, and its commonest word pairs."""

    links: int
    word_pairs: tuple[tuple[str, str], ...] = ()
    examples: tuple[Example, ...] = ()


@dataclass(frozen=True)
class Rule:
    """`support` is how many examples the clause explained, and `precision` how often it was right.

    The weighted method goes by `weight`, for a link or against it, and by `correction`, which gold links taught.
    """

    number: int
    clause: Clause
    precision: float = 1.0
    support: int = 0
    example: str = ""
    weight: float | None = None
    correction: float | None = None
    usage: Usage | None = field(default=None, compare=False, repr=False)

    def __str__(self) -> str:
        return clause_text(self.clause)

    @property
    def kind(self) -> str:
        """A key of `anatomy.CLASSES`."""
        return VETO if strength_of(self) < 0 else class_of(self.clause)

    @property
    def gloss(self) -> str:
        return ("against linking " if self.kind == VETO else "") + gloss(self.clause)


def weight_of(rule: Rule) -> float:
    return DEFAULT_WEIGHT if rule.weight is None and rule.correction is None else rule.weight or 0.0


def strength_of(rule: Rule) -> float:
    """How much it speaks for its link, or against it if negative."""
    return weight_of(rule) + (rule.correction or 0.0)


def predicates_of(rules: Iterable[Rule]) -> set[str]:
    return {literal.predicate for rule in rules for literal in rule.clause.body}


def prove(prover: Prover, clause: Clause) -> Ints:
    """A row for each proof: the source and target word to link, then the anchor's two."""
    anchor = next(literal for literal in clause.body if literal.predicate == ANCHOR)
    return prover.solve(clause.body, clause.head.variables + anchor.variables)


def numbered(rules: Iterable[Rule]) -> tuple[Rule, ...]:
    return tuple(replace(rule, number=number) for number, rule in enumerate(rules, 1))
