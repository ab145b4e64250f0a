"""What every pool of workers offers, what a worker knows of itself, and the pool of threads."""

import threading
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager, contextmanager
from typing import Any

from rulealign.runtime.worker_state import as_worker

Function = Callable[[Any, Any], Any]
# Waits for an item's result, and returns it or raises its error.
Wait = Callable[[], Any]
Submit = Callable[[Any], Wait]


class Pool(ABC):
    # Whether a lone item may as well be run by the caller.
    local = True

    @abstractmethod
    def size(self) -> int:
        """How many items can run at once."""

    @abstractmethod
    def share(self, function: Function, shared: Any) -> AbstractContextManager[Submit]:
        """Make `function(shared, item)` ready to run. Leaving drops `shared` and the items not yet begun."""

    @abstractmethod
    def close(self) -> None: ...


class ThreadPool(Pool):
    def __init__(self, jobs: int) -> None:
        self._jobs = jobs
        self._threads: ThreadPoolExecutor | None = None

    def size(self) -> int:
        return self._jobs

    @contextmanager
    def share(self, function: Function, shared: Any) -> Iterator[Submit]:
        threads = self._threads = self._threads or ThreadPoolExecutor(self._jobs, "rulealign")
        abandoned = threading.Event()

        def run(item: Any) -> Any:
            with as_worker(abandoned):
                return function(shared, item)

        try:
            yield lambda item: threads.submit(run, item).result
        finally:
            abandoned.set()

    def close(self) -> None:
        if self._threads:
            self._threads.shutdown(cancel_futures=True)
