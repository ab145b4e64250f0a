"""What part of speech, negatives and voice add. Tags and voice are taken out of the corpus, not the learner."""

from collections import Counter
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from paper_protocol import METHODS, PAGE, SUMMARY_HEADER, beside_gold, hansard_text, hlt_links, learned, summary
from public_data import TEST_PAIRS
from report import write_table

from rulealign import Rule, Sentence
from rulealign.corpora.link_sets import LinkSet

Side = tuple[Sentence, ...]

VOICE_SUBTYPES = (":pass", ":agent")
RESAMPLES = 2000


class Ingredients(NamedTuple):
    tags: bool
    negatives: bool
    voice: bool


NAMES = {"tags": "part of speech", "negatives": "negatives", "voice": "voice"}


class Ablated(NamedTuple):
    rules: tuple[Rule, ...]
    links: LinkSet


def without_tags(side: Side, method: str) -> Side:
    """Erase part of speech. The paper's method needs content words, so they all become verbs, which keeps voice."""
    if method == "weighted":
        return tuple(replace(s, tags=("_",) * len(s.words)) for s in side)
    return tuple(replace(s, tags=tuple("VERB" if s.is_content(w) else "X" for w in range(len(s.words)))) for s in side)


def without_voice(side: Side) -> Side:
    """Erase voice, by replacing each relation that marks it with the commonest related one.

    Cutting off the subtype would not do: French has `aux:tense`, so a bare `aux` would still mean a passive.
    """
    commonest: dict[str, str] = {}
    for relation, _ in Counter(relation for s in side for relation in s.relations).most_common():
        if not relation.endswith(VOICE_SUBTYPES):
            commonest.setdefault(relation.partition(":")[0], relation)

    def merged(relation: str) -> str:
        base = relation.partition(":")[0]
        return commonest.get(base, base) if relation.endswith(VOICE_SUBTYPES) else relation

    return tuple(replace(s, relations=tuple(map(merged, s.relations)), features=("_",) * len(s.words)) for s in side)


def ablated(method: str, kept: Ingredients) -> Ablated:
    def altered(side: Side) -> Side:
        side = side if kept.tags else without_tags(side, method)
        return side if kept.voice else without_voice(side)

    text = hansard_text()
    text = replace(text, source=altered(text.source), target=altered(text.target))
    if method == "paper" and not kept.negatives:
        rules = learned(text[TEST_PAIRS:], method, negatives="none").rules
    else:
        rules = learned(text[TEST_PAIRS:], method).rules
        # The regression needs negative examples, so this ablation drops the rules with negative weights instead.
        rules = tuple(rule for rule in rules if kept.negatives or (rule.weight or 0) > 0)
    return Ablated(rules, hlt_links(method, rules, text))


def resampled_aer(links: LinkSet, content_words: bool) -> NDArray[np.float64]:
    """AER in percent on resamples of the test pairs. Every call draws the same ones, so differences are paired."""
    counts = np.array(
        [
            (len(made.sure & gold.sure) + len(made.sure & gold.possible), len(made.sure) + len(gold.sure))
            for made, gold in beside_gold(links, content_words)
        ]
    )
    right, total = counts[np.random.default_rng(0).integers(len(counts), size=(RESAMPLES, len(counts)))].sum(axis=1).T
    return 100 * (1 - right / total)


def change(before: LinkSet, after: LinkSet, content_words: bool) -> str:
    """The 95% interval of the change in AER."""
    differences = resampled_aer(after, content_words) - resampled_aer(before, content_words)
    low, high = np.percentile(differences, [2.5, 97.5]).round(1) + 0.0  # adding 0 turns -0.0 into 0.0
    return f"{low:+.1f} to {high:+.1f}".replace("-", "−")


def ablation_tables() -> None:
    for method in METHODS:
        # Each method's interval is on the words that it sets out to link.
        content_words = method == "paper"
        rows: list[list[object]] = []
        for title, sign, start in ("none of the three", "+", False), ("all three", "−", True):
            kept = Ingredients(start, start, start)
            base = ablated(method, kept)
            rows.append([f"**{title}**", len(base.rules), *summary(base.links), ""])
            for field, name in NAMES.items():
                rules, links = ablated(method, kept._replace(**{field: not start}))
                rows.append([f"{sign} {name}", len(rules), *summary(links), change(base.links, links, content_words)])
        interval = f"change in AER, {'content' if content_words else 'all'} words"
        write_table(f"ablations-{method}", [f"`{method}`", "rules", *SUMMARY_HEADER, interval], rows, PAGE)
