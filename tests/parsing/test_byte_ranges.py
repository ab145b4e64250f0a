import gzip
import os
from pathlib import Path

import pytest
from support import write

from rulealign.corpora.formats.chunks import CorpusFiles
from rulealign.corpora.formats.sides import FileFlags
from rulealign.parsing.byte_ranges import chunk_ranges
from rulealign.runtime.workers.parallel import open_workers

PAIRS = 2100
LINES = "".join(f"café {n}\n" for n in range(PAIRS))
TREES = "".join(f"# sent_id = {n}\n1\tcafé{n}\t_\tNOUN\t_\t_\t0\troot\t_\t_\n\n" for n in range(PAIRS))


@pytest.fixture(scope="module")
def workers():
    with open_workers(2, processes=True) as workers:
        yield workers


@pytest.fixture(autouse=True)
def small_pieces(monkeypatch):
    monkeypatch.setattr("rulealign.parsing.byte_ranges._PIECE_BYTES", 4001)


@pytest.mark.parametrize(
    "text",
    [
        LINES,
        LINES[:-1],
        LINES + "\x1a",
        "\ufeff" + LINES.replace("\n", "\r\n"),
        LINES.replace("café 7", "\ufeffa\rb\rc\u2028"),
        LINES.replace("café 999\ncafé 1000\n", "\n \n").replace("café 2099", ""),
        TREES,
        TREES[:-2],
        "\ufeff" + TREES.replace("\n", "\r\n"),
        "\n# a header\n\n" + TREES.replace("\n\n# sent_id = 1", "\n \n\n\n# newdoc\n\n# sent_id = 1") + "\n\n# end",
    ],
    ids=range(10),
)
def test_the_ranges_hold_the_chunks_that_the_client_would_cut(workers, text):
    files = CorpusFiles(write("e", text), write("f", LINES))
    assert [ranges.read() for ranges in chunk_ranges(files, workers)] == list(files.chunks())


LATE = "".join(f"{'word ' * 60}{n}\n" for n in range(PAIRS - 1))
ODD = {
    "gzip": gzip.compress(LINES.encode()),
    "utf-16": LINES.encode("utf-16"),
    "late latin-1": f"{LATE}café\n".encode("latin-1"),
    "late NUL": f"{LATE}\0\n",
    "overlong": LATE + "a" * 1_000_001,
    "range": f"{LATE}<range>\n",
    "carriage returns": LINES.replace("\n", "\r"),
    "numbered": LINES.replace("café", "1\tcafé"),
    "tagged": "".join(f"<s snum={n}> a </s>\n" for n in range(PAIRS)),
    "plus": "# global.columns = ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC\n" + TREES,
    "shorter": LATE,
    "empty": "",
}


@pytest.mark.parametrize("name", ODD)
def test_other_files_are_left_to_the_client(workers, name, caplog):
    assert chunk_ranges(CorpusFiles(write("e", ODD[name]), write("f", LINES)), workers) == []
    assert not caplog.messages


def test_blank_last_lines_and_named_encodings_are_left_to_the_client(workers):
    assert chunk_ranges(CorpusFiles(write("e", LINES + "\n"), write("f", LINES + "\n")), workers) == []
    for encoding, chunks in ("UTF8", 3), ("utf-8,latin-1", 0):
        files = CorpusFiles(write("e", LINES), write("f", LINES), FileFlags(encoding=encoding))
        assert len(chunk_ranges(files, workers)) == chunks


def test_only_the_very_same_file_is_read(workers):
    ranges = chunk_ranges(CorpusFiles(write("e", LINES), write("f", LINES)), workers)[1]
    time = Path("e").stat().st_mtime_ns
    for text, mtime, same in (LINES, time, True), (LINES, 0, False), (LINES.replace("f", "k"), time, False):
        os.utime(write("e", text), ns=(mtime, mtime))
        assert bool(ranges.read()) == same
    Path("e").unlink()
    assert ranges.read() is None
