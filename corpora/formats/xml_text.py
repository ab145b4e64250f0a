"""Text made safe to stand in XML."""

import re
from xml.sax.saxutils import escape

_FORBIDDEN = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def xml_text(text: str) -> str:
    """For an element or a quoted attribute. XML has no way to write a control character."""
    return escape(_FORBIDDEN.sub("\ufffd", text), {'"': "&quot;"})
