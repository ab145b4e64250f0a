"""A slow, line-by-line check of CoNLL-U, which says what is wrong with a sentence that the fast reader refused."""

import re
from collections.abc import Sequence

from rulealign.corpora.bitext import ROOT, UNKNOWN
from rulealign.runtime.errors import FileError

# A word, a multiword token (`2-3`) or an empty node (`2.1`).
ID = re.compile(r"([0-9]{1,18})(?:([-.])([0-9]{1,18}))?")


def is_number(field: str) -> bool:
    return field.isdecimal() and len(field) <= 18


def checked_rows(block: str, start: int, path: str) -> str:
    """Return a sentence's rows without comments or outer white space, or raise FileError at the first error.

    `start` is the number of the block's first line.
    """
    rows = [(number, line.strip()) for number, line in enumerate(block.split("\n"), start) if not line.startswith("#")]
    heads: list[str] = []
    numbers: list[int] = []
    token_end = 0
    for number, line in rows:
        fields = line.split("\t")
        if len(fields) != 10:
            cause = f"CoNLL-U has 10 columns between tabs, and this line has {len(fields)}. Mend the line."
            raise FileError(path, cause, number)
        expected = len(heads) + 1
        if fields[0] == str(expected):
            heads.append(fields[6])
            numbers.append(number)
        elif not (match := ID.fullmatch(fields[0])) or match[2] != ".":
            if not match or match[2] != "-" or not token_end < int(match[1]) == expected <= int(match[3]):
                cause = f"expected word {expected}, found {fields[0]!r}. Number each sentence's words from 1"
                raise FileError(path, f"{cause}, with a blank line between sentences.", number)
            token_end = int(match[3])
    if token_end > len(heads):
        cause = f"a multiword token runs to word {token_end}, past the sentence's end. Mend its range."
        raise FileError(path, cause, rows[-1][0])
    if any(head != UNKNOWN for head in heads):
        _check_tree(heads, numbers, path)
    return "\n".join(line for _, line in rows)


def _check_tree(heads: Sequence[str], numbers: Sequence[int], path: str) -> None:
    for head, number in zip(heads, numbers, strict=True):
        if not is_number(head) or int(head) > len(heads):
            cause = f"head {head!r} is out of range in a sentence of {len(heads)} words."
            raise FileError(path, f"{cause} Give a word's number, or 0 for the root.", number)
    reached_from: dict[int, int] = {ROOT: ROOT}
    for start in range(len(heads)):
        word = start
        while word not in reached_from:
            reached_from[word] = start
            word = int(heads[word]) - 1
        if reached_from[word] == start:
            cause = f"the tree has a cycle through word {word + 1}. Mend the heads so that all lead to 0."
            raise FileError(path, cause, numbers[word])
