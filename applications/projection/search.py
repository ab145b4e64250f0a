"""Choose the target tokens that translate each of a sentence's spans, from the scores of all its links."""

from collections.abc import Sequence
from typing import NamedTuple

from rulealign.applications.projection.pairs import Pair, Range

# The costs and earnings of a span, in units of one sure link. One set serves all languages.
# What each token costs. Higher gives shorter spans, and bridges fewer gaps.
TOKEN_COST = 0.3
# What a token's link to the rest of the sentence costs. Higher keeps spans off other words' translations.
OUTSIDE_COST = 0.4
# What a source token earns if the span has its best link. Higher stretches a span to translate every word.
COVERAGE = 2.5
# Scores are raised to this power. Higher sets weak links, as of an article to its noun, further apart from sure ones.
SHARPNESS = 8
# A span does not begin or end on a link that is weaker than this share of its best one.
WEAKEST_END = 0.1
# If a name begins or ends with a capitalised word, what its translation pays for each such end in lower case.
CASE_COST = 1.0
# What a capitalised word earns in the translation of a name, as a multiple of its link to the name.
CAPITAL = 1.2
# What a span pays for ending at a hyphen, unless the word's other part translates something else.
HYPHEN_COST = 1.0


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

    A span earns by its tokens' links into the query and by the query's tokens that it translates, and pays for its
    length and its links elsewhere. So a stray link is left out: the tokens on the way to it cost more than it earns.
    None means that no free token is linked to the query.
    """
    outside = [0.0] * len(free)
    columns: dict[int, dict[int, float]] = {}
    for s, t, score in pair.links:
        if s not in query:
            outside[t] = max(outside[t], score)
        elif free[t]:
            column = columns.setdefault(t, {})
            column[s] = max(column.get(s, 0.0), score)
    inside = {t: max(column.values()) for t, column in columns.items()}
    if not (top := max(inside.values(), default=0.0)):
        return None
    ends = {t for t, score in inside.items() if score >= WEAKEST_END * top}
    words = [pair.target_text[start:end] for start, end in pair.target]
    initials = [pair.source_text[pair.source[s][0]] for s in (query[0], query[-1])]
    # Any sentence begins with a capital, so that one says nothing.
    opens, closes = (letter.isupper() and s > 0 for letter, s in zip(initials, (query[0], query[-1]), strict=True))

    def end_cost(t: int, step: int, capitalised: bool) -> float:
        cost = CASE_COST * (capitalised and words[t].islower()) + HYPHEN_COST * (words[t] == "-")
        beyond = t + 2 * step
        if 0 <= beyond < len(words) and words[t + step] == "-" and free[beyond]:
            cost += HYPHEN_COST * (1 - outside[beyond])
        return cost

    ends |= {t + step for t in ends for step in (-2, 2) if 0 <= t + step < len(words) and words[t + step // 2] == "-"}
    last, best, found = max(ends), float("-inf"), None
    for start in sorted(ends):
        total, held, covered = -end_cost(start, -1, opens), 0.0, 0.0
        covers: dict[int, float] = {}
        for t in range(start, last + 1):
            if not free[t]:
                break
            total += (inside.get(t, 0.0) / top) ** SHARPNESS - OUTSIDE_COST * outside[t] - TOKEN_COST
            total += TOKEN_COST * (words[t] == "-")
            if closes and t > 0 and words[t][:1].isupper():
                total += CAPITAL * inside.get(t, 0.0) / top
            held += inside.get(t, 0.0)
            for s, score in columns.get(t, {}).items():
                if score > (before := covers.get(s, 0.0)):
                    total += COVERAGE * (score - before) / top
                    covers[s], covered = score, covered + score - before
            if t in ends and held and (earned := total - end_cost(t, 1, closes)) > best:
                score = min(1.0, (held / (t + 1 - start) + covered / len(query)) / 2)
                best, found = earned, Found(start, t + 1, score)
    return found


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
