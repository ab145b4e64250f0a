"""Score links against a gold standard."""

import os
from collections.abc import Iterable

from rulealign.corpora.alignment import Alignment
from rulealign.corpora.bitext import Bitext
from rulealign.corpora.errors import FileError, RulealignError
from rulealign.corpora.files import FilePath
from rulealign.corpora.link_reading import LinkSet, PairLinks, read_links
from rulealign.corpora.notes import count, log
from rulealign.evaluation.scores import Scores, between_content_words, score
from rulealign.version import __version__

# Gold with no position 0 is taken to count from 1 if, read so, it lowers AER by this much.
_OFF_BY_ONE_GAIN = 0.1
_OFF_BY_ONE_LINKS = 20


def evaluate(
    links: FilePath | Iterable[Alignment],
    gold: FilePath,
    *,
    corpus: Bitext | None = None,
    content_words: bool = False,
    head: bool = False,
    gold_from_one: bool = False,
) -> Scores:
    """Score a file of links, or what `align` returned. The arguments are the flags of `rulealign evaluate`."""
    if isinstance(links, str | os.PathLike):
        made = read_links(links, corpus)
    else:
        pairs = list(links)
        made = LinkSet.of(pairs)
        if corpus is None:
            sources, targets = tuple(p.source for p in pairs), tuple(p.target for p in pairs)
            corpus = Bitext(sources, targets, numbers=tuple(p.number for p in pairs))
    wanted = read_links(gold, corpus, gold_from_one)
    _check_lengths(made, wanted, head)
    indices = sorted(wanted.pairs if head else {*wanted.pairs, *made.pairs})
    _check_base(made, wanted, indices)
    if _marks_possible(made) and not _marks_possible(wanted):
        log.warning(f"{made.name} marks possible links and {wanted.name} does not. Check that the gold comes second.")
    compared = _paired(made, wanted, indices)
    if content_words:
        if corpus is None or not all(any(s.tagged for s in side) for side in (corpus.source, corpus.target)):
            raise RulealignError(
                "--content-words needs parts of speech on both sides. Give --corpus as CoNLL-U, or with --langs."
            )
        compared = [
            (between_content_words(ours, *pair), between_content_words(theirs, *pair))
            for (ours, theirs), pair in zip(compared, corpus.select(indices), strict=True)
        ]
    protocol = f"words:{'content' if content_words else 'all'}|null:dropped|head:{'yes' if head else 'no'}"
    return score(compared, f"rulealign:{__version__}|{protocol}|pairs:{len(indices)}")


def _paired(made: LinkSet, wanted: LinkSet, indices: list[int]) -> list[tuple[PairLinks, PairLinks]]:
    return [(made.pairs.get(i, PairLinks()), wanted.pairs.get(i, PairLinks())) for i in indices]


def _marks_possible(links: LinkSet) -> bool:
    return any(len(pair.sure) < len(pair.lines) for pair in links.pairs.values())


def _check_lengths(made: LinkSet, wanted: LinkSet, head: bool) -> None:
    if not wanted.length:
        raise FileError(wanted.name, "is empty. Give a file of gold links.")
    if made.length < wanted.length or (made.length > wanted.length and not head):
        remedy = (
            "Pass --head to score only the pairs that the gold covers."
            if made.length > wanted.length
            else "Align every pair that the gold covers. If snum tags number the pairs, give that text as --corpus."
        )
        cause = f"has {count(made.length, 'pair')}, but the gold {wanted.name} has {wanted.length:,}."
        raise FileError(made.name, f"{cause} {remedy}")


def _check_base(made: LinkSet, wanted: LinkSet, indices: list[int]) -> None:
    cells = [cell for pair in wanted.pairs.values() for cell in pair.lines]
    if len(cells) >= _OFF_BY_ONE_LINKS and all(min(cell) > 0 for cell in cells):
        as_read, shifted = (score(_paired(made, gold, indices)).aer for gold in (wanted, wanted.shifted(-1)))
        if shifted < as_read - _OFF_BY_ONE_GAIN:
            cause = "seems to count from 1: it has no position 0, and fits the links far better one place down."
            raise FileError(wanted.name, f"{cause} Pass --gold-from-one.")
