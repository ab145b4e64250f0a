"""Turn a corpus, in any of the forms in which people hold one in Python, into a `Bitext`."""

import os
from collections.abc import Iterable
from typing import Any
from unicodedata import normalize

from rulealign.arguments import is_list, wrong_type
from rulealign.corpora.bitext import Bitext, Sentence
from rulealign.parsing.documents import document_sentences, from_document
from rulealign.runtime.errors import RulealignError

# A `Bitext`, (source, target) pairs, a DataFrame, or two documents. docs/python.md has the details.
Pairs = Bitext | Iterable[Any]

_PAIRS = 'a list of pairs, such as [("a dog", "un chien")], or zip(sources, targets)'
_SIDE = "a string, a list of tokens, or a Stanza or spaCy document"


def as_bitext(given: Pairs) -> Bitext:
    if isinstance(given, Bitext):
        return given
    if isinstance(given, str | os.PathLike):
        raise wrong_type("the corpus", os.fspath(given), f"read_corpus(path) for a file, or {_PAIRS}")
    if document_sentences(given) is not None:
        raise RulealignError("the corpus cannot be one document. Pass two in a tuple: (source, target).")
    if not is_list(given):
        raise wrong_type("the corpus", given, _PAIRS)
    pairs = _rows(given) if hasattr(given, "columns") and hasattr(given, "iloc") else list(given)
    if len(pairs) == 2 and None not in (documents := [document_sentences(item) for item in pairs]):
        source, target = (tuple(_sentence(one, "a sentence") for one in side or ()) for side in documents)
        return Bitext(source, target)
    sentences = [_pair(pair, number) for number, pair in enumerate(pairs, 1)]
    return Bitext(tuple(source for source, _ in sentences), tuple(target for _, target in sentences))


def _rows(frame: Any) -> list[Any]:
    """Return the pairs of a DataFrame. A missing value is an empty sentence."""
    if {"source", "target"} <= set(frame.columns):
        frame = frame[["source", "target"]]
    if len(frame.columns) != 2:
        raise RulealignError(
            f"the DataFrame has the columns {', '.join(map(str, frame.columns)) or '(none)':.200}. "
            'Pass just the source and the target, as in frame[["en", "fr"]].'
        )
    return list(frame.astype(object).where(frame.notna(), "").itertuples(index=False, name=None))


def _pair(pair: Any, number: int) -> tuple[Sentence, Sentence]:
    if not is_list(pair) or from_document(pair):
        raise wrong_type(f"pair {number}", pair, _PAIRS)
    if len(sides := list(pair)) != 2:
        raise RulealignError(f"pair {number} must have 2 sides, and has {len(sides)}. Pass {_PAIRS}.")
    return _sentence(sides[0], f"the source of pair {number}"), _sentence(sides[1], f"the target of pair {number}")


def _sentence(side: Any, name: str) -> Sentence:
    if isinstance(side, Sentence):
        return side
    if isinstance(side, str):
        return Sentence.from_text(side)
    if sentence := from_document(side):
        return sentence
    if not is_list(side):
        raise wrong_type(name, side, _SIDE)
    for token in (tokens := list(side)):
        if not isinstance(token, str) or not token.strip():
            raise wrong_type(f"a token in {name}", token, "each token as a string that is not blank")
    return Sentence.from_tokens(normalize("NFC", token) for token in tokens)
