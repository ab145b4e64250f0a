"""Sentences packed into arrays, in an eighth of the memory, for learning from a large corpus."""

from array import array
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import count, repeat
from typing import Any

import numpy as np

from rulealign.corpora.bitext import LazySentences, Sentence, plain_columns
from rulealign.runtime.arrays import Ints

# The head and the relation of a word in a sentence with no tree.
_NO_ARC = (None, None)


class Packer:
    """Takes sentences one by one. A word becomes two numbers: of its form with its tags, and of its arc in the tree."""

    def __init__(self) -> None:
        self._word_numbers: dict[Any, int] = defaultdict(count().__next__)
        self._arc_numbers: dict[Any, int] = defaultdict(count().__next__)
        self._words, self._arcs, self._starts = array("i"), array("i"), array("q", [0])
        # By sentence, what only some have: tokens that are not the words, and a text that is not the tokens.
        self._tokens: dict[int, tuple[tuple[str, ...], tuple[int, ...]]] = {}
        self._texts: dict[int, str] = {}

    def extend(self, sentences: Iterable[Sentence]) -> None:
        for index, s in enumerate(sentences, len(self._starts) - 1):
            arcs = zip(s.heads, s.relations, strict=True) if s.heads else repeat(_NO_ARC, len(s.words))
            self._words.extend(map(self._word_numbers.__getitem__, zip(s.words, s.lemmas, s.tags, s.features)))  # noqa: B905
            self._arcs.extend(map(self._arc_numbers.__getitem__, arcs))
            self._starts.append(len(self._words))
            if s.tokens != s.words:
                self._tokens[index] = s.tokens, s.token_of
            if s.own_text:
                self._texts[index] = s.own_text

    def finish(self) -> "PackedSentences":
        """Return the sentences. No more may be added."""
        self._word_table, self._arc_table = list(self._word_numbers), list(self._arc_numbers)
        del self._word_numbers, self._arc_numbers
        return PackedSentences(self._sentence, np.arange(len(self._starts) - 1), np.diff(self._starts))

    def _sentence(self, index: int) -> Sentence:
        start, end, text = self._starts[index], self._starts[index + 1], self._texts.get(index, "")
        if start == end:
            return Sentence.from_tokens((), text)
        words, *columns = zip(*map(self._word_table.__getitem__, self._words[start:end]), strict=True)
        heads, relations = zip(*map(self._arc_table.__getitem__, self._arcs[start:end]), strict=True)
        tokens, token_of = self._tokens.get(index) or (words, plain_columns(end - start)[0])
        tree = ((), ()) if heads[0] is None else (heads, relations)
        return Sentence(tokens, words, token_of, columns[0], columns[1], columns[2], *tree, text)


class PackedSentences(LazySentences):
    """Sentences that `build` makes from their `indices` whenever they are read, which takes some microseconds."""

    def __init__(self, build: Callable[[int], Sentence], indices: Ints, lengths: Ints) -> None:
        self._build, self._indices, self._lengths = build, indices, lengths

    def __len__(self) -> int:
        return len(self._indices)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice | np.ndarray):
            return PackedSentences(self._build, self._indices[index], self._lengths[index])
        return self._build(int(self._indices[index]))

    def __iter__(self) -> Iterator[Sentence]:
        return map(self._build, self._indices.tolist())

    def __reduce__(self) -> tuple[type, tuple[tuple[Sentence, ...]]]:
        """Send a worker these sentences, and not all of the packer's."""
        return tuple, (tuple(self),)

    def select(self, indices: Sequence[int]) -> Any:
        return self[np.array(indices, dtype=np.int64)]

    def lengths(self) -> list[int]:
        return list(self._lengths.tolist())

    def mapped(self, change: Callable[[Sentence], Sentence]) -> "PackedSentences":
        lengths = np.array([len(change(sentence).words) for sentence in self], dtype=np.int64)
        return PackedSentences(lambda index: change(self._build(index)), self._indices, lengths)
