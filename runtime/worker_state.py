"""Whether this thread is running a task for a pool, and whether that task's result is still wanted."""

import threading
from collections.abc import Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager
from contextvars import ContextVar

# Holds an event while this thread runs an item for a pool. The event is set once the result is no longer wanted.
_abandoned: ContextVar[threading.Event | None] = ContextVar("abandoned", default=None)


def in_worker() -> bool:
    return _abandoned.get() is not None


def stop_if_abandoned() -> None:
    """Raise CancelledError if this worker's result is no longer wanted.

    A thread cannot be killed, so slow work calls this between its steps.
    """
    if (abandoned := _abandoned.get()) and abandoned.is_set():
        raise CancelledError


@contextmanager
def as_worker(abandoned: threading.Event) -> Iterator[None]:
    token = _abandoned.set(abandoned)
    try:
        stop_if_abandoned()
        yield
    finally:
        _abandoned.reset(token)
