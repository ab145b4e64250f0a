"""What each rule does in a corpus: its links, its commonest word pairs, and pairs that show it well."""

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
from rulealign.propagation.rules.rule import Example, Rule, Usage, predicates_of, strength_of, without_free
from rulealign.propagation.rules.shape import walks
from rulealign.runtime.arrays import Ints

WORD_PAIRS = 5
EXAMPLES = 3
# Examples are chosen near this many words a side: enough to be a sentence, few enough to be drawn.
_EXAMPLE_WORDS = 9
# Words further apart than this are shown with a gap between them.
_SHOWN_GAP = 3


def with_statistics(grid: Grid, links: Sequence[WordLink], rules: Sequence[Rule]) -> list[Rule]:
    """Return the rules with their usage among these links. A rule with no `example` text is given one."""
    words = np.array([link[:2] for link in links], dtype=np.int64).reshape(-1, 2)
    foremost = [reason.rules[0] if reason.rules else None for *_, reason in links]
    credit = np.full(grid.cell_count, -1)
    credit[grid.cell(*words.T)] = [
        use.rule if use and (use.effect is None or use.effect > 0) else 0 for use in foremost
    ]
    credited = Counter(credit[credit > 0].tolist())
    forms = [form.lower() for form in grid.column("words")]
    prover = JoinProver(tree_facts(grid, words, predicates_of(rules)))
    counted = []
    for rule in rules:
        ends = [walk.words[place] for place in (0, -1) for walk in walks(rule.clause)]
        # A word that was free when the rule linked it is no longer free among these links.
        body = without_free(rule.clause, everywhere=True).body
        proofs = prover.solve(body, ends + variables_of(body))
        proofs = proofs[(credit[grid.cell(proofs[:, 0], proofs[:, 1])] >= 0) == (strength_of(rule) >= 0)]
        proofs = proofs[np.lexsort(proofs.T)]
        pairs = Counter((forms[s], forms[t]) for s, t in dict.fromkeys(map(tuple, proofs[:, :2].tolist())))
        examples = _examples(grid, proofs, credit[grid.cell(proofs[:, 0], proofs[:, 1])] == rule.number, forms)
        usage = Usage(credited[rule.number], tuple(pair for pair, _ in pairs.most_common(WORD_PAIRS)), examples)
        counted.append(replace(rule, usage=usage, example=rule.example or "".join(map(excerpt, examples[:1]))))
    return counted


def _examples(grid: Grid, proofs: Ints, own: Ints, forms: Sequence[str]) -> tuple[Example, ...]:
    """Choose examples from `proofs`, each from a different sentence pair and with different words.

    It prefers links credited to this rule (`own`), words close together, and sentences of about `_EXAMPLE_WORDS`.
    """
    if not len(proofs):
        return ()
    pair, in_source, places = grid.pair_of[proofs[:, 0]], proofs[0] < grid.source_size, grid.position[proofs]
    spread = np.ptp(places[:, in_source], axis=1) + np.ptp(places[:, ~in_source], axis=1)
    misfit = np.abs(grid.heights[pair] - _EXAMPLE_WORDS) + np.abs(grid.widths[pair] - _EXAMPLE_WORDS)
    examples: list[Example] = []
    shown: set[object] = set()
    for row in np.argsort(misfit + 2 * spread - 10 * own, kind="stable").tolist():
        marks = {int(pair[row]), tuple(forms[word] for word in proofs[row, :4])}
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
    return replace(rule, example="", usage=rule.usage and Usage(rule.usage.links))
