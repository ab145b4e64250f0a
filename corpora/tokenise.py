"""A plain tokeniser, for raw text in a language with no parser."""

import re
import unicodedata

# On a line's character classes: a number keeps its separators, a word its inner hyphens, and an
# apostrophe between letters stays with the letters before it.
_TOKEN = re.compile(r"d+(?:\.d+)+|[wd][wdm]*(?:-[wd][wdm]*)*(?:'(?=w))?|[^ ]m*")
_UNSPACED = ("CJK", "HIRAGANA")


def _character_class(character: str) -> str:
    category = unicodedata.category(character)
    if character.isspace():
        return " "
    if category[0] == "L":
        return "x" if unicodedata.name(character, "").startswith(_UNSPACED) else "w"
    if category[0] == "M" or category == "Cf":
        return "m"
    if category[0] == "N":
        return "d"
    return {".": ".", ",": ".", "-": "-", "'": "'", "’": "'"}.get(character, "x")


def tokenise(line: str) -> list[str]:
    """Split off punctuation. Han and hiragana, written without spaces, give a token a character."""
    classes = "".join(map(_character_class, line))
    return [line[match.start() : match.end()] for match in _TOKEN.finditer(classes)]
