"""Words that look alike."""

import unicodedata
from difflib import SequenceMatcher
from functools import lru_cache

import numpy as np

from rulealign.runtime.arrays import Floats

# Cognates share a substring this long, which is this share of the longer. Less finds more, and false friends.
COGNATE_LETTERS = 4
COGNATE_SHARE = 0.6
# Comparing takes time as the square of the length, and a token may be a whole line.
_COMPARED_LETTERS = 200


@lru_cache(maxsize=1 << 16)
def fold(word: str) -> str:
    """Lower case, without accents. Marks that are letters of their script, such as Indic vowels, stay."""
    if word.isascii():
        return word.lower()
    letters = unicodedata.normalize("NFKD", word.casefold().replace("’", "'"))
    bare = "".join(c for c in letters if not (unicodedata.combining(c) and c < "\u0900"))
    return unicodedata.normalize("NFC", bare) or word


def cognate_scores(sources: list[str], targets: list[str]) -> Floats:
    """For folded words, pair by pair: the longest common substring's share of the longer, or 0 if too small."""
    from rapidfuzz.distance import LCSseq
    from rapidfuzz.process import cpdist

    scores = np.zeros(len(sources))
    sources, targets = ([word[:_COMPARED_LETTERS] for word in side] for side in (sources, targets))
    # A common subsequence is never shorter than a common substring, and is far quicker to find.
    bound = cpdist(sources, targets, scorer=LCSseq.normalized_similarity)
    for index in np.flatnonzero(bound >= COGNATE_SHARE - 1e-6).tolist():
        source, target = sources[index], targets[index]
        shared = SequenceMatcher(None, source, target, autojunk=False).find_longest_match().size
        share = shared / max(len(source), len(target), 1)
        if source == target or (shared >= COGNATE_LETTERS and share >= COGNATE_SHARE):
            scores[index] = share
    return scores


# How much likelier a link is between equal words, and the scale for similar ones. Higher values find more
# rare words, and more false friends.
EQUAL_PRIOR = 180.0
SIMILAR_PRIOR = 60.0
SIMILAR_SHARE = 0.55
