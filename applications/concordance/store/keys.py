"""Normalise text for search. A piece is a word or punctuation mark within a token, without case or accents."""

import re
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from itertools import chain, groupby

from rulealign.corpora.bitext import CONTENT_TAGS, UNKNOWN, Sentence
from rulealign.corpora.tokenise import tokenise
from rulealign.lexical.spelling import fold

# Corpora and queries disagree on splitting at apostrophes and hyphens, so we always split there and drop them.
_JOINERS = re.compile("['’ʼ‐‑-]")
_LIGATURES = str.maketrans({"œ": "oe", "æ": "ae", "ø": "o", "ł": "l", "đ": "d", "ı": "i"})
_SPECIAL = re.compile("[^a-z0-9\x80-\U0010ffff]")


@lru_cache(1 << 17)
def pieces(token: str) -> tuple[str, ...]:
    """Split a token into pieces: `L'été,` gives `l`, `ete` and a comma.

    A store's index is made of pieces, so changing this function needs a new store version.
    """
    return tuple(tokenise(_JOINERS.sub(" ", fold(token[:2000]).translate(_LIGATURES))))


def is_word(piece: str) -> bool:
    return piece[0].isalnum()


@lru_cache(1 << 17)
def _terms(token: str) -> str:
    return " ".join(_SPECIAL.sub(lambda found: f"§{ord(found[0]):02x}", piece) for piece in pieces(token))


def indexed_text(tokens: Iterable[str]) -> str:
    """Return the text to index: one term per piece, escaped so that FTS5 neither splits it nor reads it as syntax."""
    return " ".join(map(_terms, tokens))


def piece_counts(sentences: Iterable[Sentence]) -> Counter[tuple[str, str, bool | None]]:
    """Count each (piece, lemma, is a content word). The last is None for untagged text."""
    tokens = Counter[tuple[str, tuple[str, ...], tuple[str, ...]]]()
    plain = Counter[tuple[str, str, str]]()
    for s in sentences:
        if len(s.words) == len(s.tokens):
            plain.update(zip(s.tokens, s.lemmas, s.tags, strict=True))
            continue
        for token, words in groupby(zip(s.token_of, s.lemmas, s.tags, strict=True), lambda word: word[0]):
            _, lemmas, tags = zip(*words, strict=True)
            tokens[s.tokens[token], lemmas, tags] += 1
    found = Counter[tuple[str, str, bool | None]]()
    singles = (((token, (lemma,), (tag,)), times) for (token, lemma, tag), times in plain.items())
    for (text, lemmas, tags), times in chain(tokens.items(), singles):
        parts = pieces(text)
        for n, piece in enumerate(parts):
            lemma, own = (fold(lemmas[n]), tags[n : n + 1]) if len(parts) == len(tags) else (piece, tags)
            found[piece, lemma, None if UNKNOWN in own else not CONTENT_TAGS.isdisjoint(own)] += times
    return found
