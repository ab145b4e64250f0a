"""The lexicon's counts, and how they are summed from the parts of a corpus."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from rulealign.runtime.arrays import Floats, Ints, Singles, Smalls

# Partial sums are merged once this many items are waiting, and they outnumber those already merged. A higher value
# merges less often, and takes more memory.
_WAITING = 2_000_000


class Sums(NamedTuple):
    """The expected link count of each distinct (source entry, target entry) pair, sorted by source."""

    sources: Smalls
    targets: Smalls
    values: Floats


class Counts(NamedTuple):
    """The lexicon's counts, in the form that the kernels read.

    `tables`, `slots`: hash tables of how often two entries were linked (see `count_kernels.hashed`).
    `entry_counts` [2, entries]: how often each entry was linked (row 0) and seen (row 1). The last entry stands for all
        unknown ones.
    `totals` [2, 2]: each side's number of words (row 0), and the share of them with no link (row 1).
    """

    tables: Ints
    slots: Ints
    entry_counts: Singles
    totals: Floats

    @classmethod
    def of(cls, sums: Sums, entry_counts: Singles, totals: Floats) -> "Counts":
        from rulealign.lexical.hmm.count_kernels import hashed

        return cls(*hashed(*sums[:2], sums.values.astype(np.float32), entry_counts.shape[1]), entry_counts, totals)

    @property
    def seen(self) -> Singles:
        return np.asarray(self.entry_counts[1])


def merged(parts: Iterable[Sums], entries: int) -> Sums:
    from rulealign.lexical.hmm.training_kernels import summed

    def merge(some: list[Sums]) -> Sums:
        sources, targets, values = map(np.concatenate, zip(*some, strict=True))
        return Sums(*summed(sources, targets, values, entries))

    held, waiting = [Sums(np.empty(0, np.int32), np.empty(0, np.int32), np.empty(0))], 0
    for part in parts:
        held.append(part)
        waiting += len(part.values)
        if waiting > max(_WAITING, len(held[0].values)):
            held, waiting = [merge(held)], 0
    return merge(held)
