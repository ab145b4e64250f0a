"""Time to learn from 1,000 parsed pairs: the built-in engine beside SWI-Prolog, in one run."""

import time
from collections.abc import Callable

from public_data import hansard
from report import write_table

import rulealign


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def main() -> None:
    corpus = hansard("train")[:1000]
    times = {
        "paper method, built-in engine": seconds(lambda: rulealign.learn(corpus, method="paper")),
        "paper method, SWI-Prolog": seconds(lambda: rulealign.learn(corpus, method="paper", engine="prolog")),
    }
    peer = times["paper method, SWI-Prolog"]
    write_table("speed", ["", "seconds", "ratio"], [[name, t, f"{t / peer:.2f}"] for name, t in times.items()])


if __name__ == "__main__":
    main()
