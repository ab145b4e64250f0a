"""Names for the NumPy array types in use, and index arithmetic on runs of consecutive items."""

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int64]
Smalls = NDArray[np.int32]
Shorts = NDArray[np.int16]
Floats = NDArray[np.float64]
Singles = NDArray[np.float32]
Flags = NDArray[np.bool_]


def starts_of(sizes: Ints) -> Ints:
    """Where each of these consecutive runs starts, and then where the last ends."""
    starts = np.zeros(len(sizes) + 1, dtype=np.int64)
    sizes.cumsum(out=starts[1:])
    return starts


def expand(starts: Ints, sizes: Ints) -> tuple[Ints, Ints]:
    """For every member of these runs, the run's index and the member's own."""
    run = np.repeat(np.arange(len(sizes)), sizes)
    return run, np.arange(len(run)) + (starts - np.cumsum(sizes) + sizes)[run]
