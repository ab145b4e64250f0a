"""How other tools spell a link."""

import re

_INDEX = r"(-1|[0-9]{1,9}|null)"
_CONFIDENCE = r"(?:[0-9]*[.,]?[0-9]+(?:e[-+]?[0-9]+)?|[0-9]+\.)"
# The groups are the source, a mark, the target, and perhaps a mark after it: 1-2, 1?2, 1p2, 1-2-P, 1-2:0.9.
PHARAOH = re.compile(rf"{_INDEX}([-?ps]){_INDEX}(?:[-:/]?([sp]))?(?:[:/]{_CONFIDENCE})?", re.IGNORECASE)
# The groups are the pair, the source, the target, and perhaps a mark, which a confidence may precede or follow.
NAACL = re.compile(
    rf"\s*([0-9]{{1,18}})\s+{_INDEX}\s+{_INDEX}(?:\s+{_CONFIDENCE})?(?:\s+([sp])(?:\s+{_CONFIDENCE})?)?\s*",
    re.IGNORECASE,
)


def are_links(text: str) -> bool:
    return all(map(PHARAOH.fullmatch, text.split()))
