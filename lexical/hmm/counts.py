"""The lexicon's counts, and how they are summed from the parts of a corpus."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from rulealign.runtime.arrays import Floats, Ints, Singles, Smalls

# Parts' sums wait to be merged until they are this many, or outnumber those already merged.
_WAITING = 2_000_000


class Sums(NamedTuple):
    """Distinct pairs of a source and a target entry, in order of source, and how often each was linked."""

    sources: Smalls
    targets: Smalls
    values: Floats


class Counts(NamedTuple):
    """`tables` and `slots` hold how often two entries were linked. A last entry stands for all unknown ones.

    `entry_counts` has a row for how often each was linked, and one for how often it was seen. `totals` has a row for
    each side's number of words, and one for the share of them that had no link.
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

    def together(self, sources: Smalls, targets: Smalls) -> Singles:
        from rulealign.lexical.hmm.count_kernels import look_up

        return look_up(self.tables, self.slots, sources, targets)


def merged(parts: Iterable[Sums], entries: int) -> Sums:
    from rulealign.lexical.hmm.count_kernels import summed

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
