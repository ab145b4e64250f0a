"""Both sides of a corpus in one file: `source ||| target`, TSV or CSV."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from pathlib import Path

from rulealign.corpora.conllu import is_conllu
from rulealign.corpora.decoding import lines_of, text_blocks
from rulealign.corpora.errors import FileError
from rulealign.corpora.notes import log
from rulealign.corpora.sides import Side
from rulealign.corpora.streams import is_pipe

_QUOTED_ROW = re.compile(r'"(?:[^"]|"")*"(?:\t"(?:[^"]|"")*")+')
# So many characters of a pipe, at most, are held back to see whether all of its rows are quoted.
_LOOK_AHEAD = 1 << 22

Columns = Sequence[str | int]
# Each row's fields, with the number of its last line. No rows are a pause.
Rows = list[tuple[int, list[str]]]


def read_table(path: str, encoding: str | None, columns: Columns | None) -> Iterator[tuple[Side, Side]]:
    """Some pairs at a time; none are a pause. `columns` are numbers from 1, or names in a header row."""
    blocks, blanks = text_blocks(path, encoding), 0
    for block in blocks:
        if block.strip():
            break
        blanks += block.count("\n")
        yield (Side([""] * block.count("\n")),) * 2
    else:
        return
    batches, separator = _rows(path, encoding, block, blocks, blanks + 1)
    chosen, width = None, 0
    for rows in batches:
        width = width or next((len(row) for _, row in rows if len(row) > 1), 0)
        if rows and chosen is None:
            if columns and not all(str(column).isdecimal() for column in columns):
                chosen = _named(path, columns, [] if blanks else rows.pop(0)[1])
            else:
                chosen = _numbered(path, columns or (1, 2), separator)
        yield _pairs(path, rows, chosen or (0, 1), separator, width, bool(columns))


def _named(path: str, columns: Columns, row: list[str]) -> tuple[int, int]:
    header = [name.strip().casefold() for name in row]
    for name in columns:
        if str(name).casefold() not in header:
            raise FileError(path, f"no column is named {name!r}. Choose from {', '.join(header)}.", 1)
    first, second = (header.index(str(name).casefold()) for name in columns)
    return first, second


def _numbered(path: str, columns: Columns, separator: str) -> tuple[int, int]:
    first, second = (int(column) - 1 for column in columns)
    if min(first, second) < 0:
        raise FileError(path, "has no column 0. Count --columns from 1.")
    if separator in ("commas", "semicolons"):
        log.info(f"{path}: the first row is read as a pair. If it is a header, give its names to --columns.")
    return first, second


def _pairs(
    path: str, rows: Rows, chosen: tuple[int, int], separator: str, width: int, asked: bool
) -> tuple[Side, Side]:
    (first, second), needed = chosen, max(chosen) + 1
    source, target = [], []
    for number, row in rows:
        if not any(map(str.strip, row)):
            row = [""] * needed
        elif len(row) < needed:
            cause = f"expected {needed} fields between {separator}, found {len(row)}."
            raise FileError(path, f"{cause} Put both sentences on the line, or check --columns.", number)
        elif len(row) > 2 and separator == "|||" and not asked:
            raise FileError(path, "more than one |||. Remove the others, or pass --columns 1 2.", number)
        elif len(row) > width > 0 and "".join(row[width:]).strip():
            cause = f"{len(row)} fields between {separator}, where the first row has {width}."
            raise FileError(path, f"{cause} Remove the stray separator, or quote the sentence in a CSV file.", number)
        source.append(row[first])
        target.append(row[second])
    return Side(source), Side(target)


def _rows(path: str, encoding: str | None, head: str, rest: Iterator[str], line: int) -> tuple[Iterator[Rows], str]:
    """The rows, and what to call the separator. `head` begins at `line`, and is not blank."""
    lines = lines_of(head)
    if is_conllu(path, lines):
        raise FileError(path, "a CoNLL-U file holds one language. Give two files: source, then target.")
    suffix = Path(path.lower().removesuffix(".gz")).suffix
    first = next(filter(str.strip, lines))
    # Quotes in a tabbed file are text, unless a spreadsheet has put them round every field.
    blocks: Iterator[str] = chain([head], rest)
    quoted = suffix != ".csv" and _all_quoted([head])
    if quoted and is_pipe(path):
        arrived = _arrived(blocks)
        quoted, blocks = _all_quoted(arrived), chain(arrived, blocks)
        blocks = _kept_quoted(path, blocks, line) if quoted else blocks
    elif quoted:
        quoted = _all_quoted(text_blocks(path, encoding))
    if quoted or suffix == ".csv":
        delimiter = max("\t,;", key=lambda d: len(next(csv.reader([first[:10_000]], delimiter=d))) > 1)
        return _csv_rows(path, blocks, delimiter, line), {",": "commas", ";": "semicolons"}.get(delimiter, "tabs")
    if "|||" in first and suffix != ".tsv":
        return _split_rows(blocks, "|||", line), "|||"
    if "\t" in first:
        return _split_rows(blocks, "\t", line), "tabs"
    cause = "no ||| or tab parts the source from the target. Add one, or give two files."
    raise FileError(path, cause, line + lines.index(first))


def _all_quoted(blocks: Iterable[str]) -> bool:
    return all(_QUOTED_ROW.fullmatch(line) for block in blocks for line in lines_of(block) if line)


def _arrived(blocks: Iterator[str]) -> list[str]:
    arrived, size = [], 0
    for block in blocks:
        arrived.append(block)
        size += len(block)
        if not block or size > _LOOK_AHEAD:
            break
    return arrived


def _kept_quoted(path: str, blocks: Iterator[str], line: int) -> Iterator[str]:
    for block in blocks:
        for text in lines_of(block):
            if text and not _QUOTED_ROW.fullmatch(text):
                cause = "a field has no quotes round it, as all before it had. Quote it, or give a file and not a pipe."
                raise FileError(path, cause, line)
            line += 1
        yield block


def _split_rows(blocks: Iterator[str], separator: str, line: int) -> Iterator[Rows]:
    for block in blocks:
        rows = [(number, text.split(separator)) for number, text in enumerate(lines_of(block), line)]
        line += len(rows)
        yield rows


def _csv_rows(path: str, blocks: Iterator[str], delimiter: str, line: int) -> Iterator[Rows]:
    """A quoted field may hold line ends, so a block's last row may have to wait for the next block."""
    lines: list[str] = []
    for block in chain(blocks, [None]):
        lines += [f"{text}\n" for text in lines_of(block or "")]
        reader = csv.reader(lines, delimiter=delimiter, strict=True)
        rows: Rows = []
        try:
            for row in reader:
                rows.append((line + reader.line_num - 1, row))
        except csv.Error as error:
            if block is None or "unexpected end of data" not in str(error):
                cause = f"not valid CSV ({error}). Mend the quotes."
                raise FileError(path, cause, line + reader.line_num - 1) from None
        used = rows[-1][0] - line + 1 if rows else 0
        lines, line = lines[used:], line + used
        if rows or block == "":
            yield rows
