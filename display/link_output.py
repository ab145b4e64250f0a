"""A chunk's links as the bytes that `rulealign align` writes, and writing them in order."""

import sys
from collections.abc import Iterable
from contextlib import ExitStack
from dataclasses import dataclass
from itertools import chain, islice
from typing import NamedTuple

from rulealign.corpora.bitext import Bitext
from rulealign.corpora.formats.links.writing import body_lines, closing_lines
from rulealign.corpora.formats.text import token_lines
from rulealign.models.aligner import Aligner
from rulealign.runtime.notes import log, progress
from rulealign.runtime.writing import writing


@dataclass(frozen=True)
class Output:
    """Where and how links are written. With no `path`, they go to standard output.

    With `tokens`, the tokenised text goes to a file beside the links, or on standard output before each line's links.
    """

    path: str | None
    format: str
    tokens: bool
    subtrees: bool = False

    @property
    def tokens_path(self) -> str | None:
        return f"{self.path}.tokens" if self.tokens and self.path is not None else None


class Part(NamedTuple):
    """The output for one chunk. `closing` is written only if the chunk is the last."""

    pairs: int
    links: bytes
    tokens: bytes
    closing: bytes


def render(output: Output, aligner: Aligner, bitext: Bitext) -> Part:
    """Align a chunk, and return its part of the output."""
    lines: Iterable[str]
    if output.format == "pharaoh":
        lines, closing = aligner.pharaoh(bitext), []
    else:
        pairs = aligner.alignments(bitext)
        lines, closing = body_lines(pairs, output.format, output.subtrees), closing_lines(pairs[-1], output.format)
    tokens = token_lines(bitext) if output.tokens else ()
    if output.tokens and not output.tokens_path:
        lines, tokens = map("\t".join, zip(tokens, lines, strict=True)), ()
    return Part(len(bitext), _encoded(lines), _encoded(tokens), _encoded(closing))


def _encoded(lines: Iterable[str]) -> bytes:
    return "\n".join([*lines, ""]).encode()


def write_parts(parts: Iterable[Part], output: Output) -> None:
    # The first part comes after any reading and learning, which have progress bars of their own.
    parts = chain(list(islice(parts := iter(parts), 1)), parts)
    with ExitStack() as stack:
        write_tokens = output.tokens_path and stack.enter_context(writing(output.tokens_path))
        write = stack.enter_context(writing(output.path))
        # Links on a terminal show their own progress, and a bar would be drawn through them.
        on_show = output.path is None and sys.stdout.isatty()
        advance = None if on_show else stack.enter_context(progress("pairs aligned", None, transient=True))
        closing = b""
        for part in parts:
            write(part.links)
            if write_tokens:
                write_tokens(part.tokens)
            if advance:
                advance(part.pairs)
            closing = part.closing
        write(closing)
    if output.tokens_path:
        log.info(f"the links count the tokens in {output.tokens_path}.")
