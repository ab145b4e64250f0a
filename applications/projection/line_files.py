"""Read a file's lines exactly as they are written."""

import re
from collections.abc import Iterator
from itertools import chain, islice

from rulealign.corpora.formats.documents.table import format_of
from rulealign.corpora.formats.registry import FORMATS
from rulealign.corpora.formats.translators.xliff import is_xliff
from rulealign.corpora.io.charsets import decoded
from rulealign.runtime.errors import FileError

# A file's format is told from so many lines.
_HEAD_LINES = 50


def exact_lines(path: str, encoding: str | None = None) -> Iterator[str]:
    """Yield a file's lines with their line ends, and with no normalisation. CR ends lines in a file with no LF."""
    unended: list[str] = []
    has_line_feed = False
    for text in decoded(path, encoding):
        *whole, rest = text.split("\n")
        for line in whole:
            has_line_feed = True
            yield "".join([*unended, line, "\n"])
            unended.clear()
        unended.append(rest)
    last = "".join(unended)
    yield from filter(None, [last] if has_line_feed else re.split(r"(?<=\r)", last))


def target_lines(path: str, encoding: str | None = None) -> Iterator[str]:
    """Yield the exact lines of a translation. Raise FileError if the file is of a format other than plain text."""
    lines = exact_lines(path, encoding)
    opening = list(islice(lines, _HEAD_LINES))
    if name := _format_name("".join(line.lstrip("\ufeff").rstrip("\r\n") + "\n" for line in opening)):
        raise FileError(path, f"is {name}, not plain text. Give the translation alone, a line for each sentence.")
    yield from chain(opening, lines)


def _format_name(head: str) -> str:
    # By content alone: the plain translation of page.html may well be named page.fr.html.
    if document := format_of("", head):
        return document.name
    if is_xliff("", head):
        return "XLIFF"
    return next(format.name for format in FORMATS if format.recognises("", head))
