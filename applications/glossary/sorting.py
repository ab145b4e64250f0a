"""Sort more lines than fit in memory."""

import heapq
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from rulealign.runtime.spool import Spool

# Lines sorted in memory at once. More take more memory, and leave fewer runs to merge.
RUN_LINES = 200_000
# Lines of each run that are held while the runs are merged.
_BLOCK_LINES = 200


def sorted_on_disk(lines: Iterable[str]) -> Iterator[str]:
    """Return the lines in order. None may hold a line feed."""
    lines, blocks, runs = iter(lines), Spool[str](held=RUN_LINES // _BLOCK_LINES), []
    while run := sorted(islice(lines, RUN_LINES)):
        first = len(blocks)
        for start in range(0, len(run), _BLOCK_LINES):
            blocks.append("\n".join(run[start : start + _BLOCK_LINES]))
        runs.append(range(first, len(blocks)))
    return heapq.merge(*(chain.from_iterable(blocks[n].split("\n") for n in run) for run in runs))
