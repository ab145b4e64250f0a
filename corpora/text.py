"""Corpora as text: a file a side (plain or HLT/NAACL), or both sides in one (`|||`, TSV, CSV)."""

import csv
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from rulealign.corpora.bitext import Bitext, Sentence
from rulealign.corpora.conllu import is_conllu, read_conllu
from rulealign.corpora.errors import FileError
from rulealign.corpora.files import FilePath, read_lines
from rulealign.corpora.notes import count, log

_TAGGED = re.compile(r"\s*<s snum=\"?([0-9]+)\"?>(.*)</s>\s*")
_QUOTED_ROW = re.compile(r'"(?:[^"]|"")*"(?:\t"(?:[^"]|"")*")+')


@dataclass(frozen=True)
class Side:
    """One language of a corpus as read: lines still to be split, or CoNLL-U sentences."""

    lines: Sequence[str] = ()
    sentences: Sequence[Sentence] = ()
    numbers: tuple[int, ...] = ()

    def __len__(self) -> int:
        return len(self.lines) + len(self.sentences)


def read_side(path: FilePath, encoding: str | None = None) -> Side:
    lines = read_lines(path, encoding)
    if is_conllu(path, lines):
        return Side(sentences=read_conllu(lines, path))
    if not next((line for line in lines if line.strip()), "").lstrip().startswith("<s snum="):
        return Side(lines)
    texts: dict[int, str] = {}
    for number, line in enumerate(lines, 1):
        if not line.strip():
            continue
        match = _TAGGED.fullmatch(line)
        if not match:
            raise FileError(path, "expected <s snum=N> … </s>, like the first line. Mend the tags.", number)
        if int(match[1]) in texts:
            raise FileError(path, f"snum {match[1]} is used twice. Give each sentence its own.", number)
        texts[int(match[1])] = match[2]
    return Side(list(texts.values()), numbers=tuple(texts))


def read_two_files(source: FilePath, target: FilePath, encoding: str | None) -> tuple[Side, Side]:
    first, second = read_side(source, encoding), read_side(target, encoding)
    if len(first) != len(second):
        cause = f"has {count(len(first), 'sentence')}, but {target} has {len(second):,}."
        raise FileError(source, f"{cause} Give both sides the same number, in the same order.")
    for number, (ours, theirs) in enumerate(zip(first.numbers, second.numbers, strict=False), 1):
        if ours != theirs:
            raise FileError(source, f"snum {ours} faces {theirs} in {target}. Order both sides alike.", number)
    return first, second


def read_one_file(path: FilePath, encoding: str | None, columns: Sequence[str | int] | None) -> tuple[Side, Side]:
    """`columns` are numbers from 1, or names in a header row."""
    lines = read_lines(path, encoding)
    if not any(line.strip() for line in lines):
        return Side(lines), Side(lines)
    if is_conllu(path, lines):
        raise FileError(path, "a CoNLL-U file holds one language. Give two files: source, then target.")
    rows, separator = _rows(path, lines)
    width = next((len(row) for _, row in rows if len(row) > 1), 0)
    if columns and not all(str(column).isdecimal() for column in columns):
        header = [name.strip().casefold() for name in rows.pop(0)[1]]
        for name in columns:
            if str(name).casefold() not in header:
                raise FileError(path, f"no column is named {name!r}. Choose from {', '.join(header)}.", 1)
        first, second = (header.index(str(name).casefold()) for name in columns)
    else:
        first, second = (int(column) - 1 for column in columns or (1, 2))
        if min(first, second) < 0:
            raise FileError(path, "has no column 0. Count --columns from 1.")
        if separator in ("commas", "semicolons"):
            log.info(f"{path}: the first row is read as a pair. If it is a header, give its names to --columns.")
    source, target = [], []
    for number, row in rows:
        if not any(field.strip() for field in row):
            row = [""] * (max(first, second) + 1)
        elif len(row) <= max(first, second):
            cause = f"expected {max(first, second) + 1} fields between {separator}, found {len(row)}."
            raise FileError(path, f"{cause} Put both sentences on the line, or check --columns.", number)
        elif separator == "|||" and len(row) > 2 and not columns:
            raise FileError(path, "more than one |||. Remove the others, or pass --columns 1 2.", number)
        elif "".join(row[width:]).strip():
            cause = f"{len(row)} fields between {separator}, where the first row has {width}."
            raise FileError(path, f"{cause} Remove the stray separator, or quote the sentence in a CSV file.", number)
        source.append(row[first])
        target.append(row[second])
    return Side(source), Side(target)


def _rows(path: FilePath, lines: list[str]) -> tuple[list[tuple[int, list[str]]], str]:
    """Each row with its line number, and what to call the separator."""
    suffix = Path(str(path).lower().removesuffix(".gz")).suffix
    first = next(line for line in lines if line.strip())
    # Quotes in a tabbed file are text, unless a spreadsheet has put them round every field.
    if suffix == ".csv" or all(_QUOTED_ROW.fullmatch(line) for line in lines if line):
        delimiter = max("\t,;", key=lambda d: len(next(csv.reader([first[:10_000]], delimiter=d))) > 1)
        reader = csv.reader((f"{line}\n" for line in lines), delimiter=delimiter, strict=True)
        try:
            return [(reader.line_num, row) for row in reader], {",": "commas", ";": "semicolons"}.get(delimiter, "tabs")
        except csv.Error as error:
            raise FileError(path, f"not valid CSV ({error}). Mend the quotes.", reader.line_num) from None
    if "|||" in first and suffix != ".tsv":
        return [(number, line.split("|||")) for number, line in enumerate(lines, 1)], "|||"
    if "\t" in first:
        return [(number, line.split("\t")) for number, line in enumerate(lines, 1)], "tabs"
    cause = "no ||| or tab parts the source from the target. Add one, or give two files."
    raise FileError(path, cause, lines.index(first) + 1)


def token_lines(bitext: Bitext) -> Iterator[str]:
    """`source<TAB>target`. A space inside a token becomes `_`, so that splitting gives the same indices."""
    for pair in bitext:
        yield "\t".join(" ".join("_".join(token.split()) for token in side.tokens) for side in pair)
