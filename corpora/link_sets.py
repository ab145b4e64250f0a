"""Sure and possible links for each sentence pair, as used in scoring and in learning from gold."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field

from rulealign.corpora.alignment import Alignment, Cell, Reason


@dataclass
class PairLinks:
    """One pair's links between tokens.

    `lines` maps every link, sure or possible, to the line of the file that it came from, if any. `reasons` is empty
    unless the reader was asked for them.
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
        """All the links, the sure ones included."""
        return set(self.lines)


@dataclass(frozen=True)
class LinkSet:
    """Links keyed by the index of their pair. Pairs that a naacl file does not mention are absent."""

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
        """Return a copy with `move(source, target)` applied to every link, and without reasons."""
        pairs = {
            index: PairLinks({move(*cell) for cell in pair.sure}, {move(*c): line for c, line in pair.lines.items()})
            for index, pair in self.pairs.items()
        }
        return LinkSet(self.name, pairs)

    def from_first_pair(self) -> "LinkSet":
        """Return a copy renumbered so that its first pair has index 0."""
        first = min(self.pairs)
        return LinkSet(self.name, {index - first: pair for index, pair in self.pairs.items()})

    def trimmed(self, length: int) -> "LinkSet":
        """Drop the pairs from index `length` on, provided that none has a link: they were trailing blank lines."""
        if any(pair.lines for index, pair in self.pairs.items() if index >= length):
            return self
        return LinkSet(self.name, {index: pair for index, pair in self.pairs.items() if index < length})
