"""Run a whole process and measure it, and write a corpus for it to read."""

import os
import statistics
import subprocess
import sys
import threading
import time
from pathlib import Path
from typing import NamedTuple

import psutil

import rulealign
from rulealign.corpora.formats.conllu import conllu_lines
from rulealign.runtime.writing import write_lines

BIN = Path(sys.executable).parent


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def run(*command: object, **variables: str) -> Cost:
    """Run a command and return its cost. Memory is the peak total RSS of it and its children, sampled at 5 Hz."""
    start, peak, done = time.perf_counter(), 0, threading.Event()
    streams = {"stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE}
    process = psutil.Popen(list(map(str, command)), env=os.environ | variables, **streams)

    def watch() -> None:
        nonlocal peak
        while not done.wait(0.2):
            try:
                peak = max(peak, sum(p.memory_info().rss for p in [process, *process.children(recursive=True)]))
            except psutil.NoSuchProcess:
                continue

    threading.Thread(target=watch, daemon=True).start()
    errors = process.communicate()[1]
    done.set()
    if process.returncode:
        sys.exit(errors.decode())
    return Cost(time.perf_counter() - start, peak / 1e6)


def median(runs: int, *command: object) -> Cost:
    return Cost(*map(statistics.median, zip(*(run(*command) for _ in range(runs)), strict=True)))


def write_corpus(folder: Path, corpus: rulealign.Bitext, times: int = 1) -> tuple[list[Path], list[Path]]:
    """Write the corpus, and return the paths of its two parsed files and of its two text files."""
    parsed, text = ([folder / f"{len(corpus) * times}.{side}{end}" for side in "st"] for end in (".conllu", ""))
    for side, trees, lines in zip((corpus.source, corpus.target), parsed, text, strict=True):
        write_lines(trees, list(conllu_lines(side)) * times)
        write_lines(lines, [" ".join(sentence.tokens) for sentence in side] * times)
    return parsed, text
