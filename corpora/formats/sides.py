"""Sentences of one language as they were read, not yet split into tokens or columns."""

import sys
from collections.abc import Callable
from dataclasses import dataclass, field

from rulealign.corpora.bitext import Sentence
from rulealign.corpora.formats.conllu import read_blocks


@dataclass(frozen=True)
class Side:
    """Each of `texts` is a line of text, or a block of CoNLL-U that begins at its line of `starts` in `path`.

    `numbers` are there if the file numbers its own sentences. An empty one is `fixed` in its place if it is no mere
    blank line.
    """

    texts: list[str] = field(default_factory=list)
    numbers: list[int] = field(default_factory=list)
    starts: list[int] = field(default_factory=list)
    path: str = ""
    fixed: bool = False

    def __len__(self) -> int:
        return len(self.texts)

    def __getitem__(self, span: slice) -> "Side":
        return Side(self.texts[span], self.numbers[span], self.starts[span], self.path, self.fixed)

    def __add__(self, other: "Side") -> "Side":
        lists = self.texts + other.texts, self.numbers + other.numbers, self.starts + other.starts
        return Side(*lists, self.path or other.path, self.fixed or other.fixed)

    @property
    def last_blanks(self) -> int:
        """How many blank lines it ends with."""
        if self.fixed or self.numbers or self.is_conllu:
            return 0
        return next((n for n, text in enumerate(reversed(self.texts)) if text.strip(" \t\r")), len(self))

    @property
    def is_conllu(self) -> bool:
        return bool(self.starts)

    def check(self) -> None:
        """Raise the fault that `sentences` would."""
        if self.is_conllu:
            self.sentences()

    def sentences(self, split: Callable[[str], list[str]] = str.split) -> list[Sentence]:
        """Return the sentences, without running a parser. `split` turns a line of text into tokens."""
        if self.is_conllu:
            return read_blocks(self.texts, self.starts, self.path)
        return [Sentence.from_tokens(map(sys.intern, tokens)) for tokens in map(split, self.texts)]
