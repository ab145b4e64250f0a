"""Whole processes, from files to links, beside eflomal and fast_align in the same run."""

import os
import statistics
import subprocess
import sys
import threading
import time
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import psutil
from public_data import hansard, with_pairs
from report import write_table

import rulealign
from rulealign.corpora.formats.conllu import conllu_lines
from rulealign.runtime.writing import write_lines

BIN = Path(sys.executable).parent
# Both ways with -d -o -v, then each pair's links.
FAST_ALIGN = """
import os, sys, systran_align
source, target, folder = sys.argv[1:]
sides = [[line.split() for line in open(name, encoding="utf-8")] for name in (source, target)]
text, forward, reverse = (os.path.join(folder, name) for name in ("both", "forward", "reverse"))
with open(text, "w", encoding="utf-8") as both:
    both.writelines(f"{' '.join(s)} ||| {' '.join(t)}\\n" for s, t in zip(*sides))
options = dict(favor_diagonal=True, optimize_tension=True, variational_bayes=True)
systran_align.generate_alignment_probabilities(text, forward, reverse, **options)
for pair in systran_align.Aligner(forward, reverse).align_batch(*sides):
    print(*(f"{s}-{t}" for s, t in pair["alignments"]))
"""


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


def beside_peers(folder: Path) -> None:
    rows = []
    for corpus, runs in (with_pairs(1000), 3), (with_pairs(25_000), 1):
        parsed, text = write_corpus(folder, corpus)
        outputs = "-f", folder / "f", "-r", folder / "r", "--overwrite"
        costs = {
            "eflomal": median(runs, BIN / "eflomal-align", "-s", text[0], "-t", text[1], *outputs),
            "fast_align": median(runs, sys.executable, "-c", FAST_ALIGN, *text, folder),
            "rulealign": median(runs, BIN / "rulealign", "align", *parsed),
            "rulealign, no trees": median(runs, BIN / "rulealign", "align", *text),
        }
        for name, cost in costs.items():
            ratios = (f"{costs[peer].seconds / cost.seconds:.2f}" for peer in ("eflomal", "fast_align"))
            rows.append([f"{len(corpus):,}", name, cost.seconds, round(cost.megabytes), *ratios])
    write_table("speed", ["pairs", "", "seconds", "MB", "× eflomal's speed", "× fast_align's"], rows, "speed.md")


def at_scale(folder: Path) -> None:
    corpora = [write_corpus(folder, hansard("train"), times)[0] for times in (1, 10)]
    rows = []
    for name, command in {
        "`learn`": ["learn", "-o", folder / "model"],
        "`align --model en-fr`": ["align", "--model", "en-fr"],
        "the same, `--jobs 1`": ["align", "--model", "en-fr", "--jobs", 1],
    }.items():
        small, large = (run(BIN / "rulealign", *command, *files) for files in corpora)
        costs = [f"{cost.seconds:.1f} s, {cost.megabytes:,.0f} MB" for cost in (small, large)]
        growth = [f"{after / before:.2f}" for before, after in zip(small, large, strict=True)]
        rows.append([name, *costs, *growth, f"{10 * len(hansard('train')) / large.seconds:,.0f}"])
    write_table("scale", ["", "25,000 pairs", "250,000", "× time", "× memory", "pairs a second"], rows, "speed.md")


def waits(folder: Path) -> None:
    corpus, model, times = with_pairs(1000), rulealign.load_model("en-fr"), []
    for index in range(len(corpus)):
        start = time.perf_counter()
        rulealign.align(corpus[index : index + 1], model)
        times.append(time.perf_counter() - start)
    command = BIN / "rulealign", "align", *write_corpus(folder, corpus)[0]
    cold, warm = (run(*command, NUMBA_CACHE_DIR=str(folder / "kernels")).seconds for _ in range(2))
    rows = [
        ["one pair from Python, model loaded (median)", f"{1000 * statistics.median(times):.2f} ms"],
        ["`rulealign --help`", f"{median(9, BIN / 'rulealign', '--help').seconds:.2f} s"],
        ["compiling, on the first run alone", f"{cold - warm:.0f} s"],
    ]
    write_table("waits", ["", "time"], rows, "speed.md")


if __name__ == "__main__":
    with TemporaryDirectory() as temporary:
        for table in waits, beside_peers, at_scale:
            table(Path(temporary))
