"""Split a document into paragraphs and sentences, without knowing its language."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import regex

# Unicode's sentence terminals. It counts Burmese ၊ among them, which is used as a comma, and omits these two.
_TERMINAL = r"[[\p{Sentence_Terminal}…\u037e]--၊]"
# Stops that need no space after them: those that belong to one script, and the wide ones of Chinese and Japanese.
_UNSPACED_STOP = rf"[{_TERMINAL}--[\p{{ASCII}}\p{{Sentence_Break=ATerm}}…‼⁇⁈⁉]]"
# What keyboards offer in place of a script's own stop: Armenian ։, Greek ;, Ethiopic ። and Burmese ။.
_TYPED = (
    r"(?<=\p{Armenian}[\p{P}\d ]{0,9}):(?!\d)|(?<=\p{Greek}[\p{M}\p{P}\d ]{0,9});"
    r"|(?<=\p{Ethiopic}[\p{P}\d ]{0,9})::|፡ ?፡|၊၊"
)
_CLOSER = r"[\p{Quotation_Mark}\p{Pe}]"
_FOOTNOTE = r"(?:\[[^\[\]]{1,20}\]|[⁰¹²³⁴-⁹†‡])"
# A stop, what closes it, and the words on either side. The stops are those of a paragraph from `_with_plain_stops`.
_END = regex.compile(
    rf"(?<=(?<![\w.])(?P<word>[\w.]{{0,30}}?)|)(?<!{_TERMINAL})(?P<stop>{_TERMINAL}++)"
    rf"(?:{_CLOSER}| [»”](?= )|{_FOOTNOTE})*+ (?=\W*(?P<after>\w*))"
    rf"|(?P<unspaced>{_UNSPACED_STOP}){_TERMINAL}*+(?:[\p{{Pe}}\p{{Pf}}]|{_FOOTNOTE}|(?P<straight>[\"']))*+",
    regex.V1,
)
_ENDED = regex.compile(rf"(?:{_TERMINAL}|:|{_TYPED})(?: |{_CLOSER}|{_FOOTNOTE})*$", regex.V1)
_ANY_STOP = regex.compile(rf"{_TERMINAL}|{_TYPED}", regex.V1)
_AFTER_OTHER_SCRIPT = r"(?<=[\p{L}--\p{Latin}]\p{M}{0,4}་? ?)"
_LAST_MARK = regex.compile(rf"{_AFTER_OTHER_SCRIPT}([[\p{{Po}}|]--[,،、，၊་*%\"']]{{1,2}}){_CLOSER}*$", regex.V1)
# Lower case, in the scripts that start a sentence with a capital. Georgian does not.
_LOWER = regex.compile(r"\p{Sentence_Break=Lower}")
_UNSPACED_RUN = regex.compile(r"\p{Line_Break=Complex_Context}+")
_THAI_RUN = regex.compile(r"\p{Thai}+")
_BARE_WORD = re.compile(r"\w+\b(?!\.)")
_WIDE = re.compile("[\u3000-\u9fff\uff00-\uffef]")
# Lines are taken to be wrapped if nearly all are shorter than this.
_WRAPPED_WIDTH = 130


class Split(NamedTuple):
    """Sentences, the number of each, and whether each ends a paragraph.

    `spaces_may_end` is true if the document has no full stops, so that any of its spaces may end a sentence too.
    """

    texts: list[str]
    numbers: list[int]
    ends_paragraph: list[bool]
    spaces_may_end: bool = False


def split_lines(lines: Sequence[str]) -> Split:
    """Take each non-blank line as a sentence, numbered by its line from 0. A blank line ends a paragraph."""
    numbers = [number for number, line in enumerate(lines) if line.strip()]
    ends = [after > number + 1 for number, after in pairwise([*numbers, len(lines) + 1])]
    return Split([" ".join(lines[number].split()) for number in numbers], numbers, ends)


def split_document(lines: Sequence[str]) -> Split:
    """Split running text into sentences, numbered from 0."""
    paragraphs = list(_paragraphs([" ".join(line.split()) for line in lines]))
    bare = Counter(word for paragraph in paragraphs for word in _BARE_WORD.findall(paragraph))
    stops, spaces_may_end = _typed_stops(paragraphs), _lacks_stops(" ".join(paragraphs))
    texts, ends = [], []
    for paragraph in paragraphs:
        cuts = [0, *_cuts(_with_plain_stops(paragraph, stops), bare, spaces_may_end), len(paragraph)]
        found = [paragraph[start:stop].strip() for start, stop in pairwise(cuts) if paragraph[start:stop].strip()]
        texts += found
        ends += [False] * (len(found) - 1) + [True]
    return Split(texts, list(range(len(texts))), ends, spaces_may_end)


def _typed_stops(paragraphs: Sequence[str]) -> regex.Pattern[str]:
    """Return a pattern for the marks that serve as stops in this document, though Unicode does not list them.

    A mark serves as one if it ends half of the paragraphs, and is far commoner in the document than the known stops.
    """
    last = Counter(end[1] for paragraph in paragraphs if (end := _LAST_MARK.search(paragraph[-12:])))
    text = " ".join(paragraphs)
    for mark, count in last.most_common(1):
        if 2 * count >= len(paragraphs) and text.count(mark) > 3 * len(_ANY_STOP.findall(text)):
            return regex.compile(rf"{_TYPED}|{_AFTER_OTHER_SCRIPT}{regex.escape(mark)}(?!\d)", regex.V1)
    return regex.compile(_TYPED, regex.V1)


def _with_plain_stops(paragraph: str, stops: regex.Pattern[str]) -> str:
    """Return the paragraph with each match of `stops` replaced by as many of Unicode's stops, so that offsets hold."""
    return str(stops.sub(lambda stop: ("!" if stop[0] in ":;" else "。") * len(stop[0]), paragraph))


