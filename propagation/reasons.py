"""The weighted method's links, each with its score and its reason."""

from collections.abc import Mapping
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from rulealign.corpora.alignment import Evidence, Reason, RuleUse, WordLink
from rulealign.corpora.grid import Flags, Floats, Ints
from rulealign.ilp.weights import logistic
from rulealign.propagation.rule_book import ANCHOR_STRENGTH
from rulealign.propagation.scorer import Scorer, features
from rulealign.propagation.weighted import Beliefs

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
    def of(cls, beliefs: Beliefs, scorer: Scorer, threshold: float) -> "Scored":
        cells, values = features(beliefs)
        odds = scorer.odds(values)
        scores = logistic(odds + beliefs.votes.corrections[cells])
        return cls(cells, values, odds, scores, scores >= threshold)


def weighted_links(beliefs: Beliefs, scorer: Scorer, threshold: float) -> list[WordLink]:
    cells, values, odds, scores, kept = Scored.of(beliefs, scorer, threshold)
    links = cells[kept]

    lexical, cognate, rule = beliefs.lexical.log_ratio(links), values["spelling"][kept], values["rules"][kept]
    encoder = np.zeros(len(links)) if beliefs.encoder is None else beliefs.encoder[links]
    # The encoder's evidence is 0 at best, for two words that are each other's nearest.
    encoder_agrees = (beliefs.encoder is not None) & (encoder > -_TELLING)
    # A pair that was learned from has taught the lexicon its own links, which is no reason for them.
    attested = beliefs.left_out.log_ratio(links)
    causes = [
        ("rule", (logistic(odds[kept]) < scorer.threshold) & (beliefs.votes.corrections[links] > 0)),
        ("neighbour", (beliefs.final.strength[links] < ANCHOR_STRENGTH) & (values["beside"][kept] > 0)),
        ("rule", rule > np.maximum(attested, _TELLING)),
        ("cognate", (lexical > _TELLING) & (cognate > 0)),
        ("lexicon", attested > _TELLING),
        ("encoder", encoder_agrees),
        ("position", np.ones(len(links), dtype=bool)),
    ]
    kinds = [causes[first][0] for first in np.array([holds for _, holds in causes]).argmax(axis=0).tolist()]
    evidence = np.array([lexical, cognate, rule, encoder], dtype=np.float64).T.round(2) + 0.0
    reasons = map(Reason, kinds, _rule_uses(beliefs, links), map(Evidence._make, evidence.tolist()))
    sources, targets = beliefs.grid.words_of(links)
    return list(zip(sources.tolist(), targets.tolist(), scores[kept].tolist(), reasons, strict=True))


def _rule_uses(beliefs: Beliefs, links: Ints) -> list[tuple[RuleUse, ...]]:
    """For each link the rules that spoke of it, the most favourable first."""
    grid, votes = beliefs.grid, beliefs.votes
    linked = np.zeros(grid.cell_count, dtype=bool)
    linked[links] = True
    hit = np.flatnonzero(linked[votes.reach.cells])
    cells, clauses, anchors = (column[hit] for column in votes.reach[:3])
    effects = (votes.reach.values[hit] * votes.effects[clauses]).round(2)
    order = np.lexsort((-effects, cells))
    numbers = [votes.rules[clause].number for clause in clauses[order].tolist()]
    tokens = zip(*(grid.token[words].tolist() for words in grid.words_of(anchors[order])), strict=True)
    uses = tuple(map(RuleUse, numbers, tokens, effects[order].tolist()))
    return [uses[first:last] for first, last in pairwise([*cells.searchsorted(links).tolist(), len(uses)])]
