"""Align a corpus with a model, and write the links."""

from collections.abc import Iterable
from dataclasses import replace

from rulealign.aligner import Aligner
from rulealign.corpora.alignment import Alignment
from rulealign.corpora.bitext import Bitext
from rulealign.corpora.errors import RulealignError
from rulealign.corpora.files import FilePath, write_lines
from rulealign.corpora.grid import chunks
from rulealign.corpora.link_writing import link_lines
from rulealign.corpora.workers import Workers, open_workers
from rulealign.ilp.engines import Engine, find_engine
from rulealign.learning import learn_model
from rulealign.model import Model
from rulealign.pairs import note_limits, note_sides
from rulealign.rule_set import RuleSet
from rulealign.settings import Settings


def align(
    bitext: Bitext,
    model: Model | None = None,
    *,
    rules: bool = True,
    threshold: float | None = None,
    engine: str = "builtin",
    jobs: int | None = None,
    scheduler: str | None = None,
) -> list[Alignment]:
    """One alignment for each pair. With no model, one is learned from `bitext` with the default settings."""
    prover = find_engine(engine)
    check_threshold(threshold)
    with open_workers(jobs, scheduler) as workers:
        aligner = aligner_for(bitext, model or Settings(), rules, threshold, prover, workers)
        if aligner is None:
            return unaligned(bitext)
        # Given a list, the workers see when there is only one chunk, and start no thread for it.
        return [pair for found in workers.map(Aligner.alignments, aligner, list(chunks(bitext))) for pair in found]


def check_threshold(threshold: float | None) -> None:
    if threshold is not None and not 0 <= threshold <= 1:
        raise RulealignError(f"--threshold cannot be {threshold}. Give a score from 0 to 1.")


def aligner_for(
    bitext: Bitext, model: Model | Settings, rules: bool, threshold: float | None, engine: Engine, workers: Workers
) -> Aligner | None:
    """Gives the notes on the corpus, and learns a model if given settings. None if no pair can be aligned."""
    tally = note_limits(bitext)
    if not tally.alignable:
        return None
    if isinstance(model, Settings):
        model = learn_model(bitext, model if rules else replace(model, max_rules=0, rules=None), engine, workers)
    else:
        tally.note_trees(model.trees)
        note_sides(bitext, model)
    return aligner_of(model, rules, threshold, engine)


def aligner_of(model: Model, rules: bool, threshold: float | None, engine: Engine) -> Aligner:
    return Aligner(model if rules else replace(model, rules=RuleSet()), threshold, engine)


def unaligned(bitext: Bitext) -> list[Alignment]:
    return [Alignment(number, *pair, ()) for number, pair in zip(bitext.numbers, bitext, strict=True)]


def write_links(alignments: Iterable[Alignment], path: FilePath | None = None, format: str = "pharaoh") -> None:
    """Write `pharaoh`, `naacl` or `jsonl`, to standard output if no path is given."""
    write_lines(path, link_lines(alignments, format))
