"""Learn a model from a corpus."""

import hashlib
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from rulealign.corpora.bitext import Bitext
from rulealign.corpora.formats.text import token_lines
from rulealign.corpora.grid import Grid
from rulealign.ilp.engines import Engine, find_engine
from rulealign.ilp.joins import JoinProver
from rulealign.lexical.evidence.encoder import Encoder
from rulealign.lexical.seeds.anymalign import Sampling, anymalign_lexicon
from rulealign.lexical.seeds.jaccard import JaccardLexicon
from rulealign.lexical.seeds.selection import find_seeds
from rulealign.linking import word_links
from rulealign.models.corpus_notes import alignable_indices, note_limits, note_trees
from rulealign.models.model import Model
from rulealign.propagation.paper.seed_task import SeedTask, learn_rules, seed_task
from rulealign.propagation.rules.facts import relation_predicate
from rulealign.propagation.rules.rule import Rule
from rulealign.propagation.rules.rule_file import read_rules
from rulealign.propagation.rules.rule_set import RuleSet
from rulealign.propagation.rules.statistics import with_statistics, without_examples
from rulealign.propagation.settings import WEIGHTED_RULES, Settings
from rulealign.propagation.weighted.gold import Gold, fragments_of, read_gold
from rulealign.propagation.weighted.self_training import Plan, learn_weighted
from rulealign.runtime.arrays import Ints
from rulealign.runtime.errors import RulealignError
from rulealign.runtime.notes import count, log, some
from rulealign.runtime.workers.parallel import INLINE, Workers, open_workers
from rulealign.runtime.writing import FilePath

# The paper's rules are learned from about this many cells (3,000 pairs of Hansard). More cost time and add little.
RULE_CELLS = 1_500_000
# The rules' links are counted, and their examples found, among about this many cells.
SURVEY_CELLS = 750_000
# With fewer pairs, few words recur, and links rest on spelling and order.
FEW_PAIRS = 20


def learn(
    bitext: Bitext,
    *,
    method: str = Settings.method,
    max_rules: int | None = Settings.max_rules,
    clause_length: int = Settings.clause_length,
    min_support: int | None = Settings.min_support,
    noise: float = Settings.noise,
    negatives: str = Settings.negatives,
    seeds: str = Settings.seeds,
    samples: int | None = None,
    seconds: float | None = None,
    seed: int = 0,
    gold: FilePath | None = None,
    gold_from_one: bool = False,
    gold_from_zero: bool = False,
    gold_swapped: bool = False,
    gold_first: int | None = None,
    encoder: FilePath | None = None,
    engine: str = "builtin",
    rules: FilePath | None = None,
    examples: bool = True,
    jobs: int | None = None,
    scheduler: str | None = None,
) -> Model:
    """Learn a lexicon and rules. The arguments are the flags of `rulealign learn`."""
    gold, encoder, rules = (None if path is None else str(path) for path in (gold, encoder, rules))
    settings = Settings(
        method, max_rules, clause_length, min_support, noise, negatives, gold, gold_from_one, encoder, rules
    )
    settings = replace(settings, gold_from_zero=gold_from_zero, gold_swapped=gold_swapped, gold_first=gold_first)
    settings = replace(settings, seeds=seeds, samples=samples, seconds=seconds, seed=seed)
    note_limits(bitext)
    with open_workers(jobs, scheduler) as workers:
        model = surveyed(learn_model(bitext, settings, find_engine(engine), workers), bitext)
    return model if examples else replace(model, rules=RuleSet(map(without_examples, model.rules)))


def surveyed(model: Model, bitext: Bitext) -> Model:
    """The model, with what its rules do in a sample of this corpus."""
    usable = bitext.select(alignable_indices(bitext))
    if not (model.rules and len(usable)):
        return model
    grid = Grid(model.prepare(usable.select(_spread(usable, SURVEY_CELLS).tolist())))
    return replace(
        model, rules=RuleSet(with_statistics(grid, word_links(grid, model, None, JoinProver)[0], model.rules))
    )


