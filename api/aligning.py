"""Align a corpus with a model, and write the links."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from rulealign.aligner import Aligner
from rulealign.corpora.alignment import Alignment
from rulealign.corpora.bitext import Bitext
from rulealign.corpora.errors import RulealignError
from rulealign.corpora.files import FilePath, write_lines
from rulealign.corpora.grid import chunks
from rulealign.corpora.link_writing import link_lines
from rulealign.corpora.workers import INLINE
from rulealign.ilp.engines import Engine, find_engine
from rulealign.learning import learn_model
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
    for found in INLINE.map(Aligner.alignments, Aligner(model, threshold, engine), chunks(bitext)):
        yield from found


def write_links(alignments: Iterable[Alignment], path: FilePath | None = None, format: str = "pharaoh") -> None:
    """Write `pharaoh`, `naacl` or `jsonl`, to standard output if no path is given."""
    write_lines(path, link_lines(alignments, format))
