"""Which stems of two documents translate each other: by spelling, by a dictionary, or as learned from beads."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
from anyascii import anyascii

from rulealign.corpora.bitext import Bitext, Sentence
from rulealign.corpora.grid import Grid, chunks
from rulealign.lexical.hmm.training import Training
from rulealign.lexical.tag_guesser import TagGuesser
from rulealign.runtime.arrays import Floats, Ints, starts_of
from rulealign.runtime.workers.parallel import Workers
from rulealign.sentences.document import Document, stems_of
from rulealign.sentences.lattice import Bead

# A scipy sparse array with a row for each source stem, and a column for each target one.
Matrix = Any

# The prior probability that a stem translates as an identical stem, as a similar one, and as a dictionary says.
_SAME, _ALIKE, _LISTED = 0.7, 0.35, 0.5
_LEAST_LIKENESS = 0.72
# The prior counts as this many occurrences of a stem, against the learned counts.
_PRIOR_COUNT = 2.0
# The lexicon is learned from at most this many beads. More cost time.
_MOST_BEADS = 5000
# Pairs of stems with a lower likelihood ratio than this are dropped: they are common, cost time and say little.
_LEAST_RATIO = 8.0
_LEAST_UNEXPLAINED = 0.25
# Added to a document's word count, because in a very short text every word would seem common.
_UNSEEN_WORDS = 200


class WordTable(NamedTuple):
    """The `source`, `target` and `table` arguments of `lattice_kernels.add_word_evidence`."""

    source: tuple[Ints, Ints, Floats]
    target: tuple[Ints, Ints, Floats]
    entries: tuple[Ints, Ints, Floats]


class Learned(NamedTuple):
    """How often each two stems were linked, and how often each stem was seen.

    One is subtracted from each count of links, so that a bead is not evidence for itself.
    """

    links: Matrix
    seen: tuple[Floats, Floats]


def _matrix(source: Document, target: Document, rows: Any, columns: Any, values: Any) -> Matrix:
    from scipy.sparse import csr_array

    places = np.asarray(rows, dtype=np.int64), np.asarray(columns, dtype=np.int64)
    return csr_array((np.broadcast_to(values, len(rows)) * 1.0, places), (len(source.stems), len(target.stems)))


def prior_translations(source: Document, target: Document, warped: Ints, known: Iterable[tuple[str, str]]) -> Matrix:
    """Return prior translation probabilities, from spelling, `known` translations and the anchors' `warped` stems."""
    listed = set(map(tuple, warped.tolist()))
    for ours, theirs in known:
        first, second = source.stems.ids(stems_of(ours)).tolist(), target.stems.ids(stems_of(theirs)).tolist()
        if len(first) * len(second) <= 4:
            listed.update((s, t) for s in first for t in second if s < len(source.stems) and t < len(target.stems))
    rows, columns = np.array(sorted(listed), dtype=np.int64).reshape(-1, 2).T
    return _spelling(source, target).maximum(_matrix(source, target, rows, columns, _LISTED))


def _spelling(source: Document, target: Document) -> Matrix:
    """Return probabilities for stems that are spelled alike in Latin letters and share their first two letters."""
    from rapidfuzz.distance import Indel
    from rapidfuzz.process import cdist

    groups: dict[str, list[list[tuple[int, str]]]] = defaultdict(lambda: [[], []])
    for side, document in enumerate((source, target)):
        for number, stem in enumerate(document.stems.entries):
            latin = anyascii(stem).lower().replace("k", "c").replace("z", "c") if len(stem) > 1 else stem
            latin = latin or stem
            groups[latin[:2] if len(latin) > 3 and latin.isalpha() else f" {latin}"][side].append((number, latin))
    rows, columns, values = [], [], []
    for ours, theirs in groups.values():
        if ours and theirs:
            likeness = cdist([x for _, x in ours], [x for _, x in theirs], scorer=Indel.normalized_similarity)
            for s, t in np.argwhere(likeness >= _LEAST_LIKENESS).tolist():
                times = sorted((source.counts[ours[s][0]], target.counts[theirs[t][0]]))
                rows.append(ours[s][0])
                columns.append(theirs[t][0])
                # Stems of very different frequency are probably false friends.
                values.append((_SAME if likeness[s, t] == 1 else _ALIKE) * min(1, 3 * times[0] / times[1]))
    return _matrix(source, target, rows, columns, np.array(values))


