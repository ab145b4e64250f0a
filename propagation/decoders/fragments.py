"""Alignment by example (Segura, 2012, chapter 5): cover a pair with fragments remembered from gold alignments.

A fragment is a source and a target sequence of word classes, with the links between them.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from math import log1p

from rulealign.corpora.alignment import Cell
from rulealign.corpora.phrases import phrase_boxes

Classes = tuple[str, ...]
Links = tuple[Cell, ...]
# The most words on a side of a fragment. Longer ones seldom recur.
_LONGEST = 4
# The weight of a fragment's frequency and nearness to the diagonal, where a covered word weighs 1. It is only enough to
# break ties.
_TIE = 1e-4


class Fragments:
    """For each source and target sequence of word classes, the ways in which they were linked, and how often."""

    def __init__(self, seen: Iterable[tuple[Classes, Classes, Links, int]] = ()) -> None:
        self._ways: dict[Classes, dict[Classes, list[tuple[Links, int]]]] = defaultdict(dict)
        for source, target, links, times in sorted(seen, key=lambda entry: (-entry[3], entry)):
            self._ways[source].setdefault(target, []).append((links, times))

    def __bool__(self) -> bool:
        return bool(self._ways)

    @classmethod
    def learn(cls, examples: Iterable[tuple[Classes, Classes, Collection[Cell]]]) -> "Fragments":
        """Collect as fragments the phrase pairs that are consistent with each example's gold links."""
        seen = Counter(
            (
                source[top:bottom],
                target[left:right],
                tuple(sorted((s - top, t - left) for s, t in links if top <= s < bottom)),
            )
            for source, target, links in examples
            for top, bottom, left, right in phrase_boxes(len(source), len(target), links, _LONGEST, tight=True)
        )
        return cls((*fragment, times) for fragment, times in seen.items())

    def to_lines(self) -> list[str]:
        return [
            "\t".join([" ".join(source), " ".join(target), " ".join(f"{s}-{t}" for s, t in links), str(times)])
            for source, targets in sorted(self._ways.items())
            for target, ways in sorted(targets.items())
            for links, times in ways
        ]

    @classmethod
    def from_lines(cls, lines: Iterable[str]) -> "Fragments":
        seen = []
        for line in lines:
            source, target, cells, times = (tuple(field.split()) for field in str(line).split("\t"))
            links = tuple((int(s), int(t)) for s, t in (cell.split("-") for cell in cells))
            if not (
                links and all(s < len(source) and t < len(target) for s, t in links) and "".join(times).isdecimal()
            ):
                raise ValueError("a fragment is malformed")
            seen.append((source, target, links, int("".join(times))))
        return cls(seen)

    def cover(self, source: Classes, target: Classes, anchors: Collection[Cell]) -> list[Cell]:
        """Return the links of the non-crossing fragments that agree with the anchors and cover the most words.

        This is problem 4 of the thesis, solved by dynamic programming.
        """
        ending = defaultdict(list)
        for top, bottom, left, right, placed, times in self._placed(source, target, anchors):
            off = abs((top + bottom) / len(source) - (left + right) / len(target))
            covered = len({s for s, _ in placed}) + len({t for _, t in placed})
            ending[bottom, right].append((top, left, placed, covered + _TIE * (log1p(times) - 10 * off)))
        best: list[list[tuple[float, int]]] = [[(0.0, 0)] * (len(target) + 1) for _ in range(len(source) + 1)]
        # Each chosen fragment's links, and the one chosen before it.
        chosen: list[tuple[Sequence[Cell], int]] = [((), 0)]
        for i in range(1, len(source) + 1):
            for j in range(1, len(target) + 1):
                best[i][j] = max(best[i - 1][j], best[i][j - 1])
                for top, left, links, worth in ending.get((i, j), ()):
                    if best[top][left][0] + worth > best[i][j][0]:
                        chosen.append((links, best[top][left][1]))
                        best[i][j] = best[top][left][0] + worth, len(chosen) - 1
        found, last = list[Cell](), best[-1][-1][1]
        while last:
            found += chosen[last][0]
            last = chosen[last][1]
        return found

    def _placed(
        self, source: Classes, target: Classes, anchors: Collection[Cell]
    ) -> Iterator[tuple[int, int, int, int, list[Cell], int]]:
        """Yield (top, bottom, left, right, links, count) for each place where a fragment's classes match the pair.

        The links are the commonest ones for those classes that include every anchor on the fragment's words.
        """
        places = defaultdict(list)
        for left, right in _runs(len(target)):
            places[target[left:right]].append((left, right, {cell for cell in anchors if left <= cell[1] < right}))
        for top, bottom in _runs(len(source)):
            ours, known = {cell for cell in anchors if top <= cell[0] < bottom}, self._ways.get(source[top:bottom], {})
            for classes in sorted(known.keys() & places.keys()):
                for left, right, theirs in places[classes]:
                    for links, times in known[classes] if ours == theirs else ():
                        if ours.issubset(placed := [(top + s, left + t) for s, t in links]):
                            yield top, bottom, left, right, placed, times
                            break


def _runs(length: int) -> Iterator[tuple[int, int]]:
    return ((start, stop) for start in range(length) for stop in range(start + 1, min(start + _LONGEST, length) + 1))
