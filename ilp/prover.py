"""What an engine does: find every way in which a clause's body holds."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Self

import numpy as np

from rulealign.ilp.database import Database
from rulealign.ilp.logic import Body, Literal, Var
from rulealign.runtime.arrays import Ints


class Prover(ABC):
    def __init__(self, database: Database) -> None:
        self.database = database

    def solve(self, body: Body, wanted: Sequence[Var]) -> Ints:
        """One row for each proof, with the values of `wanted`. Engines differ in the order of rows alone."""
        if not self.database.can_hold(body):
            return np.empty((0, len(wanted)), dtype=np.int64)
        return self._solve(self.database.plan(body), wanted)

    def replace(self, predicate: str, rows: Ints) -> None:
        """Give a predicate other facts."""
        self.database = self.database.with_table(predicate, rows)
        self._reload(predicate)

    @abstractmethod
    def _solve(self, plan: list[Literal], wanted: Sequence[Var]) -> Ints: ...

    @abstractmethod
    def _reload(self, predicate: str) -> None: ...

    @abstractmethod
    def close(self) -> None: ...

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
