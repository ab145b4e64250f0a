"""How good a clause is, from its counts of positives and of the other examples."""

import math
from dataclasses import dataclass
from typing import Protocol


class Scoring(Protocol):
    def score(self, positives: int, others: int, length: int) -> float:
        """What the search maximises. It rises with `positives`, and falls with the other two."""

    def precision(self, positives: int, others: int) -> float: ...


@dataclass(frozen=True)
class Compression:
    """The other examples are negatives."""

    def score(self, positives: int, others: int, length: int) -> float:
        return positives - others - length

    def precision(self, positives: int, others: int) -> float:
        return positives / (positives + others)


@dataclass(frozen=True)
class PositivesOnly:
    """The other examples are `random` instances of the head, true or not (Muggleton, 1996).

    `rate` is how many positives a flawless clause would cover for each random instance that it covers.
    """

    random: int
    rate: float

    def score(self, positives: int, others: int, length: int) -> float:
        """The log posterior that the clause adds: its positives times how unlikely each was by chance."""
        generality = (others + 1) / (self.random + 2)
        return positives * -math.log(generality) - length

    def precision(self, positives: int, others: int) -> float:
        return min(1.0, positives / (self.rate * others)) if others else 1.0
