"""A chunk's links as the bytes that `rulealign align` writes, and the writing of those in turn."""

import sys
from collections.abc import Iterable
from contextlib import ExitStack
from dataclasses import dataclass
from typing import NamedTuple

from rulealign.aligning import unaligned
from rulealign.corpora.bitext import Bitext
from rulealign.corpora.formats.links.writing import body_lines, closing_lines
from rulealign.corpora.formats.text import token_lines
from rulealign.models.aligner import Aligner
from rulealign.runtime.notes import log, progress
from rulealign.runtime.writing import writing


@dataclass(frozen=True)
class Output:
    """With no `path`, standard output. `tokens` go beside the file, or there before each line's links."""

    path: str | None
    format: str
    tokens: bool
    subtrees: bool = False

    @property
    def tokens_path(self) -> str | None:
        return f"{self.path}.tokens" if self.tokens and self.path is not None else None


class Part(NamedTuple):
    """`closing` ends the file if this part is the last."""

    pairs: int
    links: bytes
    tokens: bytes
    closing: bytes


@dataclass(frozen=True)
class Renderer:
    """There is no `aligner` where no pair can be aligned."""

    aligner: Aligner | None
    output: Output

    def part(self, bitext: Bitext) -> Part:
        format = self.output.format
        lines: Iterable[str]
        if self.aligner and format == "pharaoh":
            lines, closing = self.aligner.pharaoh(bitext), []
        else:
            pairs = self.aligner.alignments(bitext) if self.aligner else unaligned(bitext)
            lines, closing = body_lines(pairs, format, self.output.subtrees), closing_lines(pairs[-1], format)
        tokens = token_lines(bitext) if self.output.tokens else ()
        if self.output.tokens and not self.output.tokens_path:
            lines, tokens = map("\t".join, zip(tokens, lines, strict=True)), ()
        return Part(len(bitext), _encoded(lines), _encoded(tokens), _encoded(closing))


def _encoded(lines: Iterable[str]) -> bytes:
    return "\n".join([*lines, ""]).encode()


def write_parts(parts: Iterable[Part], output: Output) -> None:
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
