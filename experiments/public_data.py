"""The public data behind every figure, laid out as docs/experiments.md says."""

import os
import sys
from functools import cache
from pathlib import Path

from rulealign import Alignment, Bitext, read_corpus
from rulealign.corpora.link_reading import LinkSet, read_links
from rulealign.evaluation.scores import score

TEST_PAIRS = 447


def data_folder() -> Path:
    if not os.environ.get("RULEALIGN_DATA"):
        sys.exit("error: set RULEALIGN_DATA to the folder that docs/experiments.md describes.")
    return Path(os.environ["RULEALIGN_DATA"])


def hlt_file(name: str) -> Path:
    return data_folder() / "hlt2003" / name


@cache
def hansard(part: str) -> Bitext:
    """The parsed `test`, `trial` or `train` pairs."""
    suffix = ".conllu.gz" if part == "train" else ".conllu"
    return read_corpus(hlt_file(f"{part}.en{suffix}"), hlt_file(f"{part}.fr{suffix}"), langs=("en", "fr"))


def with_pairs(count: int) -> Bitext:
    """The test pairs, then the first `count` training pairs."""
    return hansard("test") + hansard("train")[:count] if count else hansard("test")


@cache
def hlt_gold(part: str = "test") -> LinkSet:
    return read_links(hlt_file(f"{part}.wa"))


ALL, ODD, EVEN = range(TEST_PAIRS), range(0, TEST_PAIRS, 2), range(1, TEST_PAIRS, 2)


def aer(links: LinkSet | list[Alignment], gold: LinkSet, indices: range) -> float:
    """In percent, on the pairs with these indices."""
    made = links if isinstance(links, LinkSet) else LinkSet.of(links[: indices.stop])
    return 100 * score((made.pairs[i], gold.pairs[i]) for i in indices).aer
