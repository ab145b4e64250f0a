"""How good a clause is, from its counts of positives and of the other examples."""

import math
from dataclasses import dataclass
from typing import Protocol


class Scoring(Protocol):
    def score(self, positives: int, others: int, length: int) -> float:
        """Return the value that the search maximises. It must rise with `positives`, and fall with the other two."""

    def precision(self, positives: int, others: int) -> float: ...


@dataclass(frozen=True)
class Compression:
    """Scores a clause by compression, as Progol does. The other examples are negatives."""

    def score(self, positives: int, others: int, length: int) -> float:
        return positives - others - length

    def precision(self, positives: int, others: int) -> float:
        return positives / (positives + others)


@dataclass(frozen=True)
class PositivesOnly:
    """Scores a clause without negatives (Muggleton, 1996).

    The other examples are random instances of the head, true or not, and `random` is their number. `rate` is how many
    positives a flawless clause would cover for each random instance that it covers.
    """

    random: int
    rate: float

    def score(self, positives: int, others: int, length: int) -> float:
        """Return the gain in log posterior: positives times -log(share of instances covered), less the length."""
        generality = (others + 1) / (self.random + 2)
        return positives * -math.log(generality) - length

    def precision(self, positives: int, others: int) -> float:
        return min(1.0, positives / (self.rate * others)) if others else 1.0
