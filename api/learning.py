"""Learn a model from a corpus."""

import hashlib

from rulealign.corpora.bitext import Bitext
from rulealign.corpora.errors import RulealignError
from rulealign.corpora.grid import Grid
from rulealign.corpora.text import token_lines
from rulealign.ilp.engines import find_engine
from rulealign.model import Model
from rulealign.pairs import alignable_indices, note_limits
from rulealign.propagation.rules import Rule
from rulealign.propagation.seed_task import SeedTask, learn_rules, seed_task
from rulealign.seeding.jaccard import JaccardLexicon
from rulealign.seeding.seeds import find_seeds
from rulealign.settings import Settings

# Rules are learned from at most this many pairs, spread through the corpus. More cost time and add little.
RULE_PAIRS = 3000


def learn(
    bitext: Bitext,
    *,
    method: str = Settings.method,
    max_rules: int | None = Settings.max_rules,
    clause_length: int = Settings.clause_length,
    min_support: int | None = Settings.min_support,
    noise: float = Settings.noise,
    negatives: str = Settings.negatives,
    engine: str = "builtin",
) -> Model:
    """Learn a lexicon and rules from the text alone. The arguments are the flags of `rulealign learn`."""
    settings = Settings(method, max_rules, clause_length, min_support, noise, negatives)
    note_limits(bitext)
    return learn_model(bitext, settings, engine)


def learn_model(bitext: Bitext, settings: Settings, engine: str) -> Model:
    prover = find_engine(engine)
    usable = usable_pairs(bitext)
    lexicon = JaccardLexicon.learn(Grid(usable))
    rules: tuple[Rule, ...] = ()
    if settings.max_rules != 0:
        sample = usable[:: -(-len(usable) // RULE_PAIRS)]
        rules = learn_rules(paper_task(sample, lexicon, settings), prover, settings.max_rules)
    return Model(rules, bitext.languages, lexicon, settings, _provenance(usable))


def usable_pairs(bitext: Bitext) -> Bitext:
    usable = bitext.select(alignable_indices(bitext))
    if not len(usable):
        raise RulealignError("the corpus has no pair to learn from. Give pairs with words on both sides.")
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


def _provenance(bitext: Bitext) -> dict[str, object]:
    return {
        "pairs": len(bitext),
        "tokens": [sum(len(sentence.tokens) for sentence in side) for side in (bitext.source, bitext.target)],
        "trees": list(bitext.has_trees),
        "sha256": hashlib.sha256("\n".join(token_lines(bitext)).encode()).hexdigest(),
    }
