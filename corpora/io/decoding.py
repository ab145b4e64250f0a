"""Text to whole lines: the one place that knows of line ends."""

from collections.abc import Iterable, Iterator
from unicodedata import normalize

from rulealign.corpora.io.charsets import decoded
from rulealign.runtime.errors import FileError
from rulealign.runtime.limits import MAX_LINE_CHARACTERS
from rulealign.runtime.notes import count, log, some

# What stands for a line that is too long. It has no tokens, and yet is not one of a file's last blank lines.
OVERLONG = "\x1c"


def text_blocks(path: str, encoding: str | None = None, longest: int = MAX_LINE_CHARACTERS) -> Iterator[str]:
    """Whole lines, each with a line feed, and with accents composed. An empty block is a pause."""
    return whole_lines(path, decoded(path, encoding), longest)


def whole_lines(path: str, texts: Iterable[str], longest: int = MAX_LINE_CHARACTERS, line: int = 1) -> Iterator[str]:
    """Only line feeds end a line, or carriage returns in a file with no line feed but perhaps a last one."""
    end, unended, skipped = "", "", list[int]()
    for text in texts:
        if not text:
            yield ""
            continue
        # Byte-order marks also turn up inside files that were joined with cat.
        text = unended + text.replace("\ufeff", "")
        if "\n" in text:
            if end == "\r":
                cause = "a line feed, where carriage returns ended the lines before. Save it with one kind of line end."
                raise FileError(path, cause, line + text.partition("\n")[0].count("\r"))
            if not end and text.rstrip("\r\n").count("\r") > 1 and "\n" not in text.rstrip("\r\n"):
                text = text.replace("\r\n", "\n").replace("\r", "\n")
            end = "\n"
        elif not end and "\r" in text[:-1] and len(text) > MAX_LINE_CHARACTERS:
            end = "\r"
        cut = text.rfind(end) + 1 if end else 0
        # Enough of an overlong line is kept to show that it is one.
        whole, unended = text[:cut], text[cut : cut + longest + 2]
        if whole:
            whole = whole.replace("\r\n" if end == "\n" else "\r", "\n") if "\r" in whole else whole
            yield _tidied(whole, longest, line, skipped)
            line += whole.count("\n")
    if rest := unended.removesuffix("\x1a").replace(end or "\r", "\n"):
        yield _tidied(rest.removesuffix("\n") + "\n", longest, line, skipped)
    if skipped:
        lines = count(len(skipped), "line")
        log.warning(f"{path}: {lines} of over {longest:,} characters read as empty (line {some(skipped)}).")


def _tidied(block: str, longest: int, line: int, skipped: list[int]) -> str:
    if len(block) > longest:
        lines = lines_of(block)
        skipped += [number for number, text in enumerate(lines, line) if len(text) > longest]
        block = "".join(f"{OVERLONG if len(text) > longest else text}\n" for text in lines)
    return normalize("NFC", block)


def lines_of(block: str) -> list[str]:
    return block.split("\n")[:-1]
