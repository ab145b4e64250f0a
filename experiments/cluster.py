"""The client's share of `align --model --scheduler` on real Dask processes, and a run in which a worker is killed."""

import json
import os
import resource
import subprocess
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import psutil
from distributed import Client
from public_data import hansard
from report import write_table
from timing import BIN, run, write_corpus

from rulealign.cli.main import app

ALIGN = "align", "--model", "en-fr"
SMALL_PAIRS, LARGE_COPIES = 5000, 2


class Cluster(NamedTuple):
    address: str
    workers: list[psutil.Process]

    def seconds(self) -> float:
        return sum(worker.cpu_times().user + worker.cpu_times().system for worker in self.workers)


class Work(NamedTuple):
    """CPU seconds."""

    client: float
    workers: float

    def __str__(self) -> str:
        return f"{self.client / (self.client + self.workers):.1%} ({self.client:.2f} s to {self.workers:.1f} s)"


@contextmanager
def started(*command: object, **options: object) -> Iterator[psutil.Popen]:
    with psutil.Popen(list(map(str, command)), **options) as process:
        try:
            yield process
        finally:
            if process.poll() is None:
                process.kill()


@contextmanager
def two_workers(folder: Path) -> Iterator[Cluster]:
    file = folder / "scheduler.json"
    local = "--host", "127.0.0.1", "--scheduler-file", file, "--no-dashboard", "--dashboard-address", "127.0.0.1:0"
    worker = BIN / "dask", "worker", *local, "--nthreads", 1, "--no-nanny", "--local-directory", folder
    options = {"stderr": subprocess.DEVNULL, "env": os.environ | {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}}
    with ExitStack() as stack:
        stack.enter_context(started(BIN / "dask", "scheduler", *local, "--port", 0, **options))
        workers = [stack.enter_context(started(*worker, **options)) for _ in range(2)]
        with Client(scheduler_file=file, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=60)
        yield Cluster(json.loads(file.read_text())["address"], workers)


@contextmanager
def given(files: list[Path], piped: bool) -> Iterator[list[Path]]:
    """Yield the files, or two named pipes that carry them."""
    with ExitStack() as stack, TemporaryDirectory() as folder:
        pipes = [Path(folder, file.name) for file in files if piped]
        for file, pipe in zip(files, pipes, strict=False):
            os.mkfifo(pipe)
            stack.enter_context(started("sh", "-c", 'exec cat "$0" > "$1"', file, pipe))
        yield pipes or files


def measure(cluster: Cluster, files: list[Path], piped: bool, whole_process: bool = False) -> Work:
    """Run the command as a new process, or else in this one, whose imports are done and so add no noise."""
    who = resource.RUSAGE_CHILDREN if whole_process else resource.RUSAGE_SELF
    with given(files, piped) as paths:
        arguments = [*ALIGN, *map(str, paths), "--scheduler", cluster.address, "-o", f"{files[0]}.links"]
        client, workers = sum(resource.getrusage(who)[:2]), cluster.seconds()
        if whole_process:
            run(BIN / "rulealign", *arguments)
        else:
            app(arguments, standalone_mode=False)
        return Work(sum(resource.getrusage(who)[:2]) - client, cluster.seconds() - workers)


def with_a_worker_killed(cluster: Cluster, files: list[Path]) -> bytes:
    """Return the links of a run in which a worker gets SIGKILL as soon as the first line is out."""
    command = BIN / "rulealign", *ALIGN, *files, "--scheduler", cluster.address
    with started(*command, stdout=subprocess.PIPE) as client:
        links = client.stdout.readline()
        cluster.workers[0].kill()
        before = sum(cluster.workers[1].cpu_times()[:2])
        links += client.stdout.read()
        if client.wait() or sum(cluster.workers[1].cpu_times()[:2]) - before < 1:
            sys.exit("error: the run with a killed worker failed, or was all but over when the worker died.")
    return links


def main(folder: Path) -> None:
    corpus = hansard("train")
    small, middle, large = (
        write_corpus(folder, *size)[0] for size in ((corpus[:SMALL_PAIRS],), (corpus,), (corpus, LARGE_COPIES))
    )
    pairs, more = len(corpus), len(corpus) * LARGE_COPIES - SMALL_PAIRS
    del corpus
    hansard.cache_clear()  # or the cycle collector's passes over it would count as the client's work
    run(BIN / "rulealign", *ALIGN, *middle, "-o", folder / "local")
    local, rows = (folder / "local").read_bytes(), []
    with two_workers(folder) as cluster:
        measure(cluster, small, piped=False)  # the workers import rulealign and load its kernels
        for name, piped in ("files that the workers read", False), ("pipes", True):
            first, second = (measure(cluster, files, piped) for files in (small, large))
            whole = measure(cluster, middle, piped, whole_process=True)
            if Path(f"{middle[0]}.links").read_bytes() != local:
                sys.exit(f"error: with {name}, the cluster's links differ from a local run's.")
            rows.append([name, Work(second.client - first.client, second.workers - first.workers), whole])
        if with_a_worker_killed(cluster, middle) != local:
            sys.exit("error: with a worker killed, the cluster's links differ from a local run's.")
    header = ["input", f"the client's share of {more:,} more pairs", f"of a whole run on {pairs:,}"]
    write_table("cluster", header, rows, "speed.md")


if __name__ == "__main__":
    with TemporaryDirectory() as temporary:
        main(Path(temporary))