def _lacks_stops(text: str) -> bool:
    """Return whether the text is mostly Thai, or is in another script without word spaces and has few stops."""
    thai, unspaced = (sum(map(len, run.findall(text))) for run in (_THAI_RUN, _UNSPACED_RUN))
    return thai > len(text) / 2 or (unspaced > len(text) / 2 and len(_ANY_STOP.findall(text)) < len(text) / 600)


def _cuts(paragraph: str, bare: Counter[str], spaces_may_end: bool) -> Iterator[int]:
    """Yield the offset at which each sentence ends."""
    quotes, counted = Counter[str](), 0
    for end in _END.finditer(paragraph):
        if end["unspaced"]:
            # A straight quote with text right after it belongs to this sentence only if it closes a quotation.
            cut = end.end()
            for place in end.starts("straight"):
                quotes.update(paragraph[counted:place])
                counted = place
                if quotes[paragraph[place]] % 2 == 0 and paragraph[end.end() : end.end() + 1].strip():
                    cut = place
                    break
            yield cut
        elif not (spaces_may_end and end["stop"] == ".") and _ends_sentence(end, bare):
            yield end.end()


def _paragraphs(lines: list[str]) -> Iterator[str]:
    """Yield the paragraphs. One ends at a blank line, or at a line end that does not look like wrapping."""
    lengths = sorted(map(len, filter(None, lines))) or [0]
    width = lengths[len(lengths) * 9 // 10]
    open_ends = sum(not _ENDED.search(line[-9:]) and bool(after) for line, after in pairwise(lines) if line)
    wrapped = width < _WRAPPED_WIDTH and open_ends > len(lengths) / 4
    parts: list[str] = []
    for line, after in pairwise([*lines, ""]):
        parts.append(line)
        full = wrapped and len(line) + len(after.partition(" ")[0]) >= 0.85 * width
        if line and after and (full or (_LOWER.match(after) and not _ENDED.search(line[-9:]))):
            parts.append("" if re.match(r"\w-", line[-2:]) or (_WIDE.match(line[-1]) and _WIDE.match(after)) else " ")
            continue
        if paragraph := "".join(parts):
            yield paragraph
        parts = []


def _ends_sentence(end: regex.Match[str], bare: Counter[str]) -> bool:
    """Return whether a match of `_END` ends a sentence. `bare` counts each word's uses with no full stop after it."""
    word, stop, after = end["word"] or "", end["stop"], end["after"]
    if not after or _LOWER.match(after) or (word.isdigit() and end.start() == len(word)):
        return False
    if stop != "." or not word or not end[0].endswith(". "):
        return True
    short = len(word) <= (2 if word.isdigit() else 3 if word.istitle() else 1)
    abbreviation = "." in word.strip("0123456789.") or (short and (len(word) == 1 or word.isdigit() or not bare[word]))
    if after.isdigit() and word.isalpha() and len(word) <= 4 and not bare[word]:
        return False
    if abbreviation and word.isalpha() and after.islower():  # a script with no capitals gives no further sign
        return False
    # After an abbreviation, a capital starts a sentence only if the document usually has that word in lower case.
    return not abbreviation or (len(after) > 1 and bare[after.lower()] >= max(1, bare[after]))
