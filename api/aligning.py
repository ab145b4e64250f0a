"""Align a corpus with a model, and write the links."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from rulealign.corpora.alignment import Alignment, WordLink, token_links
from rulealign.corpora.bitext import Bitext
from rulealign.corpora.errors import RulealignError
from rulealign.corpora.files import FilePath, write_lines
from rulealign.corpora.grid import Grid, chunks
from rulealign.corpora.link_writing import link_lines
from rulealign.ilp.engines import Engine, find_engine
from rulealign.learning import learn_model
from rulealign.linking import word_links
from rulealign.model import Model
from rulealign.pairs import alignable_indices, note_limits, note_sides, note_trees
from rulealign.rule_set import RuleSet
from rulealign.settings import Settings


def align(
    bitext: Bitext,
    model: Model | None = None,
    *,
    rules: bool = True,
    threshold: float | None = None,
    engine: str = "builtin",
) -> list[Alignment]:
    """One alignment for each pair. With no model, one is learned from `bitext` with the default settings."""
    return list(alignments(bitext, model or Settings(), rules, threshold, find_engine(engine)))


def check_threshold(threshold: float | None) -> None:
    if threshold is not None and not 0 <= threshold <= 1:
        raise RulealignError(f"--threshold cannot be {threshold}. Give a score from 0 to 1.")


def alignments(
    bitext: Bitext, model: Model | Settings, rules: bool, threshold: float | None, engine: Engine
) -> Iterator[Alignment]:
    """As `align`, a chunk at a time. Given settings, it learns its model with those."""
    check_threshold(threshold)
    note_limits(bitext)
    if not alignable_indices(bitext):
        yield from (Alignment(number, *pair, ()) for number, pair in zip(bitext.numbers, bitext, strict=True))
        return
    if isinstance(model, Settings):
        model = learn_model(bitext, model if rules else replace(model, max_rules=0, rules=None), engine)
    else:
        note_trees(bitext, model.trees)
        note_sides(bitext, model)
    if not rules:
        model = replace(model, rules=RuleSet())
    for chunk in chunks(bitext):
        usable = alignable_indices(chunk)
        aligned = dict(zip(usable, _align_pairs(chunk.select(usable), model, threshold, engine), strict=True))
        for index, (number, pair) in enumerate(zip(chunk.numbers, chunk, strict=True)):
            yield aligned.get(index) or Alignment(number, *pair, ())


def _align_pairs(bitext: Bitext, model: Model, threshold: float | None, engine: Engine) -> Iterator[Alignment]:
    if not len(bitext):
        return
    grid = Grid(model.prepare(bitext))
    links, scores = word_links(grid, model, threshold, engine)
    found: list[list[WordLink]] = [[] for _ in bitext]
    pair_of, position = grid.pair_of.tolist(), grid.position.tolist()
    for s, t, score, reason in links:
        found[pair_of[s]].append((position[s], position[t], score, reason))
    for number, pair, words, score in zip(bitext.numbers, grid.bitext, found, scores.tolist(), strict=True):
        yield Alignment(number, *pair, token_links(*pair, words), score)


def write_links(alignments: Iterable[Alignment], path: FilePath | None = None, format: str = "pharaoh") -> None:
    """Write `pharaoh`, `naacl` or `jsonl`, to standard output if no path is given."""
    write_lines(path, link_lines(alignments, format))
