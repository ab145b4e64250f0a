"""The paper's learning task: each seed is an example, to be explained by the other seeds of its pair."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from rulealign.corpora.grid import Grid
from rulealign.ilp.covering import Learned, Limits, learn_theory
from rulealign.ilp.database import Database
from rulealign.ilp.engines.table import Engine
from rulealign.ilp.modes import Bias
from rulealign.ilp.scoring import Compression, PositivesOnly, Scoring
from rulealign.lexical.seeds.jaccard import JaccardLexicon
from rulealign.lexical.seeds.selection import find_seeds
from rulealign.propagation.paper.settings import PaperSettings
from rulealign.propagation.rules.facts import tree_facts
from rulealign.propagation.rules.language import FREE, HEAD, PROPERTIES, SEEDS, alignment_bias
from rulealign.propagation.rules.rule import Rule, numbered
from rulealign.runtime.arrays import Ints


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
    """The fewest examples that a rule must cover. It grows, since among thousands of seeds a few agree by chance."""
    return max(2, round(seeds**0.5 / 12))


def seed_task(grid: Grid, lexicon: JaccardLexicon, settings: PaperSettings) -> SeedTask:
    seeds = find_seeds(grid, lexicon)
    seeded = np.zeros(grid.size, dtype=bool)
    seeded[seeds.words.ravel()] = True
    sources, targets = grid.cells_among(grid.content)
    cells = np.stack([sources, targets], axis=1)
    scoring: Scoring
    if settings.negatives == "implied":
        # Links are one to one, so a cell that shares a word with a seed, and is not that seed, is no link.
        is_seed = np.isin(grid.cell(sources, targets), grid.cell(*seeds.words.T))
        others, scoring = cells[(seeded[sources] | seeded[targets]) & ~is_seed], Compression()
    else:
        # All cells stand for the random sample. A true link is a seed about as often as a word is seeded.
        others, scoring = cells, PositivesOnly(len(cells), float(seeded.sum() / max(grid.content.sum(), 1)))
    database = tree_facts(grid, seeds.words, [*PROPERTIES, HEAD, FREE])
    limits = Limits(settings.noise, settings.min_support or default_support(len(seeds.words)))
    bias = alignment_bias(database, grid.bitext.has_trees, settings.clause_length, SEEDS)
    return SeedTask(grid, database, bias, seeds.words, others, scoring, limits)


def learn_rules(task: SeedTask, engine: Engine, max_rules: int | None, own: Sequence[Rule]) -> tuple[Rule, ...]:
    """Return the user's `own` rules, then the best-supported clauses for the other seeds, most precise first."""
    with engine(task.database) as prover:
        given = [rule.clause for rule in own]
        theory = learn_theory(prover, task.bias, task.positives, task.others, task.scoring, task.limits, given)

    def figured(rule: Rule, learned: Learned) -> Rule:
        # One more miss than was seen, so that 5 right out of 5 does not outrank 500 out of 510.
        precision = round(task.scoring.precision(learned.positives, learned.others + 1), 4)
        return replace(rule, precision=precision, support=learned.positives, weight=None, correction=None)

    kept = sorted(theory[len(own) :], key=lambda learned: -learned.positives)[:max_rules]
    ours = sorted((figured(Rule(0, learned.clause), learned) for learned in kept), key=lambda rule: -rule.precision)
    return numbered([*map(figured, own, theory), *ours])
