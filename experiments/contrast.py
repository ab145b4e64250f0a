"""How far `contrast` with our own links is from `contrast` with gold links. Writes the table in docs/contrast.md."""

from statistics import mean

from gold_sets import DIVERGENCES, divergence_set
from report import write_table

import rulealign
from rulealign.applications.contrast.estimate import given_contrast

NAMES = {"fr": "French", "zh": "Chinese", "ja": "Japanese"}
# The share of edges kept in the tables of Nikolaev and others (2020).
PUBLISHED = {"fr": 62, "zh": 35, "ja": 26}
# A relation with fewer gold edges is left out of the mean error.
LEAST_EDGES = 100


def row(language: str) -> list[object]:
    data = divergence_set(language)
    model = rulealign.learn(data.corpus)
    gold = given_contrast(data.corpus, [pair.sure for pair in data.gold])
    ours = rulealign.contrast(data.corpus, model)
    usual = given_contrast(data.corpus, [[x[:2] for x in pair.links] for pair in rulealign.align(data.corpus, model)])
    common = {name: edges for name, edges in gold.relations.items() if edges.edges >= LEAST_EDGES}
    error = mean(abs(edges.kept - ours.relations[name].kept) for name, edges in common.items())
    shares = gold.kept, ours.kept, usual.kept, error, gold.kinds["collapsed"].share, ours.kinds["collapsed"].share
    return [NAMES[language], PUBLISHED[language], *(100 * share for share in shares)]


if __name__ == "__main__":
    header = [
        *("English and", "% kept, published", "% kept, gold links", "% kept, `contrast`", "% kept, links of `align`"),
        *("mean error by relation, points", "% collapsed, gold links", "% collapsed, `contrast`"),
    ]
    write_table("contrast", header, map(row, DIVERGENCES), "contrast.md")
