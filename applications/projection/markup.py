"""Put a line's tags into its translation."""

from collections.abc import Iterable, Iterator, Sequence

from rulealign.applications.projection.pairs import Linker, Pair, Range, Text, side_by_side
from rulealign.applications.projection.search import best_gap, place_spans, tokens_within
from rulealign.applications.projection.tags import Element, Markup, parse_markup
from rulealign.runtime.notes import count, log, printable, some


def project_lines(sources: Iterable[str], targets: Iterable[str], linker: Linker) -> Iterator[str]:
    """Yield each target line with its source line's tags. A byte-order mark and a line end stay outside the tags."""
    tagged: list[int] = []

    def items() -> Iterator[tuple[tuple[Markup, str, str], Text, Text]]:
        for number, (source, target) in enumerate(side_by_side(sources, targets), 1):
            markup = parse_markup((source or "").lstrip("\ufeff").rstrip("\r\n"))
            mark = "\ufeff" if target.startswith("\ufeff") else ""
            text = target.removeprefix(mark).rstrip("\r\n")
            if any(element.closing for element in parse_markup(text).elements):
                tagged.append(number)
            yield (markup, mark, target[len(mark + text) :]), Text(markup.text), Text(text)

    emptied: list[int] = []
    for number, ((markup, mark, ending), pair) in enumerate(linker.pairs(items()), 1):
        if markup.fault:
            log.warning(f"line {number}: broken markup: {printable(markup.fault)}. Its tags are kept in their order.")
        writer = _Writer(pair, in_order=bool(markup.fault))
        yield mark + writer.tagged(markup.elements, (0, len(markup.text)), (0, len(pair.target_text))) + ending
        if writer.emptied:
            emptied.append(number)
    if tagged:
        log.warning(f"the target has tags of its own, which are read as text (line {some(tagged)}). Remove them first.")
    if emptied:
        lines = count(len(emptied), "line")
        log.warning(f"in {lines}, tags hold no text, since their words have no counterpart (line {some(emptied)}).")


class _Writer:
    """Writes one pair's target with tags. `emptied` says whether some element lost all its text."""

    def __init__(self, pair: Pair, in_order: bool) -> None:
        self.pair, self.in_order, self.emptied = pair, in_order, False

    def tagged(self, elements: Sequence[Element], source: Range, target: Range) -> str:
        """Return the `target` range of the translation, with these elements of the `source` range in it."""
        text, done, parts = self.pair.target_text, target[0], []
        places = self._places(elements, source, target)
        for (start, end), element in sorted(zip(places, elements, strict=True), key=lambda placed: placed[0]):
            inner = self.tagged(element.children, (element.start, element.end), (start, end))
            parts += [text[done:start], element.opening, inner, element.closing]
            done = end
        return "".join([*parts, text[done : target[1]]])

    def _places(self, elements: Sequence[Element], source: Range, target: Range) -> list[Range]:
        """Return a range of characters for each of these sibling elements. The ranges do not overlap."""
        if not elements:
            return []
        pair, text = self.pair, self.pair.source_text
        within = tokens_within(pair.target, *target)
        filled = [n for n, element in enumerate(elements) if text[element.start : element.end].strip()]
        spans = [(elements[n].start, elements[n].end) for n in filled]
        places: dict[int, Range] = {}
        if len(spans) == 1 and text[slice(*spans[0])].strip() == text[slice(*source)].strip():
            places[filled[0]] = target
        else:
            for n, found in zip(filled, place_spans(pair, spans, within), strict=True):
                if found:
                    places[n] = pair.target[found.start][0], pair.target[found.stop - 1][1]
        taken, earliest = list(places.values()), target[0]
        for n, element in enumerate(elements):
            if n not in places:
                self.emptied |= n in filled
                at = max(earliest, self._point(element.start, source, target, taken))
                places[n] = at, at
                earliest = at if self.in_order else earliest
        return [places[n] for n in range(len(elements))]

    def _point(self, at: int, source: Range, target: Range, taken: Sequence[Range]) -> int:
        """Return the place in the target for an empty tag at `at` in the source, outside the `taken` ranges."""
        pair, text = self.pair, self.pair.source_text
        within = tokens_within(pair.target, *target)
        if not text[source[0] : at].strip() or not within:
            return target[0]
        if not text[at : source[1]].strip():
            return target[1]
        leans_back = not text[at - 1].isspace()
        points = {}
        for gap in range(within.start, within.stop + 1):
            after_token = gap == within.stop or (leans_back and gap > within.start)
            point = pair.target[gap - 1][1] if after_token else pair.target[gap][0]
            if not any(start < point < end for start, end in taken):
                points[gap] = point
        before = sum(start < at for start, _ in pair.source)
        return points[best_gap(pair, before, list(points), leans_back)] if points else target[1]
