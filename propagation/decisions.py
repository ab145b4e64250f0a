"""What was decided about one cell, and on what grounds, whichever method decided."""

from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple

from rulealign.corpora.alignment import Cell, WordLink
from rulealign.corpora.grid import Grid
from rulealign.runtime.arrays import Floats


class Part(NamedTuple):
    """One term of a decision's sum. `group` is what it is a part of; docs/explain.md lists the names."""

    name: str
    group: str
    value: float


class FiredRule(NamedTuple):
    """`anchor` is two token indices, and `share` this rule's part of the sum."""

    rule: int
    clause: str
    gloss: str
    anchor: Cell
    share: float


class Decision(NamedTuple):
    """`source` and `target` are tokens, and `words` the two words within them.

    The `parts` add up to `log_odds`, or, where that is None, to `score`. A link has a `kind`, and no `why_not`.
    """

    source: int
    target: int
    words: Cell
    linked: bool
    score: float
    log_odds: float | None
    kind: str | None
    evidence: Mapping[str, float]
    parts: tuple[Part, ...]
    rules: tuple[FiredRule, ...]
    why_not: tuple[str, ...]


class PairExplanation(NamedTuple):
    """One pair: how near each cell came to being a link, as a matrix; those that rules undid; the decision on any."""

    nearness: Floats
    undone: list[Cell]
    decision: Callable[[Cell], Decision]


def by_cell(grid: Grid, links: Iterable[WordLink]) -> dict[Cell, WordLink]:
    """For a grid of one pair."""
    return {(link[0], link[1] - grid.source_size): link for link in links}


def rivals(grid: Grid, cell: Cell, links: Iterable[Cell]) -> list[str]:
    """The other links of a cell's two words, in words."""
    sides = grid.bitext.source[0].words, grid.bitext.target[0].words
    return [
        f"“{sides[side][cell[side]]}” is linked to “{sides[1 - side][link[1 - side]]}”"
        for side in (0, 1)
        for link in sorted(links)
        if link[side] == cell[side] and link != cell
    ]
