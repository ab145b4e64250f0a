"""Bootstrap intervals and a paired test, both by resampling whole sentence pairs."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from statistics import NormalDist

import numpy as np

from rulealign.evaluation.scores import Counts, Judged
from rulealign.runtime.arrays import Floats

CONFIDENCE = 0.95
# Used by --compare without --bootstrap. More samples are slower, but resolve smaller p-values.
DEFAULT_SAMPLES = 10_000
# Every sample's totals are held in memory.
MAX_SAMPLES = 1_000_000
# For the interval of a share, of which one table has hundreds.
SHARE_SAMPLES = 1000
# How many pairs are drawn at once. More use more memory, but fewer calls to NumPy.
_DRAWS = 1 << 19
# Two differences in AER that are this close are equal but for rounding.
_TIE = 1e-12

# The last axis holds the fields of `Counts`, as whole numbers.
Table = Floats
Interval = tuple[float, float]


@dataclass(frozen=True)
class Bootstrap:
    """Percentile intervals, each as its low and high end."""

    aer: Interval
    precision: Interval
    recall: Interval
    confidence: float
    samples: int
    seed: int


@dataclass(frozen=True)
class Comparison:
    """`difference` is the first output's AER minus `other_aer`, so it is negative when the first is better."""

    other_aer: float
    difference: float
    interval: Interval
    p_value: float
    confidence: float
    samples: int
    seed: int


def bootstrap_scores(pairs: Sequence[Judged], samples: int, seed: int) -> Bootstrap:
    totals = _resampled_totals(_table(pairs), samples, seed)
    links, wrong, sure_gold, missed = totals.T
    figures = _aer(totals), _shares(links - wrong, links), _shares(sure_gold - missed, sure_gold)
    aer, precision, recall = map(_interval, figures)
    return Bootstrap(aer, precision, recall, CONFIDENCE, samples, seed)


def compare_outputs(ours: Sequence[Judged], theirs: Sequence[Judged], samples: int, seed: int) -> Comparison:
    """Compare two outputs for the same sentence pairs, by a paired bootstrap interval and a randomisation test."""
    first, second = _table(ours), _table(theirs)
    aer, other_aer = (float(_aer(table.sum(axis=0))) for table in (first, second))
    drawn_first, drawn_second = np.hsplit(_resampled_totals(np.hstack([first, second]), samples, seed), 2)
    interval = _interval(_aer(drawn_first) - _aer(drawn_second))
    as_large = np.abs(_swapped_differences(first, second, samples, seed)) >= abs(aer - other_aer) - _TIE
    # The outputs as given are one of the possible swaps, so p is never 0.
    p_value = (int(as_large.sum()) + 1) / (samples + 1)
    return Comparison(other_aer, aer - other_aer, interval, p_value, CONFIDENCE, samples, seed)


def share_interval(pairs: Iterable[tuple[int, int]]) -> Interval:
    """Return the bootstrap interval of a share, given each sentence pair's part and whole.

    Resampling a few pairs that all agree would give an interval of no width, so it is widened to Wilson's.
    """
    alike = Counter(pairs)
    if not alike:
        return 0.0, 1.0
    rows = sorted(alike)
    table, counts = np.array(rows, dtype=np.float64), np.array([alike[row] for row in rows])
    drawn = np.random.default_rng(0).multinomial(counts.sum(), counts / counts.sum(), SHARE_SAMPLES)
    low, high = _interval(_shares(*(drawn @ table).T))
    part, whole = (counts @ table).tolist()
    z = NormalDist().inv_cdf((1 + CONFIDENCE) / 2)
    middle, reach = part + z * z / 2, z * (part * (whole - part) / whole + z * z / 4) ** 0.5
    least, most = ((middle + side * reach) / (whole + z * z) for side in (-1, 1))
    return max(0.0, min(low, least)), min(1.0, max(high, most))


def _table(pairs: Sequence[Judged]) -> Table:
    return np.array([Counts.of(*pair) for pair in pairs], dtype=np.float64)


def _batches(samples: int, pairs: int) -> Iterator[tuple[int, int]]:
    """The shapes, as (samples, pairs), of the arrays to draw."""
    step = max(1, _DRAWS // pairs)
    for start in range(0, samples, step):
        yield min(step, samples - start), pairs


def _resampled_totals(table: Table, samples: int, seed: int) -> Table:
    """Return [samples, columns]: the column sums of each bootstrap resample of the table's rows."""
    random = np.random.default_rng(seed)
    draws = (random.integers(len(table), size=shape) for shape in _batches(samples, len(table)))
    return np.concatenate([table[rows].sum(axis=1) for rows in draws])


def _swapped_differences(first: Table, second: Table, samples: int, seed: int) -> Floats:
    """Return each sample's difference in AER, after swapping the two outputs on a random half of the pairs."""
    random, gaps = np.random.default_rng(seed), second - first
    moved = np.concatenate([random.integers(2, size=shape) @ gaps for shape in _batches(samples, len(first))])
    return _aer(first.sum(axis=0) + moved) - _aer(second.sum(axis=0) - moved)


def _aer(totals: Table) -> Floats:
    links, wrong, sure_gold, missed = totals.T
    return _shares(wrong + missed, links + sure_gold)


def _shares(parts: Floats, wholes: Floats) -> Floats:
    return parts / np.maximum(wholes, 1)


def _interval(values: Floats) -> Interval:
    low, high = np.quantile(values, [(1 - CONFIDENCE) / 2, (1 + CONFIDENCE) / 2])
    return float(low), float(high)
