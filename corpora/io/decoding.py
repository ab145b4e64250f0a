"""Regroup decoded text into whole lines, whatever its line ends."""

from collections.abc import Iterable, Iterator

from rulealign.corpora.io.charsets import decoded
from rulealign.runtime.errors import FileError
from rulealign.runtime.limits import MAX_LINE_CHARACTERS
from rulealign.runtime.notes import count, log, some

# Replaces a line that is too long. It splits into no tokens, but unlike a blank line it is kept at the end of a file.
OVERLONG = "\x1c"


def text_blocks(path: str, encoding: str | None = None, longest: int = MAX_LINE_CHARACTERS) -> Iterator[str]:
    """Yield a file's text as blocks of whole lines, each ended by a line feed. An empty block is a pause."""
    return whole_lines(path, decoded(path, encoding), longest)


def whole_lines(path: str, texts: Iterable[str], longest: int = MAX_LINE_CHARACTERS, line: int = 1) -> Iterator[str]:
    """Regroup pieces of text into blocks of whole lines. A line over `longest` characters becomes `OVERLONG`.

    Lines end at line feeds. A lone carriage return ends a line only if the file has no line feed before its very end.
    """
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
    """Return the block with overlong lines replaced, and add their numbers to `skipped`."""
    if len(block) > longest:
        lines = lines_of(block)
        skipped += [number for number, text in enumerate(lines, line) if len(text) > longest]
        block = "".join(f"{OVERLONG if len(text) > longest else text}\n" for text in lines)
    return block


def lines_of(block: str) -> list[str]:
    return block.split("\n")[:-1]
