"""Agreement between two annotators, and ways to merge their links."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import reduce

from rulealign.corpora.alignment import Cell
from rulealign.corpora.link_sets import PairLinks
from rulealign.evaluation.lattice import Distances, coarsening, refinement

Operation = Callable[[set[Cell], set[Cell]], set[Cell]]
# For each way to merge: the operation on the sure links, and the operation on all links.
COMBINATIONS: dict[str, tuple[Operation, Operation]] = {
    "consensus": (set.intersection, set.union),
    "refinement": (refinement, refinement),
    "coarsening": (coarsening, coarsening),
}


def combined(versions: Sequence[PairLinks], how: str = "consensus") -> PairLinks:
    sure = reduce(COMBINATIONS[how][0], (version.sure for version in versions))
    return PairLinks(sure, dict.fromkeys(sorted(reduce(COMBINATIONS[how][1], (v.possible for v in versions)))))


@dataclass(frozen=True)
class Agreement:
    """Two annotators' agreement on the `pairs` that both confirmed.

    `agreement` and `sure_agreement` are Dice's coefficient over all links and over sure links, or None if there are
    none. `differing` lists the pairs on which they disagree, the largest difference first.
    """

    pairs: int
    agreement: float | None
    sure_agreement: float | None
    distances: Distances
    differing: list[int]

    @classmethod
    def of(cls, first: Mapping[int, PairLinks], second: Mapping[int, PairLinks]) -> "Agreement":
        shared = sorted(first.keys() & second.keys())
        every = [(first[n].possible, second[n].possible) for n in shared]
        sure = [(first[n].sure, second[n].sure) for n in shared]
        apart = {n: len(a ^ b) + len(c ^ d) for n, (a, b), (c, d) in zip(shared, every, sure, strict=True)}
        differing = sorted(filter(apart.__getitem__, shared), key=lambda n: -apart[n])
        return cls(len(shared), _dice(every), _dice(sure), Distances.mean(every), differing)


def _dice(pairs: Sequence[tuple[set[Cell], set[Cell]]]) -> float | None:
    total = sum(len(a) + len(b) for a, b in pairs)
    return 2 * sum(len(a & b) for a, b in pairs) / total if total else None
