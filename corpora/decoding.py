"""Bytes to whole lines of text: the one place that knows of encodings and line ends."""

import codecs
import io
from collections.abc import Iterator
from itertools import chain

from rulealign.corpora.errors import FileError, RulealignError
from rulealign.corpora.streams import byte_blocks, is_pipe

# UTF-32 first: its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
# The HLT/NAACL 2003 workshop's files begin so, and were distributed in Latin-1.
WORKSHOP_TAG = "<s snum="
# After this many characters with no line feed, carriage returns are taken to end the lines.
_LONGEST_FIRST_LINE = 1 << 20


def text_blocks(path: str, encoding: str | None = None) -> Iterator[str]:
    """Whole lines, each with a line feed. An empty block is a pause.

    Only line feeds end a line (or carriage returns, in a file with no line feed).
    """
    end, lines = "", 0
    unended: list[str] = []
    for text in _decoded(path, encoding):
        if not text:
            yield ""
            continue
        # Byte-order marks also turn up inside files that were joined with cat.
        text = text.replace("\ufeff", "")
        if "\n" in text:
            if end == "\r":
                cause = "a line feed, where carriage returns ended the lines before. Save it with one kind of line end."
                raise FileError(path, cause, lines + "".join([*unended, text]).partition("\n")[0].count("\r") + 1)
            end = "\n"
        elif not end and "\r" in text[:-1] and sum(map(len, unended)) > _LONGEST_FIRST_LINE:
            end = "\r"
        if cut := end and text.rfind(end) + 1:
            whole, unended = "".join([*unended, text[:cut]]), [text[cut:]]
            if end == "\r":
                lines += whole.count("\r")
            yield whole.replace("\r\n" if end == "\n" else "\r", "\n") if "\r" in whole else whole
        else:
            unended.append(text)
    rest = "".join(unended).removesuffix("\x1a").replace(end or "\r", "\n")
    if rest:
        yield rest.removesuffix("\n") + "\n"


def lines_of(block: str) -> list[str]:
    return block.split("\n")[:-1]


def _decoded(path: str, encoding: str | None) -> Iterator[str]:
    blocks, head = byte_blocks(path), b""
    for block in blocks:
        head += block
        if not any(mark.startswith(head) and mark != head for mark, _ in _MARKS):
            break
        yield ""
    codec, decoder = _decoder(head, encoding)
    tag, start = WORKSHOP_TAG.encode(), b""
    line, only_ascii = 1, True
    for data in chain([head], blocks, [None]):
        if data and encoding is None and len(start) < len(tag):
            start = (start + data).lstrip()[: len(tag)]
            if start == tag and not is_pipe(path) and not _is_utf8(path):
                codec, decoder = _decoder(b"", "latin-1")
        try:
            text = decoder.decode(data or b"", final=data is None)
        except UnicodeDecodeError as error:
            if not (start == tag and only_ascii):
                raise _undecodable(path, codec, error, line) from None
            codec, decoder = _decoder(b"", "latin-1")
            text = decoder.decode(error.object)
        if "\0" in text:
            raise FileError(
                path,
                "a NUL character, so this is not plain text. Save it as UTF-8 text, "
                "or pass --encoding utf-16-le if it is UTF-16.",
                line + text.count("\n", 0, text.index("\0")),
            )
        line, only_ascii = line + text.count("\n"), only_ascii and text.isascii()
        if text or data == b"":
            yield text


def _decoder(head: bytes, encoding: str | None) -> tuple[str, codecs.IncrementalDecoder]:
    """A byte-order mark overrules `encoding`."""
    marked = next((name for mark, name in _MARKS if head.startswith(mark)), None)
    codec = marked or encoding or "utf-8"
    try:
        io.TextIOWrapper(io.BytesIO(), codec)  # refuses codecs that do not give text, such as hex
    except LookupError:
        raise RulealignError(f"unknown encoding {codec!r}. Use a name such as utf-8 or latin-1.") from None
    name = codecs.lookup(codec).name
    return codec, codecs.getincrementaldecoder(f"{name}-le" if name in ("utf-16", "utf-32") and not marked else name)()


def _is_utf8(path: str) -> bool:
    try:
        for _ in codecs.iterdecode(byte_blocks(path), "utf-8"):
            pass
    except UnicodeDecodeError:
        return False
    return True


def _undecodable(path: str, codec: str, error: UnicodeDecodeError, line: int) -> FileError:
    data, start = error.object, error.start
    guess = _guess_encoding(data[max(0, start - 100_000) :][:200_000])
    return FileError(
        path,
        f"byte 0x{data[start]:02x} is not valid {codec}. "
        f"Save the file as UTF-8, or name a corpus's encoding with --encoding (perhaps {guess}).",
        line + data.count(b"\n", 0, start),
    )


def _guess_encoding(data: bytes) -> str:
    from charset_normalizer import from_bytes

    matches = from_bytes(data)
    best = matches.best()
    # The Latin code pages are too alike to rank; of those that fit, name the commonest.
    if best is None or any("cp1252" in m.could_be_from_charset and m.chaos <= best.chaos for m in matches):
        return "cp1252"
    return best.encoding
