"""Submit items to a pool a few at a time, and yield their results in order."""

import sys
import threading
from collections.abc import Iterator
from contextlib import ExitStack
from functools import partial
from queue import Empty, SimpleQueue
from typing import Any

from rulealign.runtime.workers.pool import Function, Pool, Submit, Wait

# Items read but not yet yielded, per worker. Trades memory against workers idling while one slow item finishes.
IN_FLIGHT = 2
# Seconds for which the first item is held back in case it is the only one, and so needs no pool.
_PATIENCE = 0.1


class Feed:
    """One call of `Workers.map`. A separate thread reads the items, so a slow pipe never delays a finished result."""

    def __init__(self, pool: Pool, function: Function, shared: Any, first: Any) -> None:
        self._pool, self._function, self._shared = pool, function, shared
        self._held = [first]
        self._waits: SimpleQueue[Wait | BaseException | None] = SimpleQueue()
        self._room = threading.Semaphore(IN_FLIGHT * pool.size() - 1)
        self._lock = threading.Lock()
        self._sharing = ExitStack()
        self._submit: Submit | None = None
        self._stopped = False

    def results(self, rest: Iterator[Any]) -> Iterator[Any]:
        # The reader may be blocked on standard input when Python exits, and closing the stream then
        # is a fatal error. Passing it sys.stdin holds a reference, which keeps the stream open.
        threading.Thread(target=self._read, args=(rest, sys.stdin), name="rulealign-feed", daemon=True).start()
        try:
            wait = self._waits.get(timeout=_PATIENCE)
        except Empty:
            self._send()
            wait = self._waits.get()
        while wait is not None:
            if isinstance(wait, BaseException):
                raise wait
            result = wait()
            self._room.release()
            yield result
            wait = self._waits.get()

    def stop(self) -> None:
        self._stopped = True
        self._room.release()
        with self._lock:
            self._submit = self._shared = None
            self._sharing.close()

    def _read(self, items: Iterator[Any], _kept_open: object) -> None:
        end: BaseException | None = None
        try:
            try:
                for item in items:
                    self._room.acquire()
                    self._send(item)
                    if self._stopped:
                        break
            finally:
                self._send_lone_item()
        except BaseException as error:
            end = error
        self._waits.put(end)

    def _send(self, *items: Any) -> None:
        with self._lock:
            ready, self._held = [*self._held, *items], []
            for item in ready:
                if not self._stopped:
                    if not self._submit:
                        self._submit = self._sharing.enter_context(self._pool.share(self._function, self._shared))
                    self._waits.put(self._submit(item))

    def _send_lone_item(self) -> None:
        """If the input ended after one item, have the caller's thread run it, unless the pool is remote."""
        with self._lock:
            if self._held and self._pool.local:
                self._waits.put(partial(self._function, self._shared, self._held.pop()))
        self._send()
