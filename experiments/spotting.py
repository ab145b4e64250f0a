"""Translation spotting against spans drawn from gold links. `fit` prints the filter's weights instead."""

import sys
from collections import Counter
from collections.abc import Iterator
from statistics import mean
from typing import NamedTuple

import numpy as np
from public_data import ALL, EVEN, ODD, XLWA, hlt_gold, with_pairs, xlwa
from report import write_table
from scipy.sparse import csr_array

import rulealign
from rulealign.applications.concordance.spotting import WEIGHTS, Spot, features, is_good, spot
from rulealign.applications.concordance.store.pairs import LEAST_SCORE
from rulealign.corpora.link_sets import LinkSet
from rulealign.ilp.weights import Regression
from rulealign.lexical.tag_guesser import is_function_word
from rulealign.models.aligner import Choices


class Case(NamedTuple):
    pair: int
    query: tuple[str, ...]
    wanted: set[int]
    spot: Spot | None
    bare: bool

    @property
    def found(self) -> set[int]:
        return set(range(*self.spot[:2])) if self.spot else set()


def cases(corpus: rulealign.Bitext, gold: LinkSet) -> Iterator[Case]:
    """Each run of one to three words that has a content word, and a sure link at both ends, in either language.

    Its translation runs from the first token that it is surely linked to, to the last.
    """
    scored = Choices(threshold=LEAST_SCORE).aligner(rulealign.learn(corpus)).scored(corpus[: gold.length])
    sides = corpus.source, corpus.target
    seen = [Counter(token.lower() for sentence in side for token in sentence.tokens) for side in sides]
    totals = [side.total() for side in seen]

    def content(way: int, index: int, span: range) -> bool:
        s = sides[way][index]
        return any(
            s.is_content(w)
            and (s.tagged or not is_function_word(s.words[w], seen[way][s.words[w].lower()], totals[way]))
            for w in span
        )

    for index, pair in gold.pairs.items():
        for way in 0, 1:
            tokens, sure = sides[way][index].tokens, [(cell[way], cell[1 - way]) for cell in pair.sure]
            links = [(link[way], link[1 - way], link[2]) for link in scored[index]]
            ends = sorted({s for s, _ in sure})
            for query in (range(a, b + 1) for a in ends for b in ends if 0 <= b - a < 3):
                if content(way, index, query) and all(any(map(str.isalnum, tokens[s])) for s in query):
                    linked, found = (
                        [t for s, t in sure if s in query],
                        spot(links, query, len(sides[1 - way][index].tokens)),
                    )
                    bare = bool(found) and not content(1 - way, index, range(*found[:2]))
                    yield Case(
                        index, tokens[query.start : query.stop], set(range(min(linked), max(linked) + 1)), found, bare
                    )


def figures(chosen: list[Case], out_of: int) -> list[str]:
    """The paper's measure: means over a query's pairs, then over the queries."""
    by_query: dict[tuple[str, ...], list[tuple[float, float]]] = {}
    for case in chosen:
        shared = len(case.found & case.wanted)
        by_query.setdefault(case.query, []).append((shared / (len(case.found) or 1), shared / len(case.wanted)))
    precision, recall = (mean(mean(row[n] for row in rows) for rows in by_query.values()) for n in (0, 1))
    f = 2 * precision * recall / (precision + recall)
    return [f"{len(chosen) / out_of:.0%} of {out_of:,}", *(f"{figure:.3f}" for figure in (precision, recall, f))]


def fit(hlt: list[Case]) -> None:
    """Fit and print the filter's weights.

    A spot's label is the square of its F against the gold span, so that a half-right spot counts as wrong.
    """
    rows = [case for case in hlt if case.pair in ODD] + [case for name in XLWA for case in cases(*xlwa(name))]
    rows = [case for case in rows if case.spot]
    labels = np.array(
        [(2 * len(case.found & case.wanted) / (len(case.found) + len(case.wanted))) ** 2 for case in rows]
    )
    matrix = csr_array(np.array([features(case.spot, len(case.query), case.bare) for case in rows]))
    weights = Regression(labels, np.ones(len(rows)), np.zeros(len(rows)), 1.0).fit(matrix)
    print(dict(zip(WEIGHTS, weights.round(2).tolist(), strict=True)))


def table(hlt: list[Case]) -> None:
    rows = []
    for name, pairs in ("all 447", ALL), ("the even half", EVEN):
        every = [case for case in hlt if case.pair in pairs]
        kept = [case for case in every if case.spot and is_good(case.spot, len(case.query), case.bare)]
        rows += [[name, "no", *figures(every, len(every))], [name, "yes", *figures(kept, len(every))]]
    write_table("spotting", ["pairs", "filter", "spots kept", "precision", "recall", "F"], rows, "workbench.md")


if __name__ == "__main__":
    (fit if sys.argv[1:] == ["fit"] else table)(list(cases(with_pairs(1000), hlt_gold())))
