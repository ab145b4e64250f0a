"""Time on 1,000 parsed pairs, beside eflomal in the same run."""

import time
from collections.abc import Callable

from peers import eflomal_directions
from public_data import hansard, without_trees
from report import write_table

import rulealign


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def main() -> None:
    corpus = hansard("train")[:1000]
    bare = rulealign.Bitext(without_trees(corpus.source), without_trees(corpus.target))
    rulealign.align(corpus[:20])  # compiles or loads the kernels
    model = rulealign.load_model("en-fr")
    work = {
        "eflomal, both directions": lambda: eflomal_directions(corpus, 4, len(corpus)),
        "learn and align": lambda: rulealign.align(corpus),
        "learn and align, no parser": lambda: rulealign.align(bare),
        "align with `en-fr`": lambda: rulealign.align(corpus, model),
        "the same, a pair a call": lambda: [rulealign.align(corpus[n : n + 1], model) for n in range(len(corpus))],
        "learn, paper method": lambda: rulealign.learn(corpus, method="paper"),
        "the same, on SWI-Prolog": lambda: rulealign.learn(corpus, method="paper", engine="prolog"),
    }
    times = {name: seconds(task) for name, task in work.items()}
    peer = times["eflomal, both directions"]
    write_table(
        "speed", ["", "seconds", "ratio to eflomal"], [[name, t, f"{t / peer:.2f}"] for name, t in times.items()]
    )


if __name__ == "__main__":
    main()
