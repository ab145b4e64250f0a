"""A document's sentences as arrays."""

import re
from collections.abc import Sequence

import numpy as np

from rulealign.lexical.spelling import fold
from rulealign.lexical.vocabulary import Vocabulary
from rulealign.parsing.tokenise import tokenise
from rulealign.runtime.arrays import starts_of

# Only so many of a sentence's words are looked at.
MOST_WORDS = 200
# A word is known by its first letters, which joins its inflections. Fewer join strangers too.
STEM_LETTERS = 6
_QUOTES = re.compile("[«»“”„‹›<>]")


def stems_of(text: str) -> list[str]:
    words = tokenise(_QUOTES.sub('"', text[: 30 * MOST_WORDS]).replace("-", " "))[:MOST_WORDS]
    return [fold(word)[:STEM_LETTERS] if word[0].isalpha() else word.replace(",", ".") for word in words]


class Document:
    """`words` are numbers of `stems`, and each sentence's begin at its entry of `starts`.

    `ends` has the characters before each sentence, and then all. `borders` says what stands there.
    """

    def __init__(self, texts: Sequence[str], ends_paragraph: Sequence[bool]) -> None:
        self.texts = texts
        self.sentences = [stems_of(text) for text in texts]
        flat = [stem for sentence in self.sentences for stem in sentence]
        self.stems = Vocabulary(flat)
        self.words = self.stems.ids(flat)
        self.counts = np.bincount(self.words, minlength=len(self.stems))
        sizes = np.array(list(map(len, self.sentences)), dtype=np.int64)
        self.starts = starts_of(sizes)
        self.sentence_of = np.arange(len(texts)).repeat(sizes)
        self.ends = starts_of(np.array([len(text) - text.count(" ") + 1 for text in texts], dtype=np.int64))
        self.borders = np.array([0, *map(_border, texts, [*texts[1:], ""], ends_paragraph)])

    def __len__(self) -> int:
        return len(self.texts)


BORDERS = PARAGRAPH, STOP, QUESTION, COLON, OPEN, RUN_ON = range(6)


def _border(before: str, after: str, ends_paragraph: bool) -> int:
    last = before.rstrip(" \"'”’“»«)」』")[-1:] or "."
    if ends_paragraph:
        return PARAGRAPH
    if last in ":;,：；":
        return COLON
    if after[:1].islower():
        return RUN_ON
    return QUESTION if last in "?!？！؟" else OPEN if last.isalnum() else STOP
