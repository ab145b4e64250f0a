"""AER after learning from gold links, always on pairs whose gold was not given."""

import tempfile
from collections.abc import Mapping
from pathlib import Path

from public_data import EVEN, ODD, TEST_PAIRS, XLWA, aer, hansard, hlt_gold, xlwa
from report import write_table

import rulealign
from rulealign.corpora.link_sets import LinkSet, PairLinks

SIZES = (0, 10, 40, 100)


def learn_with(corpus: rulealign.Bitext, gold: Mapping[int, PairLinks]) -> rulealign.Model:
    lines = [
        f"{index + 1} {s + 1} {t + 1} {'S' if (s, t) in pair.sure else 'P'}\n"
        for index, pair in gold.items()
        for s, t in pair.lines
    ]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "gold").write_text("".join(lines))
        return rulealign.learn(corpus, gold=Path(folder, "gold") if gold else None)


def with_gold(size: int) -> tuple[rulealign.Bitext, dict[int, PairLinks]]:
    """Return a corpus and gold for `size` of its pairs.

    Gold comes from the 37 trial pairs, then from odd-numbered test pairs, so that the even-numbered ones can be scored.
    """
    corpus = hansard("test") + hansard("trial") + hansard("train")[:1000]
    offered = [(TEST_PAIRS + index, pair) for index, pair in hlt_gold("trial").pairs.items()]
    offered += [(index, hlt_gold().pairs[index]) for index in ODD[::3]]
    return corpus, dict(offered[:size])


def hlt_aer(size: int) -> float:
    return aer(rulealign.align(hansard("test"), learn_with(*with_gold(size))), hlt_gold(), EVEN)


def xlwa_aer(language: str, size: int) -> float:
    """Return the AER cross-validated over the dev pairs, in as few folds as leave `size` gold pairs, and 21 at most."""
    corpus, gold = xlwa(language)
    folds = 1 if not size else next((n for n in range(3, 21) if gold.length - -(-gold.length // n) >= size), 21)
    found = {}
    for fold in range(folds):
        held = range(fold, gold.length, folds)
        rest = [index % gold.length for index in range(fold * 35, fold * 35 + gold.length)]
        given = [index for index in rest if index not in held][:size]
        model = learn_with(corpus, {index: gold.pairs[index] for index in given})
        found |= dict(zip(held, LinkSet.of(rulealign.align(corpus.select(held), model)).pairs.values(), strict=True))
    return aer(LinkSet("folds", found), gold, range(gold.length))


if __name__ == "__main__":
    rows = [["HLT, even half", *map(hlt_aer, SIZES)]]
    rows += [[f"XL-WA {language}", *(xlwa_aer(language, size) for size in SIZES)] for language in XLWA]
    write_table("corrections", ["gold pairs", *map(str, SIZES)], rows)
