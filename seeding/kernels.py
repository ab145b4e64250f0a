"""The lexicon's inner loops, compiled. Importing this loads numba.

In every kernel `cell_starts`, and the starts of each side's words, have an entry for each pair and one more.
"""

import numpy as np
from numba import njit
from numpy.typing import NDArray

from rulealign.corpora.grid import Floats, Ints, Singles

# How many links' worth of trust the level below gets: class, the two prefixes, form. More is smoother, and
# slower to believe a rare word.
BACK_OFF = (2.0, 3.0, 3.0, 6.0)


@njit(inline="always", error_model="numpy")
def _backed_off(evidence: Floats, trust: Floats, row: int, spelling: float) -> float:
    """evidence [4]; trust [words, 4] has 1 / (trials + back-off)."""
    by_class = spelling * (evidence[0] + BACK_OFF[0]) * trust[row, 0]
    by_short = (evidence[1] + BACK_OFF[1] * by_class) * trust[row, 1]
    by_long = (evidence[2] + BACK_OFF[2] * by_class) * trust[row, 2]
    return float((evidence[3] + BACK_OFF[3] * (by_short + by_long) / 2) * trust[row, 3])


@njit(cache=True, nogil=True, error_model="numpy")
def emissions(
    cell_starts: Ints,
    source_starts: Ints,
    target_starts: Ints,
    entry_of: Ints,
    kind_of: NDArray[np.int32],
    slot_of: NDArray[np.int32],
    spelling: Floats,
    together: Floats,
    linked: Floats,
    seen: Floats,
    words: Floats,
    unlinked: Floats,
    own: Singles,
) -> tuple[Singles, Singles, Floats]:
    """Forward and reverse ratios [cells], and null ratios [words].

    entry_of [words, 4], kind_of [cells], slot_of [kinds, 4], spelling [kinds], together [slots], linked and
    seen [entries], words and unlinked [2], own [cells] or empty.
    """
    forward, reverse = np.empty(len(kind_of), np.float32), np.empty(len(kind_of), np.float32)
    null = np.empty(len(entry_of))
    own_together, own_linked, own_seen = np.zeros(len(together)), np.zeros(len(seen)), np.zeros(len(seen))
    ahead, back = np.empty(4), np.empty(4)
    for pair in range(len(cell_starts) - 1):
        first, last = cell_starts[pair], cell_starts[pair + 1]
        sources = np.arange(source_starts[pair], source_starts[pair + 1])
        targets = np.arange(target_starts[pair], target_starts[pair + 1])
        both, height, width = np.concatenate((sources, targets)), len(sources), len(targets)
        own_links = np.zeros(len(both))
        if len(own):
            for i in range(height):
                for j in range(width):
                    link, kind = own[first + i * width + j], kind_of[first + i * width + j]
                    own_links[i] += link
                    own_links[height + j] += link
                    for level in range(4):
                        own_together[slot_of[kind, level]] += link
            for n, word in enumerate(both):
                for level in range(4):
                    own_seen[entry_of[word, level]] += 1
                    own_linked[entry_of[word, level]] += own_links[n]
        trust, null_trust, rarity = np.empty((len(both), 4)), np.empty((len(both), 4)), np.empty((len(both), 4))
        for n, word in enumerate(both):
            side = 0 if n < height else 1
            for level in range(4):
                entry = entry_of[word, level]
                links, times = max(linked[entry] - own_linked[entry], 0.0), max(seen[entry] - own_seen[entry], 0.0)
                trust[n, level], null_trust[n, level] = 1 / (links + BACK_OFF[level]), 1 / (times + BACK_OFF[level])
                rarity[n, level] = words[side] / max(seen[entry], 1.0)
                ahead[level] = max(times - links, 0.0) / unlinked[side]
            null[word] = _backed_off(ahead, null_trust, n, 1.0)
        for i in range(height):
            for j in range(width):
                cell = first + i * width + j
                kind = kind_of[cell]
                for level in range(4):
                    slot = slot_of[kind, level]
                    count = max(together[slot] - own_together[slot], 0.0)
                    ahead[level], back[level] = count * rarity[height + j, level], count * rarity[i, level]
                forward[cell] = _backed_off(ahead, trust, i, spelling[kind])
                reverse[cell] = _backed_off(back, trust, height + j, spelling[kind])
        if len(own):
            for cell in range(first, last):
                for level in range(4):
                    own_together[slot_of[kind_of[cell], level]] = 0
            for word in both:
                for level in range(4):
                    own_linked[entry_of[word, level]] = own_seen[entry_of[word, level]] = 0
    return forward, reverse, null


@njit(cache=True, nogil=True, error_model="numpy")
def near_diagonal(
    cell_starts: Ints, state_starts: Ints, word_starts: Ints, flipped: bool, ratios: Singles, pull: float, null: float
) -> Singles:
    """Posteriors [cells] when each word chooses a state alone, by its ratio and its distance from the diagonal.

    States are source words and words are target words, or the reverse if `flipped`. ratios [cells].
    """
    posteriors = np.empty(len(ratios), np.float32)
    for pair in range(len(cell_starts) - 1):
        states, words = state_starts[pair + 1] - state_starts[pair], word_starts[pair + 1] - word_starts[pair]
        state_step, word_step = (1, states) if flipped else (words, 1)
        prior = np.empty(states)
        for j in range(words):
            first = cell_starts[pair] + j * word_step
            weighted = 0.0
            for i in range(states):
                prior[i] = np.exp(-pull * abs((i + 0.5) / states - (j + 0.5) / words))
                weighted += prior[i] * ratios[first + i * state_step]
            total = weighted + prior.sum() * null / (1 - null)
            for i in range(states):
                posteriors[first + i * state_step] = prior[i] * ratios[first + i * state_step] / total
    return posteriors


