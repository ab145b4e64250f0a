"""What is counted from a store's links, such as its glossary. It is kept until they change."""

import threading
from collections.abc import Callable, Hashable
from typing import Any, Generic, TypeVar

from rulealign.applications.concordance.store.file import Store
from rulealign.applications.concordance.store.links import links_version
from rulealign.web.jobs import Jobs

Value = TypeVar("Value")
_KIND = "counting"


class Counted(Generic[Value]):
    """The result of `count`. Counting only reads the store, so it has jobs of its own, and runs beside the others.

    `preview` may give a quick, rough result, which stands in until the first count in the background has ended.
    """

    def __init__(self, store: Store, count: Callable[[], Value], preview: Callable[[], Value | None] | None = None):
        self._store, self._count, self._preview, self._jobs = store, count, preview, Jobs()
        self._counting, self._starting = threading.Lock(), threading.Lock()
        self._kept: tuple[Hashable, Value | None] = None, None

    def latest(self) -> tuple[Value | None, bool]:
        """Return the last result, if there is one, and whether it is up to date."""
        version, value = self._kept
        return value, version == self._version()

    def current(self) -> Value:
        """Return a result that is up to date, after counting if need be."""
        with self._counting:
            (kept, value), version = self._kept, self._version()
            if value is None or kept != version:
                value = self._count()
                self._kept = version, value
            return value

    def start(self) -> dict[str, Any]:
        """Begin to count in the background, unless that is under way or not needed. Return the status."""

        def work() -> dict[str, Any]:
            with self._counting:
                if self._preview and self._kept[1] is None:
                    self._kept = None, self._preview()
            self.current()
            return {}

        with self._starting:
            if self.latest()[1]:
                return {"state": "done"}
            status = self.status()
            return status if status.get("state") == "running" else self._jobs.start(_KIND, work)

    def status(self) -> dict[str, Any]:
        return self._jobs.status(_KIND)

    def cancel(self) -> dict[str, Any]:
        return self._jobs.cancel(_KIND)

    def _version(self) -> Hashable:
        with self._store.reading() as database:
            return links_version(database)
