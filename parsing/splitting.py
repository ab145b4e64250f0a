"""Split a document into paragraphs and sentences, without knowing its language."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

_CLOSERS = "\"'”’“»«)\\]」』）"
# Sentence-final punctuation, with the words before and after it. Chinese and Japanese stops need no space after them.
_END = re.compile(
    rf"(?:(?<![\w.])([\w.]{{0,30}}?))?([.!?…؟۔।॥։።]+)(?:[{_CLOSERS}]| [»”](?= ))* (?=\W*(\w*))|[。！？]+[」』）”]* ?"
)
_ENDED = re.compile(rf"[.!?…:؟۔।॥։።。！？][ {_CLOSERS}]*$")
_BARE_WORD = re.compile(r"\w+\b(?!\.)")
_WIDE = re.compile("[\u3000-\u9fff\uff00-\uffef]")
# Lines are taken to be wrapped if nearly all are shorter than this.
_WRAPPED_WIDTH = 130


class Split(NamedTuple):
    """Sentences, the number of each, and whether each ends a paragraph."""

    texts: list[str]
    numbers: list[int]
    ends_paragraph: list[bool]


def split_lines(lines: Sequence[str]) -> Split:
    """Take each non-blank line as a sentence, numbered by its line from 0. A blank line ends a paragraph."""
    numbers = [number for number, line in enumerate(lines) if line.strip()]
    ends = [after > number + 1 for number, after in pairwise([*numbers, len(lines) + 1])]
    return Split([" ".join(lines[number].split()) for number in numbers], numbers, ends)


def split_document(lines: Sequence[str]) -> Split:
    """Split running text into sentences, numbered from 0."""
    paragraphs = list(_paragraphs([" ".join(line.split()) for line in lines]))
    bare = Counter(word for paragraph in paragraphs for word in _BARE_WORD.findall(paragraph))
    texts, ends = [], []
    for paragraph in paragraphs:
        cuts = [0, *(end.end() for end in _END.finditer(paragraph) if _ends_sentence(end, bare)), len(paragraph)]
        found = [paragraph[start:stop].strip() for start, stop in pairwise(cuts) if stop > start]
        texts += found
        ends += [False] * (len(found) - 1) + [True]
    return Split(texts, list(range(len(texts))), ends)


def _paragraphs(lines: list[str]) -> Iterator[str]:
    """Yield the paragraphs. One ends at a blank line, or at a line end that does not look like wrapping."""
    lengths = sorted(map(len, filter(None, lines))) or [0]
    width = lengths[len(lengths) * 9 // 10]
    open_ends = sum(not _ENDED.search(line[-9:]) and bool(after) for line, after in pairwise(lines) if line)
    wrapped = width < _WRAPPED_WIDTH and open_ends > len(lengths) / 4
    parts: list[str] = []
    for line, after in pairwise([*lines, ""]):
        parts.append(line)
        full = wrapped and len(line) + len(after.partition(" ")[0]) >= 0.85 * width
        if line and after and (full or (after[0].islower() and not _ENDED.search(line[-9:]))):
            parts.append("" if re.match(r"\w-", line[-2:]) or (_WIDE.match(line[-1]) and _WIDE.match(after)) else " ")
            continue
        if paragraph := "".join(parts):
            yield paragraph
        parts = []


def _ends_sentence(end: re.Match[str], bare: Counter[str]) -> bool:
    """Return whether a match of `_END` ends a sentence. `bare` counts each word's uses with no full stop after it."""
    word, stop, after = end[1] or "", end[2], end[3]
    if stop is None:
        return True
    if not after or after[0].islower() or (word.isdigit() and end.start() == 0):
        return False
    if stop != "." or not word or not end[0].endswith(". "):
        return True
    short = len(word) <= (2 if word.isdigit() else 3 if word.istitle() else 1)
    abbreviation = "." in word.strip("0123456789.") or (short and (len(word) == 1 or word.isdigit() or not bare[word]))
    if after.isdigit() and word.isalpha() and len(word) <= 4 and not bare[word]:
        return False
    # After an abbreviation, a capital starts a sentence only if the document usually has that word in lower case.
    return not abbreviation or (len(after) > 1 and bare[after.lower()] >= max(1, bare[after]))
