"""The weighted method's score for any cell of a pair, as a sum.

Rules act through the HMMs, so a rule's share cannot be read off a formula. It is measured: the pair is scored with
no rules, and then again as each is switched on, the strongest first.
"""

from collections.abc import Callable, Mapping, Sequence

import numpy as np

from rulealign.corpora.alignment import Cell, WordLink
from rulealign.lexical.evidence.lexicon import LinkCounts, Spelling
from rulealign.lexical.hmm.lexicon import HmmLexicon
from rulealign.lexical.hmm.word_types import FORM
from rulealign.propagation.decisions import Decision, FiredRule, PairExplanation, Part, rivals
from rulealign.propagation.rules.rule import Rule, strength_of
from rulealign.propagation.weighted.posteriors import GridPosteriors
from rulealign.propagation.weighted.scorer import Scorer, features
from rulealign.runtime.arrays import Floats, logistic

# The scorer's features, by what they speak of.
_GROUPS = {
    "start": ("bias",),
    "lexicon and order": ("wary", "wanted", "log_posteriors", "remote", "spelling", "rarity"),
    "neighbours": ("corners", "beside", "before"),
    "rivals": ("rivals", "both_taken"),
    "pair": ("mismatch",),
}
# A part or a log ratio must be this far below 0 to be given as a reason against a link.
_AGAINST = -0.25


def explain_weighted(
    with_rules: Callable[[Sequence[Rule]], GridPosteriors],
    rules: Sequence[Rule],
    scorer: Scorer,
    lexicon: HmmLexicon,
    threshold: float,
    links: Mapping[Cell, WordLink],
) -> PairExplanation:
    """Explain a grid of one pair. `with_rules` gives its posteriors under any set of rules."""
    state = with_rules(rules)
    factors = {source.name: source.log_factors(state.grid) for source in (LinkCounts(lexicon), Spelling(lexicon))}
    factors |= {"rules": state.effects.evidence} | {source.name: added for source, added in state.added.items()}
    grid, reach, width = state.grid, state.effects.reach, int(state.grid.widths[0])
    fire = sorted(set(reach.clauses.tolist()), key=lambda index: (-abs(strength_of(rules[index])), index))

    def odds_of(state: GridPosteriors) -> Floats:
        return scorer.odds(features(state, everywhere=True)[1]) + state.effects.corrections

    _, terms = features(with_rules(()), everywhere=True)
    stages = [odds_of(with_rules([rules[index] for index in fire[:n]])) for n in range(len(fire) + 1)]
    odds, scored = odds_of(state), set(features(state)[0].tolist())

    def decision(words: Cell) -> Decision:
        cell = words[0] * width + words[1]
        parts = [
            Part(name, group, float(scorer.weights.get(name, 0.0) * terms[name][cell]))
            for group, names in _GROUPS.items()
            for name in names
        ]
        # Rules that reach nothing in this pair still flatten its jumps.
        fired, elsewhere = [], float(odds[cell] - stages[-1][cell])
        for n, index in enumerate(fire):
            rule, share = rules[index], float(stages[n + 1][cell] - stages[n][cell])
            if len(anchors := reach.anchors[(reach.cells == cell) & (reach.clauses == index)]):
                s, t = grid.token[np.concatenate(grid.words_of(anchors))].tolist()
                fired.append(FiredRule(rule.number, str(rule), rule.gloss, (s, t), share))
            else:
                elsewhere += share
        parts += [Part(f"rule {use.rule}", "rules", use.share) for use in fired]
        parts.append(Part("rules elsewhere", "rules elsewhere", elsewhere))
        score, link, evidence = float(logistic(odds[cell])), links.get(words), _counts(state, cell)
        evidence |= {name: float(values[cell]) for name, values in factors.items()}
        why_not = []
        if link is None:
            why_not.append(
                f"it scores under the threshold of {threshold:g}"
                if cell in scored or score < threshold
                else "neither the lexicon nor a neighbouring link favours it, so it is never scored"
            )
            vetoes = {rule.number for rule in rules if strength_of(rule) < 0}
            why_not += [f"rule {r.rule} speaks against it" for r in fired if r.rule in vetoes and r.share < _AGAINST]
            why_not += rivals(grid, words, links)
            if evidence["log_ratio"] < _AGAINST:
                why_not.append("the lexicon finds these two words an unlikely pair")
            if next(part.value for part in parts if part.group == "pair") < 2 * _AGAINST:
                why_not.append("the two sentences do not look like a translation")
        source, target = grid.token[[words[0], grid.source_size + words[1]]].tolist()
        decided = link is not None, score, float(odds[cell]), link[3].kind if link else None
        return Decision(source, target, words, *decided, evidence, tuple(parts), tuple(fired), tuple(why_not))

    undone = np.flatnonzero((logistic(stages[0]) >= threshold) & (logistic(odds) < threshold))
    return PairExplanation(odds.reshape(-1, width), [divmod(cell, width) for cell in undone.tolist()], decision)


def _counts(state: GridPosteriors, cell: int) -> dict[str, float]:
    cells, counts, one = state.cells, state.counts, np.array([cell])
    source, target = (cells.entry_of[words, FORM] for words in state.grid.words_of(one))
    return {
        "source_seen": float(counts.seen[source[0]]),
        "target_seen": float(counts.seen[target[0]]),
        "together": float(counts.together(source, target)[0]),
    }
