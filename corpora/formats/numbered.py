"""Text whose lines begin with a number and a tab, as in the Leipzig corpora and the output of `cat -n`."""

import re
from collections.abc import Iterable, Iterator

from rulealign.corpora.formats.sides import Batch, Side, TextFile
from rulealign.corpora.formats.tables.reading import read_table
from rulealign.corpora.io.decoding import lines_of, whole_lines
from rulealign.runtime.notes import log

_NUMBER = re.compile(r"^ *\d+\.?(?:\t|$)", re.MULTILINE)
# How many lines must all be numbered, if the file has so many.
_SAMPLE_LINES = 100


def is_numbered(path: str, head: str) -> bool:
    lines = [line.rstrip("\r") for line in head.split("\n", _SAMPLE_LINES)[:_SAMPLE_LINES] if line.strip()]
    return any("\t" in line for line in lines) and all(map(_NUMBER.match, lines))


def is_numbered_pairs(path: str, head: str) -> bool:
    """Return whether lines are `number<TAB>source ||| target`. With more tabs, the file is a table."""
    first = head.lstrip().partition("\n")[0]
    return "|||" in first and first.count("\t") == 1 and is_numbered(path, head)


def read_numbered(file: TextFile) -> Iterator[Side]:
    return (Side(lines_of(block)) for block in _without_numbers(file.path, file.texts))


def read_numbered_pairs(file: TextFile) -> Iterator[Batch]:
    if file.flags.separator:
        return read_table(file)
    blocks = whole_lines(file.path, file.texts, line=file.line)
    return read_table(file._replace(texts=_without_numbers(file.path, blocks)))


def _without_numbers(path: str, blocks: Iterable[str]) -> Iterator[str]:
    log.warning(
        f"{path}: the numbers that begin its lines were dropped. To keep one as a word, put a space for its tab."
    )
    return (_NUMBER.sub("", block) for block in blocks)
