"""Choose which spaces end a sentence in a script that has no full stop, such as Thai, by the other document."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import pairwise, product

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from rulealign.parsing.splitting import Split
from rulealign.runtime.arrays import Floats, Ints, starts_of
from rulealign.sentences.document import stems_of

_PASSES = 4
# A sentence's end is sought within this many phrases of the diagonal. More allows for longer omissions, but costs time.
_REACH = 500
# The most phrases in a sentence.
_LONGEST = 40
# The length of a sentence in characters, where the other document cannot tell.
_USUAL_LENGTH = 130
# Log odds: for a cut at a boundary that is certain, for a word found with its translation, and for an unused sentence.
_CERTAIN, _MATCH, _UNUSED = 4.0, 1.0, -6.0


def choose_boundaries(split: Split, other: Split) -> Split:
    """Return `split`, cut again at the spaces that make its sentences most like those of `other`.

    A phrase is the text between two spaces. Each pass matches runs of phrases to the other sentences, by their lengths
    and words. The next pass uses the translations that it found, and the words that tend to start and end a sentence.
    """
    if not split.spaces_may_end:
        return split
    phrases = [phrase for text in split.texts for phrase in text.split(" ")]
    certain = starts_of(np.array([text.count(" ") + 1 for text in split.texts], dtype=np.int64))
    ends = starts_of(np.array([len(phrase) + 1 for phrase in phrases], dtype=np.int64))
    words = [stems_of(phrase) or [""] for phrase in phrases]
    if other.spaces_may_end or len(phrases) > len(other.texts) * _LONGEST / 2:
        count = max(int(ends[-1]) // _USUAL_LENGTH, 1)
        lengths, theirs = np.ones(count), [set[str]()] * count
    else:
        lengths, theirs = np.array([len(text) + 1.0 for text in other.texts]), [set(stems_of(t)) for t in other.texts]
    lengths *= ends[-1] / lengths.sum()
    places = defaultdict(list)
    for number, stems in enumerate(words):
        for stem in set(stems):
            places[stem].append(number)
    partners, odds = {stem: stem for stem in places}, np.zeros(len(ends))
    for _ in range(_PASSES):
        odds[certain] = _CERTAIN
        found = {stem: np.array(places[partner]) for stem, partner in partners.items()}
        cuts = _best_cuts(ends, odds, lengths, [[found[s] for s in sorted(stems) if s in found] for stems in theirs])
        ours = [{stem for stems in words[start:stop] for stem in stems} for start, stop in pairwise(cuts)]
        partners, odds = _translations(theirs, ours) | {stem: stem for stem in places}, _cut_odds(words, cuts)
    cuts = sorted({*cuts, *certain.tolist()})
    paragraph_ends = set(certain[1:][split.ends_paragraph].tolist())
    texts = [" ".join(phrases[start:stop]) for start, stop in pairwise(cuts)]
    return Split(texts, list(range(len(texts))), [cut in paragraph_ends for cut in cuts[1:]])


def _best_cuts(ends: Ints, odds: Floats, lengths: Floats, matches: Sequence[Sequence[Ints]]) -> list[int]:
    """Return the number of phrases before each of the other document's sentence boundaries, on the best path.

    `ends` and `odds` [phrases + 1] have each boundary's offset and the log odds of a cut there. For each of the other
    sentences, `lengths` has the length expected, and `matches` the phrases that translate each of its words.
    """
    best = np.full(_LONGEST + len(ends), -np.inf)
    best[_LONGEST] = 0
    rows = []
    for length, centre, match in zip(lengths, np.searchsorted(ends, lengths.cumsum()), matches, strict=True):
        low, high = max(centre - _REACH, 0), min(centre + _REACH, len(ends))
        boundaries = np.arange(low - _LONGEST, high).clip(0)
        sizes = ends[low:high, None] - sliding_window_view(ends[boundaries], _LONGEST + 1)
        scores = odds[low:high, None] - 4 * np.log1p((sizes - length) ** 2 / (sizes + length) / 8)
        for phrases in match:
            before = sliding_window_view(np.searchsorted(phrases, boundaries), _LONGEST + 1)
            rarity = np.log1p(len(ends) / len(phrases) / 8)
            scores += _MATCH * min(rarity, 3) * (before[:, -1:] > before)
        scores[:, -1] = _UNUSED
        scores += sliding_window_view(best[low : high + _LONGEST], _LONGEST + 1)
        best[:] = -np.inf
        best[low + _LONGEST : high + _LONGEST] = scores.max(axis=1)
        rows.append((low, (_LONGEST - scores.argmax(axis=1)).astype(np.int8)))
    cuts = [len(ends) - 1]
    for low, steps in reversed(rows):
        cuts.append(max(cuts[-1] - int(steps[np.clip(cuts[-1] - low, 0, len(steps) - 1)]), 0))
    return cuts[::-1]


def _translations(theirs: Sequence[set[str]], ours: Sequence[set[str]]) -> dict[str, str]:
    """Return, for each of their stems, the one of ours that shares the most sentences with it, by Dice's measure."""
    their_counts, our_counts = (Counter(stem for stems in side for stem in stems) for side in (theirs, ours))
    together = Counter(pair for both in zip(theirs, ours, strict=True) for pair in product(*both))
    scored = sorted((2 * n / (their_counts[a] + our_counts[b]), a, b) for (a, b), n in together.items() if n > 2)
    return {their: our for dice, their, our in scored if dice > 0.4}


def _cut_odds(words: Sequence[Sequence[str]], cuts: Sequence[int]) -> Floats:
    """Return [phrases + 1] log odds of a cut, from how often the words on either side have a cut elsewhere."""
    chosen = np.zeros(len(words) + 1)
    chosen[list(cuts)] = 1
    rate, odds = chosen.sum() / (len(chosen) + 1), np.zeros(len(chosen))
    for side in ["", *(stems[-1] for stems in words)], [*(stems[0] for stems in words), ""]:
        ids = np.unique(side, return_inverse=True)[1]
        share = (np.bincount(ids, chosen)[ids] - chosen + 3 * rate) / (np.bincount(ids)[ids] + 2)
        odds += np.log(share / (1 - share) * (1 - rate) / rate)
    return odds
