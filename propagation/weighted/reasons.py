"""The weighted method's links, each with its score and its reason."""

from collections.abc import Iterator, Mapping
from itertools import pairwise

import numpy as np

from rulealign.corpora.alignment import Evidence, MoreEvidence, Reason, RuleUse, WordLink
from rulealign.lexical.evidence.source import TELLING
from rulealign.propagation.method import ScoredGrid
from rulealign.propagation.rules.matcher import ANCHOR_STRENGTH
from rulealign.propagation.weighted.posteriors import GridPosteriors
from rulealign.propagation.weighted.scorer import Scorer, features, pair_scores
from rulealign.runtime.arrays import Flags, Floats, Ints, logistic


class WeightedScores(ScoredGrid):
    """The scorer's scores for the cells that are worth scoring. Every other cell scores 0."""

    def __init__(self, state: GridPosteriors, scorer: Scorer) -> None:
        self._state, self._threshold = state, scorer.threshold
        self._cells, self._values = features(state)
        self._odds = scorer.odds(self._values)  # before corrections
        self._scores = logistic(self._odds + state.effects.corrections[self._cells])

    def linked_words(self, threshold: float) -> tuple[Ints, Ints, Floats]:
        kept = self._scores >= threshold
        return *self._state.grid.words_of(self._cells[kept]), self._scores[kept]

    def links(self, threshold: float) -> list[WordLink]:
        columns = (column.tolist() for column in self.linked_words(threshold))
        return list(zip(*columns, self._reasons(self._scores >= threshold), strict=True))

    def cell_scores(self) -> Floats:
        return np.bincount(self._cells, self._scores, self._state.grid.cell_count).astype(np.float64)

    def pair_scores(self) -> Floats:
        return pair_scores(self._state)

    def _reasons(self, kept: Flags) -> Iterator[Reason]:
        state, values, links = self._state, self._values, self._cells[kept]
        lexical, cognate, rule = state.lexical.log_ratio(links), values["spelling"][kept], values["rules"][kept]
        # A pair that was learned from has taught the lexicon its own links, which is no reason for them.
        attested = state.left_out.log_ratio(links)
        causes = [
            ("rule", (logistic(self._odds[kept]) < self._threshold) & (state.effects.corrections[links] > 0)),
            *(
                (source.name, source.supports(factors[links]) & (attested - cognate <= TELLING))
                for source, factors in state.added.items()
                if source.attests
            ),
            ("neighbour", (state.final.strength[links] < ANCHOR_STRENGTH) & (values["beside"][kept] > 0)),
            ("rule", rule > np.maximum(attested, TELLING)),
            ("cognate", (lexical > TELLING) & (cognate > 0)),
            ("lexicon", attested > TELLING),
            *((source.name, source.supports(factors[links])) for source, factors in state.added.items()),
            ("position", np.ones(len(links), dtype=bool)),
        ]
        kinds = [causes[first][0] for first in np.array([holds for _, holds in causes]).argmax(axis=0).tolist()]
        factors = dict.fromkeys(Evidence._fields, np.zeros(len(links)))
        factors |= {"lexicon": lexical, "cognate": cognate, "rule": rule}
        factors |= {source.name: added[links].astype(np.float64) for source, added in state.added.items()}
        return map(Reason, kinds, _rule_uses(state, links), _evidence(factors))


def _evidence(factors: Mapping[str, Floats]) -> Iterator[Evidence]:
    """A value for each link. `factors` has the fields of `Evidence`, then any further kinds."""
    rows, fields = (np.array(list(factors.values())).T.round(2) + 0.0).tolist(), len(Evidence._fields)
    more = list(factors)[fields:]

    def extended(row: list[float]) -> Evidence:
        vars(evidence := MoreEvidence._make(row[:fields])).update(zip(more, row[fields:], strict=True))
        return evidence

    return map(extended if more else Evidence._make, rows)


def _rule_uses(state: GridPosteriors, links: Ints) -> list[tuple[RuleUse, ...]]:
    """For each link, the rules that reach it, the most favourable first."""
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
