import gzip
import json
import subprocess
import sys
import threading
from contextlib import contextmanager
from pathlib import Path

import pytest
from support import assert_refused, run, write

from rulealign import Bitext, align, learn, load_model, read_corpus, write_links
from rulealign.corpora.formats.text import token_lines
from rulealign.models.linking import FEW_PAIRS
from rulealign.sample import SAMPLE_FILES

PAIR = "the house is red ||| la maison est rouge\n"


@pytest.fixture
def model(paper_model):
    paper_model.save("model")
    return "--model", "model"


@contextmanager
def started(*args):
    command = [Path(sys.executable).with_name("rulealign"), *args]
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    with subprocess.Popen(command, encoding="utf-8", **pipes) as process:
        watchdog = threading.Timer(300, process.kill)  # so that a deadlock fails
        watchdog.start()
        try:
            yield process
        finally:
            watchdog.cancel()
            process.kill()


def long_text():
    """Enough for worker processes. Each thousandth pair has an empty side, as has the last."""
    lines = [f"Paris, {n}! ||| {f'({n}) Paris' if n % 1000 else ''}\n" for n in range(1, FEW_PAIRS + 2001)]
    return write("text", "".join(lines))


def test_a_stream_gives_the_bytes_of_the_whole_whatever_the_jobs(model):
    bitext = read_corpus(long_text(), raw=True)
    write_links(align(bitext, load_model("model")), "whole.gz", "naacl")
    assert gzip.decompress(Path("whole.gz").read_bytes()).count(b" 0 0\n") == 1
    for jobs in "12":
        notes = run("align", "text", *model, "--raw", "--format", "naacl", "--jobs", jobs, "-o", f"{jobs}.gz").stderr
        assert Path(f"{jobs}.gz").read_bytes() == Path("whole.gz").read_bytes()
        assert Path(f"{jobs}.gz.tokens").read_text().splitlines() == list(token_lines(bitext))
        assert notes.count("no links") == notes.count("no trees") == 1
        assert "7 pairs with an empty side (pair 1000, 2000, 3000, 4000, 5000, …)" in notes


def test_naacl_spells_each_snum_as_it_was_given(model):
    snums = [f"{n:0{n % 7}}" for n in range(1, FEW_PAIRS + 2001)] + ["000000"]
    write("e", "".join(f"<s snum={snum}> {'Paris' if int(snum) else ''} </s>\n" for snum in snums))
    write_links(align(read_corpus("e", "e"), load_model("model")), "whole", "naacl")
    streamed = run("align", "e", "e", *model, "--format", "naacl", "--jobs", "2").stdout
    assert streamed == Path("whole").read_text()
    assert [line.split()[0] for line in streamed.splitlines()] == snums


def test_neither_jobs_nor_a_cluster_change_a_byte_of_a_model(sample, monkeypatch):
    monkeypatch.setattr("rulealign.corpora.grid.CHUNK_CELLS", 10_000)
    with cluster_in_process() as cluster:
        for name, flags in {"1": {"jobs": 1}, "2": {"jobs": 2}, "3": {"scheduler": cluster.scheduler_address}}.items():
            learn(sample, clause_length=3, **flags).save(name)
        assert cluster.scheduler.n_tasks > 10
    for file in Path("1").iterdir():
        assert file.read_bytes() == Path("2", file.name).read_bytes() == Path("3", file.name).read_bytes()


def cluster_in_process():
    settings = {"n_workers": 1, "threads_per_worker": 2, "host": "127.0.0.1", "dashboard_address": None}
    return pytest.importorskip("distributed").LocalCluster(processes=False, protocol="tcp://", **settings)


def test_threads_change_no_link(sample, paper_model):
    overlong = Bitext.from_pairs([("a " * 1001, "b " * 1001)])  # ends a chunk
    bitext = sample[:50] + overlong + sample[50:100]
    assert align(bitext, paper_model, jobs=1) == align(bitext, paper_model, jobs=2)


def test_a_pipe_is_answered_line_by_line_and_may_be_closed(model):
    with started("align", "-", *model) as process:
        for line, links in ("\n", "\n"), ("Paris ||| à Paris\n", "0-1\n"), ("in 1900 ||| 1900\n", "1-0\n"):
            process.stdin.write(line)
            process.stdin.flush()
            assert process.stdout.readline() == links
        process.stdout.close()
        process.stdin.write(PAIR)
        process.stdin.flush()
        assert all(line.startswith("note: ") for line in process.stderr)
        assert process.wait() == 141


def test_a_closed_pipe_ends_the_workers_quietly(model):
    with started("align", long_text(), *model, "--format", "jsonl", "--jobs", "2") as process:
        assert json.loads(process.stdout.readline())["pair"] == 1
        process.stdout.close()
        assert all(line.startswith("note: ") for line in process.stderr)


def test_a_fault_in_a_worker_is_one_message_and_keeps_the_old_output(model):
    tree = "1\ta\t_\t_\t_\t_\t{}\troot\t_\t_\n\n"
    write("e", tree.format(0) * (FEW_PAIRS + 1500) + tree.format(1)), write("out", "kept\n")
    result = run("align", "e", "e", *model, "--jobs", 2, "-o", "out")
    assert_refused(result, f"e, line {2 * (FEW_PAIRS + 1500) + 1}: the tree has a cycle")
    assert Path("out").read_text() == "kept\n"


def test_on_a_dask_cluster(model):
    args = "align", *SAMPLE_FILES, *model, "--format", "jsonl"
    with cluster_in_process() as cluster:
        remote = run(*args, "--scheduler", cluster.scheduler_address)
        assert cluster.scheduler.n_tasks > 0
    assert (remote.returncode, remote.stderr) == (0, "")
    assert remote.stdout == run(*args).stdout


@pytest.mark.parametrize("command", ["learn absent -o out", "align absent", "parse absent --lang fr"])
def test_bad_workers_are_reported_before_anything_is_read(command):
    assert_refused(run(*command.split(), "--jobs", 0), "--jobs")


def test_explain_parses_only_its_pair(model, stanza_dir):
    write("text", f"{'a ' * 301}||| b\n{PAIR}")
    args = "explain", "text", *model, "--langs", "en", "-", "--stanza-dir", stanza_dir
    result = run(*args, "--pair", 2)
    assert "nsubj" in result.stdout
    assert "over 300 tokens" not in result.stderr
    assert_refused(run(*args, "--pair", 3), "no pair 3: its pairs run from 1 to 2")
