"""A new corpus format needs only its functions and one entry in the table."""

import json
from pathlib import Path

import pytest

from rulealign import Bitext, read_corpus
from rulealign.corpora.formats import registry
from rulealign.corpora.formats.sides import Batch, Side
from rulealign.corpora.io.decoding import lines_of, whole_lines
from rulealign.corpora.io.unpacking import suffix_of


def is_toy(path, head):
    return suffix_of(path) == ".toy"


def read_toy_pairs(file):
    for block in whole_lines(file.path, file.texts, line=file.line):
        rows = [json.loads(line) for line in lines_of(block)]
        yield Batch(Side([row[0] for row in rows]), Side([row[1] for row in rows]))


def read_toy_side(file):
    for block in file.texts:
        yield Side([json.loads(line) for line in lines_of(block)])


@pytest.mark.parametrize(
    "files", [{"both.toy": '["a cat", "un chat"]\n'}, {"en.toy": '"a cat"\n', "fr.txt": "un chat\n"}]
)
def test_a_format_added_to_the_table_is_read(files, tmp_path, monkeypatch):
    toy = registry.Format(is_toy, read_side=read_toy_side, read_pairs=read_toy_pairs)
    monkeypatch.setattr(registry, "FORMATS", (toy, *registry.FORMATS))
    for name, text in files.items():
        Path(tmp_path, name).write_text(text)
    assert read_corpus(*(tmp_path / name for name in files)) == Bitext.from_pairs([("a cat", "un chat")])
