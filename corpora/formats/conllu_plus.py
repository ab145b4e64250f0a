"""CoNLL-U Plus, whose first line names its columns. Its rows are rewritten as CoNLL-U's, and read as those are."""

import re
from collections.abc import Iterator

from rulealign.corpora.bitext import UNKNOWN
from rulealign.corpora.formats.sides import Batch, Side, TextFile, read_conllu_side
from rulealign.corpora.io.decoding import lines_of
from rulealign.runtime.errors import FileError

_HEADER = re.compile(r"\s*#\s*global\.columns\s*=(.*)")
_STANDARD = ("ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC")


def is_conllu_plus(path: str, head: str) -> bool:
    return _HEADER.match(head) is not None


def refuse_as_pairs(file: TextFile) -> Iterator[Batch]:
    raise FileError(file.path, "is CoNLL-U Plus, which holds one language. Give the other side's file too.")


def read_conllu_plus(file: TextFile) -> Iterator[Side]:
    return read_conllu_side(file._replace(texts=_standard_blocks(file)))


def _standard_blocks(file: TextFile) -> Iterator[str]:
    """Yield the text line for line, with the ten standard columns. Words are numbered if there is no ID column."""
    columns, number, word = list[str](), 0, 0
    for block in file.texts:
        lines = []
        for line in lines_of(block):
            number += 1
            if header := _HEADER.match(line):
                if "FORM" not in (columns := header[1].upper().split()):
                    raise FileError(file.path, "this CoNLL-U Plus file has no FORM column. Add the words.", number)
                line = "#"
            elif not line.strip():
                word = 0
            # Where FORM comes first, a row may start with the word `#`.
            elif line[0] != "#" or (columns[:1] == ["FORM"] and line.count("\t") == len(columns) - 1 > 0):
                if len(fields := line.strip().split("\t")) != len(columns):
                    cause = f"global.columns names {len(columns)} CoNLL-U Plus columns, and this line has {len(fields)}"
                    raise FileError(file.path, f"{cause}. Mend the line.", number)
                word += 1
                row = {"ID": str(word)} | dict(zip(columns, fields, strict=True))
                line = "\t".join([row.get(name, UNKNOWN) for name in _STANDARD])
            lines.append(f"{line}\n")
        yield "".join(lines)
