"""Counts of terms, kept in a temporary database so that memory does not grow with them."""

import sqlite3
from collections import Counter
from collections.abc import Iterator
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from rulealign.runtime.errors import RulealignError

# At most this many distinct entries are counted in memory before they are written to the database.
_HELD = 100_000
_SUMS = """
    CREATE TABLE sums AS SELECT source, target, detail, SUM(times) AS times, MIN(example) AS example
        FROM found GROUP BY source, target, detail;
    DROP TABLE found;
    CREATE TABLE sources (source TEXT PRIMARY KEY, total INTEGER) WITHOUT ROWID;
    CREATE TABLE targets (target TEXT PRIMARY KEY, total INTEGER) WITHOUT ROWID;
    INSERT INTO sources SELECT source, SUM(times) FROM sums GROUP BY source;
    INSERT INTO targets SELECT target, SUM(times) FROM sums GROUP BY target;
"""
_ROWS = """
    SELECT source, target, sources.total, targets.total, detail, times, example
    FROM sums CROSS JOIN sources USING (source) CROSS JOIN targets USING (target)
    ORDER BY sources.total DESC, source, target, times DESC, detail
"""


class Entry(NamedTuple):
    """A translation with its counts.

    `details` are the distinct details given to `Tally.add`, the commonest first. `example` is the one that sorts first.
    """

    source: str
    target: str
    times: int
    source_total: int
    target_total: int
    details: list[str]
    example: str


def no_room(error: sqlite3.OperationalError) -> RulealignError:
    return RulealignError(f"the counts cannot be kept on disk ({error}). Set TMPDIR to a folder with more room.")


class Tally:
    def __init__(self) -> None:
        # An empty name is a file in the temporary folder, which SQLite deletes however the process ends.
        self._database = sqlite3.connect("")
        self._database.executescript(
            "PRAGMA journal_mode = OFF; PRAGMA cache_size = -40000; "
            "CREATE TABLE found (source TEXT, target TEXT, detail TEXT, times INTEGER, example TEXT)"
        )
        self._times = Counter[tuple[str, str, str]]()
        self._examples: dict[tuple[str, str, str], str] = {}

    def __enter__(self) -> "Tally":
        return self

    def __exit__(self, _: object, error: BaseException | None, __: object) -> None:
        self._database.close()
        if isinstance(error, sqlite3.OperationalError):
            raise no_room(error)

    def add(self, source: str, target: str, detail: str, times: int, example: str) -> None:
        key = source, target, detail
        self._times[key] += times
        self._examples[key] = min(example, self._examples.get(key, example))
        if len(self._times) >= _HELD:
            self._write()

    def entries(self) -> Iterator[Entry]:
        """Yield the entries with the commonest source first. Call this only once, after the last `add`."""
        self._write()
        self._database.executescript(_SUMS)
        for (source, target), group in groupby(self._database.execute(_ROWS), itemgetter(0, 1)):
            _, _, sources, targets, details, times, examples = zip(*group, strict=True)
            yield Entry(source, target, sum(times), sources[0], targets[0], list(details), min(examples))

    def _write(self) -> None:
        rows = ((*key, times, self._examples[key]) for key, times in self._times.items())
        self._database.executemany("INSERT INTO found VALUES (?, ?, ?, ?, ?)", rows)
        self._times.clear()
        self._examples.clear()