def learn_links(source: Document, target: Document, beads: Sequence[Bead], workers: Workers) -> Learned | None:
    """Count links between stems by running the HMM word aligner on the likely beads. Return None if there are none."""
    beads = [bead for bead in beads if bead.source and bead.target and bead.posterior > 0.5]
    beads = beads[:: len(beads) // _MOST_BEADS + 1]

    def joined(document: Document, span: range) -> Sentence:
        return Sentence.from_tokens(stem for n in span for stem in document.sentences[n])

    bitext = Bitext(tuple(joined(source, b.source) for b in beads), tuple(joined(target, b.target) for b in beads))
    if not len(bitext := bitext.select([n for n, (s, t) in enumerate(bitext) if s.words and t.words])):
        return None
    texts = list(chunks(bitext))
    training = Training(texts, [None] * len(texts), (TagGuesser.learn(bitext.source), TagGuesser.learn(bitext.target)))
    for work in training.schedule[:2] + training.schedule[-2:]:
        training.round(workers, work, training.knowledge(), training.parts)
    found, seen = [], (np.zeros(len(source.stems)), np.zeros(len(target.stems)))
    for text, part in zip(texts, training.parts, strict=True):
        grid, links = Grid(text), part.dense()
        words, cut = grid.column("words"), grid.source_size
        stems = np.concatenate([source.stems.ids(words[:cut]), target.stems.ids(words[cut:])])
        np.add.at(seen[0], stems[:cut], 1.0)
        np.add.at(seen[1], stems[cut:], 1.0)
        cells = np.flatnonzero(links > 0.02)
        found.append((*(stems[side] for side in grid.words_of(cells)), np.sqrt(links[cells])))
    counts = _matrix(source, target, *map(np.concatenate, zip(*found, strict=True)))
    counts.data = np.maximum(counts.data - 1, 0)
    return Learned(counts, seen)


def word_table(source: Document, target: Document, prior: Matrix, learned: Learned | None) -> WordTable:
    """Combine the prior and the learned counts into likelihood ratios, P(stem | other side's stem) / P(stem)."""
    from scipy.sparse import diags_array

    # In each direction, a row is the distribution over the other side's stems, given one stem.
    ways = []
    for way, (given, other) in enumerate([(source, target), (target, source)]):
        probabilities = prior.T if way else prior
        probabilities = diags_array(1 / np.maximum(probabilities.sum(axis=1) / 0.8, 1)) @ probabilities
        if learned:
            links, times = learned.links.T if way else learned.links, np.maximum(learned.seen[way] - 1, 0)
            probabilities = diags_array(1 / (times + _PRIOR_COUNT)) @ (links + _PRIOR_COUNT * probabilities)
        ratios = (probabilities @ diags_array((len(other.words) + _UNSEEN_WORDS) / other.counts)).tocsr()
        ratios.data[ratios.data < _LEAST_RATIO] = 0
        explained = ratios.T @ (given.counts / (len(given.words) + _UNSEEN_WORDS))
        ways.append((ratios, np.maximum(1 - explained, _LEAST_UNEXPLAINED)))
    both = (ways[0][0] + 1j * ways[1][0].T).tocsr()
    both.eliminate_zeros()
    entries = starts_of(np.diff(both.indptr).astype(np.int64)), both.indices.astype(np.int64)
    return WordTable(
        (source.starts, source.words, ways[1][1]),
        (target.starts, target.words, ways[0][1]),
        (*entries, np.stack([both.data.real, both.data.imag], axis=1)),
    )
