"""Alignments as linked groups of words: their lattice, and distances between them (Segura, 2012, §2.2.2 and §2.3)."""

from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from rulealign.corpora.alignment import Cell

# Maps each element to the name of its class.
Partition = Mapping[Hashable, Hashable]


def _classes(bonds: Iterable[tuple[Hashable, Hashable]]) -> dict[Hashable, Hashable]:
    """Map each element to a representative of its connected component, by union-find."""
    above: dict[Hashable, Hashable] = {}

    def top(element: Hashable) -> Hashable:
        while above.setdefault(element, element) != element:
            above[element] = above[above[element]]
            element = above[element]
        return element

    for one, other in bonds:
        above[top(one)] = top(other)
    return {element: top(element) for element in list(above)}


def _word_classes(links: Iterable[Cell]) -> dict[Hashable, Hashable]:
    return _classes(((0, s), (1, t)) for s, t in links)


def closed(links: Collection[Cell]) -> set[Cell]:
    """Return the transitive closure: in each connected group, every source word is linked to every target word."""
    classes, groups = _word_classes(links), dict[Hashable, tuple[set[int], set[int]]]()
    for s, t in links:
        sources, targets = groups.setdefault(classes[0, s], (set(), set()))
        sources.add(s)
        targets.add(t)
    return {(s, t) for sources, targets in groups.values() for s, t in product(sources, targets)}


def refinement(first: Collection[Cell], second: Collection[Cell]) -> set[Cell]:
    """The coarsest alignment that is finer than both."""
    return closed(first) & closed(second)


def coarsening(first: Collection[Cell], second: Collection[Cell]) -> set[Cell]:
    """The finest alignment that is coarser than both."""
    return closed({*first, *second})


def _overlaps(first: Partition, second: Partition) -> Counter[tuple[Hashable, Hashable]]:
    return Counter((first[element], second[element]) for element in first)


def unit_transfers(first: Partition, second: Partition) -> int:
    """Return the fewest elements that must change class to turn one partition into the other."""
    from scipy.optimize import linear_sum_assignment

    rows, columns = ({name: n for n, name in enumerate(set(side.values()))} for side in (first, second))
    shared = np.zeros((len(rows), len(columns)), dtype=np.int64)
    for (row, column), size in _overlaps(first, second).items():
        shared[rows[row], columns[column]] = size
    return len(first) - int(shared[linear_sum_assignment(shared, maximize=True)].sum())


def transfers(first: Partition, second: Partition) -> int:
    """Count moves of whole subsets, by Segura's formula 2.4. This is no metric: it breaks the triangle inequality."""
    return len(_overlaps(first, second)) - min(len(set(first.values())), len(set(second.values())))


def divisions(first: Partition, second: Partition) -> int:
    """Return the fewest splits and merges of classes that turn one partition into the other."""
    joined = _classes(((0, one), (1, other)) for one, other in _overlaps(first, second))
    return len(joined) - 2 * len(set(joined.values()))


@dataclass(frozen=True)
class Distances:
    """Three edit distances between alignments."""

    unit_transfers: float
    transfers: float
    divisions: float

    @classmethod
    def between(cls, first: Collection[Cell], second: Collection[Cell]) -> "Distances":
        """Return the distances between two alignments of one sentence pair.

        Each unlinked word is a class of its own, except for `transfers`, where they all form one class that is never
        empty.
        """
        sides = _word_classes(first), _word_classes(second)
        words = {*sides[0], *sides[1], None}
        alone = [{word: side.get(word, ("alone", word)) for word in words} for side in sides]
        pooled = [{word: side.get(word) for word in words} for side in sides]
        return cls(unit_transfers(*alone), transfers(*pooled), divisions(*alone))

    @classmethod
    def mean(cls, pairs: Sequence[tuple[Collection[Cell], Collection[Cell]]]) -> "Distances":
        rows = [list(vars(cls.between(*pair)).values()) for pair in pairs] or [[0, 0, 0]]
        return cls(*np.mean(rows, axis=0).tolist())
