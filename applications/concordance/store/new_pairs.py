"""Pairs on their way into a store. They wait in a temporary file, so that the store is locked only to copy them."""

import hashlib
import pickle
from collections.abc import Sequence
from tempfile import TemporaryFile, gettempdir
from typing import Self

from rulealign.applications.concordance.store.pairs import PairRows
from rulealign.applications.concordance.store.search_index import IndexRows
from rulealign.applications.concordance.store.tables import Database, pair_count
from rulealign.corpora.alignment import ScoredCell
from rulealign.corpora.bitext import Bitext
from rulealign.corpora.formats.text import token_lines
from rulealign.runtime.errors import RulealignError


class AlreadyThere(RulealignError):
    """The store has a corpus with the same tokens."""


class NewPairs:
    def __init__(self) -> None:
        self.count, self._batches, self._digest = 0, 0, hashlib.sha256()

    def __enter__(self) -> Self:
        self._file = TemporaryFile()  # it has no name, so a kill leaves nothing behind
        return self

    def __exit__(self, *_: object) -> None:
        self._file.close()

    def add(self, bitext: Bitext, links: Sequence[Sequence[ScoredCell]]) -> None:
        try:
            pickle.dump((PairRows.of(bitext, links), IndexRows.of(bitext)), self._file)
            self._file.flush()
        except OSError as error:
            cause = f"the new pairs cannot be kept in {gettempdir()} ({error.strerror})."
            raise RulealignError(f"{cause} Set TMPDIR to a folder with more room.") from None
        self._digest.update("".join(f"{line}\n" for line in token_lines(bitext)).encode())
        self.count, self._batches = self.count + len(bitext), self._batches + 1

    def write(self, database: Database, name: str, model: int, again: bool) -> None:
        """Add the pairs as the corpus `name`, aligned by the model of that number. `again` allows a second copy."""
        digest, first = self._digest.hexdigest(), pair_count(database) + 1
        if not again and database.execute("SELECT 1 FROM corpora WHERE digest = ?", [digest]).fetchone():
            raise AlreadyThere("the store already has this text, so nothing is added.")
        database.execute("INSERT INTO corpora VALUES (?, ?, ?, ?)", (digest, name, first, first + self.count - 1))
        self._file.seek(0)
        for _ in range(self._batches):
            pairs, index = pickle.load(self._file)
            pairs.write(database, first, model)
            index.write(database, first)
            first += len(pairs.pairs)
