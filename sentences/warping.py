"""Time warping of two words' recency vectors. Importing this loads numba."""

import numpy as np

from rulealign.runtime.arrays import Floats, Ints
from rulealign.runtime.compiled import inlined, kernel

# What two equal gaps gain; by how much their logs may differ for each 1 of that; the most that two gaps lose, and
# what passing over an occurrence costs.
_GAIN, _TOLERANCE, _LOSS, _SKIP = 1.8, 0.14, 1.5, 1.5
# Two words are compared if their numbers of occurrences differ by no more than this factor, and one.
_RATIO = 1.25


@inlined
def _gain(difference: float) -> float:
    return max(_GAIN - abs(difference) / _TOLERANCE, -_LOSS)


@kernel
def warp(ours: Floats, theirs: Floats, table: Floats, moves: Ints) -> float:
    """The best total gain. ours and theirs [gaps, 2] have the log of each gap, alone and with the one before.

    moves [i, j] gets how the first i and j gaps were matched: 0 one to one, 1 two of ours, 2 two of theirs.
    """
    n, m = len(ours), len(theirs)
    reach = 3 + n // 6
    for i in range(n + 1):
        for j in range(m + 1):
            table[i, j] = -1e9
    table[0, 0] = 0
    for i in range(1, n + 1):
        top = -1e9
        for j in range(max(1, i * m // n - reach), min(m, i * m // n + reach) + 1):
            best, move = table[i - 1, j - 1] + _gain(ours[i - 1, 0] - theirs[j - 1, 0]), 0
            if i > 1:
                other = table[i - 2, j - 1] + _gain(ours[i - 1, 1] - theirs[j - 1, 0]) - _SKIP
                best, move = max(best, other), 1 if other > best else move
            if j > 1:
                other = table[i - 1, j - 2] + _gain(ours[i - 1, 0] - theirs[j - 1, 1]) - _SKIP
                best, move = max(best, other), 2 if other > best else move
            table[i, j], moves[i, j], top = best, move, max(top, best)
        if top < -6:
            return -1e9
    return float(table[n, m])


@kernel
def warp_all(ours: Floats, our_starts: Ints, theirs: Floats, their_starts: Ints, table: Floats, moves: Ints) -> Floats:
    """The gain of every two words of like frequency."""
    gains = np.full((len(our_starts) - 1, len(their_starts) - 1), -1e9)
    for s in range(len(our_starts) - 1):
        for t in range(len(their_starts) - 1):
            first, second = ours[our_starts[s] : our_starts[s + 1]], theirs[their_starts[t] : their_starts[t + 1]]
            if max(len(first), len(second)) <= _RATIO * min(len(first), len(second)) + 1:
                gains[s, t] = warp(first, second, table, moves)
    return gains
