"""A list that moves to a temporary file when it grows long."""

import pickle
import threading
import weakref
from collections.abc import Iterable, Iterator
from tempfile import TemporaryFile, gettempdir
from typing import IO, Generic, TypeVar

from rulealign.runtime.errors import RulealignError

Item = TypeVar("Item")


class Spool(Generic[Item]):
    """The first `held` items stay in memory. The others go to a file with no name, which no kill leaves behind."""

    def __init__(self, held: int, items: Iterable[Item] = ()) -> None:
        self._held, self._items, self._ends = held, list[Item](), [0]
        self._file: IO[bytes] | None = None
        self._lock = threading.Lock()
        for item in items:
            self.append(item)

    def __len__(self) -> int:
        return len(self._items) + len(self._ends) - 1

    def append(self, item: Item) -> None:
        if len(self._items) < self._held:
            self._items.append(item)
            return
        try:
            with self._lock:
                if not self._file:
                    self._file = TemporaryFile()  # noqa: SIM115
                    weakref.finalize(self, self._file.close)
                self._file.seek(self._ends[-1])
                pickle.dump(item, self._file, pickle.HIGHEST_PROTOCOL)
                self._file.flush()
                self._ends.append(self._file.tell())
        except OSError as error:
            cause = f"working data cannot be kept in {gettempdir()} ({error.strerror})."
            raise RulealignError(f"{cause} Set TMPDIR to a folder with more room.") from None

    def __getitem__(self, index: int) -> Item:
        if (index := range(len(self))[index]) < self._held:
            return self._items[index]
        assert self._file
        with self._lock:
            self._file.seek(self._ends[index - self._held])
            item: Item = pickle.load(self._file)
        return item

    def __iter__(self) -> Iterator[Item]:
        return map(self.__getitem__, range(len(self)))
