"""What a lexicon or a phrase table is drawn from: a pair's links, or the stretches that Anymalign found in it."""

from collections import Counter
from collections.abc import Collection, Iterator
from typing import NamedTuple

from rulealign.corpora.alignment import Cell
from rulealign.corpora.bitext import Bitext, Sentence
from rulealign.corpora.grid import Grid
from rulealign.corpora.phrases import Box
from rulealign.lexical.seeds.anymalign import Sampling, associations


class Linked(NamedTuple):
    """Links between tokens. If there are `boxes` of words, with their counts, those stand in their place."""

    source: Sentence
    target: Sentence
    links: Collection[Cell] = ()
    boxes: Counter[Box] | None = None


def sampled(bitext: Bitext, field: str, sampling: Sampling, longest: int) -> Iterator[Linked]:
    """Words are compared by this `field` of a sentence, in lower case."""
    grid, boxes = Grid(bitext), [Counter[Box]() for _ in bitext]
    for place, times in associations(grid, list(map(str.lower, grid.column(field))), sampling, longest).items():
        boxes[place[0]][place[1:]] = times
    return (Linked(*pair, boxes=found) for pair, found in zip(bitext, boxes, strict=True))
