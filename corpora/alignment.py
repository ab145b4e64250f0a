"""Links, with their scores and reasons."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from rulealign.corpora.bitext import Sentence

Cell = tuple[int, int]
ScoredCell = tuple[int, int, float]


class RuleUse(NamedTuple):
    """A rule's number in rules.pl, and the anchor that it started from, as two token indices.

    A weighted rule's `effect` is what it added to the link's evidence, or took from it.
    """

    rule: int
    anchor: Cell
    effect: float | None = None


class Evidence(NamedTuple):
    """The log factor by which each source favoured a link of the weighted method. `lexicon` includes `cognate`."""

    lexicon: float
    cognate: float
    rule: float
    encoder: float


class MoreEvidence(Evidence):
    """The evidence of a model that has further kinds. Each is an attribute, so the tuple keeps its four fields."""

    def _asdict(self) -> dict[str, float]:
        return super()._asdict() | vars(self)


class Reason(NamedTuple):
    """Why a link was made. `kind` names the chief cause; docs/formats.md lists the kinds."""

    kind: str
    rules: tuple[RuleUse, ...] = ()
    evidence: Evidence | None = None


# A source word and a target word, with a score and a reason.
WordLink = tuple[int, int, float, Reason]


class Link(NamedTuple):
    """Two token indices, from 0. `words` are the linked words within those tokens, as word indices."""

    source: int
    target: int
    score: float
    reason: Reason
    words: tuple[Cell, ...]


@dataclass(frozen=True, slots=True)
class Alignment:
    """One sentence pair and its links, in order of source token, then target token.

    `score` is how much the pair looks like a translation, from 0 to 1.
    """

    number: int
    source: Sentence
    target: Sentence
    links: tuple[Link, ...]
    score: float = 0.0


def trailers(sentence: Sentence) -> list[int]:
    """The punctuation words that are part of a longer token, such as the stop in `car.`. Their links are dropped."""
    if sentence.words == sentence.tokens:
        return []
    return [
        word
        for word, text in enumerate(sentence.words)
        if not (text.isalnum() or any(map(str.isalnum, text)))
        and any(map(str.isalnum, sentence.tokens[sentence.token_of[word]]))
    ]


def token_links(source: Sentence, target: Sentence, word_links: Iterable[WordLink]) -> tuple[Link, ...]:
    """Map links between words back to tokens. Where several fall together, the best gives the reason."""
    links: dict[Cell, Link] = {}
    ours, theirs = trailers(source), trailers(target)
    for s, t, score, reason in word_links:
        if s in ours or t in theirs:
            continue
        cell = source.token_of[s], target.token_of[t]
        link = Link(*cell, score, reason, ((s, t),))
        if other := links.get(cell):
            best = link if score > other.score else other
            link = best._replace(words=tuple(sorted(other.words + link.words)))
        links[cell] = link
    return tuple(links[cell] for cell in sorted(links))


def word_cells(source: Sentence, target: Sentence, links: Iterable[Cell]) -> list[Cell]:
    """Links between tokens, as links between all the words that those hold."""
    held: list[dict[int, list[int]]] = [{}, {}]
    for words, sentence in zip(held, (source, target), strict=True):
        for word, token in enumerate(sentence.token_of):
            words.setdefault(token, []).append(word)
    return [(ours, theirs) for s, t in sorted(links) for ours in held[0][s] for theirs in held[1][t]]
