"""Read a document of any format as its paragraphs or cues."""

import os
import re
from collections.abc import Iterable
from unicodedata import normalize

from rulealign.corpora.formats.documents.paragraph import DocumentText, Paragraph
from rulealign.corpora.formats.documents.table import DOCUMENT_FORMATS, format_of
from rulealign.corpora.formats.registry import FORMATS
from rulealign.corpora.formats.sides import FileFlags, TextFile
from rulealign.corpora.formats.translators import xliff
from rulealign.corpora.io.decoding import lines_of, text_blocks
from rulealign.corpora.io.unpacking import IsDocument, IsWorkbook, suffix_of
from rulealign.runtime.errors import FileError
from rulealign.runtime.limits import HARMLESS_BYTES
from rulealign.runtime.notes import log
from rulealign.runtime.writing import FilePath

# How much of a file's text is used to recognise its format.
_HEAD_CHARACTERS = 1 << 16
_LINE_NUMBER = re.compile("^[0-9]+\t")
_INVISIBLE = re.compile("[\0-\x08\x0e-\x1b\xad\ufeff]")


class IsCorpus(FileError):
    """Raised when a file that was given as a document is of a corpus format."""


def read_document(path: FilePath, encoding: str | None = None) -> DocumentText:
    """Return a document's paragraphs or cues, in NFC. The file is read once, so it may be a pipe."""
    path = os.fspath(path)
    try:
        text = "".join(text_blocks(path, encoding, HARMLESS_BYTES))
    except IsDocument as found:
        packed = next(format for format in DOCUMENT_FORMATS if format.name == found.kind)
        assert packed.read_bytes
        return DocumentText(_tidied(packed.read_bytes(path, found.content)), packed.wrapped)
    except IsWorkbook:
        raise _is_corpus(path, "a workbook") from None
    if (format := format_of(path, text[:_HEAD_CHARACTERS])) and format.read_text:
        return DocumentText(_tidied(format.read_text(path, text)))
    return _other_text(TextFile(path, iter([text]), FileFlags(encoding=encoding)), text)


def _other_text(file: TextFile, text: str) -> DocumentText:
    """Return the lines of plain text or the segments of XLIFF. Raise FileError for any other corpus format."""
    head, lines = text[:_HEAD_CHARACTERS], lines_of(normalize("NFC", text))
    format = next(format for format in FORMATS if format.recognises(file.path, head))
    if format.name:
        raise _is_corpus(file.path, format.name)
    if format.recognises is xliff.is_xliff:
        return DocumentText(_tidied(Paragraph(text) for side in xliff.read_xliff_side(file) for text in side.texts))
    filled = [line for line in lines if line.strip()]
    separator = {".tsv": "\t", ".csv": "[,;\t]"}.get(suffix_of(file.path), r"\|\|\|")
    if filled and all(re.search(separator, line) for line in filled):
        raise _is_corpus(file.path, "a table of pairs")
    if filled[1:] and all(map(_LINE_NUMBER.match, filled)):
        log.warning(f"{file.path}: the number and tab that begin each line are dropped.")
        return DocumentText([Paragraph(_LINE_NUMBER.sub("", line)) for line in lines])
    return DocumentText(list(map(Paragraph, lines)), wrapped=True)


def _is_corpus(path: str, name: str) -> FileError:
    remedy = "If its sentences are paired already, give it to `rulealign align`. If not, save its text as plain text."
    return IsCorpus(path, f"is {name}, not a document. {remedy}")


def _tidied(paragraphs: Iterable[Paragraph]) -> list[Paragraph]:
    """Return the paragraphs that have text, with single spaces and no soft hyphens or control characters."""
    texts = ((" ".join(_INVISIBLE.sub("", text).split()), times) for text, times in paragraphs)
    return [Paragraph(normalize("NFC", text), times) for text, times in texts if text]
