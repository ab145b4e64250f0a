"""A phrase table as Moses reads it.

Phrase pairs are lines of text, sorted on disk twice: to count each target, and then each source.
"""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import groupby, islice, repeat
from math import prod
from operator import itemgetter
from typing import Any, NamedTuple

from rulealign.applications.glossary.sorting import sorted_on_disk
from rulealign.applications.glossary.sources import Linked
from rulealign.corpora.alignment import Cell
from rulealign.corpora.phrases import phrase_boxes
from rulealign.runtime.memo import Memo
from rulealign.runtime.spool import Spool

_NULL = ""
# Moses's tokeniser escapes these in the decoder's input, so a phrase matches only if it is escaped alike.
_ESCAPES = str.maketrans(
    {"&": "&amp;", "|": "&#124;", "<": "&lt;", ">": "&gt;", "'": "&apos;", '"': "&quot;", "[": "&#91;", "]": "&#93;"}
)
# Texts are spooled so many at a time. More take more memory, and fewer take more reads.
_BATCH = 500
# Few of these differ, and writing a number takes longer than looking it up.
_SHARE = Memo[tuple[int, int], str](lambda counts: f"{counts[0] / counts[1]:g}", 1 << 16)
_LINK = Memo[int, str](lambda cell: f"{cell >> 16}-{cell & 0xFFFF}", 1 << 16)


class _Text(NamedTuple):
    """Escaped words and their sorted links: a sentence pair, or else one phrase pair that was met so many `times`."""

    source: list[str]
    target: list[str]
    links: list[Cell]
    times: int | None = None

    def word_pairs(self) -> list[tuple[str, str]]:
        """Return the linked words. A word with no link counts as linked to NULL."""
        source, target, links, _ = self
        rows, columns = {s for s, _ in links}, {t for _, t in links}
        pairs = [(source[s], target[t]) for s, t in links]
        pairs += [(word, _NULL) for s, word in enumerate(source) if s not in rows]
        return pairs + [(_NULL, word) for t, word in enumerate(target) if t not in columns]


class _WordCounts:
    """How often each two words were linked, and how often each word was."""

    def __init__(self, together: Counter[tuple[str, str]]) -> None:
        self._together, self._sources, self._targets = together, Counter[str](), Counter[str]()
        for (source, target), times in together.items():
            self._sources[source] += times
            self._targets[target] += times

    def factors(self, text: _Text) -> tuple[list[float], list[float]]:
        """Return each source word's factor in lex(source | target), and each target word's in lex(target | source).

        No link leaves a phrase pair, so a word has the same factor in every phrase pair of its sentence.
        """
        (source, target, links, _), together, sources, targets = text, self._together, self._sources, self._targets
        rows, columns = Counter(s for s, _ in links), Counter(t for _, t in links)
        inverse = [0.0 if s in rows else together[word, _NULL] / targets[_NULL] for s, word in enumerate(source)]
        direct = [0.0 if t in columns else together[_NULL, word] / sources[_NULL] for t, word in enumerate(target)]
        for s, t in links:
            times = together[source[s], target[t]]
            inverse[s] += times / targets[target[t]] / rows[s]
            direct[t] += times / sources[source[s]] / columns[t]
        return inverse, direct


def phrase_table_lines(pairs: Iterable[Linked], longest: int, least: int) -> Iterator[str]:
    """Yield the table's lines. Entries seen fewer than `least` times are dropped after probabilities are computed."""
    texts, batches, together = _texts(pairs), Spool[list[_Text]](held=2), Counter[tuple[str, str]]()
    while batch := list(islice(texts, _BATCH)):
        batches.append(batch)
        for text in batch:
            linked = text.word_pairs()
            together.update(linked if text.times is None else {x: n * text.times for x, n in Counter(linked).items()})
    words = _WordCounts(together)
    met = (line for batch in batches for text in batch for line in _phrase_pairs(text, words, longest))
    yield from _with_source_counts(sorted_on_disk(_with_target_counts(sorted_on_disk(met))), least)


