"""Run a whole process and measure it, and write a corpus for it to read."""

import os
import statistics
import subprocess
import sys
import threading
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import islice
from pathlib import Path
from string import ascii_letters, ascii_lowercase
from typing import NamedTuple

import psutil

import rulealign
from rulealign import Sentence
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


def medians(runs: int, *commands: Sequence[object]) -> list[Cost]:
    """Return each command's median cost. They take turns, so that a slow spell of the machine falls on all alike."""
    rounds = [[run(*command) for command in commands] for _ in range(runs)]
    return [Cost(*map(statistics.median, zip(*costs, strict=True))) for costs in zip(*rounds, strict=True)]


def respelt(side: Sequence[Sentence], copy: int) -> Iterator[Sentence]:
    """Yield the sentences with each word that occurs once spelt anew, by shifting its letters `copy` places.

    So the vocabulary grows with the number of copies, as a real corpus's does with its length.
    """
    times = Counter(word for sentence in side for word in sentence.words)
    shifted = ascii_lowercase[copy:] + ascii_lowercase[:copy]
    table = str.maketrans(ascii_letters, shifted + shifted.upper())
    for sentence in side:
        if not copy or sentence.words != sentence.tokens or all(times[word] > 1 for word in sentence.words):
            yield sentence
            continue
        words, lemmas = (
            tuple(x.translate(table) if times[word] == 1 else x for word, x in zip(sentence.words, column, strict=True))
            for column in (sentence.words, sentence.lemmas)
        )
        yield replace(sentence, tokens=words, words=words, lemmas=lemmas, text="")


def write_corpus(folder: Path, corpus: rulealign.Bitext, times: int = 1) -> tuple[list[Path], list[Path]]:
    """Write so many `respelt` copies of the corpus. Return the paths of its two parsed files and its two text files."""
    parsed, text = ([folder / f"{len(corpus) * times}.{side}{end}" for side in "st"] for end in (".conllu", ""))
    for side, trees, lines in zip((corpus.source, corpus.target), parsed, text, strict=True):
        copies = [sentence for copy in range(times) for sentence in respelt(side, copy)]
        blocks = cache(lambda sentence: "\n".join(islice(conllu_lines([sentence]), 1, None)))
        write_lines(trees, (f"# sent_id = {n}\n{blocks(sentence)}" for n, sentence in enumerate(copies, 1)))
        write_lines(lines, (" ".join(sentence.tokens) for sentence in copies))
    return parsed, text
