"""Find the forms of a word in a store's vocabulary."""

import json
from collections import Counter
from collections.abc import Collection, Iterator
from math import inf

import regex

from rulealign.applications.concordance.store.keys import is_korean, is_unspaced
from rulealign.applications.concordance.store.tables import Database
from rulealign.applications.concordance.variants import Words
from rulealign.lexical.terms import STEM_LETTERS, TermFinder

# A form belongs to a lemma if the parser said so for this share of its uses. Lower lets in the parser's slips.
_LEMMA_SHARE = 0.1
# The dearest match by stem that counts as an inflection. Higher finds longer endings, and more unrelated words.
_MAX_COST = 1.6
_HIRAGANA = [chr(code) for code in range(ord("ぁ"), ord("ゖ") + 1)]
_KANA_ENDING = regex.compile(r"(.{2,}|\p{Han})\p{Hiragana}")


def inflections(database: Database, side: int, piece: str) -> list[str]:
    """Return the piece and its other forms: by lemma in parsed text, and by their endings in the rest.

    Endings serve in parsed text too if the parser never saw the piece, as a form or as a lemma.
    """
    tagged = _by_lemma(database, side, piece)
    return list(dict.fromkeys([piece, *tagged, *_by_ending(database, side, piece, bool(tagged))]))


def _by_lemma(database: Database, side: int, piece: str) -> list[str]:
    lemmas = {piece} | {lemma for _, lemma in _usual_lemmas(database, side, [piece])}
    rows = database.execute(
        "SELECT piece FROM pieces WHERE side = ? AND content >= 0 AND lemma IN (SELECT value FROM json_each(?))",
        (side, json.dumps(sorted(lemmas))),
    )
    return [form for form, lemma in _usual_lemmas(database, side, [form for (form,) in rows]) if lemma in lemmas]


def _usual_lemmas(database: Database, side: int, forms: Collection[str]) -> list[tuple[str, str]]:
    """Return (form, lemma) for each lemma that the parser often gave one of these forms."""
    rows = database.execute(
        "SELECT piece, lemma, SUM(times) FROM pieces "
        "WHERE side = ? AND content >= 0 AND piece IN (SELECT value FROM json_each(?)) GROUP BY piece, lemma",
        (side, json.dumps(forms)),
    ).fetchall()
    uses = Counter[str]()
    for form, _, times in rows:
        uses[form] += times
    return [(form, lemma) for form, lemma, times in rows if times >= _LEMMA_SHARE * uses[form]]


def _by_ending(database: Database, side: int, piece: str, untagged_only: bool) -> Iterator[str]:
    if is_unspaced(piece) and not is_korean(piece):
        # Japanese that no parser split has no vocabulary of words, so every last kana is tried against the index.
        if (found := _KANA_ENDING.fullmatch(piece)) and not untagged_only:
            yield from (found[1] + kana for kana in _HIRAGANA)
        return
    if len(piece) < 2 or any(map(str.isdigit, piece)):
        return
    stem = piece[: 1 if is_korean(piece) else STEM_LETTERS]
    rows = database.execute(
        "SELECT DISTINCT piece FROM pieces WHERE side = ? AND piece BETWEEN ? AND ? AND (content < 0 OR NOT ?)",
        (side, stem, stem + "\U0010ffff", untagged_only),
    )
    others = [other for (other,) in rows if not any(map(str.isdigit, other))]
    # Either of the two may be the dictionary form.
    as_base, as_inflected = TermFinder([piece]), TermFinder(others).matches(piece, piece)
    near = [o for o in others if min([*as_base.matches(o, o).values(), as_inflected.get(o, inf)]) <= _MAX_COST]
    words = Words(database, side, [piece, *near])
    for other in near:
        # A short, frequent word would swamp the hits: `par` is no form of `parler`. But `les` is one of `le`.
        shorter, longer = sorted((piece, other), key=len)
        swamps = len(shorter) <= STEM_LETTERS and not (is_korean(piece) or words.content([shorter]))
        if not swamps or len(longer) - len(shorter) < 2:
            yield other
