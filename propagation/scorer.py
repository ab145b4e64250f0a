"""Scores from 0 to 1: for a pair, and for a link, by a logistic model of a cell and its neighbours.

An HMM gives a word one link at most, so their agreement misses `ne … pas` and `the bridge / a híd`. The scorer
sees when a word with no link of its own is wanted by one HMM, or stands next to a link.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from rulealign.corpora.grid import Flags, Floats, Ints
from rulealign.ilp.weights import logistic
from rulealign.propagation.weighted import Beliefs
from rulealign.seeding.cells import FORM, LONG_PREFIX

# One set for all languages, from experiments/fit_scorer.py. `features` says what each weighs.
DEFAULT_WEIGHTS = {
    "remote": -1.36,
    "bias": -1.67,
    "log_posteriors": 0.04,
    "wary": 1.74,
    "rules": 0.11,
    "rivals": -1.38,
    "both_taken": 0.69,
    "wanted": 1.35,
    "corners": 0.81,
    "beside": 1.47,
    "before": 0.74,
    "spelling": 0.15,
    "rarity": 0.22,
    "mismatch": -1.87,
}
DEFAULT_THRESHOLD = 0.5
# A cell that neither HMM gives this much, with no link beside it, is remote: only a correction can link it.
_LEAST_POSTERIOR = 0.001
_LEAST_NEIGHBOUR = 0.1


def pair_scores(beliefs: Beliefs) -> Floats:
    """From how much better the two sides explain each other than chance would, for their length."""
    grid = beliefs.cells.grid
    return logistic(beliefs.wary.likelihood / np.sqrt(grid.heights + grid.widths))


def candidates(beliefs: Beliefs) -> Ints:
    """The cells worth scoring."""
    return np.flatnonzero(_plausible(beliefs) | (beliefs.votes.corrections > 0))


def _plausible(beliefs: Beliefs) -> Flags:
    grid, final = beliefs.cells.grid, beliefs.final
    chosen = np.maximum(final.forward, final.reverse) > _LEAST_POSTERIOR
    links = np.flatnonzero(final.strength > _LEAST_NEIGHBOUR)
    words = grid.words_of(links)
    for down, across in (0, 1), (0, -1), (1, 0), (-1, 0):
        cells, inside = grid.moved(*words, down, across)
        chosen[cells[inside]] = True
    return chosen


def _best_other(words: Ints, values: Floats) -> Floats:
    """For each value, the greatest of the others that belong to the same word."""
    order = np.lexsort((-values, words))
    first = np.diff(words[order], prepend=-1) != 0
    ranked = values[order]
    runner_up = np.append(np.where(first, 0, ranked)[1:], 0)
    best = np.empty_like(values)
    best[order] = np.where(first, runner_up[: len(first)], ranked[first][np.cumsum(first) - 1])
    return best


def features(beliefs: Beliefs, cells: Ints) -> dict[str, Floats]:
    """For cells that include all `candidates`. Every feature is the same with the two languages swapped."""
    index, counts, grid = beliefs.cells, beliefs.counts, beliefs.cells.grid
    sources, targets = grid.words_of(cells)
    everywhere = beliefs.final.strength
    forward, reverse = (posterior[cells].astype(np.float64) for posterior in beliefs.final[:2])
    plausible = _plausible(beliefs)[cells]
    strength = np.sqrt(forward * reverse) * plausible
    source_taken, target_taken = (_best_other(words, strength) for words in (sources, targets))
    source_free, target_free = 1 - source_taken, 1 - target_taken

    def near(down: int, across: int) -> Floats:
        moved, inside = grid.moved(sources, targets, down, across)
        return np.where(inside, everywhere[np.where(inside, moved, 0)], 0).astype(np.float64)

    def rarity(words: Ints, side: int) -> Floats:
        """0 for one word in 55 or commoner, up to 1 for one in 3,000."""
        share = (counts.seen[index.entry_of[words, FORM]] + 0.5) / counts.words[side]
        return np.asarray(np.clip(-np.log(share) / 4 - 1, 0, 1))

    kinds = index.kind_of[cells]
    seen = counts.seen[index.entry_of[sources, LONG_PREFIX]] + counts.seen[index.entry_of[targets, LONG_PREFIX]]
    dice = 2 * counts.together[index.slot_of[kinds, LONG_PREFIX]] / (seen + 4)
    wanted = forward * target_free + reverse * source_free
    source_rarity, target_rarity = rarity(sources, 0), rarity(targets, 1)
    right, below = near(0, 1), near(1, 0)
    return {
        "bias": np.ones(len(cells)),
        "remote": 1.0 - plausible,
        "log_posteriors": np.log(forward + 1e-4) + np.log(reverse + 1e-4),
        "wary": beliefs.wary.strength[cells].astype(np.float64),
        "rules": beliefs.votes.evidence[cells].astype(np.float64),
        # The two words' best other links.
        "rivals": source_taken + target_taken,
        "both_taken": source_taken * target_taken,
        # One HMM wants the link, for a word that has no other; and these two words are often linked.
        "wanted": wanted * np.sqrt(dice),
        "corners": near(1, 1) + near(-1, -1) + near(1, -1) + near(-1, 1),
        # A free word stands beside the partner of a rare word; or just before any word's partner.
        "beside": np.maximum(right, near(0, -1)) * target_free * source_rarity
        + np.maximum(below, near(-1, 0)) * source_free * target_rarity,
        "before": right * target_free + below * source_free,
        "spelling": np.log(index.spelling[kinds]),
        "rarity": source_rarity + target_rarity,
        "mismatch": 1 - pair_scores(beliefs)[grid.pair_of[sources]],
    }


@dataclass(frozen=True)
class Scorer:
    weights: Mapping[str, float] = field(default_factory=DEFAULT_WEIGHTS.copy)
    threshold: float = DEFAULT_THRESHOLD

    def __post_init__(self) -> None:
        known = set(self.weights) <= set(DEFAULT_WEIGHTS)
        if not (known and np.isfinite([*dict(self.weights).values()]).all() and 0 <= self.threshold <= 1):
            raise ValueError("the scorer has an unknown weight, or a figure out of range")

    def odds(self, values: Mapping[str, Floats]) -> Floats:
        """Summed in a fixed order, not as a matrix product, whose rounding would depend on the other cells."""
        total = np.zeros_like(values["bias"])
        for name, value in values.items():
            total += self.weights.get(name, 0.0) * value
        return total
