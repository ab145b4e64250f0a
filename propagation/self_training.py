"""Learning by the weighted method: the lexicon's links teach the rules, and the rules then teach the lexicon."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from rulealign.corpora.bitext import Bitext
from rulealign.corpora.grid import Grid, Ints, Singles, chunks
from rulealign.corpora.link_reading import PairLinks
from rulealign.corpora.notes import progress
from rulealign.ilp.engines import Engine
from rulealign.ilp.weights import Regression
from rulealign.propagation.corrections import GoldCells, learn_corrections
from rulealign.propagation.rule_weighing import LabelledCells, RuleLimits, weigh_rules
from rulealign.propagation.rules import Rule, numbered
from rulealign.propagation.scorer import Scorer
from rulealign.propagation.votes import vote
from rulealign.propagation.weighted import believe, with_votes
from rulealign.seeding.cells import CLASS, Cells, Emissions
from rulealign.seeding.encoder import Encoder
from rulealign.seeding.hmm import Jumps
from rulealign.seeding.lexicon import DIAGONAL_ROUNDS, HMM_ROUNDS, HmmLexicon, prepare, train, training_emissions
from rulealign.seeding.readings import Readings

# Rounds in which the rules shape the counts. A third lets them confirm their own mistakes.
RULE_ROUNDS = 2
# Nearly all cells are plainly no links. This share of those is kept to stand for them all, which saves time.
PLAIN_SHARE = 0.15
# The L2 penalty on weights. More keeps rare rules weak.
PENALTY = 4.0
# The fewest cells that a clause must reach: among the lexicon's labels, and among the far fewer gold ones.
SUPPORT = 20
GOLD_SUPPORT = 5
# With gold, this share of the rules, or so many a pair, is kept for corrections, which may name a word or its tag.
GOLD_RULE_SHARE = 0.3
RULES_A_GOLD_PAIR = 3
GOLD_TESTS = ("upos", "lemma")


@dataclass(frozen=True)
class Plan:
    """`sample` has the indices of the pairs that rules are learned from, and `gold` links by the pair's index.

    `own` are the user's rules, which are kept beside the `max_rules` that are learned.
    """

    max_rules: int
    clause_length: int
    min_support: int | None
    sample: Ints
    gold: Mapping[int, PairLinks]
    encoder: Encoder | None
    engine: Engine
    own: tuple[Rule, ...]


def learn_weighted(bitext: Bitext, plan: Plan) -> tuple[HmmLexicon, tuple[Rule, ...], Scorer]:
    readings = Readings.learn(bitext.source), Readings.learn(bitext.target)
    bitext, trees = prepare(bitext, readings), bitext.has_trees
    encoded = plan.encoder.evidence(bitext, remember=True) if plan.encoder else None
    cells = Cells(Grid(bitext), readings)
    reserved = min(round(GOLD_RULE_SHARE * plan.max_rules), RULES_A_GOLD_PAIR * len(plan.gold))
    most = plan.max_rules - reserved if any(trees) else 0
    limits = RuleLimits(most, plan.clause_length, plan.min_support or SUPPORT, trees)
    links, jumps, rules = _self_train(cells, encoded, limits, plan)
    lexicon = HmmLexicon.from_links(cells, links, readings, jumps)
    if not plan.gold:
        return lexicon, numbered(rules), Scorer()

    grid, within = Grid(bitext.select(list(plan.gold))), cells.grid.cells_of(np.array(list(plan.gold)))
    gold = GoldCells.of(grid, list(plan.gold.values()))
    beliefs = believe(grid, lexicon, None if encoded is None else encoded[within], rules, trees, plan.engine)
    room = plan.max_rules + len(plan.own) - len(rules)
    limits = replace(limits, most=room, support=plan.min_support or GOLD_SUPPORT, tests=GOLD_TESTS)
    corrections, scorer = learn_corrections(beliefs, gold, limits, trees, plan.engine)
    links[within] = gold.counts(grid, links[within])
    return HmmLexicon.from_links(cells, links, readings, jumps), numbered(rules + corrections), scorer


def _self_train(
    cells: Cells, encoded: Singles | None, limits: RuleLimits, plan: Plan
) -> tuple[Singles, Jumps, list[Rule]]:
    """Each cell's expected links, the jumps, and the rules."""
    bitext, rounds = cells.grid.bitext, RULE_ROUNDS if limits.most or plan.own else 0
    rules: list[Rule] = []
    with progress("learning", DIAGONAL_ROUNDS + HMM_ROUNDS + rounds, transient=True) as advance:
        posteriors, jumps = train(cells, encoded, advance)
        for done in range(rounds):
            emissions, strength = training_emissions(cells, posteriors.agreed, encoded), posteriors.strength
            if done == 0:
                within, sample = cells.grid.cells_of(plan.sample), Grid(bitext.select(plan.sample.tolist()))
                labelled = _self_labelled(cells, within, strength, emissions)
                rules, _ = weigh_rules(sample, strength[within], labelled, limits, plan.engine, plan.own)
            evidence, ruled, start = [], [], 0
            for grid in map(Grid, chunks(bitext)):
                votes = vote(grid, strength[start : start + grid.cell_count], rules, limits.trees, plan.engine)
                evidence.append(votes.evidence)
                ruled.append(votes.ruled)
                start += grid.cell_count
            posteriors = with_votes(
                cells, jumps, emissions, posteriors, np.concatenate(evidence), np.concatenate(ruled)
            )
            advance(1)
    return posteriors.agreed, jumps, rules


def _self_labelled(cells: Cells, within: Ints, strength: Singles, emissions: Emissions) -> LabelledCells:
    """Strengths as labels. The base is what the emissions know, so a weight is what a rule adds to that."""
    from scipy.sparse import csc_array, hstack

    labels, lexical = strength[within].astype(np.float64), emissions.log_ratio(within)
    chance = np.where((labels > 0.01) | (lexical > 1), 1, PLAIN_SHARE)
    kept = np.flatnonzero(np.random.default_rng(0).random(len(within)) < chance)
    _, classes = np.unique(cells.slot_of[cells.kind_of[within[kept]], CLASS], return_inverse=True)
    ones = np.ones(len(kept))
    by_class = csc_array((ones, (np.arange(len(kept)), classes)), shape=(len(kept), classes.max(initial=0) + 1))
    base = hstack([by_class, csc_array(np.stack([lexical[kept], ones], axis=1))])
    return LabelledCells(kept, Regression(labels[kept], 1 / chance[kept], np.zeros(len(kept)), PENALTY), base)
