"""Read a file as bytes or as lines."""

import os
from collections.abc import Iterator
from unicodedata import normalize

from rulealign.corpora.io.decoding import lines_of, text_blocks
from rulealign.corpora.io.streams import byte_blocks
from rulealign.runtime.limits import HARMLESS_BYTES
from rulealign.runtime.writing import FilePath


def read_bytes(path: FilePath) -> bytes:
    """Return a file's bytes, without unpacking them. `-` is standard input."""
    return b"".join(byte_blocks(os.fspath(path)))


def read_lines(path: FilePath, encoding: str | None = None) -> list[str]:
    return list(streamed_lines(path, encoding))


def streamed_lines(path: FilePath, encoding: str | None = None) -> Iterator[str]:
    """Yield the lines of a document, or of links or rules, in NFC. They may be far longer than a corpus's."""
    blocks = text_blocks(os.fspath(path), encoding, HARMLESS_BYTES)
    return (line for block in blocks for line in lines_of(normalize("NFC", block)))
