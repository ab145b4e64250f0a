"""Find where a corpus's chunks lie in its two files, so that workers can read them with no help from the client.

The ranges give exactly the chunks of `CorpusFiles.chunks`. Files that it would refuse, warn of or cut in another way
get no ranges, and are left to it.
"""

import codecs
import re
from collections.abc import Iterator
from contextlib import closing
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from rulealign.corpora.formats.chunks import CHUNK_CHARACTERS, CHUNK_PAIRS, Chunk, CorpusFiles, two_encodings
from rulealign.corpora.formats.joined_verses import is_range_mark
from rulealign.corpora.formats.registry import FORMATS
from rulealign.corpora.formats.sides import FileFlags, Side, TextFile, read_conllu_side
from rulealign.corpora.formats.text import read_plain
from rulealign.corpora.io.decoding import lines_of, whole_lines
from rulealign.corpora.io.shared_file import SharedFile
from rulealign.corpora.io.streams import BLOCK_BYTES
from rulealign.runtime.arrays import Ints
from rulealign.runtime.limits import MAX_CONLLU_CHARACTERS
from rulealign.runtime.workers.bundles import map_bundled
from rulealign.runtime.workers.parallel import Workers

# A worker finds the sentences in this much of a file at once. Trades its memory against the client's cost for each.
_PIECE_BYTES = 1 << 23
# A piece ends at the first end of a sentence, which must come within this many bytes.
_SEARCH_BYTES = 1 << 16
# `CorpusFiles.chunks` holds up to a block and a sentence of each file beyond a chunk, and may end a larger chunk early.
_CHUNK_BYTES = CHUNK_CHARACTERS - 4 * BLOCK_BYTES
_LINE_END, _BLANK_LINE = re.compile(rb"\n"), re.compile(rb"\n\r?\n")


class _Range(NamedTuple):
    """Whole sentences of a file, from byte `start` to `end`. `lines_before` counts the lines that precede them."""

    file: SharedFile
    is_conllu: bool
    start: int
    end: int
    lines_before: int = 0

    def read(self) -> bytes | None:
        return self.file.read(self.start, self.end)

    def side(self, data: bytes) -> Side:
        # The line feed in front says that lines end at line feeds, as the file's first lines have shown.
        text = "".join(whole_lines(self.file.name, ["\n" + data.decode()]))[1:]
        read = read_conllu_side if self.is_conllu else read_plain
        side = sum(read(TextFile(self.file.name, iter([text]), FileFlags())), Side())
        return Side(side.texts, starts=[start + self.lines_before for start in side.starts], path=side.path)


class ChunkRanges(NamedTuple):
    """Where a chunk lies in the two files. `before` counts the pairs that precede it."""

    source: _Range
    target: _Range
    before: int

    def read(self) -> Chunk | None:
        """Return the chunk, or None if it must be left to `CorpusFiles.chunks`, as when this machine lacks a file."""
        if (first := self.source.read()) is None or (second := self.target.read()) is None:
            return None
        source, target = self.source.side(first), self.target.side(second)
        # `without_last_blanks` may drop the spaces from a pair that has nothing else.
        pairs = zip(source.texts, target.texts, strict=True)
        if any((s or t) and not (s.strip(" \t\r") or t.strip(" \t\r")) for s, t in pairs):
            return None
        return Chunk(source, target, self.before)


class _Sentences(NamedTuple):
    """A piece's sentences. The arrays have shape (sentences,), and count from the piece's first byte and line."""

    offsets: Ints
    lines_before: Ints
    lines: int
    ends_blank: bool


class _Cuts(NamedTuple):
    """One file, cut into a range for each chunk."""

    ranges: list[_Range]
    sentences: int
    ends_blank: bool


