"""A corpus with links, a chunk at a time: from a file of links, from a model, or learned on the spot."""

from collections.abc import Iterator
from itertools import chain, islice

from rulealign.aligning import Choices, aligner_for
from rulealign.corpora.alignment import Cell
from rulealign.corpora.bitext import Bitext
from rulealign.corpora.formats.links.reading import streamed_links
from rulealign.corpora.grid import chunks
from rulealign.models.aligner import Aligner
from rulealign.models.corpus_notes import Tally, note_opening
from rulealign.models.model import Model
from rulealign.parsing.corpus import Corpus
from rulealign.propagation.settings import Settings
from rulealign.runtime.workers.parallel import open_workers

Cells = list[list[Cell]]


def bitexts(corpus: Corpus, jobs: int | None) -> Iterator[Bitext]:
    """Text that is to be parsed is read whole, so that its batches fill every core."""
    parts = filter(None, corpus.files.chunks())
    for first in islice(parts, 1):
        reader = corpus.reader(first)
        if any(reader.parsers):
            yield from chunks(corpus.read(jobs, chunks=chain([first], parts)))
        else:
            yield from map(reader.bitext, chain([first], parts))


def _cells(aligner: Aligner | None, bitext: Bitext) -> tuple[Bitext, Cells]:
    if aligner is None:
        return bitext, [[] for _ in bitext]
    return aligner.model.prepare(bitext), [[link[:2] for link in links] for links in aligner.scored(bitext)]


def linked_chunks(
    corpus: Corpus, model: Model | None, links: str | None, choices: Choices, jobs: int | None
) -> Iterator[tuple[Bitext, Cells]]:
    """With `links` or a `model`, memory does not grow with the corpus. Of gold, the sure links are taken."""
    if links:
        yield from streamed_links(links, bitexts(corpus, jobs))
        return
    with open_workers(jobs) as workers:
        if model is None:
            whole = corpus.read(jobs)
            yield from workers.map(_cells, aligner_for(whole, Settings(), choices, workers), chunks(whole))
            return
        yield from workers.map(_cells, choices.aligner(model), noted(bitexts(corpus, jobs), model))


def noted(parts: Iterator[Bitext], model: Model) -> Iterator[Bitext]:
    """With the notes on the corpus that they make up."""
    tally = Tally()
    for index, bitext in enumerate(parts):
        tally += Tally.of(bitext)
        if not index:
            note_opening(bitext, model)
            tally.note_trees(model.trees)
        yield bitext
    tally.note_limits()
