"""Align a corpus with a model, and write the links."""

from collections.abc import Iterable

from rulealign.corpora.alignment import Alignment
from rulealign.corpora.bitext import Bitext
from rulealign.corpora.formats.dictionaries.reading import Dictionaries, read_dictionaries
from rulealign.corpora.formats.links.writing import link_lines
from rulealign.ilp.engines.table import find_engine
from rulealign.models.aligner import Aligner, Choices
from rulealign.models.dictionaries import with_dictionary
from rulealign.models.linking import link_corpus
from rulealign.models.methods import make_settings
from rulealign.models.model import Model
from rulealign.runtime.writing import FilePath, write_lines


def align(
    bitext: Bitext,
    model: Model | None = None,
    *,
    reversed: bool = False,
    dictionary: Dictionaries | None = None,
    rules: bool = True,
    threshold: float | None = None,
    engine: str = "builtin",
    decoder: str = "links",
    jobs: int | None = None,
    scheduler: str | None = None,
) -> list[Alignment]:
    """Return an alignment for each pair. With no model, one is learned from `bitext` with the default settings.

    `dictionary` is a path, or a list of paths or of (source, target) strings. It adds to any that the model holds.
    """
    choices = Choices(rules, threshold, find_engine(engine), decoder, reversed)
    chosen = (
        with_dictionary(model, dictionary, bitext.languages, reversed)
        if model
        else make_settings(dictionary=read_dictionaries(dictionary, bitext.languages) or None)
    )
    chunks = link_corpus(bitext, chosen, Aligner.alignments, choices, jobs, scheduler)
    return [pair for chunk in chunks for pair in chunk]


def write_links(alignments: Iterable[Alignment], path: FilePath | None = None, format: str = "pharaoh") -> None:
    """Write the links as `pharaoh`, `naacl` or `jsonl`. With no path, write to standard output."""
    write_lines(path, link_lines(alignments, format))
