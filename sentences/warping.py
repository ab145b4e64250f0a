"""Dynamic time warping of recency vectors, the gaps between a word's occurrences. Importing this loads numba."""

import numpy as np

from rulealign.runtime.arrays import Floats, Floats2D, Ints, Ints2D
from rulealign.runtime.compiled import inlined, kernel

# Matching two equal gaps gains `_GAIN`. The gain falls by 1 for each `_TOLERANCE` of difference between their logs,
# down to `-_LOSS`. Skipping an occurrence costs `_SKIP`.
_GAIN, _TOLERANCE, _LOSS, _SKIP = 1.8, 0.14, 1.5, 1.5
# Two words are compared only if the commoner has at most this many times the gaps of the rarer, plus one.
_RATIO = 1.25


@inlined
def _gain(difference: float) -> float:
    return max(_GAIN - abs(difference) / _TOLERANCE, -_LOSS)


@kernel
def warp(ours: Floats2D, theirs: Floats2D, table: Floats2D, moves: Ints2D) -> float:
    """Return the total gain of the best alignment of two words' gaps.

    `ours` [n, 2] and `theirs` [m, 2] have the log of each gap, and of its sum with the gap before. `table` and `moves`
    are buffers of at least [n + 1, m + 1]. `moves` gets the back pointers: 0 matches one gap with one, 1 two of ours
    with one, and 2 one with two of theirs.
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
def warp_all(
    ours: Floats2D, our_starts: Ints, theirs: Floats2D, their_starts: Ints, table: Floats2D, moves: Ints2D
) -> Floats:
    """Return `warp`'s gain [source words, target words] for all pairs of words of similar frequency.

    `ours` and `theirs` [gaps, 2] hold all words' gaps end to end, at the offsets `our_starts` and `their_starts`.
    """
    gains = np.full((len(our_starts) - 1, len(their_starts) - 1), -1e9)
    for s in range(len(our_starts) - 1):
        for t in range(len(their_starts) - 1):
            first, second = ours[our_starts[s] : our_starts[s + 1]], theirs[their_starts[t] : their_starts[t + 1]]
            if max(len(first), len(second)) <= _RATIO * min(len(first), len(second)) + 1:
                gains[s, t] = warp(first, second, table, moves)
    return gains
