"""What the scores are worth: the calibration of link scores, the threshold's trade, and the pair score's AUC."""

from itertools import pairwise

import numpy as np
from public_data import TEST_PAIRS, XLWA, hansard, hlt_file, hlt_gold, mismatched, with_pairs, without_trees, xlwa
from report import write_table
from scipy.stats import mannwhitneyu

import rulealign
from rulealign.corpora.link_sets import LinkSet

BINS = (0.1, 0.3, 0.5, 0.7, 0.9, 1.0)


def judged(pairs: rulealign.Bitext, model: rulealign.Model, gold: LinkSet) -> list[tuple[float, bool, bool]]:
    """Each link's score, whether it is sure, and whether it is in the gold at all."""
    return [
        (link.score, link[:2] in gold.pairs[index].sure, link[:2] in gold.pairs[index].lines)
        for index, pair in enumerate(rulealign.align(pairs, model, threshold=BINS[0]))
        for link in pair.links
    ]


def calibration_table(test: rulealign.Bitext, model: rulealign.Model) -> None:
    hlt = np.array(judged(test, model, hlt_gold()))
    others = np.concatenate([judged(c[: g.length], rulealign.learn(c), g) for c, g in map(xlwa, XLWA)])
    rows = []
    for low, high in pairwise(BINS):
        first, second = (links[(links[:, 0] > low) & (links[:, 0] <= high)] for links in (hlt, others))
        means = 100 * first.mean(axis=0), 100 * second.mean(axis=0)[:2]
        rows.append([f"{low} to {high}", len(first), *means[0], len(second), *means[1]])
    header = ["score", "HLT: links", "mean score", "sure", "sure or possible", "XL-WA: links", "mean score", "right"]
    write_table("calibration", header, rows)


def threshold_table(test: rulealign.Bitext, model: rulealign.Model) -> None:
    rows = []
    for threshold in BINS[:-1]:
        scores = rulealign.evaluate(rulealign.align(test, model, threshold=threshold), hlt_file("test.wa"))
        rows.append([threshold, 100 * scores.precision, 100 * scores.recall, 100 * scores.aer])
    write_table("threshold", ["`--threshold`", "precision", "recall", "AER"], rows)


def pair_table() -> None:
    corpus, changed = mismatched(with_pairs(1000))
    bare = rulealign.Bitext(without_trees(corpus.source), without_trees(corpus.target))
    wrong = np.isin(np.arange(len(corpus)), changed)
    runs = [
        ("learned from the shuffled text", rulealign.align(corpus), wrong),
        ("the same, no parser", rulealign.align(bare), wrong),
        (
            "`en-fr`, the test pairs only",
            rulealign.align(corpus[:TEST_PAIRS], rulealign.load_model("en-fr")),
            wrong[:TEST_PAIRS],
        ),
    ]
    rows = []
    for name, pairs, bad in runs:
        scores = np.array([pair.score for pair in pairs])
        density = np.array([len(pair.links) / len(pair.source.tokens) for pair in pairs])
        auc = mannwhitneyu(scores[~bad], scores[bad]).statistic / bad.sum() / (~bad).sum()
        low = [100 * (scores[part] < 0.5).mean() for part in (bad, ~bad)]
        rows.append([name, f"{auc:.3f}", *low, f"{density[bad].mean():.2f}", f"{density[~bad].mean():.2f}"])
    write_table("pairs", ["", "AUC", "under 0.5: mismatched", "true", "links a word: mismatched", "true"], rows)


if __name__ == "__main__":
    learned = rulealign.learn(with_pairs(1000))
    calibration_table(hansard("test"), learned)
    threshold_table(hansard("test"), learned)
    pair_table()
