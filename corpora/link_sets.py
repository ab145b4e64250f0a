"""Links by pair, as they are scored and learned from."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field

from rulealign.corpora.alignment import Alignment, Cell, Reason


@dataclass
class PairLinks:
    """One pair's links between tokens. `lines` has every link, sure or possible, and where it was read.

    `reasons` is empty unless they were asked for.
    """

    sure: set[Cell] = field(default_factory=set)
    lines: dict[Cell, int | None] = field(default_factory=dict)
    reasons: dict[Cell, Reason] = field(default_factory=dict)

    def add(self, cell: Cell, sure: bool = True, line: int | None = None) -> None:
        self.lines[cell] = line
        if sure:
            self.sure.add(cell)

    @property
    def possible(self) -> set[Cell]:
        return set(self.lines)


@dataclass(frozen=True)
class LinkSet:
    """Links by the index of their pair. A naacl file leaves out the pairs that it does not name."""

    name: str
    pairs: Mapping[int, PairLinks]

    @classmethod
    def of(cls, alignments: Iterable[Alignment], name: str = "the links", reasons: bool = False) -> "LinkSet":
        pairs = {}
        for index, alignment in enumerate(alignments):
            pairs[index] = PairLinks()
            for link in alignment.links:
                pairs[index].add((link.source, link.target))
                if reasons:
                    pairs[index].reasons[link.source, link.target] = link.reason
        return cls(name, pairs)

    @property
    def length(self) -> int:
        return max(self.pairs, default=-1) + 1

    def moved(self, move: Callable[[int, int], Cell]) -> "LinkSet":
        pairs = {
            index: PairLinks({move(*cell) for cell in pair.sure}, {move(*c): line for c, line in pair.lines.items()})
            for index, pair in self.pairs.items()
        }
        return LinkSet(self.name, pairs)

    def from_first_pair(self) -> "LinkSet":
        first = min(self.pairs)
        return LinkSet(self.name, {index - first: pair for index, pair in self.pairs.items()})

    def trimmed(self, length: int) -> "LinkSet":
        """Without the pairs beyond `length`, if none of them has a link: they were blank lines."""
        if any(pair.lines for index, pair in self.pairs.items() if index >= length):
            return self
        return LinkSet(self.name, {index: pair for index, pair in self.pairs.items() if index < length})
