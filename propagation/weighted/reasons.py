"""The weighted method's links, each with its score and its reason."""

from collections.abc import Mapping
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from rulealign.corpora.alignment import Evidence, Reason, RuleUse, WordLink
from rulealign.ilp.weights import logistic
from rulealign.propagation.rules.matcher import ANCHOR_STRENGTH
from rulealign.propagation.weighted.posteriors import GridPosteriors
from rulealign.propagation.weighted.scorer import Scorer, features
from rulealign.runtime.arrays import Flags, Floats, Ints

# With no evidence above this log ratio, it was the order of the words that made the link.
_TELLING = 1.0


class Scored(NamedTuple):
    """Cells with their features, their log odds before corrections, their scores, and which of them are links."""

    cells: Ints
    values: Mapping[str, Floats]
    odds: Floats
    scores: Floats
    kept: Flags

    @classmethod
    def of(cls, state: GridPosteriors, scorer: Scorer, threshold: float) -> "Scored":
        cells, values = features(state)
        odds = scorer.odds(values)
        scores = logistic(odds + state.effects.corrections[cells])
        return cls(cells, values, odds, scores, scores >= threshold)


def weighted_links(state: GridPosteriors, scorer: Scorer, threshold: float) -> list[WordLink]:
    cells, values, odds, scores, kept = Scored.of(state, scorer, threshold)
    links = cells[kept]

    lexical, cognate, rule = state.lexical.log_ratio(links), values["spelling"][kept], values["rules"][kept]
    encoder = np.zeros(len(links)) if state.encoder is None else state.encoder[links]
    # The encoder's evidence is 0 at best, for two words that are each other's nearest.
    encoder_agrees = (state.encoder is not None) & (encoder > -_TELLING)
    # A pair that was learned from has taught the lexicon its own links, which is no reason for them.
    attested = state.left_out.log_ratio(links)
    causes = [
        ("rule", (logistic(odds[kept]) < scorer.threshold) & (state.effects.corrections[links] > 0)),
        ("neighbour", (state.final.strength[links] < ANCHOR_STRENGTH) & (values["beside"][kept] > 0)),
        ("rule", rule > np.maximum(attested, _TELLING)),
        ("cognate", (lexical > _TELLING) & (cognate > 0)),
        ("lexicon", attested > _TELLING),
        ("encoder", encoder_agrees),
        ("position", np.ones(len(links), dtype=bool)),
    ]
    kinds = [causes[first][0] for first in np.array([holds for _, holds in causes]).argmax(axis=0).tolist()]
    evidence = np.array([lexical, cognate, rule, encoder], dtype=np.float64).T.round(2) + 0.0
    reasons = map(Reason, kinds, _rule_uses(state, links), map(Evidence._make, evidence.tolist()))
    sources, targets = state.grid.words_of(links)
    return list(zip(sources.tolist(), targets.tolist(), scores[kept].tolist(), reasons, strict=True))


def _rule_uses(state: GridPosteriors, links: Ints) -> list[tuple[RuleUse, ...]]:
    """For each link the rules that spoke of it, the most favourable first."""
    grid, effects = state.grid, state.effects
    linked = np.zeros(grid.cell_count, dtype=bool)
    linked[links] = True
    hit = np.flatnonzero(linked[effects.reach.cells])
    cells, clauses, anchors = (column[hit] for column in effects.reach[:3])
    amounts = (effects.reach.values[hit] * effects.effects[clauses]).round(2)
    order = np.lexsort((-amounts, cells))
    numbers = [effects.rules[clause].number for clause in clauses[order].tolist()]
    tokens = zip(*(grid.token[words].tolist() for words in grid.words_of(anchors[order])), strict=True)
    uses = tuple(map(RuleUse, numbers, tokens, amounts[order].tolist()))
    return [uses[first:last] for first, last in pairwise([*cells.searchsorted(links).tolist(), len(uses)])]
