"""Both sides of a corpus in one file: `source ||| target`, TSV, CSV, a workbook or TMX."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import chain
from typing import NamedTuple

from rulealign.corpora.formats.columns import Columns, Shape, find_shape
from rulealign.corpora.formats.link_syntax import are_links
from rulealign.corpora.formats.rows import BARS, Rows, separator_name, text_rows
from rulealign.corpora.formats.sides import Side
from rulealign.corpora.formats.tmx import XML_START, read_tmx
from rulealign.corpora.formats.workbook import workbook_rows
from rulealign.corpora.io.charsets import decoded
from rulealign.corpora.io.decoding import OVERLONG, text_blocks, whole_lines
from rulealign.corpora.io.streams import is_pipe
from rulealign.corpora.io.unpacking import IsWorkbook
from rulealign.runtime.errors import FileError

_CELLS = "cells"
_HEAD_CHARACTERS = 4096


@dataclass(frozen=True)
class FileFlags:
    """What the user said of the files. `languages` choose within TMX, if `columns` do not."""

    columns: Columns | None = None
    encoding: str | None = None
    header: bool | None = None
    separator: str | None = None
    sheet: str | None = None
    languages: tuple[str | None, str | None] = (None, None)


class Batch(NamedTuple):
    """Some pairs; none are a pause. If the table has a column of links, each row's, with its line."""

    source: Side
    target: Side
    links: list[tuple[int, str]] | None = None


def read_table(path: str, flags: FileFlags) -> Iterator[Batch]:
    texts, head, line = decoded(path, flags.encoding), "", 1
    try:
        for text in texts:
            head += text
            if len(head) > _HEAD_CHARACTERS or {"\r", "\n"} & set(head.lstrip()):
                break
            if not text and head.endswith("\n"):  # blank lines, and the writer may be waiting for their answer
                blank = Side([""] * head.count("\n"))
                yield Batch(blank, blank)
                head, line = "", line + len(blank)
            if not text:
                yield Batch(Side(), Side())
    except IsWorkbook as workbook:
        yield from workbook_batches(path, workbook, flags)
        return
    if XML_START.match(head):
        named = flags.columns or (flags.languages if all(flags.languages) else None)
        for source, target in read_tmx(path, chain([head], texts), list(map(str, named)) if named else None):
            yield Batch(source, target)
    elif head:
        blocks = whole_lines(path, chain([head], texts), line=line)
        again = None if is_pipe(path) else partial(text_blocks, path, flags.encoding)
        separator, batches = text_rows(path, blocks, line, flags.separator, again)
        yield from table_batches(path, batches, separator, flags)


def workbook_batches(path: str, workbook: IsWorkbook, flags: FileFlags) -> Iterator[Batch]:
    return table_batches(path, workbook_rows(path, workbook.content, flags.sheet), _CELLS, flags)


def table_batches(path: str, batches: Iterator[Rows], separator: str, flags: FileFlags) -> Iterator[Batch]:
    shape, width = None, 0
    for rows in batches:
        if rows and shape is None:
            shape = find_shape(path, rows, separator, flags.columns, flags.header)
            width = max((len(row) for _, row in rows[: shape.above + 1]), default=0) if shape.above else 0
            rows = rows[shape.above :]
        if not (rows and shape):
            yield Batch(Side(), Side())
            continue
        width = width or next((len(row) for _, row in rows if len(row) > 1), 0)
        yield _pairs(path, rows, shape, separator, width, bool(flags.columns))


def _pairs(path: str, rows: Rows, shape: Shape, separator: str, width: int, asked: bool) -> Batch:
    needed, between = max(shape.source, shape.target) + 1, separator_name(separator)
    if separator == _CELLS and needed > max(width, *(len(row) for _, row in rows)) > 1:
        raise FileError(path, f"has no column {needed}. Check --columns.")
    source, target = [], []
    for number, row in rows:
        if not any(map(str.strip, row)):
            row = [OVERLONG if row == [OVERLONG] else ""] * needed
        elif separator == _CELLS:
            row = row + [""] * (needed - len(row))
        elif len(row) < needed:
            cause = f"expected {needed} fields between {between}, found {len(row)}."
            remedy = "or, if it is a title, an empty line after it" if number == 1 else "or check --columns"
            raise FileError(path, f"{cause} Put both sentences on the line, {remedy}.", number)
        elif len(row) > 2 and separator == BARS and not asked:
            raise FileError(path, "more than one |||. Remove the others, or pass --columns 1 2.", number)
        elif len(row) > width > 0 and not (asked and separator == "\t") and not are_links(" ".join(row[width:])):
            cause = f"{len(row)} fields between {between}, where the first row has {width}."
            remedy = "pass --columns to ignore what follows" if separator == "\t" else "quote the sentence"
            raise FileError(path, f"{cause} Remove the stray separator, or {remedy}.", number)
        source.append(row[shape.source])
        target.append(row[shape.target])
    links = None if shape.links is None else [(n, "".join(row[shape.links :][:1])) for n, row in rows]
    return Batch(Side(source), Side(target), links)
