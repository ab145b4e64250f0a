"""The text of a PDF file."""

import io
import logging
import re
from collections import Counter
from collections.abc import Iterator
from unicodedata import normalize

from rulealign.corpora.formats.documents.paragraph import Paragraph
from rulealign.runtime.errors import FileError, first_line, import_extra
from rulealign.runtime.limits import HARMLESS_BYTES
from rulealign.runtime.notes import count, log, some

# Ligatures such as `ﬁ`, and the joined shapes of Arabic letters.
_GLYPHS = re.compile("[\ufb00-\ufdff\ufe70-\ufefc]+")
_BROKEN_WORD = re.compile(r"\b(\w+)[-\u2010\xad]\n(\w+)")
# How many lines at the top, and at the bottom, of a page may be a running header or a page number.
_MARGIN_LINES = 2


def read_pdf(path: str, content: bytes) -> Iterator[Paragraph]:
    """Yield the printed lines, since a PDF marks no paragraphs. Running headers and page numbers are left out."""
    pages = [[line.strip() for line in page.splitlines() if line.strip()] for page in _page_texts(path, content)]
    if not any(pages):
        raise FileError(path, "is a PDF with no text, such as a scan. Run OCR on it first.")
    if empty := [number for number, page in enumerate(pages, 1) if not page]:
        log.warning(f"{path}: no text on {count(len(empty), 'page')} ({some(empty)}). A scanned page needs OCR.")
    text = _GLYPHS.sub(lambda match: normalize("NFKC", match[0]), "\n".join(_body_lines(pages)))
    return map(Paragraph, _rejoined(text).split("\n"))


def _page_texts(path: str, content: bytes) -> list[str]:
    pypdf = import_extra("pypdf", "pdf")
    logging.getLogger("pypdf").setLevel(logging.CRITICAL)  # it logs each flaw that it works round
    texts, size = [], 0
    try:
        for page in pypdf.PdfReader(io.BytesIO(content)).pages:
            texts.append(page.extract_text().encode(errors="replace").decode())
            if (size := size + len(texts[-1])) > HARMLESS_BYTES:
                raise ValueError(f"it has over {HARMLESS_BYTES:,} characters")
    except pypdf.errors.FileNotDecryptedError:
        raise FileError(path, "is a PDF with a password. Save a copy with none.") from None
    except Exception as error:  # a damaged file raises errors of many kinds
        raise FileError(path, f"the PDF cannot be read ({first_line(error)}). Save it again, or as text.") from None
    return texts


def _body_lines(pages: list[list[str]]) -> Iterator[str]:
    """Yield the lines, less those that recur at the edges of many pages, perhaps with another number."""
    edges = [
        {n: re.sub(r"\d+", "0", line) for n, line in enumerate(page) if min(n, len(page) - 1 - n) < _MARGIN_LINES}
        for page in pages
    ]
    uses = Counter(line for edge in edges for line in set(edge.values()))
    for page, edge in zip(pages, edges, strict=True):
        running = {n for n, line in edge.items() if uses[line] > max(1, len(pages) / 3)}
        if len(running) == len(page):  # the page has nothing else, so this is its text
            running = set()
        yield from (line for n, line in enumerate(page) if n not in running)


def _rejoined(text: str) -> str:
    """Join the words that line ends broke. The hyphen stays if the rest of the text suggests a compound."""
    words = set(re.findall(r"\w+(?:-\w+)?", _BROKEN_WORD.sub(" ", text).lower()))

    def joined(match: re.Match[str]) -> str:
        first, second = match[1].lower(), match[2].lower()
        compound = f"{first}-{second}" in words or {first, second} <= words or not match[2][0].islower()
        return match[1] + ("-" if compound and first + second not in words else "") + match[2]

    return _BROKEN_WORD.sub(joined, text)
