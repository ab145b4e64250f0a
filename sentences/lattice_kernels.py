"""Sweeps over a band, whose fields are the first arguments. Importing this loads numba."""

import math

import numpy as np

from rulealign.runtime.arrays import Floats, Ints, Singles
from rulealign.runtime.compiled import inlined, kernel

NEVER = -1e30
# The most word matches kept for one source sentence.
_MATCHES = 400_000


@inlined
def _node(low: Ints, high: Ints, starts: Ints, i: int, j: int) -> int:
    return starts[i] + j - low[i] if i >= 0 and low[i] <= j <= high[i] else -1


@inlined
def _plus(a: float, b: float) -> float:
    return max(a, b) + (math.log1p(math.exp(-abs(a - b))) if abs(a - b) < 20 else 0.0)


@kernel
def chances(
    low: Ints, high: Ints, starts: Ints, shapes: Ints, scores: Singles, opening: float, going_on: float
) -> tuple[Floats, Floats]:
    """Turns the log scores [nodes, shapes] of the beads that end at each node into their chances.

    Returns each source and each target sentence's chance of having no counterpart.
    """
    # For each node: all paths, then those that end in a lone source sentence, and in a lone target one.
    ahead, behind = np.full((starts[-1], 3), NEVER), np.full((starts[-1], 3), NEVER)
    ahead[0, 0], behind[-1, 0] = 0, 0
    for i in range(len(low)):
        for j in range(low[i], high[i] + 1):
            node = starts[i] + j - low[i]
            for gap in range(1, 3):
                last = _node(low, high, starts, i - 2 + gap, j + 1 - gap)
                if last >= 0:
                    ahead[node, gap] = _plus(ahead[last, 0] + opening, ahead[last, gap] + going_on)
                    ahead[node, 0] = _plus(ahead[node, 0], ahead[node, gap])
            for shape in range(len(shapes)):
                last = _node(low, high, starts, i - shapes[shape, 0], j - shapes[shape, 1])
                if last >= 0:
                    ahead[node, 0] = _plus(ahead[node, 0], ahead[last, 0] + scores[node, shape])
    total, lone = ahead[-1, 0], np.zeros((2, max(len(low), high[-1] + 1)))
    for i in range(len(low) - 1, -1, -1):
        for j in range(high[i], low[i] - 1, -1):
            node = starts[i] + j - low[i]
            for gap in range(1, 3):
                last = _node(low, high, starts, i - 2 + gap, j + 1 - gap)
                if last >= 0:
                    rest = _plus(behind[node, 0], behind[node, gap])
                    lone[gap - 1, (i if gap == 1 else j) - 1] += math.exp(ahead[node, gap] + rest - total)
                    behind[last, 0], behind[last, gap] = _plus(behind[last, 0], rest + opening), rest + going_on
            for shape in range(len(shapes)):
                last = _node(low, high, starts, i - shapes[shape, 0], j - shapes[shape, 1])
                rest, scores[node, shape] = behind[node, 0] + scores[node, shape], 0
                if last >= 0:
                    behind[last, 0] = _plus(behind[last, 0], rest)
                    if ahead[last, 0] + rest - total > -20:
                        scores[node, shape] = math.exp(ahead[last, 0] + rest - total)
    return lone[0], lone[1]


@kernel
def best_steps(
    low: Ints, high: Ints, starts: Ints, shapes: Ints, chance: Singles, sources: Floats, targets: Floats, worth: float
) -> Ints:
    """The last step of the best path to each node: a shape, -1 for a lone source sentence, or -2 for a target one."""
    gains, steps = np.full(starts[-1], NEVER), np.zeros(starts[-1], np.int64)
    gains[0] = 0
    for i in range(len(low)):
        for j in range(low[i], high[i] + 1):
            node = starts[i] + j - low[i]
            for step in range(-2, len(shapes)):
                if step >= 0:
                    last, gain = _node(low, high, starts, i - shapes[step, 0], j - shapes[step, 1]), chance[node, step]
                    gain = gain - worth
                elif step == -1:
                    last, gain = _node(low, high, starts, i - 1, j), (sources[i - 1] - 0.5) / 2
                else:
                    last, gain = _node(low, high, starts, i, j - 1), (targets[j - 1] - 0.5) / 2
                if last >= 0 and gains[last] + gain > gains[node]:
                    gains[node], steps[node] = gains[last] + gain, step
    return steps


