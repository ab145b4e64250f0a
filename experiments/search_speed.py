"""Queries on a store of 250,000 pairs, beside SQLite's FTS5 merely fetching the same hits. A store may be named."""

import random
import sys
import time
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from public_data import hansard
from report import write_table
from timing import BIN, run, write_corpus

from rulealign.applications.concordance.search import search
from rulealign.applications.concordance.store.file import Store
from rulealign.applications.concordance.store.keys import indexed_text
from rulealign.applications.concordance.store.search_index import INDEXES


def queries() -> dict[str, list[str]]:
    corpus, chance = hansard("train"), random.Random(0)
    sentences = [sentence.tokens for sentence in corpus.source + corpus.target]
    hansard.cache_clear()

    def runs(length: int) -> list[str]:
        found = (tokens[at : at + length] for tokens in sentences for at in range(len(tokens) - length + 1))
        return [" ".join(words) for words in found if all(map(str.isalpha, words))]

    words, twos = runs(1), runs(2)
    return {
        "the 100 commonest words": [word for word, _ in Counter(words).most_common(100)],
        "the 100 commonest two-word phrases": [phrase for phrase, _ in Counter(twos).most_common(100)],
        "150 runs of one to three words, drawn from the text": [
            q for some in (words, twos, runs(3)) for q in chance.sample(some, 50)
        ],
    }


def main(store: Store) -> None:
    def answered(query: str) -> None:
        with store.reading() as database:
            search(database, query)

    def fetched(query: str) -> None:
        with store.reading() as database:
            for index in INDEXES:
                select = f"SELECT source, target FROM {index}(?) AS found JOIN pairs ON id = found.rowid"
                database.execute(select, [f'"{indexed_text(query.split())}"']).fetchall()

    def milliseconds(work: Callable[[str], None], query: str) -> float:
        start = time.perf_counter()
        work(query)
        return 1000 * (time.perf_counter() - start)

    rows = []
    for name, some in queries().items():
        ours, peer = (
            np.percentile([milliseconds(work, q) for q in some], [50, 95, 100]) for work in (answered, fetched)
        )
        rows.append([name, *(f"{figure:.0f}" for figure in ours), f"{ours[1] / peer[1]:.2f}"])
    write_table(
        "search-speed", ["queries", "median, ms", "95th percentile", "slowest", "95th, to the peer's"], rows, "speed.md"
    )


if __name__ == "__main__":
    with TemporaryDirectory() as folder:
        file = Path(sys.argv[1]) if sys.argv[1:] else Path(folder, "store")
        if not file.exists():
            run(
                BIN / "rulealign",
                "index",
                *write_corpus(Path(folder), hansard("train"), 10)[1],
                "--model",
                "en-fr",
                "-o",
                file,
            )
        main(Store(file))
