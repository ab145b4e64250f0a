"""The weighted method's propagation: the HMMs give anchors, the rules vote, and the HMMs run again."""

from dataclasses import dataclass, replace

import numpy as np

from rulealign.corpora.grid import Grid, Singles
from rulealign.propagation.votes import Voters, Votes
from rulealign.seeding.cells import Cells, Emissions
from rulealign.seeding.counts import Counts
from rulealign.seeding.hmm import Hmms, Posteriors
from rulealign.seeding.lexicon import HmmLexicon

# With rules the jumps are flattened to this power, since the trees now carry much of the order.
JUMP_POWER = 0.6
# A pair's fainter links are not worth taking out of the counts.
_FAINT = 1e-5


def with_votes(cells: Cells, hmms: Hmms, emissions: Emissions, first: Posteriors, votes: Votes) -> Posteriors:
    """Pairs that are not `ruled` keep their `first` posteriors."""
    if not votes.ruled.any():
        return first
    second = hmms.posteriors(cells, emissions.scaled(votes.evidence), JUMP_POWER)
    if not votes.ruled.all():
        kept = np.repeat(~votes.ruled, np.diff(cells.layout.cell_starts))
        second.forward[kept], second.reverse[kept] = first.forward[kept], first.reverse[kept]
    return second


@dataclass(frozen=True)
class Beliefs:
    """All that is known of a grid's cells. `lexical` is the lexicon's own evidence, without the encoder's.

    `left_out` is that evidence with each pair's links taken out of the counts, in case the pair was among those
    learned from, and `wary` is what the HMMs then believe.
    """

    grid: Grid
    cells: Cells
    counts: Counts
    lexical: Emissions
    left_out: Emissions
    encoder: Singles | None
    first: Posteriors
    wary: Posteriors
    votes: Votes
    final: Posteriors


def believe(grid: Grid, lexicon: HmmLexicon, encoder: Singles | None, voters: Voters) -> Beliefs:
    cells, counts, hmms = Cells.of(grid, lexicon.types), lexicon.counts, lexicon.hmms
    lexical = cells.emissions(counts)
    emissions = lexical.scaled(encoder)
    first = hmms.posteriors(cells, emissions)
    votes = voters.vote(grid, first.strength)
    final = with_votes(cells, hmms, emissions, first, votes)
    left_out = cells.emissions(counts, own=cells.sparse(first.agreed, _FAINT, grid.size))
    wary = hmms.posteriors(cells, left_out)
    if encoder is not None:
        # The encoder only ranks the cells of a pair, so it has no part in the pair's likelihood.
        wary = replace(hmms.posteriors(cells, left_out.scaled(encoder)), likelihood=wary.likelihood)
    return Beliefs(grid, cells, counts, lexical, left_out, encoder, first, wary, votes, final)
