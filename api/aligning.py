"""Align a corpus with a model, and write the links."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from rulealign.corpora.alignment import Alignment
from rulealign.corpora.bitext import Bitext
from rulealign.corpora.formats.links.writing import link_lines
from rulealign.corpora.grid import chunks
from rulealign.ilp.engines import Engine, find_engine
from rulealign.ilp.joins import JoinProver
from rulealign.learning import learn_model
from rulealign.linking import DECODERS
from rulealign.models.aligner import Aligner
from rulealign.models.corpus_notes import note_limits, note_sides
from rulealign.models.model import Model
from rulealign.propagation.rules.rule_set import RuleSet
from rulealign.propagation.settings import Settings
from rulealign.runtime.errors import RulealignError
from rulealign.runtime.workers.parallel import Workers, open_workers
from rulealign.runtime.writing import FilePath, write_lines


@dataclass(frozen=True)
class Choices:
    """How a model is to be used."""

    rules: bool = True
    threshold: float | None = None
    engine: Engine = JoinProver
    decoder: str = "links"

    def __post_init__(self) -> None:
        if self.threshold is not None and not 0 <= self.threshold <= 1:
            raise RulealignError(f"--threshold cannot be {self.threshold}. Give a score from 0 to 1.")
        if self.decoder not in DECODERS:
            raise RulealignError(f"--decoder cannot be {self.decoder!r}. Choose from {', '.join(DECODERS)}.")

    def aligner(self, model: Model) -> Aligner:
        if self.decoder == "fragments" and not model.fragments:
            raise RulealignError("--decoder fragments needs corrected pairs to remember. Learn the model with --gold.")
        model = model if self.rules else replace(model, rules=RuleSet())
        return Aligner(model, self.threshold, self.engine, self.decoder)


def align(
    bitext: Bitext,
    model: Model | None = None,
    *,
    rules: bool = True,
    threshold: float | None = None,
    engine: str = "builtin",
    decoder: str = "links",
    jobs: int | None = None,
    scheduler: str | None = None,
) -> list[Alignment]:
    """One alignment for each pair. With no model, one is learned from `bitext` with the default settings."""
    choices = Choices(rules, threshold, find_engine(engine), decoder)
    with open_workers(jobs, scheduler) as workers:
        aligner = aligner_for(bitext, model or Settings(), choices, workers)
        if aligner is None:
            return unaligned(bitext)
        # Given a list, the workers see when there is only one chunk, and start no thread for it.
        return [pair for found in workers.map(Aligner.alignments, aligner, list(chunks(bitext))) for pair in found]


def aligner_for(bitext: Bitext, model: Model | Settings, choices: Choices, workers: Workers) -> Aligner | None:
    """Gives the notes on the corpus, and learns a model if given settings. None if no pair can be aligned."""
    tally = note_limits(bitext)
    if not tally.alignable:
        return None
    if isinstance(model, Settings):
        settings = model if choices.rules else replace(model, max_rules=0, rules=None)
        model = learn_model(bitext, settings, choices.engine, workers)
    else:
        tally.note_trees(model.trees)
        note_sides(bitext, model)
    return choices.aligner(model)


def unaligned(bitext: Bitext) -> list[Alignment]:
    return [Alignment(number, *pair, ()) for number, pair in zip(bitext.numbers, bitext, strict=True)]


def write_links(alignments: Iterable[Alignment], path: FilePath | None = None, format: str = "pharaoh") -> None:
    """Write `pharaoh`, `naacl` or `jsonl`, to standard output if no path is given."""
    write_lines(path, link_lines(alignments, format))
