"""gettext PO, the message catalogues of translated software. Read entry by entry, so a file may be of any size."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from rulealign.corpora.formats.sides import Batch, Side, TextFile
from rulealign.corpora.formats.translators.languages import Message, language_code, message_pairs, message_side
from rulealign.corpora.io.decoding import OVERLONG, lines_of, whole_lines
from rulealign.corpora.io.unpacking import suffix_of
from rulealign.runtime.errors import FileError
from rulealign.runtime.limits import MAX_LINE_CHARACTERS
from rulealign.runtime.notes import count, log

# A keyword and a string, or a string that continues the one above.
_LINE = re.compile(r'(msgctxt|msgid|msgid_plural|msgstr(?:\[[0-9]{1,3}\])?)?\s*"([^"\\]*(?:\\.[^"\\]*)*)"')
_ESCAPE = re.compile(r"(?:\\[0-7]{1,3}|\\x[0-9a-fA-F]{1,2})+|\\(.)")
_ESCAPED = {"n": "\n", "t": "\t", "r": "\r", "a": " ", "b": " ", "f": " ", "v": " "}


@dataclass
class _Entry:
    line: int = 0
    fuzzy: bool = False
    strings: dict[str, str] = field(default_factory=dict)

    @property
    def is_whole(self) -> bool:
        return "msgid" in self.strings and ("msgstr" in self.strings or "msgstr[0]" in self.strings)

    def text(self, keyword: str) -> str:
        string = self.strings.get(keyword, "")
        return OVERLONG if len(string) > MAX_LINE_CHARACTERS else _ESCAPE.sub(_unescaped, string)


def is_po(path: str, head: str) -> bool:
    first = next((line for line in map(str.strip, head.splitlines()) if line and line[0] != "#"), "")
    if not first:
        return suffix_of(path) in (".po", ".pot")
    return first.startswith(("msgid", "msgctxt")) and _LINE.fullmatch(first) is not None


def read_po(file: TextFile) -> Iterator[Batch]:
    """Yield a pair for each message, and a second for its plural. A fuzzy translation is read as empty."""
    blocks = whole_lines(file.path, file.texts, line=file.line)
    return message_pairs(file, _messages(file.path, blocks, file.line), "gettext PO")


def read_po_side(file: TextFile) -> Iterator[Side]:
    return message_side(file.path, _messages(file.path, file.texts, file.line))


def _unescaped(match: re.Match[str]) -> str:
    if match[1]:
        return _ESCAPED.get(match[1], match[1])
    numbers = (int(code[1:], 16) if code[0] == "x" else int(code, 8) for code in match[0].split("\\")[1:])
    return bytes(number & 255 for number in numbers).decode(errors="replace")


def _messages(path: str, blocks: Iterable[str], line: int) -> Iterator[list[Message]]:
    languages, fuzzy = ("", ""), 0
    for entries in _entries(path, blocks, line):
        messages = []
        for entry in entries:
            if not entry.is_whole:
                raise FileError(path, "this gettext PO entry lacks its msgid or its msgstr. Add it.", entry.line)
            if not entry.strings["msgid"]:
                header = dict(row.partition(":")[::2] for row in entry.text("msgstr").split("\n"))
                source, target = (header.get(name, "").partition("@")[0] for name in ("X-Source-Language", "Language"))
                languages = language_code(source), language_code(target)
                continue
            fuzzy += entry.fuzzy
            forms = [("msgid", "msgstr" if "msgstr" in entry.strings else "msgstr[0]")]
            if "msgid_plural" in entry.strings:
                # A language such as Japanese has one form for both.
                forms.append(("msgid_plural", "msgstr[1]" if "msgstr[1]" in entry.strings else "msgstr[0]"))
            messages += [Message((entry.text(s), "" if entry.fuzzy else entry.text(t)), languages) for s, t in forms]
        if messages or not entries:
            yield messages
    if fuzzy:
        log.warning(f"{path}: {count(fuzzy, 'fuzzy translation')} read as empty, as gettext does not use them.")


def _entries(path: str, blocks: Iterable[str], first_line: int) -> Iterator[list[_Entry]]:
    """Yield the entries that each block completes. An empty list is a pause."""
    entry, keyword, fuzzy, number = _Entry(), "", False, first_line - 1
    for block in blocks:
        done = []
        for line in map(str.strip, lines_of(block)):
            number += 1
            if not line or line[0] == "#":
                # The flags above an obsolete entry, `#~`, are its own.
                fuzzy = not line.startswith("#~") and (fuzzy or (line.startswith("#,") and "fuzzy" in line))
                continue
            if not (match := _LINE.fullmatch(line)) or not (keyword := match[1] or keyword):
                raise FileError(path, 'expected gettext PO, such as msgid "text". Mend the line.', number)
            starts = match[1] == "msgctxt" or (match[1] == "msgid" and list(entry.strings) != ["msgctxt"])
            if starts or not entry.strings:
                done += [entry] if entry.strings else []
                entry, fuzzy = _Entry(number, fuzzy), False
            if match[1] in entry.strings:
                raise FileError(path, f"a second {keyword} in one gettext PO entry. Give it its own msgid.", number)
            if len(string := entry.strings.get(keyword, "")) <= MAX_LINE_CHARACTERS:
                entry.strings[keyword] = string + match[2]
        if done or not block:
            yield done
    if entry.strings:
        yield [entry]
