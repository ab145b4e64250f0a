"""Two learning curves: the paper's, where only the rules are learned from N pairs, and one where the lexicon is too."""

from collections.abc import Iterable, Iterator
from statistics import mean

from paper_plot import Curves, draw
from paper_protocol import (
    EFLOMAL_PREFIX,
    METHODS,
    PAGE,
    TRAINING_PAIRS,
    Summary,
    hansard_text,
    hlt_links,
    learned,
    summary,
    training,
)
from peers import eflomal_runs
from public_data import TEST_PAIRS, without_trees
from report import DOCS, write_table

import rulealign
from rulealign import Bitext
from rulealign.corpora.link_sets import LinkSet

SIZES = (10, 30, 100, 300, 1000)
# The most samples of one size that rules are learned from. Small samples vary widely, so more give a steadier mean, and
# take longer.
SAMPLES = 5
SYSTEMS = {"paper": "`paper`", "weighted": "`weighted`", "unparsed": "`weighted`, no parser", "eflomal": "eflomal"}


def rules_point(method: str, size: int) -> tuple[float, Summary]:
    """Return the number of rules and their scores, as means over disjoint samples of the training pairs.

    Each sample is spread through the corpus, since consecutive pairs may be nothing but a sitting's headings.
    """
    step = TRAINING_PAIRS // size
    samples = [learned(training()[start::step][:size], method).rules for start in range(min(step, SAMPLES))]
    summaries = [summary(hlt_links(method, rules)) for rules in samples]
    return mean(map(len, samples)), Summary(*map(mean, zip(*summaries, strict=True)))


def small_corpora(size: int) -> Iterator[Bitext]:
    """Corpora of this size that hold each test pair once, in order. Training pairs fill up the last."""
    text = hansard_text()
    return (text[start : start + size] for start in range(0, TEST_PAIRS, size))


def joined(parts: Iterable[LinkSet]) -> LinkSet:
    return LinkSet("joined", dict(enumerate(pair for part in parts for pair in part.pairs.values())))


def eflomal_point(size: int) -> Summary:
    """Return eflomal's scores, taking the better of its two symmetrisations for each measure."""
    runs = [list(eflomal_runs(corpus, size, (EFLOMAL_PREFIX,))) for corpus in small_corpora(size)]
    found = [summary(joined(parts)) for parts in zip(*runs, strict=True)]
    best = max(found, key=lambda point: point.f)
    return best._replace(content_aer=min(p.content_aer for p in found), all_aer=min(p.all_aer for p in found))


def own_links(system: str, corpus: Bitext) -> LinkSet:
    if system == "unparsed":
        system, corpus = "weighted", Bitext(without_trees(corpus.source), without_trees(corpus.target))
    return LinkSet.of(rulealign.align(corpus, rulealign.learn(corpus, method=system)))


def whole_point(system: str, size: int) -> Summary:
    """Each small corpus is learned from and aligned on its own, and the test pairs are scored together."""
    if system == "eflomal":
        return eflomal_point(size)
    return summary(joined(own_links(system, corpus) for corpus in small_corpora(size)))


def curve_rows(curves: Curves, measures: dict[str, str]) -> list[list[object]]:
    return [
        [title, SYSTEMS[system], *(getattr(point, field) for point in points)]
        for field, title in measures.items()
        for system, points in curves.items()
    ]


def learning_curves() -> None:
    header = ["", "N", *(f"{size:,}" for size in SIZES)]
    measures = {"f": "content words: F", "content_aer": "content words: AER", "all_aer": "all words: AER"}

    points = {method: [rules_point(method, size) for size in SIZES] for method in METHODS}
    by_rules = {method: [point for _, point in points[method]] for method in METHODS}
    rows: list[list[object]] = [["rules", SYSTEMS[m], *(round(count) for count, _ in points[m])] for m in METHODS]
    rows += curve_rows(by_rules, {"precision": "content words: P", "recall": "content words: R", **measures})
    write_table("curve-rules", header, rows, PAGE)

    whole = {system: [whole_point(system, size) for size in SIZES] for system in SYSTEMS}
    write_table("curve-whole", header, curve_rows(whole, measures), PAGE)

    no_rules = {method: summary(hlt_links(method, ())) for method in METHODS}
    draw(SIZES, by_rules, no_rules, whole, DOCS / "images" / "learning-curve.png")
