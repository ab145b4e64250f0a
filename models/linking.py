"""Align files with a model a chunk at a time, in memory that does not grow with the corpus."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain
from typing import NamedTuple

from rulealign.corpora.bitext import Bitext
from rulealign.corpora.formats.chunks import Chunk
from rulealign.models.aligner import Aligner
from rulealign.models.corpus_notes import OPENING_PAIRS, Tally, note_opening
from rulealign.parsing.corpus import ChunkReader, Corpus
from rulealign.rendering import Output, Part, Renderer, write_parts
from rulealign.runtime.collector import collector_paused
from rulealign.runtime.devices import has_gpu
from rulealign.runtime.errors import FileError
from rulealign.runtime.workers.parallel import INLINE, Workers, open_workers

# So many pairs are done sooner than worker processes would start, which takes longer if they must load a parser.
FEW_PAIRS, FEW_PAIRS_TO_PARSE = 5000, 500
# Trades the parser's throughput against how evenly workers are loaded.
PARSED_CHUNK_PAIRS = 250


class _Done(NamedTuple):
    """A chunk's output, and what the notes need. `opening` is its share of the corpus's first pairs."""

    part: Part
    tally: Tally
    opening: Bitext
    too_long: list[list[int]]


@dataclass(frozen=True)
class _Job:
    reader: ChunkReader
    renderer: Renderer

    def run(self, chunk: Chunk) -> _Done:
        with collector_paused():
            bitext = self.reader.bitext(chunk)
            opening = bitext[: max(0, OPENING_PAIRS - chunk.before)]
            return _Done(self.renderer.part(bitext), Tally.of(bitext), opening, self.reader.too_long(chunk, bitext))


def stream_links(corpus: Corpus, aligner: Aligner, output: Output, jobs: int | None, scheduler: str | None) -> None:
    with open_workers(jobs, scheduler, processes=True) as workers:
        write_parts(_parts(corpus, aligner, output, workers, remote=scheduler is not None), output)


def _parts(corpus: Corpus, aligner: Aligner, output: Output, workers: Workers, remote: bool) -> Iterator[Part]:
    chunks = corpus.files.chunks()
    if (first := next(chunks, None)) is None:
        Tally().note_limits()
        return
    reader = corpus.reader(first)
    chunks, few = chain([first], chunks), FEW_PAIRS
    if any(reader.parsers):
        corpus.files.check()
        if not remote and has_gpu():
            workers = INLINE
        else:
            chunks, few = _recut(chunks, PARSED_CHUNK_PAIRS), FEW_PAIRS_TO_PARSE
    tally, opening = Tally(), Bitext((), (), corpus.languages)
    too_long: list[list[int]] = [[], []]
    for done in _run(_Job(reader, Renderer(aligner, output)), chunks, workers, 0 if remote else few):
        if done.tally.alignable and not tally.alignable:
            done.tally.note_trees(aligner.model.trees)
        tally += done.tally
        for lines, more in zip(too_long, done.too_long, strict=True):
            lines += more
        if done.opening and len(opening := opening + done.opening) == OPENING_PAIRS:
            note_opening(opening, aligner.model)
        yield done.part
    reader.note_too_long(too_long)
    if len(opening) < OPENING_PAIRS:
        note_opening(opening, aligner.model)
    tally.note_limits()


def _recut(chunks: Iterator[Chunk], size: int) -> Iterator[Chunk]:
    return (chunk[start : start + size] for chunk in chunks for start in range(0, len(chunk) or 1, size))


def _run(job: _Job, chunks: Iterator[Chunk], workers: Workers, few: int) -> Iterator[_Done]:
    """Here, as long as `few` pairs at most come before each pause or the end. From then on, in the workers."""
    held: list[Chunk] = []
    while sum(map(len, held)) <= few:
        try:
            chunk = next(chunks, None)
        except FileError:
            for earlier in held:
                earlier.check()
            raise
        if chunk:
            held.append(chunk)
            continue
        yield from map(job.run, held)
        held.clear()
        if chunk is None:
            return
    yield from workers.map(_Job.run, job, filter(None, chain(held, chunks)))
