"""A model made ready to align chunks of a corpus. It is what workers share."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain, pairwise
from typing import TypeVar

import numpy as np

from rulealign.corpora.alignment import Alignment, ScoredCell, WordLink, token_links, trailers
from rulealign.corpora.bitext import Bitext
from rulealign.corpora.grid import Grid, chunks
from rulealign.ilp.engines import Engine
from rulealign.linking import linked_words, word_links
from rulealign.models.corpus_notes import alignable_indices
from rulealign.models.model import Model
from rulealign.runtime.arrays import Floats, Ints

Result = TypeVar("Result")


@lru_cache(maxsize=1 << 14)
def _link_text(tokens: int) -> str:
    return f"{tokens >> 16}-{tokens & 0xFFFF}"


@dataclass(frozen=True)
class Aligner:
    """A chunk may be of any size, and hold pairs that cannot be aligned. No pair depends on another."""

    model: Model
    threshold: float | None
    engine: Engine
    decoder: str = "links"

    def alignments(self, bitext: Bitext) -> list[Alignment]:
        found = self._where_possible(bitext, self._align_pairs)
        pairs = enumerate(zip(bitext.numbers, bitext, strict=True))
        return [found.get(index) or Alignment(number, *pair, ()) for index, (number, pair) in pairs]

    def pharaoh(self, bitext: Bitext) -> list[str]:
        """A line for each pair. Far quicker than `alignments`, since it needs no reasons."""
        found = self._where_possible(bitext, self._pharaoh_lines)
        return [found.get(index, "") for index in range(len(bitext))]

    def scored(self, bitext: Bitext) -> list[list[ScoredCell]]:
        """As quick, with each link's score."""
        found = self._where_possible(bitext, self._scored_links)
        return [found.get(index, []) for index in range(len(bitext))]

    def _where_possible(self, bitext: Bitext, work: Callable[[Bitext], Iterable[Result]]) -> dict[int, Result]:
        usable = alignable_indices(bitext)
        chosen = bitext if len(usable) == len(bitext) else bitext.select(usable)
        return dict(zip(usable, chain.from_iterable(map(work, chunks(chosen))), strict=True))

    def _token_cells(self, bitext: Bitext) -> tuple[Ints, Floats, Iterator[tuple[int, int]]]:
        """Each link's two tokens as one number, its score, and where each pair's start and stop."""
        grid = Grid(self.model.prepare(bitext))
        sources, targets, scores = linked_words(grid, self.model, self.threshold, self.engine, self.decoder)
        linkable = np.ones(grid.size, dtype=bool)
        linkable[[at + w for at, s in zip(grid.starts.tolist(), grid.sentences, strict=False) for w in trailers(s)]] = 0
        cells = grid.pair_of[sources] << 32 | grid.token[sources] << 16 | grid.token[targets]
        kept = np.flatnonzero(linkable[sources] & linkable[targets])
        kept = kept[np.lexsort((-scores[kept], cells[kept]))]
        kept = kept[np.diff(cells[kept], prepend=-1) != 0]
        ends = (cells[kept] >> 32).searchsorted(np.arange(len(bitext) + 1)).tolist()
        return cells[kept] & 0xFFFFFFFF, scores[kept], pairwise(ends)

    def _pharaoh_lines(self, bitext: Bitext) -> Iterator[str]:
        cells, _, spans = self._token_cells(bitext)
        texts = list(map(_link_text, cells.tolist()))
        return (" ".join(texts[first:last]) for first, last in spans)

    def _scored_links(self, bitext: Bitext) -> Iterator[list[ScoredCell]]:
        cells, scores, spans = self._token_cells(bitext)
        links = list(zip((cells >> 16).tolist(), (cells & 0xFFFF).tolist(), scores.tolist(), strict=True))
        return (links[first:last] for first, last in spans)

    def _align_pairs(self, bitext: Bitext) -> Iterator[Alignment]:
        grid = Grid(self.model.prepare(bitext))
        links, scores = word_links(grid, self.model, self.threshold, self.engine, self.decoder)
        found: list[list[WordLink]] = [[] for _ in bitext]
        pair_of, position = grid.pair_of.tolist(), grid.position.tolist()
        for s, t, score, reason in links:
            found[pair_of[s]].append((position[s], position[t], score, reason))
        for number, pair, words, score in zip(bitext.numbers, grid.bitext, found, scores.tolist(), strict=True):
            yield Alignment(number, *pair, token_links(*pair, words), score)
