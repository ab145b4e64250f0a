"""The weighted method's links, each with its score and its reason."""

import numpy as np

from rulealign.corpora.alignment import Evidence, Reason, RuleUse, WordLink
from rulealign.corpora.grid import Ints
from rulealign.ilp.weights import logistic
from rulealign.propagation.rules import weight_of
from rulealign.propagation.scorer import Scorer, candidates, features
from rulealign.propagation.votes import ANCHOR_STRENGTH, RULE_SCALE
from rulealign.propagation.weighted import Beliefs

# With no evidence above this log ratio, it was the order of the words that made the link.
_TELLING = 1.0


def weighted_links(beliefs: Beliefs, scorer: Scorer, threshold: float) -> list[WordLink]:
    cells = candidates(beliefs)
    values = features(beliefs, cells)
    odds = scorer.odds(values)
    scores = logistic(odds + beliefs.votes.corrections[cells])
    kept = scores >= threshold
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
    ]
    kinds = np.select([holds for _, holds in causes], [kind for kind, _ in causes], "position")
    evidence = np.round(np.stack([lexical, cognate, rule, encoder], axis=1), 2) + 0.0
    reasons = map(Reason, kinds.tolist(), _rule_uses(beliefs, links), map(Evidence._make, evidence.tolist()))
    sources, targets = beliefs.cells.grid.words_of(links)
    return list(zip(sources.tolist(), targets.tolist(), scores[kept].tolist(), reasons, strict=True))


def _rule_uses(beliefs: Beliefs, links: Ints) -> list[tuple[RuleUse, ...]]:
    """For each link the rules that spoke of it, the most favourable first."""
    grid = beliefs.cells.grid
    link_of = np.full(grid.cell_count, -1)
    link_of[links] = np.arange(len(links))
    uses: list[list[RuleUse]] = [[] for _ in links]
    for rule, (cells, anchors, values) in beliefs.votes.reaches:
        hit = np.flatnonzero(link_of[cells] >= 0)
        if len(hit):
            effects = values[hit].astype(np.float64) * (RULE_SCALE * weight_of(rule) + (rule.correction or 0.0))
            tokens = zip(*(grid.token[words].tolist() for words in grid.words_of(anchors[hit])), strict=True)
            for link, anchor, effect in zip(
                link_of[cells[hit]].tolist(), tokens, effects.round(2).tolist(), strict=True
            ):
                uses[link].append(RuleUse(rule.number, anchor, effect))
    return [tuple(sorted(found, key=lambda use: -(use.effect or 0))) for found in uses]
