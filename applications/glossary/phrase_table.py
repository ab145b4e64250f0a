"""A phrase table as Moses reads it."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import lru_cache
from math import prod

from rulealign.applications.glossary.sources import Linked
from rulealign.applications.glossary.tally import BY_TEXT, Tally
from rulealign.corpora.alignment import Cell
from rulealign.corpora.phrases import phrase_boxes

_NULL = ""
# Moses's tokeniser escapes these in the decoder's input, so a phrase matches only if it is escaped alike.
_ESCAPES = str.maketrans(
    {"&": "&amp;", "|": "&#124;", "<": "&lt;", ">": "&gt;", "'": "&apos;", '"': "&quot;", "[": "&#91;", "]": "&#93;"}
)


class _WordCounts:
    """How often each two words were linked. A word with no link counts as linked to NULL."""

    def __init__(self) -> None:
        self._together = Counter[tuple[str, str]]()
        self._totals = Counter[str](), Counter[str]()

    def add(self, source: Sequence[str], target: Sequence[str], links: Collection[Cell], times: int = 1) -> None:
        rows, columns = {s for s, _ in links}, {t for _, t in links}
        pairs = [(source[s], target[t]) for s, t in links]
        pairs += [(word, _NULL) for s, word in enumerate(source) if s not in rows]
        pairs += [(_NULL, word) for t, word in enumerate(target) if t not in columns]
        for pair in pairs:
            self._together[pair] += times
            self._totals[0][pair[0]] += times
            self._totals[1][pair[1]] += times

    def weights(self, source: list[str], target: list[str], inner: str) -> tuple[float, float]:
        """Return the lexical weights lex(source | target) and lex(target | source). `inner` is links, as `0-0 1-2`."""
        together, (sources, targets) = self._together, self._totals
        inverse, direct = [0.0] * len(source), [0.0] * len(target)
        for s, t, source_links, target_links in _shares(inner, len(source), len(target)):
            ours, theirs = source[s] if s >= 0 else _NULL, target[t] if t >= 0 else _NULL
            times = together[ours, theirs]
            if s >= 0:
                inverse[s] += times / targets[theirs] / source_links
            if t >= 0:
                direct[t] += times / sources[ours] / target_links
        return prod(inverse), prod(direct)


@lru_cache(1 << 15)
def _shares(inner: str, height: int, width: int) -> list[tuple[int, int, int, int]]:
    """Return each link as (source, target, links of that source, links of that target). -1 stands for NULL."""
    links = [(int(s), int(t)) for s, t in (link.split("-") for link in inner.split())]
    rows, columns = Counter(s for s, _ in links), Counter(t for _, t in links)
    links += [(s, -1) for s in range(height) if s not in rows] + [(-1, t) for t in range(width) if t not in columns]
    return [(s, t, rows[s] or 1, columns[t] or 1) for s, t in links]


def phrase_table_lines(pairs: Iterable[Linked], longest: int, least: int) -> Iterator[str]:
    """Yield the table's lines. Entries seen fewer than `least` times are dropped after probabilities are computed."""
    words = _WordCounts()
    with Tally() as tally:
        for pair in pairs:
            _count(pair, longest, tally, words)
        for entry in tally.entries(BY_TEXT):
            if entry.times >= least:
                inner = entry.details[0]
                inverse, direct = words.weights(entry.source.split(" "), entry.target.split(" "), inner)
                figures = entry.times / entry.target_total, inverse, entry.times / entry.source_total, direct
                scores = " ".join([f"{figure:g}" for figure in figures])
                counts = f"{entry.target_total} {entry.source_total} {entry.times}"
                yield " ||| ".join([entry.source, entry.target, scores, inner, counts])


def _count(pair: Linked, longest: int, tally: Tally, words: _WordCounts) -> None:
    source, target = (
        ["_".join(t.split()).translate(_ESCAPES) or "_" for t in s.tokens] for s in (pair.source, pair.target)
    )
    links = sorted(pair.links)
    if pair.boxes is None:
        words.add(source, target, links)
        for top, bottom, left, right in phrase_boxes(len(source), len(target), links, longest):
            inner = " ".join([f"{s - top}-{t - left}" for s, t in links if top <= s < bottom])
            tally.add(" ".join(source[top:bottom]), " ".join(target[left:right]), inner)
        return
    # Anymalign gives no word links, so every word of a phrase is linked to every word of its translation.
    for (top, bottom, left, right), times in pair.boxes.items():
        links = [(s, t) for s in range(bottom - top) for t in range(right - left)]
        words.add(source[top:bottom], target[left:right], links, times)
        inner = " ".join([f"{s}-{t}" for s, t in links])
        tally.add(" ".join(source[top:bottom]), " ".join(target[left:right]), inner, times)
