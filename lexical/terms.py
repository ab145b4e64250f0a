"""Find a dictionary's terms in a sentence, though the sentence inflects them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain
from typing import NamedTuple
from unicodedata import east_asian_width

from rulealign.lexical.spelling import fold
from rulealign.runtime.limits import MAX_TERM_CHARACTERS

# A word meets a dictionary's word if they share a stem of so many letters, after which the dictionary's word has at
# most so many more, and the sentence's word so many. Looser limits meet more inflections, and more unrelated words.
STEM_LETTERS, CITATION_ENDING, INFLECTED_ENDING = 3, 3, 8
# What a match by stem costs, in log factor: at least this, and then so much for each letter of the two endings, divided
# by the stem's length. Dearer matches link fewer inflected words, and fewer wrong ones.
STEM_COST, CITATION_COST, INFLECTED_COST = 0.3, 2.5, 0.8
# A stem of so many letters may also begin inside a word, at this further cost: in a compound, or after a prefix.
INNER_LETTERS, INNER_COST = 4, 0.4
# One word of a dictionary may be up to so many tokens of a sentence, as `x-ray` is `x - ray`.
_JOINED_TOKENS = 8
# The most words whose matches are cached. Trades finding them again against memory on a long stream.
_REMEMBERED_WORDS = 50_000

# Folded words or terms of the dictionary, each with the cost of its match: 0 if it is exact.
Matches = dict[str, float]


class Occurrence(NamedTuple):
    """The words `start:end` of a sentence, and the terms that they may be."""

    start: int
    end: int
    terms: Matches


def folded(term: str) -> str:
    """Return a term in the form that is matched: without case or accents."""
    return term.lower() if term.isascii() else " ".join(map(fold, term.split())).replace("ı", "i")


def _letter_weight(word: str) -> int:
    """A wide character (Han, kana, Hangul) tells as much as three letters."""
    return 3 if word and east_asian_width(word[0]) == "W" else 1


def _may_join(left: str, right: str) -> bool:
    """Return whether two tokens may be parts of one word: `x` and `-`, or `東` and `京`, but not `a` and `long`."""
    return not (left[-1:].islower() and right[:1].islower())


class TermFinder:
    """An index of the folded terms on one side of a dictionary."""

    def __init__(self, terms: Iterable[str]) -> None:
        words: set[str] = set()
        # For the first words of each longer term, the words that can come next.
        self._next: dict[str, set[str]] = defaultdict(set)
        for term in terms:
            words.update(parts := term.split(" "))
            for length in range(1, len(parts)):
                self._next[" ".join(parts[:length])].add(parts[length])
        self._words = words
        self._by_stem: dict[str, list[str]] = defaultdict(list)
        for word in words:
            if word[-1:].isdigit():
                continue
            shortest = max(-(-STEM_LETTERS // _letter_weight(word)), len(word) - CITATION_ENDING, (len(word) + 1) // 2)
            # A word of two letters is its own stem.
            for length in range(min(shortest, max(len(word), 2)), len(word) + 1):
                self._by_stem[word[:length]].append(word)
        self.matches = lru_cache(_REMEMBERED_WORDS)(self._matches)

    def _matches(self, word: str, lemma: str) -> Matches:
        """Return the dictionary's words that this word may be a form of."""
        found: Matches = {}
        for form in {folded(word), folded(lemma)}:
            if len(form) > MAX_TERM_CHARACTERS:
                continue
            for listed, cost in chain(self._sharing_a_stem(form, 1), self._within(form)):
                found[listed] = min(cost, found.get(listed, cost))
            if form in self._words:
                found[form] = 0.0
        return found

    def _sharing_a_stem(self, form: str, shortest: int) -> Iterator[tuple[str, float]]:
        """Yield the dictionary's words that share at least `shortest` first letters with `form`, each with its cost."""
        weight = _letter_weight(form)
        for length in range(max(len(form) - INFLECTED_ENDING, shortest), len(form) + 1):
            for listed in self._by_stem.get(form[:length], ()):
                endings = CITATION_COST * (len(listed) - length) + INFLECTED_COST * (len(form) - length)
                yield listed, STEM_COST + endings / max(length * weight - 1, 1)

    def _within(self, form: str) -> Iterator[tuple[str, float]]:
        """Yield the dictionary's words that begin inside `form`, as `war` does in `post-war`, each with its cost."""
        for start in range(1, len(form) - 1):
            shortest = INNER_LETTERS if form[start - 1].isalpha() else STEM_LETTERS
            for listed, cost in self._sharing_a_stem(form[start:], -(-shortest // _letter_weight(form))):
                yield listed, cost + INNER_COST

    def occurrences(self, words: Sequence[str], lemmas: Sequence[str]) -> Iterator[Occurrence]:
        """Yield each run of words that matches a term, or the first words of one."""
        matches, forms = list(map(self.matches, words, lemmas)), list(map(folded, words))
        for start, terms in enumerate(matches):
            end = start + 1
            while terms:
                yield Occurrence(start, end, terms)
                terms = self._extended(terms, matches[end]) if end < len(words) else {}
                end += 1
            joined = forms[start]
            for end in range(start + 1, min(start + _JOINED_TOKENS, len(words))):
                if not _may_join(joined, forms[end]):
                    break
                if (joined := joined + forms[end]) in self._words:
                    yield Occurrence(start, end + 1, {joined: 0.0})

    def _extended(self, terms: Matches, following: Matches) -> Matches:
        """Return the longer terms that begin with one of `terms`, and go on with one of the `following` words."""
        return {
            f"{term} {word}": terms[term] + following[word]
            for term in terms.keys() & self._next.keys()
            for word in self._next[term].intersection(following)
        }
