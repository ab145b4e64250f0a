"""A grid's words and cells, indexed by what the lexicon counts: class, two prefixes of the lemma, and form."""

import unicodedata
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rulealign.corpora.grid import Floats, Grid, Ints, Singles
from rulealign.seeding.readings import Readings, form_of
from rulealign.seeding.spelling import fold, spelling_priors
from rulealign.seeding.vocabulary import pair_keys, split_keys

# The levels of back-off. A short prefix joins more of a word's forms, and a long one fewer strangers.
CLASS, SHORT_PREFIX, LONG_PREFIX, FORM = range(4)
PREFIX_LETTERS = (3, 5)


def _prefix(word: str, letters: int) -> str:
    """A wide character (Han, kana, Hangul) is a syllable, and counts as three letters."""
    wide = word and unicodedata.east_asian_width(word[0]) == "W"
    return word[: -(-letters // 3) if wide else letters]


class Counts(NamedTuple):
    """For each slot, how often its two entries were linked; for each entry, how often it was linked and seen.

    `words` and `unlinked` have each side's number of words, and the share of them that had no link.
    """

    together: Floats
    linked: Floats
    seen: Floats
    words: Floats
    unlinked: Floats


class Emissions(NamedTuple):
    """Likelihood ratios: p(t|s)/p(t) and p(s|t)/p(s) for each cell, and p(w|null)/p(w) for each word."""

    forward: Singles
    reverse: Singles
    null: Floats

    def scaled(self, log_factors: Singles) -> "Emissions":
        factors = np.exp(log_factors)
        return Emissions(self.forward * factors, self.reverse * factors, self.null)

    def log_ratio(self, cells: Ints) -> Floats:
        """The mean of the two directions' logs."""
        return np.log(self.forward[cells].astype(np.float64) * self.reverse[cells] + 1e-30) / 2


class Cells:
    """An entry is a key at one level on one side. A slot is a source entry with a target entry.

    Words that agree at every level are of one type, and cells that join the same two types are of one kind, so
    spelling and slots are worked out once for each kind.
    """

    def __init__(self, grid: Grid, readings: tuple[Readings, Readings]) -> None:
        self.grid = grid
        types: dict[tuple[int, str, str, str, bool], int] = {}
        pairs = len(grid.bitext)
        type_of = np.array(
            [
                types.setdefault((n >= pairs, word, lemma, tag, position == 0), len(types))
                for n, s in enumerate(grid.sentences)
                for position, (word, lemma, tag) in enumerate(zip(s.words, s.lemmas, s.tags, strict=True))
            ],
            dtype=np.int64,
        )
        entries: dict[str, int] = {}
        rows, lemmas = [], []
        for side, word, lemma, tag, first in types:
            lemma, tag = readings[side].read(word, lemma, tag, first)
            lemmas.append(fold(lemma))
            keys = tag, *(_prefix(lemmas[-1], letters) for letters in PREFIX_LETTERS), form_of(word)
            names = (f"{'st'[side]}{level}{key}" for level, key in enumerate(keys))
            rows.append([entries.setdefault(name, len(entries)) for name in names])
        type_entries = np.array(rows, dtype=np.int64).reshape(-1, FORM + 1)
        self.entries = list(entries)
        self.entry_of = type_entries[type_of]

        sources, targets = grid.cells_among(np.ones(grid.size, dtype=bool))
        kinds, kind_of = np.unique(pair_keys(type_of[sources], type_of[targets]), return_inverse=True)
        self.kind_of: NDArray[np.int32] = kind_of.astype(np.int32)
        source_types, target_types = split_keys(kinds)
        self.spelling = spelling_priors(lemmas, source_types, target_types)
        slot_keys = pair_keys(type_entries[source_types], type_entries[target_types])
        slots, slot_of = np.unique(slot_keys, return_inverse=True)
        self.slot_of: NDArray[np.int32] = slot_of.astype(np.int32).reshape(-1, FORM + 1)
        self.slot_entries = split_keys(slots)

    def count(self, links: Singles) -> Counts:
        """From each cell's expected number of links."""
        by_kind = np.bincount(self.kind_of, links, len(self.slot_of))
        together = np.bincount(self.slot_of.ravel(), np.repeat(by_kind, FORM + 1), len(self.slot_entries[0]))
        linked = sum(np.bincount(side, together, len(self.entries)) for side in self.slot_entries)
        seen = np.bincount(self.entry_of.ravel(), minlength=len(self.entries))
        words = np.array([self.grid.source_size, self.grid.size - self.grid.source_size], dtype=np.float64)
        unlinked = np.maximum(1 - by_kind.sum() / words, 0.02)
        return Counts(together.astype(np.float64), np.asarray(linked), seen.astype(np.float64), words, unlinked)

    def emissions(self, counts: Counts, own: Singles | None = None) -> Emissions:
        """With `own`, each pair's own links are left out of the counts, so a rare word cannot vouch for itself."""
        from rulealign.seeding.kernels import emissions

        grid, left_out = self.grid, np.empty(0, dtype=np.float32) if own is None else own
        layout = grid.cell_starts, grid.source_starts, grid.target_starts
        indexes = self.entry_of, self.kind_of, self.slot_of
        return Emissions(*emissions(*layout, *indexes, self.spelling, *counts, left_out))