def _texts(pairs: Iterable[Linked]) -> Iterator[_Text]:
    escaped = Memo[str, str](lambda token: "_".join(token.split()).translate(_ESCAPES) or "_", 1 << 16)
    for pair in pairs:
        source, target = (list(map(escaped.__getitem__, side.tokens)) for side in (pair.source, pair.target))
        if pair.boxes is None:
            yield _Text(source, target, sorted(pair.links))
        # Anymalign gives no word links, so every word of a phrase is linked to every word of its translation.
        for (top, bottom, left, right), times in (pair.boxes or {}).items():
            links = [(s, t) for s in range(bottom - top) for t in range(right - left)]
            yield _Text(source[top:bottom], target[left:right], links, times)


def _phrase_pairs(text: _Text, words: _WordCounts, longest: int) -> list[str]:
    """Return a line for each phrase pair: target, source, links, the two lexical weights, and times, between tabs."""
    (source, target, links, times), (inverse, direct), lines = text, words.factors(text), []
    whole = [(0, len(source), 0, len(target))]
    boxes = phrase_boxes(len(source), len(target), links, longest) if times is None else whole
    cells, met = [s << 16 | t for s, t in links], f"\t{times or 1}"
    # Phrases and their links recur, since a phrase pair also stands with each unlinked word at its edges.
    targets = Memo[tuple[int, int], tuple[str, str]](lambda span: _phrase(target, direct, *span), 1 << 16)
    for (top, bottom), alike in groupby(boxes, itemgetter(0, 1)):
        (ours, weight), start, middle = _phrase(source, inverse, top, bottom), -1, ""
        held = cells[bisect_left(cells, top << 16) : bisect_left(cells, bottom << 16)]
        for _, _, left, right in alike:
            if left != start:
                start, corner = left, top << 16 | left
                middle = f"\t{ours}\t{' '.join([_LINK[cell - corner] for cell in held])}\t{weight}\t"
            lines.append(middle.join(targets[left, right]) + met)
    return lines


def _phrase(words: list[str], factors: list[float], start: int, stop: int) -> tuple[str, str]:
    """Return a phrase and its lexical weight."""
    return " ".join(words[start:stop]), f"{prod(factors[start:stop]):g}"


def _rows(lines: Iterable[str]) -> Iterator[tuple[str, Iterator[list[str]]]]:
    """Group sorted lines by their first field."""
    return groupby(map(str.split, lines, repeat("\t")), itemgetter(0))


def _with_target_counts(lines: Iterable[str]) -> Iterator[str]:
    """Yield a line for each distinct phrase pair, with its commonest links and its target's count.

    It begins as the table's line will, so the lines sort as Moses wants them.
    """
    for target, rows in _rows(lines):
        # Each entry has a source, its times, its commonest row of fields, and that row's times.
        entries: list[list[Any]] = []
        total = run = 0
        source = inner = None
        for row in rows:
            total += (times := int(row[5]))
            if row[1] != source:
                source, inner, run = row[1], row[2], times
                entry: list[Any] = [source, times, row, times]
                entries.append(entry)
                continue
            inner, run = row[2], times + run * (row[2] == inner)
            entry[1] += times
            if run > entry[3]:
                entry[2:] = row, run
        for source, times, (_, _, inner, inverse, direct, _), _ in entries:
            share = _SHARE[times, total]
            yield f"{source} |||\t{target} ||| {share} {inverse}\t{times}\t{direct} ||| {inner} ||| {total}"


def _with_source_counts(lines: Iterable[str], least: int) -> Iterator[str]:
    for source, group in _rows(lines):
        rows = list(group)
        total = sum([int(row[2]) for row in rows])
        for _, before, count, after in rows:
            if (times := int(count)) >= least:
                yield f"{source} {before} {_SHARE[times, total]} {after} {total} {count}"
