"""What all drawings share: safe text, its width, and the look of each kind of line."""

import html
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

Point = tuple[int, int]

INK, MUTED, FAINT = "#111", "#666", "#aaa"
MARGIN = 12
SMALL = 11
# What XML forbids, and what would break a line.
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")


class Stroke(NamedTuple):
    """A style of line. `end` is the marker at each end, as an SVG path from its centre."""

    name: str
    colour: str
    width: float
    dash: str = ""
    end: str = ""


# In the order of drawing. The colours are Okabe and Ito's; dash and shape tell the styles apart without them.
STROKES = {
    "link": Stroke("link", "#888", 1.2),
    "rule": Stroke("by a rule", "#0072B2", 1.5, "12 2", "m0-3l3 3-3 3-3-3z"),
    "anchor": Stroke("anchor", "#000", 2.2, "", "m-3-3h6v6h-6z"),
    "new": Stroke("new link", "#009E73", 2.6, "7 4", "m-3 0a3 3 0 106 0 3 3 0 10-6 0z"),
    "veto": Stroke("no link", "#D55E00", 2.2, "2 4", "m-4-4l8 8m0-8l-8 8"),
}


def visible(text: str) -> str:
    """Replace each control character with a visible symbol."""
    return _CONTROL.sub(lambda found: chr(0x2400 + ord(found[0])) if found[0] < " " else "\ufffd", text)


def escape(text: str) -> str:
    return html.escape(visible(text))


def _ems(character: str, monospace: bool) -> float:
    if unicodedata.category(character) in ("Mn", "Me", "Cf"):
        return 0
    if unicodedata.east_asian_width(character) in "WF":
        return 1.21 if monospace else 1.05
    if monospace:
        return 0.61
    if character in " !'(),-./:;I[]fijlrt|’":
        return 0.37
    return 0.98 if character in "%@MWmwæœ—…жмфшщыюЖМФШЩЫЮ" else 0.76 if character.isupper() else 0.64


def text_width(text: str, size: float, monospace: bool = False) -> int:
    """Estimate the text's width in pixels, on the high side, since the reader's fonts are unknown."""
    return round(size * sum(_ems(character, monospace) for character in visible(text)))


def is_right_to_left(words: Iterable[str]) -> bool:
    """Say whether most words are right-to-left, so that a Latin name at the start does not flip an Arabic sentence."""
    strong = ([kind for kind in map(unicodedata.bidirectional, word) if kind in ("L", "R", "AL")] for word in words)
    counts = Counter(kinds[0] != "L" for kinds in strong if kinds)
    return counts[True] > counts[False]


def text(x: int, y: int, content: str, attributes: str = "") -> str:
    place = f'x="{x}"' + (f' y="{y}"' if y else "")
    return f"<text {place}{attributes and ' '}{attributes}>{escape(content)}</text>"


def group(attributes: str, parts: Iterable[str]) -> str:
    content = "".join(parts)
    return f"<g {attributes}>{content}</g>" if content else ""


def line(points: Sequence[Point], style: str, title: str = "") -> str:
    stroke = STROKES[style]
    route = "M" + " ".join(f"{x} {y}" for x, y in points)
    parts = [f'<path d="{route}" fill="none"' + (f' stroke-dasharray="{stroke.dash}"/>' if stroke.dash else "/>")]
    if stroke.end:
        ends = "".join(f"M{x} {y}{stroke.end}" for x, y in (points[0], points[-1]))
        parts.append(f'<path d="{ends}" fill="{stroke.colour}"/>')
    if title:
        # A thin line is hard to point at, so a wide invisible one shares its tooltip.
        unseen = f'<path d="{route}" fill="none" stroke-width="10" stroke-opacity="0"/>'
        parts = [f"<title>{escape(title)}</title>", *parts, unseen]
    return group(f'stroke="{stroke.colour}" stroke-width="{stroke.width}"', parts)


def legend(styles: Iterable[str], y: int) -> tuple[str, int]:
    """Return a legend for these styles, starting at the margin, and its width."""
    parts: list[str] = []
    x = MARGIN + 4
    for style in sorted(set(styles), key=list(STROKES).index):
        name = STROKES[style].name
        parts += line([(x, y), (x + 36, y)], style), text(x + 45, y + 4, name)
        x += 45 + text_width(name, SMALL) + 20
    return group(f'text-anchor="start" fill="{MUTED}"', parts), x - MARGIN - 20


def document(width: int, height: int, description: str, parts: Iterable[str]) -> str:
    """Wrap the parts in an `<svg>` element. By default, text in it is small and centred on its x."""
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" '
        f'role="img" aria-label="{escape(description)}" font-family="Helvetica,Arial,sans-serif" font-size="{SMALL}" '
        f'text-anchor="middle" direction="ltr"><path d="M0 0h{width}v{height}H0z" fill="#fff"/>{"".join(parts)}</svg>'
    )
