"""What the reader of a document yields."""

from typing import NamedTuple


class Paragraph(NamedTuple):
    """A paragraph's text. A subtitle's cue also has `times`: when it appears and disappears, in seconds."""

    text: str
    times: tuple[float, float] | None = None


class DocumentText(NamedTuple):
    """A document's paragraphs or cues. If `wrapped`, as for plain text and PDF, they are lines, yet to be joined."""

    paragraphs: list[Paragraph]
    wrapped: bool = False
