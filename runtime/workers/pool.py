"""The interface of a pool of workers, and the pool of threads."""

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
    # Whether the workers are on this machine. If so, the caller runs a single item itself.
    local = True

    @abstractmethod
    def size(self) -> int:
        """Return how many items can run at once."""

    @abstractmethod
    def share(self, function: Function, shared: Any) -> AbstractContextManager[Submit]:
        """Return a context manager that gives a function to submit items to `function(shared, item)`.

        Leaving the context frees `shared`, and cancels the items that have not started.
        """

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
