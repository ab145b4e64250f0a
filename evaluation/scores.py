"""The measures of the HLT/NAACL 2003 shared task (Mihalcea and Pedersen, 2003; Och and Ney, 2000)."""

from collections.abc import Iterable
from dataclasses import dataclass

from rulealign.corpora.alignment import Cell
from rulealign.corpora.bitext import Sentence
from rulealign.corpora.link_reading import PairLinks


@dataclass(frozen=True)
class Measures:
    precision: float
    recall: float
    f1: float


@dataclass(frozen=True)
class Scores:
    """Fractions. `precision` is against all gold links and `recall` against the sure ones, as in AER."""

    aer: float
    precision: float
    recall: float
    sure: Measures
    possible: Measures
    pairs: int
    signature: str


def _share(part: float, whole: float) -> float:
    return part / whole if whole else 0.0


def _measures(right: int, made: int, wanted: int) -> Measures:
    return Measures(_share(right, made), _share(right, wanted), _share(2 * right, made + wanted))


def score(pairs: Iterable[tuple[PairLinks, PairLinks]], signature: str = "") -> Scores:
    """Each pair's links, with its gold. A share of nothing is 0; so is AER with no links and no sure gold."""
    totals = [0] * 8
    for links, gold in pairs:
        made, possible = links.possible, gold.possible
        sets = (links.sure & gold.sure, links.sure, gold.sure, made & possible, made, possible, made & gold.sure)
        totals = [total + size for total, size in zip(totals, [*map(len, sets), 1], strict=True)]
    sure_right, sure_made, sure_gold, right, all_made, all_gold, found, count = totals
    return Scores(
        aer=_share(all_made + sure_gold - found - right, all_made + sure_gold),
        precision=_share(right, all_made),
        recall=_share(found, sure_gold),
        sure=_measures(sure_right, sure_made, sure_gold),
        possible=_measures(right, all_made, all_gold),
        pairs=count,
        signature=signature,
    )


def between_content_words(links: PairLinks, source: Sentence, target: Sentence) -> PairLinks:
    """The links whose two tokens each hold a content word."""
    sources, targets = (
        {token for word, token in enumerate(side.token_of) if side.is_content(word)} for side in (source, target)
    )

    def kept(cell: Cell) -> bool:
        return cell[0] in sources and cell[1] in targets

    return PairLinks(set(filter(kept, links.sure)), {c: line for c, line in links.lines.items() if kept(c)})
