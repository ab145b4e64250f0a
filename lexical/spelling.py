"""Spelling similarity: folding case and accents, and finding cognates."""

import re
import unicodedata
from difflib import SequenceMatcher
from functools import lru_cache

import numpy as np

from rulealign.runtime.arrays import Floats

# Cognates share a substring of at least this many letters, which covers at least this share of the longer word. Lower
# values find more cognates, and more false friends.
COGNATE_LETTERS = 4
COGNATE_SHARE = 0.6
# Words are truncated to this length: a comparison takes quadratic time, and a token may be a whole line.
_COMPARED_LETTERS = 200
# The combining marks of the scripts that come before Devanagari.
_ACCENT = re.compile(f"[{''.join(filter(unicodedata.combining, map(chr, range(0x900))))}]")


@lru_cache(maxsize=1 << 16)
def fold(word: str) -> str:
    """Return the word in lower case, without accents. Marks that act as letters, such as Indic vowels, are kept."""
    if word.isascii():
        return word.lower()
    letters = unicodedata.normalize("NFKD", word.casefold().replace("’", "'"))
    return unicodedata.normalize("NFC", _ACCENT.sub("", letters)) or word


def cognate_scores(sources: list[str], targets: list[str]) -> Floats:
    """Return a score for each pair of folded words `sources[i]`, `targets[i]`, or 0 if they are not cognates.

    The score is the length of their longest common substring, divided by the length of the longer word.
    """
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


# The HMMs' spelling prior: how much likelier a link is between identical words, the scale of that factor for similar
# words, and the least share of common letters that counts as similar. Higher priors or a lower share link more rare
# words, and more false friends.
EQUAL_PRIOR = 180.0
SIMILAR_PRIOR = 60.0
SIMILAR_SHARE = 0.55
