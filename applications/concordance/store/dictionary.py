"""The store's dictionary, which its models learn with."""

from collections.abc import Iterable

from rulealign.applications.concordance.store.tables import Database
from rulealign.corpora.formats.dictionaries.reading import Entry


def add_to_dictionary(database: Database, entries: Iterable[Entry]) -> None:
    database.executemany("INSERT OR IGNORE INTO dictionary VALUES (?, ?)", entries)


def known_translations(database: Database) -> tuple[Entry, ...]:
    """Return the entries of the dictionaries that users added."""
    return tuple(database.execute("SELECT source, target FROM dictionary ORDER BY 1, 2"))
