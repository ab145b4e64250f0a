"""Two documents to beads: anchors, then passes that each learn from the one before."""

from collections.abc import Iterable, Sequence

import numpy as np

from rulealign.runtime.arrays import Ints
from rulealign.runtime.notes import progress
from rulealign.runtime.workers.parallel import Workers
from rulealign.sentences.anchors import find_anchors
from rulealign.sentences.document import Document
from rulealign.sentences.lattice import SHAPES, Band, Bead
from rulealign.sentences.length_model import Habits
from rulealign.sentences.meanings import Meanings
from rulealign.sentences.word_table import expected, learn_links, word_table

# A long text teaches its lexicon in fewer passes.
_PASSES, _LONG_PASSES, _LONG = 4, 2, 4000
# The nodes of a pass, in all and for each sentence. More find the way further from the anchors, and cost time.
_NODES, _NODES_A_SENTENCE = 300_000, 20
_MARGIN = 4
# Words are not the independent witnesses that their product takes them for.
_WORD_WEIGHT = 0.8
# The next pass goes through beads that have so much evidence, with their neighbours.
_FIRM = 3.0


def find_beads(
    source: Document, target: Document, known: Iterable[tuple[str, str]], encoder: str | None, workers: Workers
) -> list[Bead]:
    from rulealign.sentences.lattice_kernels import add_word_evidence

    sizes = len(source), len(target)
    meanings = Meanings(encoder, source, target) if encoder else None
    anchors = find_anchors(source, target)
    prior, habits = expected(source, target, anchors.stems, known), Habits.expected(source, target, anchors.points)
    points, learned, beads = anchors.points[::3], None, list[Bead]()
    passes = _PASSES if max(sizes) < _LONG else _LONG_PASSES
    with progress("aligning sentences", passes, transient=True) as advance:
        for _ in range(passes):
            if beads:
                points, habits = _firm_points(beads), habits.refitted(source, target, beads)
                learned = learn_links(source, target, beads, workers)
            band = _band(points, sizes)
            evidence = habits.length_evidence(source, target, band)
            add_word_evidence(*band, SHAPES, *word_table(source, target, prior, learned), _WORD_WEIGHT, evidence)
            if meanings:
                meanings.add_evidence(band, evidence)
            beads = band.best_beads(evidence, habits.priors(source, target, band))
            advance(1)
    return beads


def _band(points: Ints, sizes: tuple[int, int]) -> Band:
    widest = max(sizes)
    while (band := Band.through(points, sizes, _MARGIN, widest)).starts[-1] > _NODES + _NODES_A_SENTENCE * sum(sizes):
        if widest < _MARGIN:
            break
        widest = widest * 2 // 3
    return band


def local_evidence(beads: Sequence[Bead], reach: int) -> list[float]:
    """For each bead, the mean evidence of those within `reach` of it, and of one with none, since few prove little."""
    padded = np.pad([[min(bead.evidence, 15) for bead in beads], [1] * len(beads)], [(0, 0), (reach, reach)])
    sums, sizes = (np.convolve(row, np.ones(2 * reach + 1), "valid") for row in padded)
    return list(sums / (sizes + 1))


def _firm_points(beads: Sequence[Bead]) -> Ints:
    firm = [
        (bead.source.start, bead.target.start)
        for bead, around in zip(beads, local_evidence(beads, 3), strict=True)
        if bead.chance > 0.9 and min(bead.evidence, around) > _FIRM
    ]
    return np.array(firm, dtype=np.int64).reshape(-1, 2)
