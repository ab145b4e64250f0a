"""A query's translation in one pair, and how good it looks (Huet, Bourdaillet and Langlais, 2009, §2.1 and §3)."""

from collections.abc import Iterable
from math import log
from operator import mul
from typing import NamedTuple

from rulealign.corpora.alignment import ScoredCell

# What a token with no link counts as having, to the query and to the rest. So it joins a span only to bridge a gap.
# Scores are squared, which sets a faint link further from a firm one.
_INSIDE, _OUTSIDE = 0.07, 0.12
# The filter's log odds that a spot is right, from experiments/spotting.py. One set serves all languages.
WEIGHTS = {
    "bias": -0.57,
    "held": -2.34,
    "weakest": 2.46,
    "covered": 3.63,
    "leaked": -2.4,
    "lengths": -1.16,
    "bare": -0.41,
}


class Spot(NamedTuple):
    """A span of tokens. `held` is their mean link to the query, and `weakest` the lesser of the two ends'.

    `covered` is the query's tokens' mean link into the span, and `leaked` their strongest out of it.
    """

    start: int
    stop: int
    held: float
    weakest: float
    covered: float
    leaked: float


def spot(links: Iterable[ScoredCell], query: range, width: int) -> Spot | None:
    """The unbroken span whose tokens are best explained by the query, while the rest are by the rest (Simard, 2003)."""
    inside, outside, own = [0.0] * width, [0.0] * width, []
    for link in links:
        s, t, score = link
        if s in query:
            own.append(link)
            inside[t] = max(inside[t], score)
        elif score > outside[t]:
            outside[t] = score
    if not own:
        return None
    linked = [t for _, t, _ in own]
    best, total, start = (-1e9, 0, 0), -1.0, 0
    for t in range(min(linked), max(linked) + 1):
        if total <= 0:
            total, start = 0.0, t
        total += log((inside[t] ** 2 + _INSIDE) / (outside[t] ** 2 + _OUTSIDE))
        if inside[t] and total > best[0]:
            best = total, start, t + 1
    _, start, stop = best
    covers, leaked = [0.0] * len(query), 0.0
    for s, t, score in own:
        if start <= t < stop:
            covers[s - query.start] = max(covers[s - query.start], score)
        else:
            leaked = max(leaked, score)
    weakest = min(inside[start], inside[stop - 1])
    return Spot(start, stop, sum(inside[start:stop]) / (stop - start), weakest, sum(covers) / len(covers), leaked)


def features(found: Spot, query_tokens: int, bare: bool) -> tuple[float, ...]:
    """In the order of `WEIGHTS`. A spot is `bare` if it has only function words, and its query has more."""
    return 1.0, *found[2:], abs(log((found.stop - found.start) / query_tokens)), float(bare)


def is_good(found: Spot, query_tokens: int, bare: bool) -> bool:
    return bool(sum(map(mul, WEIGHTS.values(), features(found, query_tokens, bare))) >= 0)
