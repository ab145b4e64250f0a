"""A document's sentences as arrays."""

import re
from collections.abc import Sequence

import numpy as np

from rulealign.corpora.tokenise import tokenise
from rulealign.lexical.spelling import fold
from rulealign.lexical.vocabulary import Vocabulary
from rulealign.runtime.arrays import starts_of

# Words beyond this many in a sentence are ignored, which bounds the time that one sentence takes.
MOST_WORDS = 200
# A stem is a word's first letters, which conflates its inflections. Fewer letters conflate unrelated words too.
STEM_LETTERS = 6
_QUOTES = re.compile("[«»“”„‹›<>]")


def stems_of(text: str) -> list[str]:
    words = tokenise(_QUOTES.sub('"', text[: 30 * MOST_WORDS]).replace("-", " "))[:MOST_WORDS]
    return [fold(word)[:STEM_LETTERS] if word[0].isalpha() else word.replace(",", ".") for word in words]


class Document:
    """One side of the text, with its words reduced to stems.

    `words` [words] has each word's id in `stems`, and `starts` [sentences + 1] each sentence's offset in `words`. For
    each sentence boundary, `ends` has the number of characters before it, and `borders` its kind, one of `BORDERS`.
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
    """Return the kind of boundary between two sentences. `OPEN` has no final punctuation; `RUN_ON` goes on in lower
    case.
    """
    last = before.rstrip(" \"'”’“»«)」』")[-1:] or "."
    if ends_paragraph:
        return PARAGRAPH
    if last in ":;,：；":
        return COLON
    if after[:1].islower() and after[0].title() != after[0]:  # Georgian has no title case
        return RUN_ON
    return QUESTION if last in "?!？！؟" else OPEN if last.isalnum() else STOP
