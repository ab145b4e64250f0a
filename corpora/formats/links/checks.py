"""Check that links fit a corpus, and if they do not, suggest the flag that would make them fit."""

from collections.abc import Callable, Iterator, Sequence

from rulealign.corpora.alignment import Cell
from rulealign.corpora.bitext import Bitext
from rulealign.corpora.link_sets import LinkSet
from rulealign.runtime.errors import FileError
from rulealign.runtime.notes import count

# For each pair its number, and how many tokens each side has.
Lengths = Sequence[tuple[int, int, int]]

# Conventions that a gold file may follow by mistake: words to follow "it seems", the remedy, and how to convert a link.
READINGS: tuple[tuple[str, str, Callable[[int, int], Cell]], ...] = (
    ("to count from 1", "Pass --gold-from-one.", lambda s, t: (s - 1, t - 1)),
    ("to have its sides swapped", "Pass --gold-swapped.", lambda s, t: (t, s)),
    (
        "to count from 1, with its sides swapped",
        "Pass --gold-from-one and --gold-swapped.",
        lambda s, t: (t - 1, s - 1),
    ),
    (
        "to count from one less than the links do",
        "Pass --gold-from-zero for naacl gold, or drop --gold-from-one; the links must count from 0.",
        lambda s, t: (s + 1, t + 1),
    ),
)


def late_start(links: LinkSet) -> str:
    """Return the words to follow "it seems" in a message about gold whose first pair is not number 1."""
    first = min(links.pairs) + 1
    return f"to number its first pair {first}. Pass --gold-first {first}."


def lengths_of(bitext: Bitext) -> Lengths:
    return [(number, len(s.tokens), len(t.tokens)) for number, (s, t) in zip(bitext.numbers, bitext, strict=True)]


def check_fit(links: LinkSet, lengths: Lengths) -> None:
    """Raise FileError if there are links for too many pairs, or a link is beyond its sentences' ends."""
    if links.length > len(lengths):
        cause = f"has links for {count(links.length, 'pair')}, but the corpus has {len(lengths):,}."
        raise FileError(links.name, f"{cause} Give the corpus that the links were made for.")
    for index, (s, t), line in _strays(links, lengths):
        number, sources, targets = lengths[index]
        cause = (
            f"link {s}-{t} (from 0) is out of range: pair {number} has {sources} source and {targets} target tokens."
        )
        fitting = [
            f"If this is gold, it seems {seeming}. {remedy}"
            for seeming, remedy, move in READINGS
            if not any(_strays(links.moved(move), lengths))
        ]
        if min(links.pairs) and not any(_strays(links.from_first_pair(), lengths)):
            fitting.append(f"If this is gold, it seems {late_start(links)}")
        remedy = (
            fitting[0]
            if fitting
            else "Check that the links were made for these pairs, with these tokens (--raw or not)."
        )
        raise FileError(links.name, f"{cause} {remedy}", line)


def _strays(links: LinkSet, lengths: Lengths) -> Iterator[tuple[int, Cell, int | None]]:
    """Yield the pair index, the cell and the line number of each link that is out of range."""
    for index, pair in links.pairs.items():
        _, sources, targets = lengths[index]
        yield from ((index, (s, t), line) for (s, t), line in pair.lines.items() if s >= sources or t >= targets)
