"""A model made ready to align chunks of a corpus. It is what workers share."""

from collections.abc import Iterator
from dataclasses import dataclass

from rulealign.corpora.alignment import Alignment, WordLink, token_links
from rulealign.corpora.bitext import Bitext
from rulealign.corpora.grid import Grid, chunks
from rulealign.corpora.link_writing import link_lines
from rulealign.ilp.engines import Engine
from rulealign.linking import word_links
from rulealign.model import Model
from rulealign.pairs import alignable_indices


@dataclass(frozen=True)
class Aligner:
    """A chunk may be of any size, and hold pairs that cannot be aligned. No pair depends on another."""

    model: Model
    threshold: float | None
    engine: Engine

    def alignments(self, bitext: Bitext) -> list[Alignment]:
        found = []
        for chunk in chunks(bitext):
            usable = alignable_indices(chunk)
            aligned = dict(zip(usable, self._align_pairs(chunk.select(usable)), strict=True))
            for index, (number, pair) in enumerate(zip(chunk.numbers, chunk, strict=True)):
                found.append(aligned.get(index) or Alignment(number, *pair, ()))
        return found

    def pharaoh(self, bitext: Bitext) -> list[str]:
        """A line for each pair. Far quicker than `alignments`, since it needs no reasons."""
        return list(link_lines(self.alignments(bitext), "pharaoh"))

    def _align_pairs(self, bitext: Bitext) -> Iterator[Alignment]:
        if not len(bitext):
            return
        grid = Grid(self.model.prepare(bitext))
        links, scores = word_links(grid, self.model, self.threshold, self.engine)
        found: list[list[WordLink]] = [[] for _ in bitext]
        pair_of, position = grid.pair_of.tolist(), grid.position.tolist()
        for s, t, score, reason in links:
            found[pair_of[s]].append((position[s], position[t], score, reason))
        for number, pair, words, score in zip(bitext.numbers, grid.bitext, found, scores.tolist(), strict=True):
            yield Alignment(number, *pair, token_links(*pair, words), score)
