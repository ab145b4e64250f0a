"""Rows as lines that a spreadsheet opens safely."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain


def row_lines(header: Sequence[str], rows: Iterable[Iterable[object]], separator: str) -> Iterator[str]:
    """Yield TSV or CSV lines. CSV starts with a byte-order mark, without which Excel does not read it as UTF-8."""
    mark = "\ufeff" if separator == "," else ""
    for row in chain([header], (list(map(cell_text, values)) for values in rows)):
        line = io.StringIO(newline="")
        csv.writer(line, delimiter=separator, lineterminator="").writerow(row)
        yield mark + line.getvalue()
        mark = ""


def cell_text(value: object) -> str:
    """Format one value. Text that looks like a formula gets an apostrophe, so that a spreadsheet does not run it."""
    if isinstance(value, str):
        return f"'{value}" if value.startswith(("=", "+", "-", "@")) else value
    return f"{value:.4g}" if isinstance(value, float) else str(value)
