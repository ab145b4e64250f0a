"""Two HMMs, one each way (Vogel, Ney and Tillmann, 1996), whose jumps depend on the classes of the words."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from rulealign.corpora.grid import Floats, Singles, Smalls
from rulealign.seeding.cells import Cells, Emissions
from rulealign.seeding.vocabulary import Arrays, Vocabulary
from rulealign.seeding.word_types import CLASS, FORM

# Jumps of this length or more share a bucket. The kernel's rows of 2 * REACH weights must be whole lanes.
REACH = 8
# The prior chance that a word has no link. More trades recall for precision.
NULL = 0.2
# How strongly the first rounds, which have no jumps, hold links to the diagonal.
DIAGONAL_PULL = 4.0
# Each side's commonest forms are jump classes of their own. More of them fit the corpus closer and spread it thinner.
OWN_CLASS_FORMS = 50
# How many jumps' worth of trust a class puts in the pattern of all classes.
JUMP_BACK_OFF = 5.0
# The classes of the two words often say the same, so the factors by state take only this power of their step.
STATE_STEP = 0.7
# Where the kernel keeps each bucket, and how wide its rows are.
_COLUMNS, _WIDTH = [2 * REACH, *range(2 * REACH - 1), 2 * REACH + 1], 2 * REACH + 2


@dataclass(frozen=True)
class Posteriors:
    """Each HMM's belief in each cell, and for each pair their summed log likelihood ratio."""

    forward: Singles
    reverse: Singles
    likelihood: Floats

    @cached_property
    def agreed(self) -> Singles:
        """A cell's count, when the HMMs are trained to agree (Liang, Taskar and Klein, 2006)."""
        return self.forward * self.reverse

    @cached_property
    def strength(self) -> Singles:
        return np.sqrt(self.agreed)


def diagonal_posteriors(cells: Cells, emissions: Emissions) -> Posteriors:
    from rulealign.seeding.hmm_kernels import near_diagonal

    forward, reverse = near_diagonal(*cells.layout, emissions.forward, emissions.reverse, DIAGONAL_PULL, NULL)
    return Posteriors(forward, reverse, np.zeros(len(cells.layout.cell_starts) - 1))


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

    def __post_init__(self) -> None:
        size, buckets = len(self.classes) + 1, 2 * REACH + 1
        factors = self.overall, self.by_word, self.by_state
        fits = [factor.shape for factor in factors] == [(2, buckets), (2, size, buckets), (2, size + 1, buckets)]
        if not fits or not all((factor > 0).all() for factor in factors):
            raise ValueError("the jumps do not fit their classes")

    @classmethod
    def initial(cls, entries: Sequence[str], seen: Singles) -> "Jumps":
        most = {f"{side}{level}": n * OWN_CLASS_FORMS for side in "st" for level, n in ((CLASS, 2), (FORM, 1))}
        chosen = []
        for entry in map(entries.__getitem__, np.argsort(-seen[: len(entries)], kind="stable").tolist()):
            if most.get(entry[:2]):
                most[entry[:2]] -= 1
                chosen.append(entry)
        overall = np.exp(-0.5 * np.abs(np.arange(-REACH, REACH + 1) - 1))
        overall[[0, -1]] *= 3
        by_word, by_state = (np.ones((2, len(chosen) + extra, len(overall))) for extra in (1, 2))
        return cls(Vocabulary(chosen), np.stack([overall, overall]), by_word, by_state)

    def stepped(self, tally: Floats) -> "Jumps":
        """One step of iterative scaling: each factor grows by how much oftener it was taken than offered."""
        (state_taken, word_taken), (state_offered, word_offered) = np.moveaxis(
            tally[..., _COLUMNS].reshape(2, 2, 2, -1, len(_COLUMNS)), 0, 2
        )
        growth = (state_taken.sum(1) + 1) / (state_offered.sum(1) + 1)

        def refitted(factor: Floats, taken: Floats, offered: Floats) -> Floats:
            return np.asarray((taken + JUMP_BACK_OFF) / (offered * growth[:, None] / factor + JUMP_BACK_OFF))

        by_word = refitted(self.by_word, word_taken[:, :-1], word_offered[:, :-1])
        by_state = self.by_state * (refitted(self.by_state, state_taken, state_offered) / self.by_state) ** STATE_STEP
        return Jumps(self.classes, self.overall * growth, by_word, by_state)

    def to_arrays(self) -> Arrays:
        factors = {"jumps": self.overall, "jumps_by_word": self.by_word, "jumps_by_state": self.by_state}
        return {"jump_classes": self.classes.to_array(), **factors}

    @classmethod
    def from_arrays(cls, arrays: Arrays) -> "Jumps":
        factors = (arrays[name].astype(np.float64) for name in ("jumps", "jumps_by_word", "jumps_by_state"))
        return cls(Vocabulary.from_array(arrays["jump_classes"]), *factors)


@dataclass(frozen=True)
class Hmms:
    """Jumps ready to run. `class_of` has the jump class of each entry, and last that of an unknown one."""

    jumps: Jumps
    class_of: Smalls
    _factors: dict[float, Singles] = field(default_factory=dict, init=False, repr=False, compare=False)

    @classmethod
    def of(cls, jumps: Jumps, entries: Sequence[str]) -> "Hmms":
        return cls(jumps, jumps.classes.ids([*entries, ""]).astype(np.int32))

    def empty_tally(self) -> Singles:
        return np.zeros((2, 4 * self.jumps.by_state.shape[1], _WIDTH), dtype=np.float32)

    def posteriors(
        self, cells: Cells, emissions: Emissions, power: float = 1.0, tally: Singles | None = None
    ) -> Posteriors:
        """A `power` below 1 flattens the jumps. A `tally` gains the jumps that were expected."""
        from rulealign.seeding.hmm_kernels import forward_backward, word_classes

        class_of = word_classes(cells.entry_of, self.class_of, FORM, CLASS)
        (starts, *sides), factors = cells.layout, self._flattened(power)
        tally = np.empty((2, 0, 0), dtype=np.float32) if tally is None else tally

        def run(way: int) -> tuple[Singles, Floats]:
            layout, evidence = (starts, sides[way], sides[1 - way], way == 1), (emissions[way], emissions.null, NULL)
            return forward_backward(*layout, *evidence, class_of, factors[0, way], factors[1, way], tally[way])

        forward, reverse = run(0), run(1)
        return Posteriors(forward[0], reverse[0], forward[1] + reverse[1])

    def _flattened(self, power: float) -> Singles:
        """The factors by state, then by word, as the kernel takes them."""
        if power not in self._factors:
            jumps = self.jumps
            factors = np.zeros((2, *jumps.by_state.shape[:2], _WIDTH), dtype=np.float32)
            factors[0][..., _COLUMNS] = jumps.by_state**power
            factors[1, :, :-1][..., _COLUMNS] = (jumps.overall[:, None] * jumps.by_word) ** power
            self._factors[power] = factors
        return self._factors[power]
