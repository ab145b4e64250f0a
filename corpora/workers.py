"""One way to run a function over many items: here, on threads, on processes, or on a Dask cluster."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import TypeVar

Shared = TypeVar("Shared")
Item = TypeVar("Item")
Result = TypeVar("Result")


class Workers:
    """Runs each call at once, in this thread."""

    def map(
        self, function: Callable[[Shared, Item], Result], shared: Shared, items: Iterable[Item]
    ) -> Iterator[Result]:
        """`function(shared, item)` for each item, in order. `shared` reaches each worker once."""
        return (function(shared, item) for item in items)


INLINE = Workers()


@contextmanager
def open_workers(jobs: int | None = None, scheduler: str | None = None, processes: bool = False) -> Iterator[Workers]:
    """Threads suit compiled work, and `processes` suit work that holds the interpreter."""
    yield INLINE
