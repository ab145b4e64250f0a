"""The HMM lexicon: training it, and what a model keeps of it."""

from collections.abc import Callable
from dataclasses import asdict, dataclass

import numpy as np

from rulealign.corpora.bitext import Bitext
from rulealign.corpora.grid import Floats, Singles
from rulealign.seeding.cells import Cells, Counts, Emissions
from rulealign.seeding.hmm import Jumps, Posteriors, diagonal_posteriors
from rulealign.seeding.readings import Readings, form_of
from rulealign.seeding.vocabulary import Arrays, PairTable, Vocabulary, pack_text, unpack_text

# Rounds with the diagonal prior, then with the HMMs. More of either let common words collect stray links.
DIAGONAL_ROUNDS = 5
HMM_ROUNDS = 6
# Smaller counts are not kept. Trades the model's size against faint evidence.
MIN_COUNT = 0.05


def prepare(bitext: Bitext, readings: tuple[Readings, Readings]) -> Bitext:
    source, target = tuple(map(readings[0].prepare, bitext.source)), tuple(map(readings[1].prepare, bitext.target))
    return Bitext(source, target, bitext.languages, bitext.numbers)


def training_emissions(cells: Cells, links: Singles, encoder: Singles | None) -> Emissions:
    """What the other pairs' links, and the encoder's log evidence, say of each pair's cells."""
    emissions = cells.emissions(cells.count(links), own=links)
    return emissions if encoder is None else emissions.scaled(encoder)


def train(cells: Cells, encoder: Singles | None, advance: Callable[[int], None]) -> tuple[Posteriors, Jumps]:
    links = np.zeros(cells.grid.cell_count, dtype=np.float32)
    jumps = Jumps.initial(cells, cells.count(links))
    for done in range(DIAGONAL_ROUNDS + HMM_ROUNDS):
        emissions = training_emissions(cells, links, encoder)
        if done < DIAGONAL_ROUNDS:
            posteriors = diagonal_posteriors(cells.grid, emissions)
        else:
            posteriors, jumps = jumps.trained(cells, emissions)
        links = posteriors.agreed
        advance(1)
    return posteriors, jumps


@dataclass(frozen=True)
class HmmLexicon:
    """`entry_counts` has a row for `Counts.linked` and one for `seen`, with a last 0 for unknown entries.

    `totals` has a row for `Counts.words` and one for `unlinked`.
    """

    readings: tuple[Readings, Readings]
    entries: Vocabulary
    together: PairTable
    entry_counts: Singles
    totals: Floats
    jumps: Jumps

    def __post_init__(self) -> None:
        if self.entry_counts.shape != (2, len(self.entries) + 1) or self.totals.shape != (2, 2):
            raise ValueError("the counts do not fit their entries")

    @classmethod
    def from_links(
        cls, cells: Cells, links: Singles, readings: tuple[Readings, Readings], jumps: Jumps
    ) -> "HmmLexicon":
        counts, entries = cells.count(links), Vocabulary(cells.entries)
        ids, kept = entries.ids(cells.entries), counts.together >= MIN_COUNT
        sources, targets = (ids[side[kept]] for side in cells.slot_entries)
        entry_counts = np.zeros((2, len(entries) + 1), dtype=np.float32)
        entry_counts[:, ids] = counts.linked, counts.seen
        together = PairTable(sources, targets, counts.together[kept])
        return cls(readings, entries, together, entry_counts, np.stack([counts.words, counts.unlinked]), jumps)

    def counts(self, cells: Cells) -> Counts:
        """The counts, as these cells number their entries and slots."""
        ids = self.entries.ids(cells.entries)
        together = self.together.lookup(*(ids[side] for side in cells.slot_entries))
        linked, seen = (row[ids].astype(np.float64) for row in self.entry_counts)
        return Counts(together, linked, seen, self.totals[0], self.totals[1])

    def fits_better_swapped(self, bitext: Bitext) -> bool:
        sides = [[form_of(word) for s in side for word in s.words] for side in (bitext.source, bitext.target)]
        straight, swapped = (
            sum(form in known.usual for forms, known in zip(order, self.readings, strict=True) for form in forms)
            for order in (sides, sides[::-1])
        )
        return swapped > 1.3 * straight + 5

    def to_arrays(self) -> Arrays:
        return {
            "readings": pack_text([asdict(side) for side in self.readings]),
            "entries": self.entries.to_array(),
            **self.together.to_arrays("together"),
            "entry_counts": self.entry_counts,
            "totals": self.totals,
            **self.jumps.to_arrays(),
        }

    @classmethod
    def from_arrays(cls, arrays: Arrays) -> "HmmLexicon":
        source, target = (Readings(**side) for side in unpack_text(arrays["readings"]))
        entries, together = Vocabulary.from_array(arrays["entries"]), PairTable.from_arrays(arrays, "together")
        return cls(
            (source, target), entries, together, arrays["entry_counts"], arrays["totals"], Jumps.from_arrays(arrays)
        )
