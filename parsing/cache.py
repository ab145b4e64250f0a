"""An on-disk cache of parses, keyed by a line's text and the models that parsed it."""

import hashlib
import sqlite3
from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing, contextmanager
from pathlib import Path

from rulealign.corpora.bitext import Sentence
from rulealign.corpora.formats.conllu import conllu_lines, read_conllu
from rulealign.runtime.cache import cache_folder
from rulealign.runtime.errors import FileError
from rulealign.runtime.notes import log

CACHE_VERSION = 1

# Cache files already warned about. Streaming reopens the cache for each chunk, and should warn only once.
_noted: set[Path] = set()


class ParseCache:
    """Parses stored in SQLite. If the file cannot be used, it warns once and acts as an empty cache."""

    def __init__(self, fingerprint: str) -> None:
        self._fingerprint = fingerprint
        self._path = cache_folder() / f"parses-v{CACHE_VERSION}.sqlite"

    def get(self, lines: Iterable[str]) -> dict[str, Sentence]:
        found = {}
        with self._guard(), closing(self._connect()) as database:
            for line in lines:
                row = database.execute("SELECT conllu FROM parses WHERE key = ?", [self._key(line)]).fetchone()
                if row:
                    found[line] = read_conllu(row[0].split("\n"), self._path)[0]
        return found

    def put(self, parses: Mapping[str, Sentence]) -> None:
        rows = [(self._key(line), "\n".join(conllu_lines([tree]))) for line, tree in parses.items()]
        with self._guard(), closing(self._connect()) as database, database:
            database.executemany("INSERT OR REPLACE INTO parses VALUES (?, ?)", rows)

    def _key(self, line: str) -> bytes:
        return hashlib.sha256(f"{self._fingerprint}\n{line}".encode()).digest()

    def _connect(self) -> sqlite3.Connection:
        self._path.parent.mkdir(parents=True, exist_ok=True)
        database = sqlite3.connect(self._path, timeout=60)
        database.execute("CREATE TABLE IF NOT EXISTS parses (key BLOB PRIMARY KEY, conllu TEXT NOT NULL)")
        return database

    @contextmanager
    def _guard(self) -> Iterator[None]:
        try:
            yield
        except (OSError, sqlite3.Error, FileError) as error:
            if self._path not in _noted:
                log.warning(
                    f"{self._path}: the parse cache cannot be used ({error}), so text is parsed afresh. "
                    "Delete the file, or set RULEALIGN_CACHE to another folder."
                )
            _noted.add(self._path)
