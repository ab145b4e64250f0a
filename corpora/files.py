"""The one place that turns files into lines, and lines into files."""

import codecs
import gzip
import io
import os
import shutil
import sys
import uuid
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from rulealign.corpora.errors import FileError, RulealignError

FilePath = str | os.PathLike[str]

# UTF-32 first: its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)


def read_bytes(path: FilePath) -> bytes:
    """A file's content, unzipped if it is gzip. `-` is standard input."""
    try:
        data = sys.stdin.buffer.read() if str(path) == "-" else Path(path).read_bytes()
    except FileNotFoundError:
        raise FileError(path, "no such file. Check the path.") from None
    except OSError as error:
        raise FileError(path, f"cannot be read ({error.strerror}). Give a readable file.") from None
    if not data.startswith(b"\x1f\x8b"):
        return data
    try:
        return gzip.decompress(data)
    except (OSError, EOFError, zlib.error):
        raise FileError(path, "the gzip data is damaged or cut short. Copy the file again.") from None


def read_lines(path: FilePath, encoding: str | None = None) -> list[str]:
    """A file's lines. Only line feeds end them (or carriage returns, in a file with no line feed)."""
    text = _decode(read_bytes(path), path, encoding)
    if "\0" in text:
        raise FileError(
            path,
            "a NUL character, so this is not plain text. Save it as UTF-8 text, "
            "or pass --encoding utf-16-le if it is UTF-16.",
            text.count("\n", 0, text.index("\0")) + 1,
        )
    # Byte-order marks also turn up inside files that were joined with cat.
    text = text.replace("\ufeff", "").removesuffix("\x1a").replace("\r\n", "\n")
    lines = text.split("\n" if "\n" in text else "\r")
    return lines[:-1] if lines[-1] == "" else lines


def _decode(data: bytes, path: FilePath, encoding: str | None) -> str:
    codec = next((name for mark, name in _MARKS if data.startswith(mark)), encoding or "utf-8")
    try:
        return data.decode(codec)
    except LookupError:
        raise RulealignError(f"unknown encoding {codec!r}. Use a name such as utf-8 or latin-1.") from None
    except UnicodeDecodeError as error:
        if encoding is None and data.lstrip().startswith(b"<s snum="):
            return data.decode("latin-1")  # as the HLT/NAACL 2003 workshop distributed its files
        raise FileError(
            path,
            f"byte 0x{data[error.start]:02x} is not valid {codec}. "
            f"Save the file as UTF-8, or name a corpus's encoding with --encoding (perhaps {_guess_encoding(data)}).",
            data.count(b"\n", 0, error.start) + 1,
        ) from None


def _guess_encoding(data: bytes) -> str:
    from charset_normalizer import from_bytes

    matches = from_bytes(data[:200_000])
    best = matches.best()
    # The Latin code pages are too alike to rank; of those that fit, name the commonest.
    if best is None or any("cp1252" in m.could_be_from_charset and m.chaos <= best.chaos for m in matches):
        return "cp1252"
    return best.encoding


@contextmanager
def replacing(path: FilePath) -> Iterator[BinaryIO]:
    """A file to write, which takes the place of `path` only once it is whole."""
    try:
        if Path(path).exists() and not Path(path).is_file():  # a pipe or a device cannot be replaced
            with Path(path).open("wb") as stream:
                yield stream
            return
        final = Path(path).resolve()
        final.parent.mkdir(parents=True, exist_ok=True)
        draft = final.with_name(f".{uuid.uuid4().hex}.part")
        try:
            with draft.open("wb") as stream:
                yield stream
            if final.exists():
                shutil.copymode(final, draft)
            draft.replace(final)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise FileError(path, f"cannot be written ({error.strerror}). Choose another path.") from None


def write_lines(path: FilePath | None, lines: Iterable[str]) -> None:
    """Write UTF-8 lines, gzipped if the name ends in .gz. None and `-` are standard output."""
    if path is None or str(path) == "-":
        sys.stdout.flush()
        _write(sys.stdout.buffer, lines)
        return
    with replacing(path) as stream:
        if str(path).endswith(".gz"):
            with gzip.GzipFile("", "wb", fileobj=stream, mtime=0) as zipped:
                _write(zipped, lines)
        else:
            _write(stream, lines)


def _write(stream: BinaryIO | io.BufferedIOBase, lines: Iterable[str]) -> None:
    for line in lines:
        stream.write(f"{line}\n".encode())
    stream.flush()
