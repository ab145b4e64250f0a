"""Links, with their scores and reasons."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from rulealign.corpora.bitext import Sentence

Cell = tuple[int, int]


class RuleUse(NamedTuple):
    """A rule's number in rules.pl, and the anchor that it started from, as two token indices."""

    rule: int
    anchor: Cell


class Reason(NamedTuple):
    """Why a link was made: `cognate`, `jaccard`, or `rule`, with the rule in `rules`."""

    kind: str
    rules: tuple[RuleUse, ...] = ()


class Link(NamedTuple):
    """Two token indices, from 0. `words` are the linked words within those tokens, as word indices."""

    source: int
    target: int
    score: float
    reason: Reason
    words: tuple[Cell, ...]


@dataclass(frozen=True, slots=True)
class Alignment:
    """One sentence pair and its links, in order of source token, then target token."""

    number: int
    source: Sentence
    target: Sentence
    links: tuple[Link, ...]


def token_links(
    source: Sentence, target: Sentence, word_links: Iterable[tuple[int, int, float, Reason]]
) -> tuple[Link, ...]:
    """Map links between words back to tokens. Where several fall together, the best gives the reason."""
    links: dict[Cell, Link] = {}
    for s, t, score, reason in word_links:
        cell = source.token_of[s], target.token_of[t]
        link = Link(*cell, score, reason, ((s, t),))
        if other := links.get(cell):
            best = link if score > other.score else other
            link = best._replace(words=tuple(sorted(other.words + link.words)))
        links[cell] = link
    return tuple(links[cell] for cell in sorted(links))
