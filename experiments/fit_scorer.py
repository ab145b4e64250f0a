"""Fit the link scorer's default weights, and print them for propagation/weighted/scorer.py.

Only the tuning sets are used: HLT's trial pairs and odd-numbered test pairs, and XL-WA's dev pairs.
"""

from collections.abc import Iterator

import numpy as np
from public_data import ODD, TEST_PAIRS, XLWA, hansard, hlt_gold, mismatched, xlwa
from scipy.sparse import csr_array

import rulealign
from rulealign.corpora.grid import Grid
from rulealign.corpora.link_sets import PairLinks
from rulealign.propagation.weighted.corrections import GoldCells
from rulealign.propagation.weighted.scorer import DEFAULT_WEIGHTS, features

Case = tuple[rulealign.Model, rulealign.Bitext, list[PairLinks]]


def cases() -> Iterator[Case]:
    """Yield models with pairs and gold: small and large corpora, with and without rules, seen and unseen pairs."""
    labelled, train = hansard("test") + hansard("trial"), hansard("train")
    pairs = labelled.select([*ODD, *range(TEST_PAIRS, len(labelled))])
    gold = [hlt_gold().pairs[i] for i in ODD] + list(hlt_gold("trial").pairs.values())
    for corpus in labelled, labelled + train[:1000], labelled + train[:8000], train[:1000], train[:8000]:
        yield rulealign.learn(corpus), pairs, gold
    yield rulealign.learn(labelled + train[:1000], max_rules=0), pairs, gold
    for language in XLWA:
        corpus, links = xlwa(language)
        yield rulealign.learn(corpus), corpus[: links.length], list(links.pairs.values())
    corpus, changed = mismatched(train[1000:2500])
    yield rulealign.learn(corpus), corpus.select(changed[:60]), [PairLinks()] * 60


def main() -> None:
    rows, sure, possible = [], [], []
    for model, pairs, gold in cases():
        grid = Grid(model.method.prepare(pairs))
        state = model.method.posteriors(grid)
        values, marked = features(state, everywhere=True)[1], GoldCells.of(grid, gold)
        rows.append(np.stack([values[name] for name in DEFAULT_WEIGHTS], axis=1))
        sure.append(marked.sure)
        possible.append(marked.possible)
    matrix = csr_array(np.concatenate(rows))
    regression = GoldCells(np.concatenate(sure), np.concatenate(possible)).regression(np.zeros(matrix.shape[0]), 1.0)
    for name, weight in zip(DEFAULT_WEIGHTS, regression.fit(matrix), strict=True):
        print(f'    "{name}": {weight:.2f},')


if __name__ == "__main__":
    main()
