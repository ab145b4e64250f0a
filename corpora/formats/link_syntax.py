"""Patterns for a link in the pharaoh and naacl formats, with the variants that other tools write."""

import re

_INDEX = r"(-1|[0-9]{1,9}|null)"
_CONFIDENCE = r"(?:[0-9]*[.,]?[0-9]+(?:e[-+]?[0-9]+)?|[0-9]+\.)"
# The groups are source, sure/possible mark, target, and an optional second mark: 1-2, 1?2, 1p2, 1-2-P, 1-2:0.9.
PHARAOH = re.compile(rf"{_INDEX}([-?ps]){_INDEX}(?:[-:/]?([sp]))?(?:[:/]{_CONFIDENCE})?", re.IGNORECASE)
# The groups are pair, source, target, and an optional S or P. A confidence may come before or after that.
NAACL = re.compile(
    rf"\s*([0-9]{{1,18}})\s+{_INDEX}\s+{_INDEX}(?:\s+{_CONFIDENCE})?(?:\s+([sp])(?:\s+{_CONFIDENCE})?)?\s*",
    re.IGNORECASE,
)


def are_links(text: str) -> bool:
    return all(map(PHARAOH.fullmatch, text.split()))
