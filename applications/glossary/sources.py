"""The input of a glossary or phrase table: each pair's links, or the phrase pairs that Anymalign found in it."""

from collections import Counter
from collections.abc import Collection, Iterator
from typing import NamedTuple

from rulealign.applications.concordance.store.links import StoredLinks
from rulealign.corpora.alignment import Cell
from rulealign.corpora.bitext import Bitext, Sentence
from rulealign.corpora.grid import Grid
from rulealign.corpora.phrases import Box
from rulealign.lexical.seeds.anymalign import Sampling, associations
from rulealign.runtime.notes import stage


class Linked(NamedTuple):
    """A sentence pair with links between its tokens, or instead with `boxes`: counted pairs of word spans."""

    source: Sentence
    target: Sentence
    links: Collection[Cell] = ()
    boxes: Counter[Box] | None = None


def stored_pairs(stored: StoredLinks, every: int = 1) -> Iterator[Linked]:
    for bitext, chunk in stored.chunks(split=True, every=every):
        yield from map(Linked, bitext.source, bitext.target, ([link[:2] for link in links] for links in chunk))
    stage("sorting the terms")


def sampled(bitext: Bitext, field: str, sampling: Sampling, longest: int) -> Iterator[Linked]:
    """Yield each pair with the phrase pairs that Anymalign finds, comparing words by `field` in lower case."""
    grid, boxes = Grid(bitext), [Counter[Box]() for _ in bitext]
    for place, times in associations(grid, list(map(str.lower, grid.column(field))), sampling, longest).items():
        boxes[place[0]][place[1:]] = times
    return (Linked(*pair, boxes=found) for pair, found in zip(bitext, boxes, strict=True))
