"""The interface of an engine, which finds every proof of a clause's body."""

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
        """Return a row for each proof, with the values of `wanted`. Engines may differ only in the order of rows."""
        if not self.database.can_hold(body):
            return np.empty((0, len(wanted)), dtype=np.int64)
        return self._solve(self.database.plan(body), wanted)

    def replace(self, predicate: str, rows: Ints) -> None:
        """Replace all the facts of a predicate with `rows`."""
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
