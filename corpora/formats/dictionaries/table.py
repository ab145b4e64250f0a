"""A dictionary laid out as a table. Its separator, header and columns are found as a corpus's are."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain

from rulealign.corpora.formats.tables.columns import Shape, find_shape, label_of
from rulealign.corpora.formats.tables.rows import SEPARATOR_NAMES, Rows
from rulealign.runtime.errors import FileError

# The apostrophe that keeps a spreadsheet from running a cell as a formula.
_ESCAPE = re.compile(r"^'(?=[=+\-@])")


def table_entries(
    path: str, batches: Iterator[Rows], separator: str | None, languages: Sequence[str | None]
) -> Iterator[tuple[str, str]]:
    """Yield the source and target cells of each row. `separator` is None for a workbook."""
    rows = [(line, row) for line, row in chain.from_iterable(batches) if len(row) != 1 or not row[0].startswith("#")]
    if not any(cell.strip() for _, row in rows for cell in row):
        return
    above, source, target, _ = _shape(path, rows, separator or "", languages)
    needed = max(source, target) + 1
    for line, row in rows[above:]:
        if len(row) >= needed:
            yield _unescaped(row[source]), _unescaped(row[target])
        elif separator and "".join(row).strip():
            between = SEPARATOR_NAMES.get(separator, separator)
            cause = f"expected {needed} fields between {between}, found {len(row)}."
            raise FileError(path, f"{cause} Put a term and its translation on the line, or remove it.", line)


def _unescaped(cell: str) -> str:
    return _ESCAPE.sub("", cell) if cell.startswith("'") else cell


def _shape(path: str, rows: Rows, separator: str, languages: Sequence[str | None]) -> Shape:
    """Return the table's layout. A header that names both `languages` decides the columns, in whichever order."""
    top, first = next(((n, row) for n, (_, row) in enumerate(rows) if len(row) > 1), (0, []))
    labels = [(label_of(cell.strip()) or "").replace("_", "-").partition("-")[0] for cell in first]
    source, target = ((name or "").partition("-")[0] for name in languages)
    if source and target and source != target and source in labels and target in labels:
        return Shape(top + 1, labels.index(source), labels.index(target), None)
    # Many short words are also language codes, so `the` and `de` would pass for a header.
    short_words = top == 0 and len(first) == 2 and all(len(cell) <= 3 and cell.islower() for cell in first)
    return find_shape(path, rows, separator, None, False if short_words else None)
