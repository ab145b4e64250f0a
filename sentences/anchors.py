"""Find anchors: pairs of sentences that almost surely correspond.

They come from two words that recur at the same intervals, or from a rare word that is spelled alike on both sides.
"""

from bisect import bisect_right
from typing import NamedTuple

import numpy as np

from rulealign.runtime.arrays import Floats, Ints, starts_of
from rulealign.sentences.document import Document

# Only words in this many sentences are warped. Rarer ones have too few gaps, and commoner ones cost time and say less.
_FEWEST, _MOST = 4, 60
_MOST_WORDS = 1500
_LEAST_GAIN = 2.0
# The target's gaps are tried at these scales, since a preface or a missing chapter changes every relative gap.
_STRETCHES = (1.0, 0.8, 1.25, 0.62, 1.6, 0.45, 2.2)
# A word that is spelled the same on both sides gives anchors if it is in at most this many sentences.
_RARE = 4
# An anchor is kept if `_SUPPORT` of its neighbours, `_NEAREST` on each side, lie on its diagonal.
_NEAREST, _SUPPORT = 4, 2


class Anchors(NamedTuple):
    """`points` [n, 2] are source and target sentences, in order. `stems` [m, 2] are the stems that warping matched."""

    points: Ints
    stems: Ints


class _Recency:
    """The sentences that each stem occurs in, and the recency vectors of the stems that are worth warping."""

    def __init__(self, document: Document) -> None:
        keys, first = np.unique(document.words << 32 | document.sentence_of, return_index=True)
        self.times = np.bincount(keys >> 32, minlength=len(document.stems))
        self._sentences, self._starts = keys & 0xFFFFFFFF, starts_of(self.times)
        usable = np.flatnonzero((self.times >= _FEWEST) & (self.times <= _MOST))
        self.stems = usable[np.argsort(-self.times[usable], kind="stable")][:_MOST_WORDS]
        places = (first + 0.5) / max(len(document.words), 1)
        gaps = [np.diff(places[self._starts[s] : self._starts[s + 1]], prepend=0, append=1) for s in self.stems]
        self.starts = starts_of(self.times[self.stems] + 1)
        single = np.concatenate([np.empty(0), *gaps])
        self._gaps, self._slack = np.stack([single, single + np.roll(single, 1)], axis=1), 2 / len(document)

    def logs(self, stretch: float) -> Floats:
        return np.asarray(np.log(self._gaps * stretch + self._slack))

    def sentences(self, stem: int) -> Ints:
        return self._sentences[self._starts[stem] : self._starts[stem + 1]]


def find_anchors(source: Document, target: Document, spelling: bool = True) -> Anchors:
    ours, theirs = _Recency(source), _Recency(target)
    alike = _spelled_alike(source, target, ours, theirs) if spelling else []
    best = Anchors(np.empty((0, 2), np.int64), np.empty((0, 2), np.int64))
    for stretch in _STRETCHES:
        stems, runs = _warped(ours, theirs, stretch)
        points = _monotone_path(runs + alike)
        if len(points) > len(best.points):
            kept = set(map(tuple, points.tolist()))
            held = [pair for pair, run in zip(stems, runs, strict=True) if 2 * len(kept.intersection(run)) > len(run)]
            best = Anchors(points, np.array(held, dtype=np.int64).reshape(-1, 2))
        if len(best.points) > min(len(source), len(target)) / 6:
            break
    return best


Run = list[tuple[int, int]]


def _spelled_alike(source: Document, target: Document, ours: _Recency, theirs: _Recency) -> list[Run]:
    same, times = target.stems.ids(source.stems.entries), np.append(theirs.times, -1)
    return [
        list(zip(ours.sentences(stem).tolist(), theirs.sentences(same[stem]).tolist(), strict=True))
        for stem in np.flatnonzero((ours.times <= _RARE) & (ours.times == times[same])).tolist()
        if len(source.stems.entries[stem]) > 2
    ]


def _warped(ours: _Recency, theirs: _Recency, stretch: float) -> tuple[list[tuple[int, int]], list[Run]]:
    """Return the pairs of stems that are each other's best match, and for each the sentences that warping pairs."""
    from rulealign.sentences.warping import warp, warp_all

    if not (len(ours.stems) and len(theirs.stems)):
        return [], []
    first, second = ours.logs(1), theirs.logs(stretch)
    table, moves = np.empty((_MOST + 2, _MOST + 2)), np.empty((_MOST + 2, _MOST + 2), dtype=np.int64)
    gains = warp_all(first, ours.starts, second, theirs.starts, table, moves)
    stems, runs, chosen = [], [], gains.argmax(axis=0)
    for s, t in enumerate(gains.argmax(axis=1).tolist()):
        if chosen[t] != s or gains[s, t] < _LEAST_GAIN:
            continue
        warp(first[ours.starts[s] : ours.starts[s + 1]], second[theirs.starts[t] : theirs.starts[t + 1]], table, moves)
        left, right = ours.sentences(ours.stems[s]).tolist(), theirs.sentences(theirs.stems[t]).tolist()
        i, j, run = len(left) + 1, len(right) + 1, []
        while min(i, j) > 0:
            i, j = i - 1 - (moves[i, j] == 1), j - 1 - (moves[i, j] == 2)
            run += [(left[i - 1], right[j - 1])] if min(i, j) > 0 else []
        stems.append((ours.stems[s], theirs.stems[t]))
        runs.append(run)
    return stems, runs


def _monotone_path(runs: list[Run]) -> Ints:
    """Return the longest monotone chain of the points, without those that stray from their neighbours' diagonal."""
    points = sorted(point for run in runs for point in run)
    ends: list[int] = []
    last: list[int] = []
    before = []
    for index, (_, j) in enumerate(points):
        length = bisect_right(ends, j)
        before.append(last[length - 1] if length else -1)
        ends[length : length + 1], last[length : length + 1] = [j], [index]
    path, at = [], last[-1] if last else -1
    while at >= 0:
        path.append(points[at])
        at = before[at]
    found = np.unique(np.array(path, dtype=np.int64).reshape(-1, 2), axis=0)
    support = np.zeros(len(found))
    slope = (np.ptp(found[:, 1]) + 1) / (np.ptp(found[:, 0]) + 1) if len(found) else 1
    for apart in range(1, _NEAREST + 1):
        down, across = (found[apart:] - found[:-apart]).T
        off = np.minimum(np.abs(across - down), np.abs(across - slope * down))
        agree = (off <= 0.4 * np.sqrt(down)) & (down > 0) & (down < 60)
        support[apart:] += agree
        support[:-apart] += agree
    return found[support >= _SUPPORT]
