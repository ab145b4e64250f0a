"""A plain tokeniser, for raw text in a language with no parser."""

import re
import unicodedata
from functools import cache

from anyascii import anyascii

# On a line's character classes: a number keeps its separators, and a word its inner hyphens. An apostrophe between
# letters ends a token if a vowel follows, as in elision (l' eau), and otherwise begins one (it 's).
_TOKEN = re.compile(r"d+(?:\.d+)+|(?:(?<=[wvd])'(?=w))?[wvd][wvdm]*(?:-[wvd][wvdm]*)*(?:'(?=v))?|[^ ]m*")
_UNSPACED = ("CJK", "HIRAGANA")


@cache
def _character_class(character: str) -> str:
    category = unicodedata.category(character)
    if character.isspace():
        return " "
    if category[0] == "L":
        if unicodedata.name(character, "").startswith(_UNSPACED):
            return "x"
        return "v" if anyascii(character)[:1].lower() in tuple("aeiouyh") else "w"
    if category[0] == "M" or category == "Cf":
        return "m"
    if category[0] == "N":
        return "d"
    return {".": ".", ",": ".", "-": "-", "'": "'", "’": "'"}.get(character, "x")


def tokenise(line: str) -> list[str]:
    """Split off punctuation. Han and hiragana, written without spaces, give a token a character."""
    classes = "".join(map(_character_class, line))
    return [line[match.start() : match.end()] for match in _TOKEN.finditer(classes)]
