"""The text of an HTML page."""

import re
from collections.abc import Iterator
from html.parser import HTMLParser

from rulealign.corpora.formats.documents.paragraph import Paragraph
from rulealign.runtime.errors import FileError, first_line

_START = re.compile(
    r"\s*(?:<\?xml[^>]*>\s*)?(?>(?:<!--.*?-->\s*)*)<(?:!doctype\s+html|html|head|body)[\s>]", re.I | re.S
)
_BLOCKS = frozenset(
    """address article aside blockquote body button caption center dd details dialog div dl dt fieldset figcaption
    figure footer form h1 h2 h3 h4 h5 h6 header hr legend li main menu nav ol option p pre section summary table td
    textarea th title tr ul""".split()
)
_UNSEEN = frozenset("script style template noscript svg iframe rt rp".split())
# Elements whose end tag may be missing, so that the end of a hidden one is not known.
_UNCLOSED = frozenset(
    """area base br col embed hr img input link meta source track wbr
    p li dd dt td th tr option thead tbody tfoot colgroup html head body""".split()
)


def is_html(head: str) -> bool:
    return _START.match(head) is not None


class _Page(HTMLParser):
    """Collects the pieces of text in each block. `unseen` is the element being skipped, nested `depth` deep."""

    def __init__(self) -> None:
        super().__init__()
        self.blocks: list[list[str]] = [[]]
        self.unseen, self.depth, self.after_break = "", 0, False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if self.depth:
            self.depth += tag == self.unseen and tag not in ("rt", "rp")
        elif tag in _UNSEEN or (tag not in _UNCLOSED and "hidden" in dict(attrs)):
            self.unseen, self.depth = tag, 1
        elif tag in _BLOCKS or (tag == "br" and self.after_break):
            self.blocks.append([])
        elif tag == "br":
            self.blocks[-1].append(" ")
            self.after_break = True

    def handle_endtag(self, tag: str) -> None:
        if self.depth:
            self.depth -= tag == self.unseen or (tag == "ruby" and self.unseen in ("rt", "rp"))
        elif tag in _BLOCKS:
            self.blocks.append([])

    def handle_data(self, data: str) -> None:
        if not self.depth:
            self.blocks[-1].append(data)
            self.after_break = self.after_break and not data.strip()


def read_html(path: str, text: str) -> Iterator[Paragraph]:
    """Yield the title and each block of text. Nothing is fetched or run, and only HTML's own entities are known."""
    if re.search(r"<!DOCTYPE[^>\[]{0,500}\[\s*<!ENTITY", text, re.I):
        raise FileError(path, "declares an XML entity. Replace the entities by their text, and remove the declaration.")
    page = _Page()
    try:
        page.feed(text)
        page.close()
    except (AssertionError, ValueError) as error:  # a malformed <![ section, or a huge character number
        raise FileError(path, f"not valid HTML ({first_line(error)}). Mend the markup.", page.getpos()[0]) from None
    return (Paragraph("".join(pieces)) for pieces in page.blocks)
