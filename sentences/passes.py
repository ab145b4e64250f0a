"""Find the beads of two documents: first anchors, then several passes, each trained on the beads of the last."""

from collections.abc import Iterable, Sequence

import numpy as np

from rulealign.runtime.arrays import Floats, Ints
from rulealign.runtime.notes import progress
from rulealign.runtime.workers.parallel import Workers
from rulealign.sentences.anchors import find_anchors
from rulealign.sentences.document import Document
from rulealign.sentences.embeddings import SentenceEmbeddings
from rulealign.sentences.lattice import SHAPES, Band, Bead
from rulealign.sentences.length_model import LengthModel
from rulealign.sentences.timing import add_time_evidence, matching_starts
from rulealign.sentences.word_table import learn_links, prior_translations, word_table

# A text of `_LONG` sentences or more has enough data to learn its lexicon in fewer passes.
_PASSES, _LONG_PASSES, _LONG = 4, 2, 4000
# A pass's budget of nodes: a fixed part, and a part per sentence. More can stray further from the anchors, but cost
# time.
_NODES, _NODES_A_SENTENCE = 300_000, 20
_MARGIN = 4
# Scales down the word evidence, which treats words as independent and so is overconfident.
_WORD_WEIGHT = 0.8
# The next pass's band is laid through beads whose own evidence, and mean evidence nearby, exceed this.
_FIRM = 3.0


def find_beads(
    source: Document,
    target: Document,
    known: Iterable[tuple[str, str]],
    encoder: str | None,
    workers: Workers,
    times: Sequence[Floats] = (),
) -> list[Bead]:
    """Return beads that cover both documents in order. `known` are word translations, as from a dictionary.

    `times` has each side's [sentences, 2] starts and ends, if both are subtitles.
    """
    from rulealign.sentences.lattice_kernels import add_word_evidence

    sizes = len(source), len(target)
    embeddings = SentenceEmbeddings(encoder, source, target) if encoder else None
    anchors = find_anchors(source, target)
    prior, length_model = (
        prior_translations(source, target, anchors.stems, known),
        LengthModel.initial(source, target, anchors.points),
    )
    points, learned, beads = anchors.points[::3], None, list[Bead]()
    matches = matching_starts(times[0], times[1]) if len(times) == 2 else points[:0]
    points = max(points, matches[::3], key=len)
    passes = _PASSES if max(sizes) < _LONG else _LONG_PASSES
    with progress("aligning sentences", passes, transient=True) as advance:
        for _ in range(passes):
            if beads:
                points, length_model = _firm_points(beads), length_model.refitted(source, target, beads)
                learned = learn_links(source, target, beads, workers)
            band = _band(points, sizes)
            evidence = length_model.length_evidence(source, target, band)
            add_word_evidence(*band, SHAPES, *word_table(source, target, prior, learned), _WORD_WEIGHT, evidence)
            if len(times) == 2:
                add_time_evidence(times[0], times[1], matches, beads, band, evidence)
            if embeddings:
                embeddings.add_evidence(band, evidence)
            beads = band.best_beads(evidence, length_model.priors(source, target, band))
            advance(1)
    return beads


def _band(points: Ints, sizes: tuple[int, int]) -> Band:
    """Return a band through `points`, narrowed until it fits the budget of nodes."""
    widest = max(sizes)
    while (band := Band.through(points, sizes, _MARGIN, widest)).starts[-1] > _NODES + _NODES_A_SENTENCE * sum(sizes):
        if widest < _MARGIN:
            break
        widest = widest * 2 // 3
    return band


def local_evidence(beads: Sequence[Bead], reach: int) -> list[float]:
    """Return the mean evidence within `reach` of each bead, smoothed towards 0 because a few beads prove little."""
    padded = np.pad([[min(bead.evidence, 15) for bead in beads], [1] * len(beads)], [(0, 0), (reach, reach)])
    sums, sizes = (np.convolve(row, np.ones(2 * reach + 1), "valid") for row in padded)
    return list(sums / (sizes + 1))


def _firm_points(beads: Sequence[Bead]) -> Ints:
    firm = [
        (bead.source.start, bead.target.start)
        for bead, around in zip(beads, local_evidence(beads, 3), strict=True)
        if bead.posterior > 0.9 and min(bead.evidence, around) > _FIRM
    ]
    return np.array(firm, dtype=np.int64).reshape(-1, 2)