@njit(cache=True, nogil=True, error_model="numpy", fastmath={"reassoc", "contract"})
def forward_backward(
    cell_starts: Ints,
    state_starts: Ints,
    word_starts: Ints,
    flipped: bool,
    ratios: Singles,
    null_ratios: Floats,
    null: float,
    class_of: Ints,
    jumps: Floats,
    taken: Floats,
    offered: Floats,
) -> tuple[Singles, Floats]:
    """An HMM's posteriors [cells] and log likelihood ratios [pairs].

    ratios [cells], null_ratios and class_of [words]. jumps [classes + 1, classes, 2 * reach + 1] weighs a jump by
    the class of the state left (the last is the start) and of the word to be explained; its two end buckets are
    shared evenly among all farther states. A word given to null leaves the place as it was. Unless they are
    empty, `taken` and `offered`, shaped as `jumps`, gain the expected jumps with and without sight of the words.
    """
    reach = jumps.shape[2] // 2
    posteriors, likelihoods = np.empty(len(ratios), np.float32), np.zeros(len(cell_starts) - 1)
    for pair in range(len(cell_starts) - 1):
        states, words = state_starts[pair + 1] - state_starts[pair], word_starts[pair + 1] - word_starts[pair]
        state_step, word_step = (1, states) if flipped else (words, 1)
        # Place 0 is the start, and place i + 1 is state i.
        left_class = np.full(states + 1, jumps.shape[0] - 1)
        left_class[1:] = class_of[state_starts[pair] : state_starts[pair + 1]]
        at, arrived = np.zeros((words + 1, states + 1)), np.zeros((words, states))
        norm, scale = np.empty((words, states + 1)), np.empty(words)
        up_to, onward = np.empty(states + 1), np.empty(states + 1)
        at[0, 0] = 1
        for j in range(words):
            word, first = word_starts[pair] + j, cell_starts[pair] + j * word_step
            up_to[:] = onward[:] = 0
            for place in range(states + 1):
                weights = jumps[left_class[place], class_of[word]]
                low, high, shift = max(0, place - reach), min(states, place + reach - 1), reach + 1 - place
                total = weights[0] * (low > 0) + weights[-1] * (high < states)
                for i in range(low, high):
                    total += weights[i + shift]
                norm[j, place] = total
                mass = at[j, place] / total
                for i in range(low, high):
                    arrived[j, i] += mass * weights[i + shift]
                if low > 0:
                    up_to[low - 1] += mass * weights[0] / low
                if high < states:
                    onward[high] += mass * weights[-1] / (states - high)
            for i in range(1, states):
                onward[i] += onward[i - 1]
                up_to[states - 1 - i] += up_to[states - i]
            skip = total = null * null_ratios[word]
            for i in range(states):
                arrived[j, i] = (arrived[j, i] + up_to[i] + onward[i]) * (1 - null) * ratios[first + i * state_step]
                total += arrived[j, i]
            scale[j] = total
            likelihoods[pair] += np.log(total)
            at[j + 1, 0] = at[j, 0] * skip / total
            for i in range(states):
                arrived[j, i] /= total
                at[j + 1, i + 1] = at[j, i + 1] * skip / total + arrived[j, i]

        rest, worth = np.ones(states + 1), np.empty(states)
        for j in range(words - 1, -1, -1):
            word, first = word_starts[pair] + j, cell_starts[pair] + j * word_step
            for i in range(states):
                posteriors[first + i * state_step] = arrived[j, i] * rest[i + 1]
                worth[i] = (1 - null) * ratios[first + i * state_step] * rest[i + 1] / scale[j]
            up_to[0] = onward[states] = 0
            for i in range(states):
                up_to[i + 1] = up_to[i] + worth[i]
                onward[states - 1 - i] = onward[states - i] + worth[states - 1 - i]
            for place in range(states + 1):
                weights = jumps[left_class[place], class_of[word]]
                low, high, shift = max(0, place - reach), min(states, place + reach - 1), reach + 1 - place
                far_back = weights[0] * up_to[low] / max(low, 1)
                far_ahead = weights[-1] * onward[high] / max(states - high, 1)
                total = far_back + far_ahead
                for i in range(low, high):
                    total += weights[i + shift] * worth[i]
                total /= norm[j, place]
                rest[place] = rest[place] * null * null_ratios[word] / scale[j] + total
                if len(taken) and at[j, place] * total > 1e-4:
                    mass = at[j, place] / norm[j, place]
                    took, offers = taken[left_class[place], class_of[word]], offered[left_class[place], class_of[word]]
                    took[0] += mass * far_back
                    took[-1] += mass * far_ahead
                    offers[0] += mass * total * weights[0] * (low > 0)
                    offers[-1] += mass * total * weights[-1] * (high < states)
                    for i in range(low, high):
                        took[i + shift] += mass * weights[i + shift] * worth[i]
                        offers[i + shift] += mass * total * weights[i + shift]
    return posteriors, likelihoods
