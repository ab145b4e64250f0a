import logging
import os
import signal
import socket
import subprocess
import sys
import uuid
from itertools import count, islice
from pathlib import Path

import pytest
from support import write

from rulealign import RulealignError
from rulealign.corpora.formats.chunks import CorpusFiles
from rulealign.models.aligner import Choices
from rulealign.models.linking import link_corpus
from rulealign.parsing.corpus import Corpus
from rulealign.parsing.lines import parse_lines
from rulealign.parsing.models import find_models
from rulealign.runtime.errors import FileError
from rulealign.runtime.notes import log
from rulealign.runtime.workers.parallel import open_workers

distributed = pytest.importorskip("distributed")


def local_cluster(workers):
    return distributed.LocalCluster(
        n_workers=workers,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0", "dashboard": False},
        silence_logs=logging.CRITICAL,
    )


@pytest.fixture(scope="module")
def client():
    with local_cluster(2) as cluster, distributed.Client(cluster, set_as_default=False) as client:
        yield client


@pytest.fixture
def address(client):
    client.wait_for_workers(2)
    return client.scheduler.address


@pytest.fixture
def impatient(monkeypatch):
    monkeypatch.setattr("rulealign.runtime.workers.cluster.CONNECT_SECONDS", 1)


def shared_on(client):
    plugins = client.run(lambda dask_worker: list(dask_worker.plugins))
    return [name for names in plugins.values() for name in names if "rulealign" in name]


def test_each_worker_gets_what_is_shared_once_and_frees_it(client, address):
    def work(shared, n):
        return n + shared["add"], os.getpid(), shared.setdefault("copy", uuid.uuid4())

    with open_workers(scheduler=address) as workers:
        for add in (1, 2):
            numbers = count()
            sums, pids, copies = zip(*islice(workers.map(work, {"add": add}, numbers), 20), strict=True)
            assert sums == tuple(range(add, 20 + add))
            assert next(numbers) <= 20 + 5
            assert len(set(copies)) == len(set(pids))
            assert os.getpid() not in pids
            assert not shared_on(client)


def test_notes_and_errors_come_back(address, caplog):
    def work(_, n):
        log.info("a note")
        raise FileError("text", "bad.", n)

    caplog.set_level(logging.INFO, "rulealign")
    with pytest.raises(FileError, match=r"^text, line 7: bad\.$"), open_workers(scheduler=address) as workers:
        list(workers.map(work, None, [7]))
    assert "a note" in caplog.messages


@pytest.mark.parametrize("removed", [False, True])
def test_workers_read_the_files_while_they_can(address, weighted_model, caplog, monkeypatch, removed):
    cut, chunks = [], CorpusFiles.chunks
    monkeypatch.setattr(CorpusFiles, "chunks", lambda files: (cut.append(c.before) or c for c in chunks(files)))
    # Pair 7,500 causes a note, and pair 8,500 an error.
    tags, heads = {7500: "NN"}, {8500: 9}
    trees = "".join(f"1\ta{n}\t_\t{tags.get(n, 'X')}\t_\t_\t{heads.get(n, 0)}\troot\t_\t_\n\n" for n in range(9100))

    def outcome(**where):
        files, seen = CorpusFiles(write("e", trees), write("f", "b\n" * 9100)), []
        corpus = Corpus(files, (None, None), None, raw=False)
        cut.clear(), caplog.clear()
        with pytest.raises(FileError, match=r"^e, line 17001: ") as error:
            for result in link_corpus(corpus, weighted_model, lambda _, bitext: bitext, Choices(), **where):
                seen.append((result, [record.message for record in caplog.records if record.name == log.name]))
                if removed:
                    Path("e").unlink(missing_ok=True)
        return seen, str(error.value)

    assert outcome(jobs=1) == outcome(scheduler=address)
    assert (cut != [0]) == removed


def test_the_work_survives_the_death_of_every_worker(client, address):
    first = set(client.run(os.getpid).values())
    with open_workers(scheduler=address) as workers:
        results = workers.map(pow, 2, range(30))
        found = list(islice(results, 5))
        for pid in first:
            os.kill(pid, signal.SIGKILL)
        assert found + list(results) == [2**n for n in range(30)]
        assert list(workers.map(pow, 3, range(3))) == [1, 3, 9]


def test_what_a_killed_client_shared_is_freed_by_the_next(client, address):
    code = f"""
import os
from rulealign.runtime.workers.parallel import open_workers
with open_workers(scheduler={address!r}) as workers:
    for _ in workers.map(pow, 2, range(9)):
        os._exit(0)
"""
    subprocess.run([sys.executable, "-c", code], check=True)
    assert shared_on(client)
    with open_workers(scheduler=address):
        assert not shared_on(client)


@pytest.mark.parametrize(("version", "message"), [("0.0.1", "has rulealign 0.0.1"), (None, "cannot import rulealign")])
def test_workers_without_this_version(client, address, version, message):
    def swap():
        sys.real = __import__("rulealign")
        sys.modules["rulealign"] = version and type("Old", (), {"__version__": version})

    client.run(swap)
    try:
        with pytest.raises(RulealignError, match=message), open_workers(scheduler=address):
            pass
    finally:
        client.run(lambda: sys.modules.update(rulealign=sys.real))


def test_the_cluster_gives_the_same_trees_and_the_client_keeps_them(address, stanza_dir, monkeypatch):
    models, lines = find_models("fr", stanza_dir), ["Il parle du projet .", "", "Oui ."]
    trees = parse_lines(lines, models, raw=False, scheduler=address)
    assert Path("cache/parses-v1.sqlite").is_file()
    monkeypatch.setenv("RULEALIGN_CACHE", "another")
    assert parse_lines(lines, models, raw=False) == trees


def test_an_unreachable_scheduler(impatient):
    with socket.create_server(("127.0.0.1", 0)) as closed:
        port = closed.getsockname()[1]
    for address in (f"tcp://127.0.0.1:{port}", f"nonsense://127.0.0.1:{port}"):
        with pytest.raises(RulealignError, match="cannot reach a Dask scheduler"), open_workers(scheduler=address):
            pass


def test_a_scheduler_with_no_workers(impatient):
    with (
        local_cluster(0) as cluster,
        pytest.raises(RulealignError, match=r"has no workers.*dask worker"),
        open_workers(scheduler=cluster.scheduler_address),
    ):
        pass


def test_a_missing_extra(address, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(RulealignError, match=r'pip install "\.\[dask\]"'), open_workers(scheduler=address):
        pass
