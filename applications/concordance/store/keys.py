"""Normalise text for search.

A piece is a word or punctuation mark within a token, without case or accents. The index holds terms. A term is a piece,
except in the scripts whose words are not set off by spaces, where it is one character with its marks. So a query finds
the same text there, wherever a tokeniser split it.

A store's index is made by these functions, so changing what they return needs a new store version.
"""

import re
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from itertools import chain, groupby

import regex

from rulealign.corpora.bitext import CONTENT_TAGS, UNKNOWN, Sentence
from rulealign.corpora.tokenise import tokenise
from rulealign.lexical.spelling import fold

# Corpora and queries disagree on splitting at apostrophes and hyphens, so we always split there and drop them.
_JOINERS = re.compile("['’ʼ‐‑-]")
_LIGATURES = str.maketrans({"œ": "oe", "æ": "ae", "ø": "o", "ł": "l", "đ": "d", "ı": "i"})
_SPECIAL = re.compile("[^a-z0-9\x80-\U0010ffff]")
_INVISIBLE = regex.compile(r"\p{Default_Ignorable_Code_Point}")
# Thai's vowel ำ folds to a ring and า, and people type a tone mark on either side of the ring.
_RING_AND_TONE = re.compile("\u0e4d([\u0e48-\u0e4b])")
# Korean has spaces, but not between a noun and its particles.
_UNSPACED = regex.compile(
    r"((?:[\p{Han}\p{Hiragana}\p{Katakana}ー\p{Hangul}\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}&&\p{L}]\p{M}*)+)", regex.V1
)
# A character takes along the Thai and Lao vowels written before and after it, and any Khmer consonant under it.
_CHARACTER = regex.compile(r"\p{Logical_Order_Exception}?.(?:\u17d2\p{L}|[\p{M}ะาະາ])*")
# Ends the term of a Korean syllable that does not begin a word.
INNER = "§"
_LONGEST_WORD = 2000


def _folded(text: str) -> str:
    if text.isascii():
        return text.lower()
    visible = _INVISIBLE.sub("", text.replace("\u200b", " "))
    return _RING_AND_TONE.sub("\\1\u0e4d", fold(visible).translate(_LIGATURES))


@lru_cache(1 << 17)
def pieces(token: str) -> tuple[str, ...]:
    """Split a token into pieces: `L'été,` gives `l`, `ete` and a comma, and `EUの経済` gives `eu` and `の経済`."""
    found: list[str] = []
    for n, part in enumerate(_UNSPACED.split(_JOINERS.sub(" ", _folded(token)))):
        found += [part] if n % 2 else [word[:_LONGEST_WORD] for word in tokenise(part)]
    return tuple(found)


def is_word(piece: str) -> bool:
    return piece[0].isalnum()


def is_unspaced(piece: str) -> bool:
    return bool(_UNSPACED.match(piece[0]))


def is_korean(term: str) -> bool:
    return "가" <= term[0] <= "힣"


def piece_terms(piece: str) -> list[str]:
    """Return a piece's terms, escaped so that FTS5 neither splits them nor reads them as syntax."""
    if piece.isascii() or not is_unspaced(piece):
        return [_SPECIAL.sub(lambda found: f"§{ord(found[0]):02x}", piece)]
    return [term + INNER if n and is_korean(term) else term for n, term in enumerate(_CHARACTER.findall(piece))]


@lru_cache(1 << 17)
def token_terms(token: str) -> str:
    """Return a token's terms, with spaces between."""
    return " ".join(chain.from_iterable(map(piece_terms, pieces(token))))


def indexed_text(tokens: Iterable[str]) -> str:
    return " ".join(map(token_terms, tokens))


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
            lemma, own = (_folded(lemmas[n]), tags[n : n + 1]) if len(parts) == len(tags) else (piece, tags)
            found[piece, lemma, None if UNKNOWN in own else not CONTENT_TAGS.isdisjoint(own)] += times
    return found
