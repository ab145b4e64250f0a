"""Errors by part of speech, by rule and by kind of reason."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TypeVar

from rulealign.corpora.alignment import Reason
from rulealign.corpora.bitext import UNKNOWN, Sentence
from rulealign.evaluation.scores import Counts, Judged, counted_cells, share

Key = TypeVar("Key", int, str)


@dataclass(frozen=True)
class TagErrors:
    """The `Counts` of the links at one part of speech, and their scores."""

    links: int
    wrong: int
    sure_gold: int
    missed: int
    precision: float
    recall: float
    aer: float


@dataclass(frozen=True)
class ReasonErrors:
    """The precision of the links made for one reason. There is no recall, because a missed link has no reason."""

    links: int
    wrong: int
    precision: float


def by_tag(pairs: Sequence[Judged], sentences: Sequence[Sentence], side: int) -> dict[str, TagErrors]:
    """Return the errors by the tag of each link's token on `side` (0 or 1), the tag with the most errors first."""
    sizes: defaultdict[str, list[int]] = defaultdict(lambda: [0] * len(Counts._fields))
    for pair, sentence in zip(pairs, sentences, strict=True):
        tags = _token_tags(sentence)
        for column, cells in enumerate(counted_cells(*pair)):
            for cell in cells:
                sizes[tags[cell[side]]][column] += 1
    counts = {tag: Counts(*row) for tag, row in sizes.items()}
    rows = sorted(counts.items(), key=lambda row: (-row[1].wrong - row[1].missed, row[0]))
    return {tag: TagErrors(*row, row.precision, row.recall, row.aer) for tag, row in rows}


def _token_tags(sentence: Sentence) -> list[str]:
    """Return a tag for each token, joining those of its words: `du` is ADP+DET, but `car.` is NOUN."""
    held: list[list[str]] = [[] for _ in sentence.tokens]
    for token, tag in zip(sentence.token_of, sentence.tags, strict=True):
        held[token].append(tag)
    return ["+".join([tag for tag in tags if tag != "PUNCT"] or tags[:1]) or UNKNOWN for tags in held]


def by_rule(pairs: Sequence[Judged]) -> dict[int, ReasonErrors]:
    """Return the errors by rule. A link counts under every rule that raised its score."""
    return _by_reason(pairs, lambda reason: {use.rule for use in reason.rules if use.effect is None or use.effect > 0})


def by_kind(pairs: Sequence[Judged]) -> dict[str, ReasonErrors]:
    """Return the errors by kind of reason. Each link counts once, under its main reason."""
    return _by_reason(pairs, lambda reason: [reason.kind])


def _by_reason(pairs: Sequence[Judged], keys_of: Callable[[Reason], Iterable[Key]]) -> dict[Key, ReasonErrors]:
    made: Counter[Key] = Counter()
    wrong: Counter[Key] = Counter()
    for links, gold in pairs:
        for cell, reason in links.reasons.items():
            for key in keys_of(reason):
                made[key] += 1
                wrong[key] += cell not in gold.lines
    keys = sorted(made, key=lambda key: (-wrong[key], key))
    return {key: ReasonErrors(made[key], wrong[key], share(made[key] - wrong[key], made[key])) for key in keys}
