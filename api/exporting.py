"""A corpus as Prolog facts, and as a task for Aleph."""

from collections.abc import Callable, Iterator
from itertools import chain

from rulealign.corpora.bitext import Bitext
from rulealign.corpora.grid import Grid
from rulealign.ilp.aleph import aleph_header
from rulealign.ilp.database import Database
from rulealign.ilp.joins import JoinProver
from rulealign.ilp.syntax import declaration_lines
from rulealign.learning import paper_task, usable_pairs
from rulealign.lexical.hmm.lexicon import HmmLexicon
from rulealign.lexical.seeds.jaccard import JaccardLexicon
from rulealign.lexical.seeds.selection import find_seeds
from rulealign.models.corpus_notes import note_limits
from rulealign.models.model import Model
from rulealign.propagation.rules.facts import ALIGN, SIDES, tree_facts
from rulealign.propagation.rules.matcher import anchors_of
from rulealign.propagation.settings import Settings
from rulealign.propagation.weighted.posteriors import compute_posteriors
from rulealign.propagation.weighted.weighted_rules import WeightedRules
from rulealign.runtime.arrays import Ints
from rulealign.runtime.writing import FilePath, write_lines

_PREAMBLE = (":- encoding(utf8).", "% rulealign facts, format version 1. s12_3 is word 3 of source sentence 12.")


def _word_namer(grid: Grid) -> Callable[[int], str]:
    names = [
        f"{'s' if word < grid.source_size else 't'}{grid.bitext.numbers[pair]}_{position + 1}"
        for word, (pair, position) in enumerate(zip(grid.pair_of.tolist(), grid.position.tolist(), strict=True))
    ]
    return names.__getitem__


def _fact_lines(database: Database, name: Callable[[int], str]) -> Iterator[str]:
    for predicate, rows in database.tables.items():
        yield ""
        yield from database.fact_lines(predicate, rows, name)


def _anchors(grid: Grid, model: Model | None) -> Ints:
    if model and isinstance(model.lexicon, HmmLexicon):
        state = compute_posteriors(
            grid, model.lexicon, model.encoded(grid.bitext), WeightedRules((), model.trees, JoinProver)
        )
        return anchors_of(grid, state.first.strength)
    lexicon = model.lexicon if model and isinstance(model.lexicon, JaccardLexicon) else JaccardLexicon.learn(grid)
    return find_seeds(grid, lexicon).words


def export_facts(bitext: Bitext, path: FilePath | None, model: Model | None = None) -> None:
    """The trees, and the anchors that rules would start from: the model's, or else the corpus's own seeds."""
    note_limits(bitext)
    usable = usable_pairs(bitext)
    grid = Grid(model.prepare(usable) if model else usable)
    database = tree_facts(grid, _anchors(grid, model))
    declarations = declaration_lines(["dynamic", "multifile"], [(name, 2) for name in database.tables])
    write_lines(path, chain(_PREAMBLE, declarations, _fact_lines(database, _word_namer(grid))))


def export_aleph(bitext: Bitext, stem: FilePath, settings: Settings) -> None:
    """The paper's task as `stem`.b (modes and facts), `stem`.f (seeds) and `stem`.n (implied negatives)."""
    note_limits(bitext)
    usable = usable_pairs(bitext)
    task = paper_task(usable, JaccardLexicon.learn(Grid(usable)), settings)
    grid, name, positives_only = task.grid, _word_namer(task.grid), settings.negatives == "none"
    called = {mode.predicate for mode in task.bias.body} | set(task.database.tables)
    background = chain(
        _PREAMBLE,
        aleph_header(task.bias, task.limits, positives_only),
        declaration_lines(["dynamic"], [(predicate, 2) for predicate in called]),
        (f"{SIDES[word >= grid.source_size]}({name(word)})." for word in range(grid.size)),
        _fact_lines(task.database, name),
    )
    write_lines(f"{stem}.b", background)
    write_lines(f"{stem}.f", task.database.fact_lines(ALIGN, task.positives, name))
    write_lines(f"{stem}.n", () if positives_only else task.database.fact_lines(ALIGN, task.others, name))
