"""Association scores for lemmas that often occur in the same sentence pairs."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from rulealign.corpora.grid import Grid
from rulealign.lexical.spelling import fold
from rulealign.lexical.vocabulary import Arrays, PairTable, Vocabulary
from rulealign.runtime.arrays import Floats, Ints

# Lower values give more seeds and more wrong ones.
MIN_JACCARD = 0.2
MIN_COOCCURRENCES = 3


def folded_lemmas(grid: Grid) -> list[str]:
    return [fold(lemma) for lemma in grid.column("lemmas")]


@dataclass(frozen=True)
class JaccardLexicon:
    """The paper method's association scores: Jaccard's, or Anymalign's, which may be below `MIN_JACCARD`."""

    lemmas: Vocabulary
    table: PairTable

    @classmethod
    def learn(cls, grid: Grid) -> "JaccardLexicon":
        from scipy import sparse

        lemmas = folded_lemmas(grid)
        vocabulary = Vocabulary(lemmas)
        ids = vocabulary.ids(lemmas)
        pairs = len(grid.bitext)
        occurs = sparse.csr_array(
            (np.ones(grid.content.sum()), (grid.sentence_of[grid.content], ids[grid.content])),
            shape=(2 * pairs, len(vocabulary)),
        ).sign()
        source, target = occurs[:pairs], occurs[pairs:]
        both = (source.T @ target).tocoo()
        jaccard = both.data / (source.sum(axis=0)[both.row] + target.sum(axis=0)[both.col] - both.data)
        keep = (jaccard >= MIN_JACCARD) & (both.data >= MIN_COOCCURRENCES)
        sides = [[vocabulary.entries[i] for i in side[keep]] for side in (both.row, both.col)]
        return cls.of(sides[0], sides[1], jaccard[keep])

    @classmethod
    def of(cls, sources: list[str], targets: list[str], scores: Floats) -> "JaccardLexicon":
        kept = Vocabulary(sources + targets)
        return cls(kept, PairTable(kept.ids(sources), kept.ids(targets), scores))

    def translations(self) -> Iterator[tuple[str, str]]:
        for s, t, score in zip(*(column.tolist() for column in self.table.columns()), strict=True):
            if score >= MIN_JACCARD:
                yield self.lemmas.entries[s], self.lemmas.entries[t]

    def scores(self, lemmas: list[str], sources: Ints, targets: Ints) -> Floats:
        ids = self.lemmas.ids(lemmas)
        return self.table.lookup(ids[sources], ids[targets])

    def to_arrays(self) -> Arrays:
        return {"lemmas": self.lemmas.to_array(), **self.table.to_arrays("jaccard")}

    @classmethod
    def from_arrays(cls, arrays: Arrays) -> "JaccardLexicon":
        return cls(Vocabulary.from_array(arrays["lemmas"]), PairTable.from_arrays(arrays, "jaccard"))
