"""Each compiled kernel against a plain version."""

from collections import Counter
from itertools import product

import numpy as np
import pytest

from rulealign.corpora.grid import Grid
from rulealign.seeding import kernels
from rulealign.seeding.cells import Cells
from rulealign.seeding.readings import Readings

NULL, REACH = 0.2, 2


def plain_hmm(ratios, null_ratios, state_class, word_class, jumps):
    """Sums over every path. ratios [states, words]."""
    states, words = ratios.shape
    posteriors, taken, total = np.zeros_like(ratios), np.zeros_like(jumps), 0
    for path in product([None, *range(states)], repeat=words):
        chance, last, used = 1.0, -1, []
        for word, state in enumerate(path):
            if state is None:
                chance *= NULL * null_ratios[word]
                continue
            buckets = [int(np.clip(other - last, -REACH, REACH)) + REACH for other in range(states)]
            key = (state_class[last] if last >= 0 else -1, word_class[word])
            weights = [jumps[key][bucket] / buckets.count(bucket) for bucket in buckets]
            chance *= (1 - NULL) * weights[state] / sum(weights) * ratios[state, word]
            used.append((*key, buckets[state]))
            last = state
        total += chance
        for word, state in enumerate(path):
            if state is not None:
                posteriors[state, word] += chance
        for jump in used:
            taken[jump] += chance
    return posteriors / total, np.log(total), taken / total


def one_pair(states, words, flipped, ratios):
    cells = (ratios.T if flipped else ratios).astype(np.float32).ravel()
    return np.array([0, states * words]), np.array([0, states]), np.array([states, states + words]), flipped, cells


@pytest.mark.parametrize("flipped", [False, True])
@pytest.mark.parametrize(("states", "words"), [(1, 1), (1, 3), (3, 1), (6, 4)])
def test_forward_backward(states, words, flipped):
    random = np.random.default_rng(states)
    ratios, nulls = random.uniform(0.1, 9, (states, words)), random.uniform(0.5, 2, states + words)
    classes, jumps = random.integers(0, 2, states + words), random.uniform(0.1, 1, (3, 2, 2 * REACH + 1))
    taken, offered = np.zeros_like(jumps), np.zeros_like(jumps)
    posteriors, likelihood = kernels.forward_backward(
        *one_pair(states, words, flipped, ratios), nulls, NULL, classes, jumps, taken, offered
    )
    expected, log_total, jumped = plain_hmm(ratios, nulls[states:], classes[:states], classes[states:], jumps)
    assert posteriors == pytest.approx((expected.T if flipped else expected).ravel(), rel=1e-4)
    assert likelihood[0] == pytest.approx(log_total, rel=1e-5)
    assert taken == pytest.approx(jumped, abs=1e-3)
    assert offered.sum(axis=2) == pytest.approx(taken.sum(axis=2))


@pytest.mark.parametrize("flipped", [False, True])
def test_near_diagonal(flipped):
    ratios = np.random.default_rng(0).uniform(0.1, 9, (3, 4))
    prior = np.exp(-4 * np.abs((np.arange(3)[:, None] + 0.5) / 3 - (np.arange(4) + 0.5) / 4))
    joint = (1 - NULL) * ratios * prior / prior.sum(axis=0)
    expected = joint / (joint.sum(axis=0) + NULL)
    found = kernels.near_diagonal(*one_pair(3, 4, flipped, ratios), 4.0, NULL)
    assert found == pytest.approx((expected.T if flipped else expected).ravel(), rel=1e-5)


def plain_back_off(evidence, trials, spelling):
    def level(n, prior):
        return (evidence[n] + kernels.BACK_OFF[n] * prior) / (trials[n] + kernels.BACK_OFF[n])

    by_class = spelling * level(0, 1)
    return level(3, (level(1, by_class) + level(2, by_class)) / 2)


@pytest.mark.parametrize("leave_out", [False, True])
def test_emissions(sample, leave_out):
    grid = Grid(sample[:4])
    cells = Cells(grid, (Readings.learn(sample.source), Readings.learn(sample.target)))
    links = np.random.default_rng(0).uniform(0, 0.05, grid.cell_count).astype(np.float32)
    counts = cells.count(links)
    found = cells.emissions(counts, links if leave_out else None)
    sources, targets = grid.words_of(np.arange(grid.cell_count))
    counted = (grid.pair_of != 1) | (not leave_out)
    together, linked, seen = Counter(), Counter(), Counter(cells.entry_of[counted].ravel())
    for s, t, link in zip(sources, targets, links * counted[sources], strict=True):
        for ours, theirs in zip(cells.entry_of[s], cells.entry_of[t], strict=True):
            together.update({(ours, theirs): link, (theirs, ours): link})
            linked.update({ours: link, theirs: link})
    for cell in grid.cells_of(np.array([1])):
        for way, (given, word) in enumerate([(sources[cell], targets[cell]), (targets[cell], sources[cell])]):
            given_keys, keys = cells.entry_of[given], cells.entry_of[word]
            shares = counts.seen[keys] / counts.words[1 - way]
            evidence = [together[pair] for pair in zip(given_keys, keys, strict=True)] / shares
            ratio = plain_back_off(evidence, [linked[e] for e in given_keys], cells.spelling[cells.kind_of[cell]])
            assert found[way][cell] == pytest.approx(ratio, rel=1e-3)
            unlinked = [(seen[e] - linked[e]) / counts.unlinked[1 - way] for e in keys]
            assert found.null[word] == pytest.approx(plain_back_off(unlinked, [seen[e] for e in keys], 1), rel=1e-3)
