import gc
import gzip
import os
import pickle
import threading
from pathlib import Path

import pytest
from support import write

from rulealign import RulealignError, read_corpus
from rulealign.corpora.formats.chunks import CorpusFiles
from rulealign.corpora.io.files import read_lines
from rulealign.corpora.io.streams import BLOCK_BYTES
from rulealign.corpora.io.unpacking import unpacked

PAIRS = 40_000
WORDS = [(f"summer{n}", f"été{n}") for n in range(PAIRS)]


def rows(shape, pairs=WORDS):
    return "".join(shape.format(n, s, t) for n, (s, t) in enumerate(pairs, 1))


def fifo(name):
    os.mkfifo(name)
    return name


def in_background(function):
    threading.Thread(target=function, daemon=True).start()


def words(bitext):
    return [(*s.tokens, *t.tokens) for s, t in bitext]


@pytest.mark.parametrize(
    ("name", "shape", "encoding"),
    [
        ("a", "{1} |||      {2}\r\n", "utf-8"),
        ("a", "{1} |||                         {2}\r", "utf-8"),
        ("a", '"{1}"\t"{2}"\n', "utf-16"),
        ("a.csv", '{1},"\n\n{2}\n\n"\n', "utf-8"),
    ],
)
def test_a_file_of_many_blocks(name, shape, encoding):
    content = rows(shape).encode(encoding)
    assert len(content) > 2 * BLOCK_BYTES
    assert words(read_corpus(write(name, content))) == WORDS


def test_chunks_keep_their_place_in_the_corpus_and_in_the_file():
    tree = "# text = x\n1\t{1}\t_\t_\t_\t_\t0\troot\t_\t_\n \n\n"
    source = write("e", rows(tree).replace("summer39000\t_\t_\t_\t_\t0", "summer39000\t_\t_\t_\t_\t1"))
    chunks = [pickle.loads(pickle.dumps(chunk)) for chunk in CorpusFiles(source, write("f", rows("{2}\n"))).chunks()]
    assert [chunk.before for chunk in chunks] == list(range(0, PAIRS, 1000))
    assert (chunks[30].numbers[0], chunks[30].source.sentences()[0].tokens) == (30_001, ("summer30000",))
    with pytest.raises(RulealignError, match=f"e, line {4 * 39_000 + 2}: the tree has a cycle"):
        chunks[39].check()


@pytest.mark.parametrize(
    ("last", "message"), [(b"\xe9 ||| a", "byte 0xe9"), (b"\0 ||| a", "a NUL"), (b"a", "expected 2 fields")]
)
def test_a_late_fault_has_its_line(last, message):
    with pytest.raises(RulealignError, match=f"line {PAIRS + 1}: {message}"):
        read_corpus(write("a", rows("{1} ||| {2}\n").encode() + last))


def test_the_last_row_can_show_that_quotes_are_text():
    assert read_corpus(write("a", rows('"{1}"\t"{2}"\n') + "a\tb\n")).source[0].tokens == ('"summer0"',)


def test_a_lost_blank_line_is_named_before_the_lengths():
    word = "1\ta\t_\t_\t_\t_\t0\troot\t_\t_\n"
    with pytest.raises(RulealignError, match="e, line 2: expected word 2"):
        read_corpus(write("e", word * 2), write("f", "a\nb\n"))


def test_gzip_members_are_unzipped_a_block_at_a_time():
    content = b"a" * (5 * BLOCK_BYTES)
    write("a", gzip.compress(content) + b"\0\0" + gzip.compress(b"b"))
    assert max(map(len, unpacked("a"))) == BLOCK_BYTES
    assert b"".join(unpacked("a")) == content + b"b"


def test_utf_16_with_no_mark_and_a_codec_that_is_no_encoding():
    assert read_lines(write("a", "é\n".encode("utf-16-le")), "utf-16") == ["é"]
    with pytest.raises(RulealignError, match="unknown encoding 'hex'"):
        read_lines("a", "hex")


def test_two_pipes_may_be_written_one_after_the_other():
    def fill():
        Path("e").write_text(rows("<s snum={0}> {1}" + " " * 100 + "</s>\n"))
        Path("f").write_bytes(rows("<s snum={0}> {2} </s>\n").encode("latin-1"))

    names = fifo("e"), fifo("f")
    in_background(fill)
    assert words(read_corpus(*names)) == WORDS


def test_a_pause_ends_a_chunk_at_the_last_whole_pair():
    answered = threading.Event()

    def fill():
        with Path("e").open("wb", 0) as source, Path("f").open("wb", 0) as target:
            source.write(b"a\nb\n")
            target.write(b"1\tx\t_\t_\t_\t_\t0\troot\t_\t_\n\n1\t\xc3")
            answered.wait()
            target.write(b"\xa9\t_\t_\t_\t_\t0\troot\t_\t_\n")

    chunks = filter(None, CorpusFiles(fifo("e"), fifo("f")).chunks())
    in_background(fill)
    assert next(chunks).source.texts == ["a"]
    answered.set()
    (last,) = chunks
    assert (last.numbers, last.target.sentences()[0].tokens) == ((2,), ("é",))


@pytest.mark.parametrize("switch", [gc.disable, gc.enable])
def test_the_collector_is_left_as_it_was(switch):
    switch()
    try:
        before = gc.isenabled(), gc.get_threshold(), gc.get_freeze_count()
        read_corpus(write("a", "a ||| b\n"))
        assert (gc.isenabled(), gc.get_threshold(), gc.get_freeze_count()) == before
    finally:
        gc.enable()
