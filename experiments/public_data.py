"""The public data behind every figure, laid out as docs/experiments.md says."""

import logging
import os
import random
import sys
from functools import cache
from pathlib import Path

from rulealign import Alignment, Bitext, Sentence, read_corpus
from rulealign.corpora.formats.links.reading import read_links
from rulealign.corpora.link_sets import LinkSet
from rulealign.evaluation.scores import score

TEST_PAIRS = 447

# Corpora without trees are deliberate here. The tests, which import this too, need the notes.
if "pytest" not in sys.modules:
    logging.getLogger("rulealign").setLevel(logging.ERROR)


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


@cache
def unseen_hansard() -> Bitext:
    """The training pairs, less those that are also test pairs."""
    test, train = {(s.tokens, t.tokens) for s, t in hansard("test")}, hansard("train")
    return train.select([index for index, (s, t) in enumerate(train) if (s.tokens, t.tokens) not in test])


@cache
def pud() -> Bitext:
    """1,000 pairs with gold trees and no links."""
    folder = data_folder() / "pud"
    return read_corpus(folder / "pud.en.conllu", folder / "pud.fr.conllu", langs=("en", "fr"))


XLWA = ("es", "nl", "ru", "hu")


@cache
def xlwa(language: str) -> tuple[Bitext, LinkSet]:
    """The dev pairs, then the training pairs as text only; and the dev pairs' gold."""
    dev, train = (data_folder() / "xlwa" / f"en-{language}.{part}.tsv" for part in ("dev", "train"))
    return read_corpus(dev) + read_corpus(train), read_links(dev)


def without_trees(side: tuple[Sentence, ...]) -> tuple[Sentence, ...]:
    return tuple(Sentence.from_tokens(sentence.tokens) for sentence in side)


def mismatched(corpus: Bitext) -> tuple[Bitext, list[int]]:
    """The corpus with a tenth of its target lines shuffled among themselves, and the pairs that this changed."""
    chosen = random.Random(0).sample(range(len(corpus)), len(corpus) // 10)
    targets = list(corpus.target)
    for index, other in zip(chosen, chosen[1:] + chosen[:1], strict=True):
        targets[index] = corpus.target[other]
    changed = [index for index in sorted(chosen) if targets[index].tokens != corpus.target[index].tokens]
    return Bitext(corpus.source, tuple(targets)), changed


ALL, ODD, EVEN = range(TEST_PAIRS), range(0, TEST_PAIRS, 2), range(1, TEST_PAIRS, 2)


def aer(links: LinkSet | list[Alignment], gold: LinkSet, indices: range) -> float:
    """In percent, on the pairs with these indices."""
    made = links if isinstance(links, LinkSet) else LinkSet.of(links[: indices.stop])
    return 100 * score((made.pairs[i], gold.pairs[i]) for i in indices).aer