def chunk_ranges(files: CorpusFiles, workers: Workers) -> list[ChunkRanges]:
    """Return the ranges of every chunk, as a cluster's workers find them, or none if the client must read."""
    if files.target is None:
        return []
    first, second = map(_whole_file, (files.source, files.target), two_encodings(files.flags.encoding))
    if not (first and second and (source := _cut(first, workers)) and (target := _cut(second, workers))):
        return []
    if source.sentences != target.sentences or (source.ends_blank and target.ends_blank):
        return []
    pairs = list(zip(source.ranges, target.ranges, strict=True))
    if any(s.end - s.start + t.end - t.start > _CHUNK_BYTES for s, t in pairs):
        return []
    return [ChunkRanges(s, t, number * CHUNK_PAIRS) for number, (s, t) in enumerate(pairs)]


def _whole_file(path: str, encoding: str | None) -> _Range | None:
    """Return all of a file as a range, if it begins as plain lines or CoNLL-U, in UTF-8 and with line feeds."""
    if not (file := SharedFile.at(path)) or not (data := file.read(0, BLOCK_BYTES)):
        return None
    try:
        if encoding and codecs.lookup(encoding).name != "utf-8":
            return None
        text = data[: data.rfind(b"\n") + 1].decode()
    except (LookupError, UnicodeDecodeError):
        return None
    # With no sentence in its first block, or only one line, what a file is depends on what follows.
    head = "".join(whole_lines(path, [text]))
    if "\n" not in text.rstrip("\r\n\ufeff") or not any(line.strip() and line[0] != "#" for line in lines_of(head)):
        return None
    read = next(f.read_side for f in FORMATS if f.read_side and f.recognises(path, head))
    return _Range(file, read is read_conllu_side, 0, file.size) if read in (read_conllu_side, read_plain) else None


def _cut(whole: _Range, workers: Workers) -> _Cuts | None:
    borders = [0, *_borders(whole), whole.end]
    pieces = [whole._replace(start=start, end=end) for start, end in pairwise(borders) if start < end]
    starts: list[tuple[int, int]] = []
    sentences, lines, ends_blank = 0, 0, False
    with closing(map_bundled(workers, _find_sentences, None, pieces)) as results:
        for piece, found in zip(pieces, results, strict=True):
            if found is None:
                return None
            for n in range(-sentences % CHUNK_PAIRS, len(found.offsets), CHUNK_PAIRS):
                starts.append((piece.start + int(found.offsets[n]), lines + int(found.lines_before[n])))
            sentences, lines = sentences + len(found.offsets), lines + found.lines
            ends_blank = found.ends_blank if len(found.offsets) else ends_blank
    ranges = [
        whole._replace(start=start, end=end, lines_before=lines_before)
        for (start, lines_before), (end, _) in pairwise([*starts, (whole.end, 0)])
    ]
    return _Cuts(ranges, sentences, ends_blank)


def _borders(whole: _Range) -> Iterator[int]:
    """Yield places between sentences, about `_PIECE_BYTES` apart."""
    for start in range(_PIECE_BYTES, whole.end, _PIECE_BYTES):
        data = whole.file.read(start, start + _SEARCH_BYTES) or b""
        if border := (_BLANK_LINE if whole.is_conllu else _LINE_END).search(data):
            yield start + border.end()


def _find_sentences(_: None, piece: _Range) -> _Sentences | None:
    """Return where a piece's sentences start, or None if it cannot be read here or has anything to warn of."""
    if piece.end - piece.start > MAX_CONLLU_CHARACTERS - 2 or (data := piece.read()) is None:
        return None
    line_starts = np.append(0, np.flatnonzero(np.frombuffer(data, np.uint8) == ord("\n")) + 1)
    if b"\0" in data or np.diff(line_starts, append=len(data)).max() > BLOCK_BYTES:
        return None
    try:
        side = piece.side(data)
    except UnicodeDecodeError:
        return None
    if any(map(is_range_mark, side.texts)):
        return None
    lines_before = np.array(side.starts, np.int64) - 1 if piece.is_conllu else np.arange(len(side))
    offsets = line_starts[lines_before]
    if np.diff(offsets, append=len(data)).max(initial=0) > BLOCK_BYTES:
        return None
    return _Sentences(offsets, lines_before, len(line_starts) - 1, side.last_blanks > 0)
