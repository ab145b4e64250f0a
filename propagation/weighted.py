"""The weighted method's propagation: the HMMs give anchors, the rules vote, and the HMMs run again."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from rulealign.corpora.grid import Flags, Grid, Singles
from rulealign.ilp.engines import Engine
from rulealign.propagation.rules import Rule
from rulealign.propagation.votes import Votes, vote
from rulealign.seeding.cells import Cells, Counts, Emissions
from rulealign.seeding.hmm import Jumps, Posteriors
from rulealign.seeding.lexicon import HmmLexicon

# With rules the jumps are flattened to this power, since the trees now carry much of the order.
JUMP_POWER = 0.6


def with_votes(
    cells: Cells, jumps: Jumps, emissions: Emissions, first: Posteriors, evidence: Singles, ruled: Flags
) -> Posteriors:
    """Pairs that are not `ruled` keep their `first` posteriors."""
    if not ruled.any():
        return first
    second = jumps.posteriors(cells, emissions.scaled(evidence), JUMP_POWER)
    use = np.repeat(ruled, np.diff(cells.grid.cell_starts))
    forward, reverse = np.where(use, second.forward, first.forward), np.where(use, second.reverse, first.reverse)
    return Posteriors(forward, reverse, first.likelihood)


@dataclass(frozen=True)
class Beliefs:
    """All that is known of a grid's cells. `lexical` is the lexicon's own evidence, without the encoder's.

    `left_out` is that evidence with each pair's links taken out of the counts, in case the pair was among those
    learned from, and `wary` is what the HMMs then believe.
    """

    cells: Cells
    counts: Counts
    lexical: Emissions
    left_out: Emissions
    encoder: Singles | None
    first: Posteriors
    wary: Posteriors
    votes: Votes
    final: Posteriors


def believe(
    grid: Grid,
    lexicon: HmmLexicon,
    encoder: Singles | None,
    rules: Sequence[Rule],
    trees: Sequence[bool],
    engine: Engine,
) -> Beliefs:
    cells = Cells(grid, lexicon.readings)
    counts = lexicon.counts(cells)
    lexical = cells.emissions(counts)
    emissions = lexical if encoder is None else lexical.scaled(encoder)
    first = lexicon.jumps.posteriors(cells, emissions)
    votes = vote(grid, first.strength, rules, trees, engine)
    final = with_votes(cells, lexicon.jumps, emissions, first, votes.evidence, votes.ruled)
    left_out = cells.emissions(counts, own=first.agreed)
    wary = lexicon.jumps.posteriors(cells, left_out)
    if encoder is not None:
        # The encoder only ranks the cells of a pair, so it has no part in the pair's likelihood.
        wary = lexicon.jumps.posteriors(cells, left_out.scaled(encoder))._replace(likelihood=wary.likelihood)
    return Beliefs(cells, counts, lexical, left_out, encoder, first, wary, votes, final)
