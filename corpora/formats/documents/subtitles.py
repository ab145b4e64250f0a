"""SRT and WebVTT subtitles."""

import html
import re
from collections.abc import Iterator

from rulealign.corpora.formats.documents.paragraph import Paragraph
from rulealign.runtime.errors import FileError

_TIME = r"(?:([0-9]{1,4}):)?([0-9]{1,2}):([0-9]{1,2})(?:[,.:]([0-9]{1,3}))?"
_TIMES = re.compile(rf"{_TIME} *--?> *{_TIME}(?!\S)")
_FIRST_CUE = re.compile(rf"\s*(?:[0-9]+\s+)?{_TIMES.pattern}")
_BROKEN_TIMES = re.compile(r"[-0-9:,. ]{5,20}-->|-->[-0-9:,. ]{5}")
# Ruby readings, known tags, karaoke times and {\an8} positions. Any other text in angle brackets is kept.
_MARKUP = re.compile(
    r"<rt>[^<]*|</?(?:[biusvc]|font|lang|ruby|rt|span|em|strong)(?:[ .][^<>]*)?>|<[0-9:.]{5,}>|\{\\[^{}]*\}", re.I
)
_BREAK = re.compile(r"<br ?/?>|\\N")


def is_srt(head: str) -> bool:
    return _FIRST_CUE.match(head) is not None


def is_webvtt(head: str) -> bool:
    return re.match(r"\s*WEBVTT(?![^ \r\n])", head) is not None


def read_cues(path: str, text: str) -> Iterator[Paragraph]:
    """Yield the cues that have text, in order of time, without their numbers, names and markup."""
    lines, webvtt = [line.strip() for line in text.split("\n")], is_webvtt(text)
    cues: list[tuple[tuple[float, float], list[str]]] = []
    in_cue = False
    for index, line in enumerate(lines):
        if match := _TIMES.match(line):
            if in_cue and lines[index - 1].isdecimal():
                del cues[-1][1][-1:]  # this cue's number, unless it was already skipped as a WebVTT name
            cues.append(((_seconds(*match.groups()[:4]), _seconds(*match.groups()[4:])), []))
            in_cue = True
        elif _BROKEN_TIMES.search(line):
            raise FileError(path, "these times cannot be read. Write them as 00:01:02,500 --> 00:01:04,000.", index + 1)
        elif not line:
            # In WebVTT, a comment, a style or a cue's name may follow. Some cues begin with a blank line.
            in_cue = in_cue and not (webvtt and (cues[-1][1] or not _TIMES.match(lines[index - 1])))
        elif in_cue and not (webvtt and not lines[index - 1] and _opens_block(lines[index : index + 2])):
            cues[-1][1].append(line)
    if not cues and text.strip() and not webvtt:
        raise FileError(path, "has no subtitle times. If it is plain text, name it .txt.")
    for times, parts in sorted(cues, key=lambda cue: cue[0][0]):
        if words := html.unescape(_MARKUP.sub("", _BREAK.sub(" ", " ".join(parts)))).split():
            yield Paragraph(" ".join(words), times)


def _opens_block(lines: list[str]) -> bool:
    """Return whether the first of two lines starts a WebVTT comment, or names the cue whose times are the second."""
    return lines[0].split()[0] == "NOTE" or _TIMES.match(lines[-1]) is not None


def _seconds(hours: str | None, minutes: str, seconds: str, fraction: str | None) -> float:
    return 3600 * int(hours or 0) + 60 * int(minutes) + float(f"{seconds}.{fraction or 0}")
