"""Reword a message of the command line for the page, which has fields in place of flags."""

import re
from collections.abc import Mapping

# The fields of the page that adds text, by the flag that each stands for.
_FIELDS = {
    "--columns": "“Columns”",
    "--dictionary": "a dictionary",
    "--encoding": "“Encoding”",
    "--header": "“First row: a header”",
    "--no-header": "“First row: a pair”",
    "--separator": "“Separator”",
    "--sheet": "“Sheet”",
}
_FLAG = r"(?<![\w-])--[a-z][a-z-]*"
_FOR_A_TERMINAL = re.compile(rf"{_FLAG}|`|\bRULEALIGN_")
_SENTENCE_END = re.compile(r"(?<=\.) (?=[A-Z`-])")
_LAST_CHOICE = re.compile(r"(,? or |; )(?!.*(,? or |; )).*")
# The page is for people who need not know what a tree, a corpus or a cache is. Each pattern has its replacement.
_PLAINER = {
    r"^no trees, so aligning without them.*": "The text is not parsed, so it is aligned without grammar rules.",
    r"^\S+: parsed .* from the cache.*": "",
    r"^the corpus has no pairs to index.*": "The file has no sentence pairs.",
    r"^the gold links taught": "The confirmed pairs taught",
    r", line 1: no \|\|\| or tab .* or give two files\.": (
        ": seems to be in one language. Add its translation too. If it has both, name a --separator."
    ),
    r"Give --columns two of (.*)\.$": r"Its languages are \1: name two of those.",
    r"is XML\. Give a TMX file alone.*": "is XML. If it has both languages, add it alone. If not, save it as text.",
}


def for_the_page(message: str, names: Mapping[str, str]) -> str:
    """Return the message with no flag or command in it, and with `names` in place of the paths that are its keys.

    Advice about a flag that the page has no field for is dropped.
    """
    for pattern, plainer in _PLAINER.items():
        message = re.sub(pattern, plainer, message)
    text = " ".join(filter(None, map(_sentence, _SENTENCE_END.split(message))))
    text = text if text.startswith(tuple(names)) else text[:1].upper() + text[1:]
    if names:  # last, and in one pass, so that a name is never taken for a flag or for another path
        text = re.sub("|".join(map(re.escape, sorted(names, key=len, reverse=True))), lambda path: names[path[0]], text)
    return text.encode(errors="replace").decode()


def _sentence(text: str) -> str:
    text = re.sub(rf"\b([Pp])ass(?= {_FLAG})", lambda verb: "Use" if verb[1] == "P" else "use", text)
    text = re.sub(_FLAG, lambda flag: _FIELDS.get(flag[0], flag[0]), text)
    while _FOR_A_TERMINAL.search(text):
        if (shorter := _LAST_CHOICE.sub(".", text)) == text:
            return ""
        text = shorter
    return text
