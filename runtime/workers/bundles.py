"""Send small items to a cluster several to a task, since each task costs the client some milliseconds."""

import time
from collections.abc import Callable, Generator, Iterable
from itertools import islice
from typing import TypeVar

from rulealign.runtime.worker_state import stop_if_abandoned
from rulealign.runtime.workers.parallel import Workers
from rulealign.runtime.workers.remote import Task, pack, pack_task, unpack_outcome

Shared = TypeVar("Shared")
Item = TypeVar("Item")
Result = TypeVar("Result")

# A task's CPU time. Trades the client's cost for each task against workers idling while the last tasks finish.
_TASK_SECONDS = 4.0
# These bound the memory of the results in flight, and the harm done if later items are slower.
_TASK_BYTES, _TASK_ITEMS = 1 << 22, 32


def map_bundled(
    workers: Workers, function: Callable[[Shared, Item], Result], shared: Shared, items: Iterable[Item]
) -> Generator[Result, None, None]:
    """Yield what `workers.map` would on a cluster, with the notes and errors in the same order.

    Tasks have one item until a result shows how many fit. Reading `items` must not wait or fail.
    """
    size, rest = 1, iter(items)
    bundles = iter(lambda: list(map(pack, islice(rest, size))), [])
    for outcomes, seconds in workers.map(_Bundled.run, _Bundled(pack_task(function, shared)), bundles):
        fullness = max(seconds / _TASK_SECONDS, sum(map(len, outcomes)) / _TASK_BYTES)
        size = max(1, min(_TASK_ITEMS, int(len(outcomes) / fullness)))
        yield from map(unpack_outcome, outcomes)


class _Bundled:
    """A packed task, which a worker unpacks once. Each item of a bundle has its own result, notes and error."""

    def __init__(self, packed: bytes) -> None:
        self._packed = packed

    def __setstate__(self, state: dict[str, bytes]) -> None:
        self._task = Task(state["_packed"])

    def run(self, items: list[bytes]) -> tuple[list[bytes], float]:
        """Return each item's outcome, and the CPU seconds that they took."""
        start, outcomes = time.process_time(), []
        for item in items:
            stop_if_abandoned()
            outcomes.append(self._task.run(item))
        return outcomes, time.process_time() - start
