"""The store: one SQLite file with sentence pairs, their links, the models that made them, and annotations."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path, PurePath
from urllib.parse import quote

from rulealign.runtime.errors import FileError
from rulealign.runtime.writing import FilePath, replacing

STORE_VERSION = 1
_APPLICATION = 0x52414C4E
_WAIT_SECONDS = 20
# Tokens are separated by tabs. docs/formats.md describes the tables.
_SCHEMA = f"""
    PRAGMA application_id = {_APPLICATION};
    PRAGMA user_version = {STORE_VERSION};
    CREATE TABLE corpora (digest TEXT NOT NULL, name TEXT NOT NULL, first INTEGER NOT NULL, last INTEGER NOT NULL);
    CREATE TABLE models (id INTEGER PRIMARY KEY AUTOINCREMENT, given INTEGER NOT NULL, folder BLOB NOT NULL);
    CREATE TABLE pairs (
        id INTEGER PRIMARY KEY, source TEXT NOT NULL, target TEXT NOT NULL,
        model INTEGER NOT NULL, links BLOB NOT NULL, doubt REAL NOT NULL, confirmed_links BLOB
    );
    CREATE INDEX pairs_by_doubt ON pairs (doubt DESC, id);
    CREATE TABLE trees (pair INTEGER PRIMARY KEY, sides BLOB NOT NULL);
    CREATE VIRTUAL TABLE source_index USING fts5(text, content='', columnsize=0, tokenize='ascii');
    CREATE VIRTUAL TABLE target_index USING fts5(text, content='', columnsize=0, tokenize='ascii');
    CREATE TABLE pieces (
        side INTEGER, piece TEXT, lemma TEXT, content INTEGER, times INTEGER NOT NULL,
        PRIMARY KEY (side, piece, lemma, content)
    ) WITHOUT ROWID;
    CREATE TABLE sides (side INTEGER PRIMARY KEY, language TEXT, pieces INTEGER NOT NULL);
    INSERT INTO sides VALUES (0, NULL, 0), (1, NULL, 0);
    CREATE TABLE annotations (
        pair INTEGER, annotator TEXT, revision INTEGER NOT NULL, links TEXT NOT NULL, confirmed INTEGER NOT NULL,
        saved TEXT NOT NULL, PRIMARY KEY (pair, annotator)
    ) WITHOUT ROWID;
"""

Database = sqlite3.Connection


class Store:
    """A store's file. Each transaction opens its own connection, so any thread may use this object."""

    def __init__(self, path: FilePath) -> None:
        self.path = Path(path)
        if not self.path.is_file():
            raise FileError(path, "no such store. Make one with `rulealign index`.")
        with self.reading() as database:
            (application,) = database.execute("PRAGMA application_id").fetchone()
            (version,) = database.execute("PRAGMA user_version").fetchone()
        if application != _APPLICATION:
            raise FileError(path, "is not a rulealign store. Give another name.")
        if version > STORE_VERSION:
            cause = f"has format version {version}, and this rulealign reads up to {STORE_VERSION}."
            raise FileError(path, f"{cause} Upgrade rulealign.")

    @classmethod
    def create(cls, path: FilePath) -> "Store":
        with closing(sqlite3.connect(":memory:")) as empty, replacing(path) as stream:
            empty.executescript(_SCHEMA)
            stream.write(empty.serialize())
        return cls(path)

    @contextmanager
    def reading(self) -> Iterator[Database]:
        """Open a read transaction, which sees one consistent snapshot of the store."""
        with self._connection() as database:
            database.execute("BEGIN")
            yield database

    @contextmanager
    def writing(self) -> Iterator[Database]:
        """Open a write transaction, which is on disk when the block ends. It does not block readers."""
        with self._connection() as database:
            for statement in "PRAGMA journal_mode = WAL", "PRAGMA synchronous = FULL", "BEGIN IMMEDIATE":
                database.execute(statement)
            yield database
            database.execute("COMMIT")

    @contextmanager
    def _connection(self) -> Iterator[Database]:
        try:
            address = existing_file_uri(self.path.absolute())
            with closing(sqlite3.connect(address, _WAIT_SECONDS, isolation_level=None, uri=True)) as database:
                yield database
        except sqlite3.DatabaseError as error:
            remedy = {
                sqlite3.SQLITE_BUSY: "Something else is writing to it: try again when that is done.",
                sqlite3.SQLITE_NOTADB: "Give the name of a store that `rulealign index` made.",
                sqlite3.SQLITE_CORRUPT: "Restore it from a copy.",
            }.get(getattr(error, "sqlite_errorcode", 0) & 0xFF, "Check the disk, and that you may write to its folder.")
            raise FileError(self.path, f"the store cannot be used ({error}). {remedy}") from None


def existing_file_uri(path: PurePath) -> str:
    """Return a URI with which SQLite opens a file for reading and writing, but never creates it."""
    # `as_uri` makes a UNC path's server the URI's host, which SQLite refuses. Escaped whole, any path arrives as it is.
    return f"file:{quote(os.fsencode(path), safe='')}?mode=rw"


def pair_count(database: Database) -> int:
    return int(database.execute("SELECT COALESCE(MAX(id), 0) FROM pairs").fetchone()[0])


def languages(database: Database) -> tuple[str | None, str | None]:
    (source,), (target,) = database.execute("SELECT language FROM sides ORDER BY side")
    return source, target
