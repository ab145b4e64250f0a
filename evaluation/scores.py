"""The measures of the HLT/NAACL 2003 shared task (Mihalcea and Pedersen, 2003; Och and Ney, 2000)."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from rulealign.corpora.alignment import Cell
from rulealign.corpora.bitext import Sentence
from rulealign.corpora.link_sets import PairLinks

# One sentence pair's links, and its gold.
Judged = tuple[PairLinks, PairLinks]


@dataclass(frozen=True)
class Measures:
    precision: float
    recall: float
    f1: float


@dataclass(frozen=True)
class Scores:
    """Scores as fractions. As in AER, `precision` is against all gold links, and `recall` against the sure ones."""

    aer: float
    precision: float
    recall: float
    sure: Measures
    possible: Measures
    pairs: int
    signature: str


def share(part: float, whole: float) -> float:
    return part / whole if whole else 0.0


class Counts(NamedTuple):
    """The counts behind AER. `wrong` links are not in the gold, and `missed` ones are sure gold links that were not
    made.
    """

    links: int
    wrong: int
    sure_gold: int
    missed: int

    @classmethod
    def of(cls, links: PairLinks, gold: PairLinks) -> "Counts":
        return cls(*map(len, counted_cells(links, gold)))

    @property
    def aer(self) -> float:
        return share(self.wrong + self.missed, self.links + self.sure_gold)

    @property
    def precision(self) -> float:
        return share(self.links - self.wrong, self.links)

    @property
    def recall(self) -> float:
        return share(self.sure_gold - self.missed, self.sure_gold)


def counted_cells(links: PairLinks, gold: PairLinks) -> tuple[set[Cell], ...]:
    """The cells behind each field of `Counts`."""
    made = links.possible
    return made, made - gold.possible, gold.sure, gold.sure - made


def _measures(right: int, made: int, wanted: int) -> Measures:
    return Measures(share(right, made), share(right, wanted), share(2 * right, made + wanted))


def score(pairs: Iterable[Judged], signature: str = "") -> Scores:
    """Score links against their gold, over all pairs. Any ratio with a denominator of 0 is 0, AER included."""
    totals = [0] * 8
    for links, gold in pairs:
        sizes = (len(links.sure & gold.sure), len(links.sure), len(gold.lines), 1, *Counts.of(links, gold))
        totals = [total + size for total, size in zip(totals, sizes, strict=True)]
    sure_right, sure_made, all_gold, count, *rest = totals
    counts = Counts(*rest)
    sure = _measures(sure_right, sure_made, counts.sure_gold)
    possible = _measures(counts.links - counts.wrong, counts.links, all_gold)
    return Scores(counts.aer, counts.precision, counts.recall, sure, possible, count, signature)


def between_content_words(links: PairLinks, source: Sentence, target: Sentence) -> PairLinks:
    """The links whose two tokens each hold a content word."""
    sources, targets = (
        {token for word, token in enumerate(side.token_of) if side.is_content(word)} for side in (source, target)
    )

    def kept(cell: Cell) -> bool:
        return cell[0] in sources and cell[1] in targets

    return PairLinks(
        set(filter(kept, links.sure)),
        {cell: line for cell, line in links.lines.items() if kept(cell)},
        {cell: reason for cell, reason in links.reasons.items() if kept(cell)},
    )
