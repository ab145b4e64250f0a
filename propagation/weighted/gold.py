"""Corrected pairs: reading them, and what a model takes from them."""

from dataclasses import replace

from rulealign.corpora.alignment import word_cells
from rulealign.corpora.bitext import Bitext
from rulealign.corpora.formats.links.reading import Counting, read_links
from rulealign.corpora.grid import Grid
from rulealign.corpora.link_sets import PairLinks
from rulealign.ilp.joins import JoinProver
from rulealign.lexical.hmm.lexicon import HmmLexicon, prepare
from rulealign.models.model import Model
from rulealign.propagation.decoders.fragments import Fragments
from rulealign.propagation.rules.rule_set import RuleSet
from rulealign.propagation.settings import WEIGHTED_RULES, Settings
from rulealign.propagation.weighted.corrections import GoldCells, learn_corrections
from rulealign.propagation.weighted.posteriors import compute_posteriors
from rulealign.propagation.weighted.proposals import RuleLimits
from rulealign.propagation.weighted.self_training import GOLD_SUPPORT, GOLD_TESTS, corrections_for
from rulealign.propagation.weighted.weighted_rules import WeightedRules
from rulealign.runtime.errors import FileError
from rulealign.runtime.notes import count, log, some

# Gold with fewer links than this for each token of the shorter side is probably unfinished.
SPARSE_GOLD = 0.2

# Links by the index of their pair.
Gold = dict[int, PairLinks]


def read_gold(bitext: Bitext, settings: Settings, usable: set[int]) -> Gold:
    """A pair with no link in the file is one that nobody has corrected."""
    if settings.gold is None:
        return {}
    counting = Counting(settings.gold_from_one, settings.gold_from_zero, settings.gold_swapped, settings.gold_first)
    links = read_links(settings.gold, bitext, counting)
    gold = {index: pair for index, pair in links.pairs.items() if pair.lines and index in usable}
    if not any(pair.sure for pair in gold.values()):
        raise FileError(settings.gold, "has no sure link to learn from. Give links such as 0-0 1-2 for some pairs.")
    shorter = {index: min(len(bitext.source[index].tokens), len(bitext.target[index].tokens)) for index in gold}
    if sparse := [bitext.numbers[i] for i, pair in gold.items() if len(pair.lines) < SPARSE_GOLD * shorter[i]]:
        log.warning(
            f"{settings.gold}: very few links for pair {some(sparse)}. Give a pair all of its links, "
            "since those left out are learned as wrong."
        )
    log.info(f"learning from the gold links of {count(len(gold), 'pair')}.")
    return gold


def corrected(model: Model, bitext: Bitext, gold: Gold) -> Model:
    """A weighted model with its corrections learned anew. Its lexicon and other rules stay, with all that they know."""
    assert isinstance(model.lexicon, HmmLexicon)
    kept, grid = (
        [rule for rule in model.rules if rule.correction is None],
        Grid(model.prepare(bitext.select(list(gold)))),
    )
    state = compute_posteriors(
        grid, model.lexicon, model.encoded(grid.bitext), WeightedRules(kept, model.trees, JoinProver)
    )
    most = corrections_for(WEIGHTED_RULES, len(gold))
    # Rules apply only to pairs that have the model's trees, so without those only the scorer can learn.
    most *= all(has or not needs for has, needs in zip(bitext.has_trees, model.trees, strict=True))
    limits = RuleLimits(most, model.settings.clause_length, GOLD_SUPPORT, model.trees, GOLD_TESTS)
    found, scorer = learn_corrections(state, GoldCells.of(grid, list(gold.values())), limits, model.trees, JoinProver)
    first = max((rule.number for rule in kept), default=0) + 1
    rules = RuleSet([*kept, *(replace(rule, number=number) for number, rule in enumerate(found, first))])
    return replace(model, rules=rules, scorer=scorer, fragments=fragments_of(model.lexicon, bitext, gold))


def fragments_of(lexicon: HmmLexicon, bitext: Bitext, gold: Gold) -> Fragments:
    pairs, (ours, theirs) = prepare(bitext.select(list(gold)), lexicon.guessers), lexicon.guessers
    return Fragments.learn(
        (ours.classes(source), theirs.classes(target), word_cells(source, target, links.sure))
        for (source, target), links in zip(pairs, gold.values(), strict=True)
    )
