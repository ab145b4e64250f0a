"""The text of a Word document (.docx)."""

import io
import zipfile
from collections.abc import Iterator
from xml.etree.ElementTree import Element, ParseError

from rulealign.corpora.formats.documents.paragraph import Paragraph
from rulealign.corpora.io.unpacking import ZIP_ERRORS, check_unpacked_size, word_body
from rulealign.runtime.errors import FileError, first_line

_CHARACTERS = {"tab": " ", "ptab": " ", "br": " ", "cr": " ", "noBreakHyphen": "-"}
# Tracked deletions, ruby readings, properties, and the second copy of a text box that is kept for old programs.
_UNSEEN = frozenset(("del", "moveFrom", "rt", "pPr", "Fallback"))


def read_docx(path: str, content: bytes) -> Iterator[Paragraph]:
    """Yield the paragraphs of the body, with its tables and text boxes, then of the footnotes and endnotes."""
    from defusedxml import DefusedXmlException
    from defusedxml.ElementTree import fromstring

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            check_unpacked_size(archive)
            names = archive.namelist()
            for name in word_body(names), "word/footnotes.xml", "word/endnotes.xml":
                if name in names:
                    paragraphs: list[list[str]] = []
                    _collect(fromstring(archive.read(name)), [], paragraphs)
                    yield from (Paragraph("".join(pieces)) for pieces in paragraphs)
    except DefusedXmlException:
        raise FileError(path, "declares an XML entity. Save it again as .docx.") from None
    except (*ZIP_ERRORS, ParseError, LookupError) as error:
        raise FileError(path, f"the document cannot be read ({first_line(error)}). Save it again as .docx.") from None


def _collect(element: Element, pieces: list[str], paragraphs: list[list[str]]) -> None:
    """Add an element's text to `pieces`, the current paragraph, and any paragraphs within it to `paragraphs`."""
    name = element.tag.rpartition("}")[2]
    if name in _UNSEEN or (name == "r" and _is_hidden(element)):
        return
    if name == "p":
        paragraphs.append(pieces := [])
    pieces.append(element.text or "" if name == "t" else _CHARACTERS.get(name, ""))
    for child in element:
        _collect(child, pieces, paragraphs)


def _is_hidden(run: Element) -> bool:
    vanish = run.find("{*}rPr/{*}vanish")
    return vanish is not None and not {"0", "false", "off"} & set(vanish.attrib.values())
