"""The store's dictionary, which its models learn with: the files that users added, and their decisions on terms."""

from collections.abc import Iterable
from typing import NamedTuple
from unicodedata import normalize

from rulealign.applications.concordance.store.tables import Database
from rulealign.corpora.formats.dictionaries.reading import Entry
from rulealign.lexical.tag_guesser import form_of
from rulealign.runtime.errors import RulealignError
from rulealign.runtime.limits import MAX_TERM_CHARACTERS
from rulealign.runtime.notes import printable


class Decision(NamedTuple):
    """That a glossary entry is accepted or rejected. `found` is the entry as proposed, and `text` as edited."""

    accepted: bool
    found: Entry
    text: Entry


def entry_key(source: str, target: str) -> Entry:
    """Return what a decision is stored under. It ignores case, since an entry's commonest spelling may change."""
    return form_of(_tidied(source)), form_of(_tidied(target))


def _tidied(term: str) -> str:
    return normalize("NFC", " ".join(term.split()))


def add_to_dictionary(database: Database, entries: Iterable[Entry]) -> None:
    database.executemany("INSERT OR IGNORE INTO dictionary VALUES (?, ?)", entries)


def decide(database: Database, found: Entry, accepted: bool, edited: Entry | None = None) -> Decision:
    """Accept or reject a glossary entry, in place of any earlier decision on it. Return what was stored."""
    text = (_tidied(printable(edited[0])), _tidied(printable(edited[1]))) if edited else found
    if not all(term.strip() for term in (*found, *text)):
        raise RulealignError("a side of the entry is empty. Give a term and its translation.")
    if accepted and max(map(len, text)) > MAX_TERM_CHARACTERS:
        raise RulealignError(f"a side of the entry is over {MAX_TERM_CHARACTERS} characters long. Shorten it.")
    row = *entry_key(*found), accepted, *found, *text
    database.execute("INSERT OR REPLACE INTO glossary VALUES (?, ?, ?, ?, ?, ?, ?)", row)
    return Decision(accepted, found, text)


def undo_decision(database: Database, found: Entry) -> None:
    database.execute("DELETE FROM glossary WHERE source_key = ? AND target_key = ?", entry_key(*found))


def decisions(database: Database) -> dict[Entry, Decision]:
    """Return the decisions by their `entry_key`."""
    rows = database.execute("SELECT * FROM glossary ORDER BY source_key, target_key")
    return {row[:2]: Decision(bool(row[2]), row[3:5], row[5:]) for row in rows}


def known_translations(database: Database) -> tuple[Entry, ...]:
    """Return the added dictionaries' entries and the accepted ones, as edited, less those rejected or edited away."""
    decided = decisions(database)
    added = (row for row in database.execute("SELECT source, target FROM dictionary") if entry_key(*row) not in decided)
    return tuple(sorted({*added, *(decision.text for decision in decided.values() if decision.accepted)}))
