"""Two HMMs, one each way (Vogel, Ney and Tillmann, 1996), whose jumps depend on the classes of the words."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from rulealign.corpora.grid import Floats, Grid, Ints, Singles
from rulealign.seeding.cells import CLASS, FORM, Cells, Counts, Emissions
from rulealign.seeding.vocabulary import Arrays, Vocabulary

# Jumps of this length or more share a bucket.
REACH = 8
# The prior chance that a word has no link. More trades recall for precision.
NULL = 0.2
# How strongly the first rounds, which have no jumps, hold links to the diagonal.
DIAGONAL_PULL = 4.0
# Each side's commonest forms are jump classes of their own. More of them fit the corpus closer and spread it thinner.
OWN_CLASS_FORMS = 50
# How many jumps' worth of trust a class puts in the pattern of all classes.
JUMP_BACK_OFF = 5.0
# Below this many cells a second thread costs more than it saves.
_THREADED_CELLS = 20_000


class Posteriors(NamedTuple):
    """Each HMM's belief in each cell, and for each pair their summed log likelihood ratio."""

    forward: Singles
    reverse: Singles
    likelihood: Floats

    @property
    def agreed(self) -> Singles:
        """A cell's count, when the HMMs are trained to agree (Liang, Taskar and Klein, 2006)."""
        return self.forward * self.reverse

    @property
    def strength(self) -> Singles:
        return np.sqrt(self.agreed)


def _sides(grid: Grid, flipped: bool) -> tuple[Ints, Ints, Ints, bool]:
    states, words = (grid.target_starts, grid.source_starts) if flipped else (grid.source_starts, grid.target_starts)
    return grid.cell_starts, states, words, flipped


def diagonal_posteriors(grid: Grid, emissions: Emissions) -> Posteriors:
    from rulealign.seeding.kernels import near_diagonal

    forward, reverse = (near_diagonal(*_sides(grid, way == 1), emissions[way], DIAGONAL_PULL, NULL) for way in (0, 1))
    return Posteriors(forward, reverse, np.zeros(len(grid.bitext)))


@dataclass(frozen=True)
class Jumps:
    """A jump's weight is the product of three factors, each indexed by direction first and by bucket last.

    `by_word` goes by the class of the word to be explained, and `by_state` by that of the word last linked, with
    one row more for the start. A word of no known class has the row after the known ones.
    """

    classes: Vocabulary
    overall: Floats
    by_word: Floats
    by_state: Floats
    _tables: dict[float, Floats] = field(default_factory=dict, init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        size, buckets = len(self.classes) + 1, 2 * REACH + 1
        factors = self.overall, self.by_word, self.by_state
        fits = [factor.shape for factor in factors] == [(2, buckets), (2, size, buckets), (2, size + 1, buckets)]
        if not fits or not all((factor > 0).all() for factor in factors):
            raise ValueError("the jumps do not fit their classes")

    @classmethod
    def initial(cls, cells: Cells, counts: Counts) -> "Jumps":
        chosen = []
        for side in np.split(cells.entry_of, [cells.grid.source_size]):
            for level, most in (CLASS, 2 * OWN_CLASS_FORMS), (FORM, OWN_CLASS_FORMS):
                entries = np.unique(side[:, level])
                chosen += entries[np.argsort(-counts.seen[entries], kind="stable")[:most]].tolist()
        classes = Vocabulary(cells.entries[entry] for entry in chosen)
        overall = np.exp(-0.5 * np.abs(np.arange(-REACH, REACH + 1) - 1))
        overall[[0, -1]] *= 3
        by_word, by_state = (np.ones((2, len(classes) + extra, len(overall))) for extra in (1, 2))
        return cls(classes, np.stack([overall, overall]), by_word, by_state)

    def posteriors(self, cells: Cells, emissions: Emissions, power: float = 1.0) -> Posteriors:
        """A `power` below 1 flattens the jumps."""
        nothing = np.empty((2, 0, 0, 0))
        return self._run(cells, emissions, power, nothing, nothing)

    def trained(self, cells: Cells, emissions: Emissions) -> tuple[Posteriors, "Jumps"]:
        """One step of iterative scaling: each factor in turn grows by how much oftener it was taken than offered."""
        taken, offered = (np.zeros_like(self._table(1.0)) for _ in range(2))
        posteriors = self._run(cells, emissions, 1.0, taken, offered)
        growth = (taken.sum((1, 2)) + 1) / (offered.sum((1, 2)) + 1)
        offered *= growth[:, None, None]
        by_word = (taken.sum(1) + JUMP_BACK_OFF) / (offered.sum(1) / self.by_word + JUMP_BACK_OFF)
        offered *= (by_word / self.by_word)[:, None]
        by_state = (taken.sum(2) + JUMP_BACK_OFF) / (offered.sum(2) / self.by_state + JUMP_BACK_OFF)
        return posteriors, Jumps(self.classes, self.overall * growth, by_word, by_state)

    def _table(self, power: float) -> Floats:
        if power not in self._tables:
            product = self.overall[:, None, None] * self.by_word[:, None] * self.by_state[:, :, None]
            self._tables[power] = product**power
        return self._tables[power]

    def _run(self, cells: Cells, emissions: Emissions, power: float, taken: Floats, offered: Floats) -> Posteriors:
        from rulealign.seeding.kernels import forward_backward

        known = self.classes.ids(cells.entries)
        by_form, by_class = known[cells.entry_of[:, FORM]], known[cells.entry_of[:, CLASS]]
        class_of, table = np.where(by_form < len(self.classes), by_form, by_class), self._table(power)

        def run(way: int) -> tuple[Singles, Floats]:
            evidence = emissions[way], emissions.null, NULL
            result: tuple[Singles, Floats] = forward_backward(
                *_sides(cells.grid, way == 1), *evidence, class_of, table[way], taken[way], offered[way]
            )
            return result

        with ThreadPoolExecutor(2) as pool:
            forward, reverse = (pool.map if cells.grid.cell_count > _THREADED_CELLS else map)(run, (0, 1))
        return Posteriors(forward[0], reverse[0], forward[1] + reverse[1])

    def to_arrays(self) -> Arrays:
        factors = {"jumps": self.overall, "jumps_by_word": self.by_word, "jumps_by_state": self.by_state}
        return {"jump_classes": self.classes.to_array(), **factors}

    @classmethod
    def from_arrays(cls, arrays: Arrays) -> "Jumps":
        factors = (arrays[name].astype(np.float64) for name in ("jumps", "jumps_by_word", "jumps_by_state"))
        return cls(Vocabulary.from_array(arrays["jump_classes"]), *factors)
