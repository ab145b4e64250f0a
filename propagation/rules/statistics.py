"""What each rule does in a corpus: its links, its commonest word pairs, its stability, and pairs that show it well."""

import itertools
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from rulealign.corpora.alignment import WordLink
from rulealign.corpora.bitext import Sentence
from rulealign.corpora.grid import Grid
from rulealign.ilp.engines.joins import JoinProver
from rulealign.ilp.logic import variables_of
from rulealign.propagation.rules.facts import tree_facts
from rulealign.propagation.rules.rule import Example, Rule, Stability, Usage, predicates_of, strength_of, without_free
from rulealign.propagation.rules.shape import walks
from rulealign.runtime.arrays import Flags, Floats, Ints

WORD_PAIRS = 5
EXAMPLES = 3
# Examples are chosen near this many words a side: enough to be a sentence, few enough to be drawn.
_EXAMPLE_WORDS = 9
# Words further apart than this are shown with a gap between them.
_SHOWN_GAP = 3
# A resample agrees with the corpus if the rule reaches this many word pairs in it, and the share of them that are
# links moves by no more than `STABLE_GAP`. A few word pairs that are all links would otherwise always agree.
STABLE_REACH, STABLE_GAP = 10, 0.1
RESAMPLES = 200
# What counts against an example, in the unit of one word more or less than `_EXAMPLE_WORDS`: a link with a score of 0,
# each other link of its words, and a pair of words that is linked nowhere else.
_DOUBT, _EXTRA_LINK, _ONE_OFF = 200, 30, 15


