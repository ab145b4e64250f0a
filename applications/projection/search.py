"""Choose the target tokens that translate each of a sentence's spans, from the scores of all its links."""

from collections.abc import Sequence
from typing import NamedTuple

from rulealign.applications.projection.pairs import Pair, Range

# What a token costs a span if it has no link at all. Higher gives shorter spans, and bridges fewer gaps.
TOKEN_COST = 0.1
# What a token's link to the rest of the sentence costs, where a link to the span earns 1.
OUTSIDE_COST = 0.7
# What a token earns for being the best link of one of the span's tokens, however weak that link is.
BEST_LINK = 0.3


class Found(NamedTuple):
    """A range of target tokens, and how well it matches its source span, from 0 to 1."""

    start: int
    stop: int
    score: float


def tokens_within(places: Sequence[Range], start: int, end: int) -> range:
    """Return the tokens that have a character between `start` and `end`."""
    held = [token for token, (first, last) in enumerate(places) if first < end and start < last]
    return range(held[0], held[-1] + 1) if held and start < end else range(0)


def best_span(pair: Pair, query: range, free: Sequence[bool]) -> Found | None:
    """Return the run of `free` target tokens that gains most by translating the source tokens `query`.

    A token gains by its links into the query, and loses by its links elsewhere. So a stray link is left out, since
    the tokens on the way to it cost more than it earns. None means that no free token is linked to the query.
    """
    inside, outside = [0.0] * len(free), [0.0] * len(free)
    best_of: dict[int, tuple[float, int]] = {}
    for s, t, score in pair.links:
        if s not in query:
            outside[t] = max(outside[t], score)
        elif free[t]:
            inside[t] = max(inside[t], score)
            best_of[s] = max(best_of.get(s, (0.0, 0)), (score, t))
    if not best_of:
        return None
    gains = [ours - OUTSIDE_COST * theirs - TOKEN_COST for ours, theirs in zip(inside, outside, strict=True)]
    for t in {t for _, t in best_of.values()}:
        gains[t] += BEST_LINK
    best, total, start = (float("-inf"), 0, 0), 0.0, 0
    for t, gain in enumerate(gains):
        if not free[t]:
            total = 0.0
            continue
        if total <= 0:
            total, start = 0.0, t
        total += gain
        if inside[t] and total > best[0]:
            best = total, start, t + 1
    _, start, stop = best
    covers = dict.fromkeys(query, 0.0)
    for s, t, score in pair.links:
        if s in query and start <= t < stop:
            covers[s] = max(covers[s], score)
    held, covered = sum(inside[start:stop]) / (stop - start), sum(covers.values()) / len(covers)
    return Found(start, stop, min(1.0, (held + covered) / 2))


def place_spans(pair: Pair, spans: Sequence[Range], within: range | None = None) -> list[Found | None]:
    """Return the target tokens for each range of source characters, among those `within` if that is given.

    Spans that were apart stay apart, and the one with the higher score chooses first. A span that was inside another
    stays inside it.
    """
    width = len(pair.target)
    allowed = [within is None or t in within for t in range(width)]
    queries = [tokens_within(pair.source, *span) for span in spans]
    first_choices = [best_span(pair, query, allowed) for query in queries]
    depths = [sum(other != span and _holds(other, span) for other in spans) for span in spans]
    order = sorted((depths[n], -found.score, n) for n, found in enumerate(first_choices) if found)
    placed: dict[int, Found] = {}
    for _, _, n in order:
        free = allowed.copy()
        for other, (start, stop, _) in placed.items():
            if spans[other][1] <= spans[n][0] or spans[n][1] <= spans[other][0]:
                free[start:stop] = [False] * (stop - start)
            elif _holds(spans[other], spans[n]):
                free[:start], free[stop:] = [False] * start, [False] * (width - stop)
        if found := best_span(pair, queries[n], free):
            placed[n] = found
    return [placed.get(n) for n in range(len(spans))]


def _holds(outer: Range, inner: Range) -> bool:
    return outer[0] <= inner[0] and inner[1] <= outer[1]


def best_gap(pair: Pair, before: int, gaps: Sequence[int], leans_back: bool) -> int:
    """Return the gap of the target that best matches the gap after the first `before` source tokens.

    Gap n is in front of token n. The best is the one that fewest links cross, where a link counts for less the further
    its source token is from the gap. With `leans_back` the token before the gap counts most, else the one after.
    """
    centre = before - (0.75 if leans_back else 0.25)
    links = [(s < before, t, score / (0.5 + abs(s - centre)) ** 2) for s, t, score in pair.links]
    diagonal = before * len(pair.target) / max(len(pair.source), 1)

    def cost(gap: int) -> tuple[float, float]:
        return round(sum(weight for left, t, weight in links if left != (t < gap)), 6), abs(gap - diagonal)

    return min(gaps, key=cost)