def learn_model(
    bitext: Bitext, settings: Settings, engine: Engine, workers: Workers = INLINE, gold: Gold | None = None
) -> Model:
    """`gold` takes the place of the file that `settings` name."""
    usable = usable_pairs(bitext)
    if len(usable) < FEW_PAIRS and not settings.encoder:
        log.warning(f"little can be learned from {count(len(usable), 'pair')}. Add text, or use --model or --encoder.")
    own = read_rules(settings.rules, _relations(usable)) if settings.rules else ()
    if settings.method == "weighted":
        model = _learn_weighted(bitext, usable, settings, engine, own, workers, gold)
    else:
        model = _learn_paper(usable, settings, engine, own)
    _note_own(model.rules[: len(own)], settings)
    return model


def _note_own(rules: Sequence[Rule], settings: Settings) -> None:
    if rules:
        log.info(f"kept and scored {count(len(rules), 'clause')} of {settings.rules}, numbered from 1 in that order.")
    if idle := [rule.number for rule in rules if not rule.support]:
        log.warning(
            f"nothing in this corpus supports rule {some(idle)}. "
            "Check the relations against the trees, and that each has its head first."
        )


def _learn_paper(usable: Bitext, settings: Settings, engine: Engine, own: tuple[Rule, ...]) -> Model:
    if settings.seeds == "anymalign":
        lexicon = anymalign_lexicon(Grid(usable), Sampling(settings.samples, settings.seconds, settings.seed))
    else:
        lexicon = JaccardLexicon.learn(Grid(usable))
    rules: tuple[Rule, ...] = ()
    most = settings.max_rules if any(usable.has_trees) else 0
    if own or most != 0:
        sample = usable.select(_spread(usable, RULE_CELLS).tolist())
        rules = learn_rules(paper_task(sample, lexicon, settings), engine, most, own)
    return Model(RuleSet(rules), usable.languages, lexicon, settings, _provenance(usable))


def _learn_weighted(
    bitext: Bitext,
    usable: Bitext,
    settings: Settings,
    engine: Engine,
    own: tuple[Rule, ...],
    workers: Workers,
    gold: Gold | None,
) -> Model:
    """Gold numbers the pairs of the whole `bitext`, usable or not."""
    indices = alignable_indices(bitext)
    gold = read_gold(bitext, settings, set(indices)) if gold is None else gold
    encoder = Encoder(settings.encoder) if settings.encoder else None
    plan = Plan(
        max_rules=WEIGHTED_RULES if settings.max_rules is None else settings.max_rules,
        clause_length=settings.clause_length,
        min_support=settings.min_support,
        gold={place: gold[index] for place, index in enumerate(indices) if index in gold},
        encoder=encoder,
        engine=engine,
        own=own,
        workers=workers,
    )
    lexicon, rules, scorer = learn_weighted(usable, plan)
    recorded = replace(settings, encoder=encoder.name if encoder else None)
    provenance = _provenance(usable) | {"gold_pairs": len(gold)}
    fragments = fragments_of(lexicon, bitext, gold)
    return Model(RuleSet(rules), bitext.languages, lexicon, recorded, provenance, scorer, encoder, fragments)


def _spread(bitext: Bitext, cells: int) -> Ints:
    """The indices of pairs spread evenly through the corpus, with about this many cells in all."""
    total = sum(len(source.words) * len(target.words) for source, target in bitext)
    pairs = min(len(bitext), max(1, len(bitext) * cells // total))
    return np.arange(pairs) * len(bitext) // pairs


def usable_pairs(bitext: Bitext) -> Bitext:
    usable = bitext.select(alignable_indices(bitext))
    if not len(usable):
        raise RulealignError("the corpus has no pair to learn from. Give pairs with words on both sides.")
    note_trees(usable)
    return usable


def paper_task(bitext: Bitext, lexicon: JaccardLexicon, settings: Settings) -> SeedTask:
    grid = Grid(bitext)
    return seed_task(
        grid,
        find_seeds(grid, lexicon),
        length=settings.clause_length,
        noise=settings.noise,
        support=settings.min_support,
        negatives=settings.negatives == "implied",
    )


def _relations(bitext: Bitext) -> list[str]:
    names = {relation for sentence in bitext.source + bitext.target for relation in sentence.relations}
    return sorted(set(map(relation_predicate, names)))


def _provenance(bitext: Bitext) -> dict[str, object]:
    return {
        "pairs": len(bitext),
        "tokens": [sum(len(sentence.tokens) for sentence in side) for side in (bitext.source, bitext.target)],
        "trees": list(bitext.has_trees),
        "relations": _relations(bitext),
        "sha256": hashlib.sha256("\n".join(token_lines(bitext)).encode()).hexdigest(),
    }
