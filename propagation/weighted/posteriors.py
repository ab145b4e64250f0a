"""The weighted method's propagation: the HMMs give anchors, the rules vote, and the HMMs run again."""

from dataclasses import dataclass, replace

import numpy as np

from rulealign.corpora.grid import Grid
from rulealign.lexical.hmm.cells import Cells, Emissions
from rulealign.lexical.hmm.counts import Counts
from rulealign.lexical.hmm.lexicon import HmmLexicon
from rulealign.lexical.hmm.posteriors import Hmms, Posteriors
from rulealign.propagation.weighted.weighted_rules import RuleEffects, WeightedRules
from rulealign.runtime.arrays import Singles

# With rules the jumps are flattened to this power, since the trees now carry much of the order.
JUMP_POWER = 0.6
# A pair's fainter links are not worth taking out of the counts.
_FAINT = 1e-5


def with_rules(cells: Cells, hmms: Hmms, emissions: Emissions, first: Posteriors, effects: RuleEffects) -> Posteriors:
    """Pairs that are not `ruled` keep their `first` posteriors."""
    if not effects.ruled.any():
        return first
    second = hmms.posteriors(cells, emissions.scaled(effects.evidence), JUMP_POWER)
    if not effects.ruled.all():
        kept = np.repeat(~effects.ruled, np.diff(cells.layout.cell_starts))
        second.forward[kept], second.reverse[kept] = first.forward[kept], first.reverse[kept]
    return second


@dataclass(frozen=True)
class GridPosteriors:
    """All that is known of a grid's cells. `lexical` is the lexicon's own evidence, without the encoder's.

    `left_out` is that evidence with each pair's links taken out of the counts, in case the pair was among those
    learned from, and `left_out_posteriors` is what the HMMs then believe.
    """

    grid: Grid
    cells: Cells
    counts: Counts
    lexical: Emissions
    left_out: Emissions
    encoder: Singles | None
    first: Posteriors
    left_out_posteriors: Posteriors
    effects: RuleEffects
    final: Posteriors


def compute_posteriors(
    grid: Grid, lexicon: HmmLexicon, encoder: Singles | None, weighted_rules: WeightedRules
) -> GridPosteriors:
    cells, counts, hmms = Cells.of(grid, lexicon.types), lexicon.counts, lexicon.hmms
    lexical = cells.emissions(counts)
    emissions = lexical.scaled(encoder)
    first = hmms.posteriors(cells, emissions)
    effects = weighted_rules.apply(grid, first.strength)
    final = with_rules(cells, hmms, emissions, first, effects)
    left_out = cells.emissions(counts, own=cells.sparse(first.agreed, _FAINT, grid.size))
    left_out_posteriors = hmms.posteriors(cells, left_out)
    if encoder is not None:
        # The encoder only ranks the cells of a pair, so it has no part in the pair's likelihood.
        left_out_posteriors = replace(
            hmms.posteriors(cells, left_out.scaled(encoder)), likelihood=left_out_posteriors.likelihood
        )
    return GridPosteriors(grid, cells, counts, lexical, left_out, encoder, first, left_out_posteriors, effects, final)