def with_statistics(grid: Grid, links: Sequence[WordLink], rules: Sequence[Rule]) -> list[Rule]:
    """Return the rules with their usage among these links. A rule with no `example` text is given one."""
    words = np.array([link[:2] for link in links], dtype=np.int64).reshape(-1, 2)
    foremost = [reason.rules[0] if reason.rules else None for *_, reason in links]
    credit = np.full(grid.cell_count, -1)
    credit[grid.cell(*words.T)] = [
        use.rule if use and (use.effect is None or use.effect > 0) else 0 for use in foremost
    ]
    credited = Counter(credit[credit > 0].tolist())
    numbers: dict[str, int] = {}
    forms = np.array([numbers.setdefault(form.lower(), len(numbers)) for form in grid.column("words")], dtype=np.int64)
    names = list(numbers)
    scores = np.array([link[2] for link in links], dtype=np.float64)
    link_cost, free_cost = _example_costs(grid, words, scores, forms)
    size = len(grid.bitext)
    draws = np.random.default_rng(0).integers(size, size=(RESAMPLES, size))
    resamples = np.array([np.bincount(drawn, minlength=size) for drawn in draws], dtype=np.float64)
    prover = JoinProver(tree_facts(grid, words, predicates_of(rules)))
    counted = []
    for rule in rules:
        ends = [walk.words[place] for place in (0, -1) for walk in walks(rule.clause)]
        # A word that was free when the rule linked it is no longer free among these links.
        body = without_free(rule.clause, everywhere=True).body
        proofs = prover.solve(body, ends + variables_of(body))
        cells = grid.cell(proofs[:, 0], proofs[:, 1])
        reached, first = np.unique(cells, return_index=True)
        (source, target), linked, favours = proofs[first, :2].T, credit[reached] >= 0, strength_of(rule) >= 0
        stability = _stability(grid.pair_of[source], linked, resamples)
        codes, counts = np.unique((forms[source] * len(names) + forms[target])[linked == favours], return_counts=True)
        commonest = codes[np.argsort(-counts, kind="stable")[:WORD_PAIRS]].tolist()
        pairs = tuple((names[code // len(names)], names[code % len(names)]) for code in commonest)
        proofs = proofs[(credit[cells] >= 0) == favours]
        proofs = proofs[np.lexsort(proofs.T)]
        cells = grid.cell(proofs[:, 0], proofs[:, 1])
        # A veto is shown best by two words that are each surely linked to another.
        cost = link_cost[cells] if favours else free_cost[proofs[:, :2]].sum(axis=1)
        cost = cost + link_cost[grid.cell(proofs[:, 2], proofs[:, 3])] - 10 * (credit[cells] == rule.number)
        examples = _examples(grid, proofs, cost, forms)
        usage = Usage(credited[rule.number], pairs, examples, stability)
        counted.append(replace(rule, usage=usage, example=rule.example or "".join(map(excerpt, examples[:1]))))
    return counted


def _stability(pair: Ints, linked: Flags, resamples: Floats) -> Stability:
    """Bootstrap the share of a rule's word pairs that are `linked`. `pair` has the sentence pair of each.

    `resamples` is (resamples, sentence pairs), and says how often each resample drew each pair.
    """
    if not len(pair):
        return Stability(0, 0, 0.0, 1.0, 0.0)
    reached, hits = (resamples @ np.bincount(x, minlength=resamples.shape[1]) for x in (pair, pair[linked]))
    shares = hits / np.maximum(reached, 1)
    low, high = np.quantile(shares[reached > 0], [0.025, 0.975]).round(3).tolist()
    agrees = (reached >= STABLE_REACH) & (np.abs(shares - linked.mean()) <= STABLE_GAP)
    return Stability(len(pair), int(linked.sum()), low, high, float(agrees.mean()))


def _example_costs(grid: Grid, words: Ints, scores: Floats, forms: Ints) -> tuple[Floats, Floats]:
    """Return what counts against each cell as an example's link, and against each word as one that has a partner.

    `words` is (links, 2), `scores` has each link's score, and `forms` numbers each word's spelling.
    """
    degree = np.bincount(words.ravel(), minlength=grid.size)
    _, kind, counts = np.unique(forms[words] @ [grid.size, 1], return_inverse=True, return_counts=True)
    cost = _DOUBT * (1 - scores) + _EXTRA_LINK * (degree[words].sum(axis=1) - 2) + _ONE_OFF * (counts[kind] == 1)
    by_cell, by_word = np.zeros(grid.cell_count), np.full(grid.size, float(_DOUBT))
    by_cell[grid.cell(*words.T)] = cost
    np.minimum.at(by_word, words.ravel(), cost.repeat(2))
    return by_cell, by_word


def _examples(grid: Grid, proofs: Ints, cost: Floats, forms: Ints) -> tuple[Example, ...]:
    """Choose examples from `proofs`, each from a different sentence pair and with different words.

    It prefers a low `cost`, words close together, and sentences of about `_EXAMPLE_WORDS`.
    """
    if not len(proofs):
        return ()
    pair, in_source, places = grid.pair_of[proofs[:, 0]], proofs[0] < grid.source_size, grid.position[proofs]
    spread = np.ptp(places[:, in_source], axis=1) + np.ptp(places[:, ~in_source], axis=1)
    misfit = np.abs(grid.heights[pair] - _EXAMPLE_WORDS) + np.abs(grid.widths[pair] - _EXAMPLE_WORDS)
    examples: list[Example] = []
    shown: set[object] = set()
    for row in np.argsort(misfit + 2 * spread + cost, kind="stable").tolist():
        marks = {int(pair[row]), tuple(forms[proofs[row, :4]].tolist())}
        if shown.isdisjoint(marks):
            shown |= marks
            s, t, first, second = places[row, :4].tolist()
            source, target = (tuple(sorted(set(places[row, side].tolist()))) for side in (in_source, ~in_source))
            sentences = grid.bitext.source[pair[row]], grid.bitext.target[pair[row]]
            examples.append(Example(*sentences, (s, t), (first, second), (source, target)))
            if len(examples) == EXAMPLES:
                break
    return tuple(examples)


def excerpt(example: Example) -> str:
    """Return the text of the words that the clause binds, such as `water quality / qualité de l' eau`."""
    return " / ".join(map(_phrase, (example.source, example.target), example.walked))


def _phrase(sentence: Sentence, words: Sequence[int]) -> str:
    indices = sorted({sentence.token_of[word] for word in words})
    shown = [sentence.tokens[indices[0]]]
    for before, index in itertools.pairwise(indices):
        shown += (
            ("…", sentence.tokens[index]) if index - before > _SHOWN_GAP else sentence.tokens[before + 1 : index + 1]
        )
    return " ".join(shown)


def without_examples(rule: Rule) -> Rule:
    """Return the rule with all text quoted from the corpus removed."""
    return replace(rule, example="", usage=rule.usage and Usage(rule.usage.links, stability=rule.usage.stability))