@inlined
def _explained(sums: Floats, words: Ints, first: int, size: int, others: int, unexplained: Floats) -> float:
    total, product = 0.0, 1.0
    for n in range(size):
        product *= unexplained[words[first + n]] + sums[n] / others
        sums[n] = 0
        if n % 32 == 31:
            total, product = total + math.log(product), 1.0
    return total + math.log(product)


@kernel
def add_word_evidence(
    low: Ints,
    high: Ints,
    starts: Ints,
    shapes: Ints,
    source: tuple[Ints, Ints, Floats],
    target: tuple[Ints, Ints, Floats],
    table: tuple[Ints, Ints, Floats],
    weight: float,
    evidence: Singles,
) -> None:
    """Adds to evidence [nodes, shapes] the log ratio of each bead's words, both ways, unless the bead is hopeless.

    A side is its sentences' starts, its words, and each stem's unexplained share. The table is each source stem's first
    entry, the entries' target stems, and their ratios [entries, 2]. A match counts more near the bead's diagonal.
    """
    (s_starts, s_words, s_rest), (t_starts, t_words, t_rest), (firsts, stems, ratios) = source, target, table
    most, last_row = shapes.max(), len(low) - 1
    # For the last few source sentences: each match's two words and entry, and where each target sentence's begin.
    matches, begins = np.empty((most, _MATCHES, 3), np.int32), np.zeros((most, len(t_starts)), np.int64)
    heads, wanted = np.full(len(t_rest), -1, np.int64), np.empty((_MATCHES, 3), np.int64)
    ours, theirs = np.zeros(len(s_words) + 1), np.zeros(len(t_words) + 1)
    for i in range(1, len(low)):
        ring, listed, size = (i - 1) % most, 0, 0
        for word in range(s_starts[i - 1], s_starts[i]):
            for entry in range(firsts[s_words[word]], firsts[s_words[word] + 1]):
                if listed < _MATCHES:
                    wanted[listed, 0], wanted[listed, 1], wanted[listed, 2] = word, entry, heads[stems[entry]]
                    heads[stems[entry]], listed = listed, listed + 1
        for j in range(low[max(i - most, 0)], high[min(i + most - 1, last_row)]):
            begins[ring, j] = size
            for word in range(t_starts[j], t_starts[j + 1]):
                at = heads[t_words[word]]
                while at >= 0 and size < _MATCHES:
                    matches[ring, size, 0], matches[ring, size, 1] = wanted[at, 0], word
                    matches[ring, size, 2], at, size = wanted[at, 1], wanted[at, 2], size + 1
            begins[ring, j + 1] = size
        for n in range(listed):
            heads[stems[wanted[n, 1]]] = -1
        for j in range(low[i], high[i] + 1):
            node = starts[i] + j - low[i]
            for shape in range(len(shapes)):
                top, left = i - shapes[shape, 0], j - shapes[shape, 1]
                if evidence[node, shape] < -5 - 5 * (shape == 0) or _node(low, high, starts, top, left) < 0:
                    continue
                s_first, t_first = s_starts[top], t_starts[left]
                height, width = max(s_starts[i] - s_first, 1), max(t_starts[j] - t_first, 1)
                down, across = 1 / height, 1 / width
                for row in range(top, i):
                    held = matches[row % most]
                    for n in range(begins[row % most, left], begins[row % most, j]):
                        s, t = held[n, 0] - s_first, held[n, 1] - t_first
                        near = 0.3 + 2.2 * max(1 - abs((s + 0.5) * down - (t + 0.5) * across) / 0.35, 0.0)
                        theirs[t] += near * ratios[held[n, 2], 0]
                        ours[s] += near * ratios[held[n, 2], 1]
                both = _explained(ours, s_words, s_first, s_starts[i] - s_first, width, s_rest)
                both += _explained(theirs, t_words, t_first, t_starts[j] - t_first, height, t_rest)
                evidence[node, shape] += weight * both / 2
