"""GIZA++'s A3 files. Each pair takes three lines: a header, the target, and the source with its links."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from rulealign.corpora.alignment import Cell
from rulealign.corpora.formats.sides import Batch, Side, TextFile
from rulealign.corpora.io.decoding import lines_of, whole_lines
from rulealign.runtime.errors import FileError

_HEADER = re.compile(r"[\s\ufeff]*# Sentence pair \(([0-9]{1,18})\)")
# A source word, and the positions of its target words, from 1.
_WORD = re.compile(r"\s*(\S+)\s+\(\{((?:\s+[0-9]{1,9})*)\s*\}\)")


class GizaPair(NamedTuple):
    """`number` is the header's, `line` is where the links stand, and `nulls` counts the links to NULL."""

    number: int
    line: int
    source: str
    target: str
    links: list[Cell]
    nulls: int


def is_giza(path: str, head: str) -> bool:
    return _HEADER.match(head) is not None


def refuse_as_side(file: TextFile) -> Iterator[Side]:
    raise FileError(file.path, "is a GIZA++ A3 file. Give it alone, since it holds both sides.")


def read_giza(file: TextFile) -> Iterator[Batch]:
    for pairs in giza_pairs(file.path, whole_lines(file.path, file.texts, line=file.line), file.line):
        numbers = [pair.number for pair in pairs]
        yield Batch(Side([pair.source for pair in pairs], numbers), Side([pair.target for pair in pairs], numbers))


def giza_pairs(path: str, blocks: Iterable[str], first_line: int = 1) -> Iterator[list[GizaPair]]:
    """Yield the pairs that each block of whole lines completes. An empty list is a pause."""
    number: int | None = None
    target: str | None = None
    line = first_line - 1
    for block in blocks:
        pairs = []
        for text in lines_of(block):
            line += 1
            if number is None:
                if header := _HEADER.match(text):
                    number = int(header[1])
                elif text.strip():
                    raise FileError(path, "expected GIZA++ A3's `# Sentence pair (N)`. Give a pair three lines.", line)
            elif target is None:
                target = text.strip(" ")
            else:
                pairs.append(_pair(path, number, line, text.rstrip(), target))
                number = target = None
        if pairs or not block:
            yield pairs
    if number is not None:
        raise FileError(path, f"this GIZA++ A3 file ends inside pair {number}. Give the whole file.", line)


def _pair(path: str, number: int, line: int, text: str, target: str) -> GizaPair:
    words, positions, at = [], [], 0
    while match := _WORD.match(text, at):
        words.append(match[1])
        positions.append([int(position) - 1 for position in match[2].split()])
        at = match.end()
    if at < len(text) or words[:1] != ["NULL"]:
        raise FileError(path, "expected GIZA++ A3's `NULL ({ }) word ({ 1 2 })`. Mend the line.", line)
    length = len(target.split())
    if not all(0 <= position < length for group in positions for position in group):
        raise FileError(path, f"a GIZA++ A3 position is not from 1 to {length}, the target's length. Mend it.", line)
    links = [(s, t) for s, group in enumerate(positions[1:]) for t in group]
    return GizaPair(number, line, " ".join(words[1:]), target, links, len(positions[0]))
