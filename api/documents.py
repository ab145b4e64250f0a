"""Pair the sentences of a document with those of its translation."""

import os
from collections.abc import Iterator, Sequence

import numpy as np

from rulealign.corpora.formats.chunks import CorpusFiles, two_encodings
from rulealign.corpora.formats.sentence_pairs import SentencePair
from rulealign.corpora.io.files import read_lines
from rulealign.ilp.weights import logistic
from rulealign.models.model import Model
from rulealign.parsing.splitting import Split, split_document, split_lines
from rulealign.runtime.errors import FileError, RulealignError
from rulealign.runtime.notes import log
from rulealign.runtime.workers.parallel import open_workers
from rulealign.runtime.writing import FilePath
from rulealign.sentences.document import Document
from rulealign.sentences.lattice import Bead
from rulealign.sentences.passes import find_beads, local_evidence

# A pair's score falls with the mean evidence of the beads within this reach, and is halved where that is so little.
_REACH, _TOO_LITTLE = 12, 1.5
# Documents are taken to be unrelated if less than this share of the shorter is in pairs that score over a half.
_RELATED_SHARE = 0.25
_FEWEST_PAIRS = 3


def align_sentences(
    source: FilePath,
    target: FilePath,
    *,
    one_per_line: bool = False,
    dictionary: FilePath | None = None,
    model: Model | None = None,
    encoder: FilePath | None = None,
    encoding: str | None = None,
    jobs: int | None = None,
) -> list[SentencePair]:
    """Every sentence is in one pair, in order. The arguments are the flags of `rulealign sentences`."""
    if [str(path) for path in (source, target, dictionary)].count("-") > 1:
        raise RulealignError("standard input can be read only once. Give the other document as a file.")
    splits = []
    for path, codec in zip((source, target), two_encodings(encoding), strict=True):
        splits.append((split_lines if one_per_line else split_document)(read_lines(path, codec)))
        if not splits[-1].texts:
            raise FileError(path, "has no text. Give a document and its translation.")
    known = [*(_dictionary(dictionary) if dictionary else ()), *(model.method.translations() if model else ())]
    ours, theirs = (Document(split.texts, split.ends_paragraph) for split in splits)
    with open_workers(jobs) as workers:
        beads = find_beads(ours, theirs, known, None if encoder is None else str(encoder), workers)
    scores = _scores(beads)
    sure = [bead for bead, score in zip(beads, scores, strict=True) if score > 0.5 and bead.source and bead.target]
    share = max(sum(len(b.source) for b in sure) / len(ours), sum(len(b.target) for b in sure) / len(theirs))
    if share < _RELATED_SHARE or len(sure) < _FEWEST_PAIRS:
        log.warning(
            f"{source} and {target} seem unrelated, or too short to tell: few of their sentences can be paired with "
            "confidence. Check that one translates the other, or add --dictionary or --encoder."
        )
    return [_pair(bead, score, splits) for bead, score in zip(beads, scores, strict=True)]


def _dictionary(path: FilePath) -> Iterator[tuple[str, str]]:
    for chunk in CorpusFiles(os.fspath(path)).chunks():
        yield from zip(chunk.source.texts, chunk.target.texts, strict=True)


def _scores(beads: Sequence[Bead]) -> list[float]:
    """Among unrelated sentences too, some pairing is the likeliest. So its chance is weighed by the evidence nearby."""
    paired = [bead for bead in beads if bead.source and bead.target]
    trust = iter(logistic(3 * (np.array(local_evidence(paired, _REACH) if paired else []) - _TOO_LITTLE)).tolist())
    return [bead.chance * next(trust) if bead.source and bead.target else 0.0 for bead in beads]


def _pair(bead: Bead, score: float, splits: Sequence[Split]) -> SentencePair:
    sides = list(zip(bead[:2], splits, strict=True))
    source, target = (" ".join(split.texts[n] for n in span) for span, split in sides)
    ours, theirs = (tuple(split.numbers[n] for n in span) for span, split in sides)
    return SentencePair(source, target, round(score, 3), ours, theirs)
