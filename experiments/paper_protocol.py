"""What the paper's experiments share: one lexicon held fixed, rules learned elsewhere, and two ways to score."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from public_data import ALL, TEST_PAIRS, hansard, hlt_gold, unseen_hansard

import rulealign
from rulealign import Bitext, Model, Rule, Scores
from rulealign.corpora.link_sets import LinkSet, PairLinks
from rulealign.evaluation.scores import between_content_words, score

PAGE = "paper.md"
METHODS = ("paper", "weighted")
TRAINING_PAIRS = 1000
# eflomal's best setting on Hansard cuts words to this many letters.
EFLOMAL_PREFIX = 4


def training() -> Bitext:
    return unseen_hansard()[:TRAINING_PAIRS]


def hansard_text() -> Bitext:
    """The test pairs, then the training pairs."""
    return hansard("test") + training()


@cache
def learned(corpus: Bitext, method: str, negatives: str = "implied") -> Model:
    return rulealign.learn(corpus, method=method, negatives=negatives)


@cache
def lexicon(corpus: Bitext, method: str) -> Model:
    """Return a model learned without rules, since weighted rules would change the lexicon's counts."""
    return rulealign.learn(corpus, method=method, max_rules=0)


def links_by(model: Model, rules: Sequence[Rule], pairs: Bitext) -> LinkSet:
    """Align the pairs with the model's lexicon, and these rules in place of its own."""
    return LinkSet.of(rulealign.align(pairs, replace(model, rules=tuple(rules))))


def hlt_links(method: str, rules: Sequence[Rule], text: Bitext | None = None) -> LinkSet:
    """The test pairs' links, by the fixed lexicon and these rules. `text` is an altered `hansard_text()`."""
    text = text or hansard_text()
    return links_by(lexicon(text, method), rules, text[:TEST_PAIRS])


def beside_gold(links: LinkSet, content_words: bool) -> list[tuple[PairLinks, PairLinks]]:
    """Return each test pair's links and gold. Content words are chosen by the original tags, even in an ablation."""
    pairs = [(links.pairs[index], hlt_gold().pairs[index]) for index in ALL]
    if not content_words:
        return pairs
    return [
        (between_content_words(made, *pair), between_content_words(gold, *pair))
        for (made, gold), pair in zip(pairs, hansard("test"), strict=True)
    ]


def scores(links: LinkSet, content_words: bool) -> Scores:
    return score(beside_gold(links, content_words))


class Summary(NamedTuple):
    """Scores in percent. Precision, recall and F are against the sure links between content words."""

    precision: float
    recall: float
    f: float
    content_aer: float
    all_aer: float


SUMMARY_HEADER = ("content words: P", "R", "F", "AER", "all words: AER")


def summary(links: LinkSet) -> Summary:
    content, every = scores(links, content_words=True), scores(links, content_words=False)
    sure = content.sure
    return Summary(*(100 * x for x in (sure.precision, sure.recall, sure.f1, content.aer, every.aer)))
