"""The paper's learning task: each seed is an example, to be explained by the other seeds of its pair."""

from dataclasses import dataclass

import numpy as np

from rulealign.corpora.grid import Grid, Ints
from rulealign.ilp.covering import Limits, learn_theory
from rulealign.ilp.database import Database
from rulealign.ilp.engines import Engine
from rulealign.ilp.modes import Bias
from rulealign.ilp.scoring import Compression, PositivesOnly, Scoring
from rulealign.propagation.facts import alignment_bias, tree_facts
from rulealign.propagation.rules import Rule, illustrate
from rulealign.seeding.seeds import Seeds

TESTS = ("upos", "voice", "preposition")


@dataclass(frozen=True)
class SeedTask:
    grid: Grid
    database: Database
    bias: Bias
    positives: Ints
    others: Ints
    scoring: Scoring
    limits: Limits


def default_support(seeds: int) -> int:
    """Two examples will do among a few dozen seeds. Among thousands, so few agree by chance."""
    return max(2, round(seeds**0.5 / 12))


def seed_task(grid: Grid, seeds: Seeds, *, length: int, noise: float, support: int | None, negatives: bool) -> SeedTask:
    seeded = np.zeros(grid.size, dtype=bool)
    seeded[seeds.words.ravel()] = True
    sources, targets = grid.cells_among(grid.content)
    cells = np.stack([sources, targets], axis=1)
    scoring: Scoring
    if negatives:
        # Links are one to one, so a cell that shares a word with a seed, and is not that seed, is no link.
        is_seed = np.isin(grid.cell(sources, targets), grid.cell(*seeds.words.T))
        others, scoring = cells[(seeded[sources] | seeded[targets]) & ~is_seed], Compression()
    else:
        # All cells stand for the random sample. A true link is a seed about as often as a word is seeded.
        others, scoring = cells, PositivesOnly(len(cells), float(seeded.sum() / max(grid.content.sum(), 1)))
    database = tree_facts(grid, seeds.words)
    limits = Limits(noise, support or default_support(len(seeds.words)))
    bias = alignment_bias(database, grid.bitext.has_trees, length, TESTS)
    return SeedTask(grid, database, bias, seeds.words, others, scoring, limits)


def learn_rules(task: SeedTask, engine: Engine, max_rules: int | None) -> tuple[Rule, ...]:
    """The best-supported clauses of the theory, most precise first."""
    is_seed = np.zeros(task.grid.cell_count, dtype=bool)
    is_seed[task.grid.cell(*task.positives.T)] = True
    with engine(task.database) as prover:
        theory = learn_theory(prover, task.bias, task.positives, task.others, task.scoring, task.limits)
        kept = sorted(theory, key=lambda learned: -learned.positives)[:max_rules]
        # One more miss than was seen, so that 5 right out of 5 does not outrank 500 out of 510.
        rated = [(round(task.scoring.precision(c.positives, c.others + 1), 4), c) for c in kept]
        rated.sort(key=lambda entry: -entry[0])
        return tuple(
            Rule(n, c.clause, precision, c.positives, illustrate(prover, task.grid, c.clause, is_seed))
            for n, (precision, c) in enumerate(rated, 1)
        )
