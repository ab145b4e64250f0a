"""The contrast of a corpus, from a model's links."""

from rulealign.applications.contrast.counting import Contrast, LinkedPair, count_edges
from rulealign.corpora.bitext import Bitext
from rulealign.models.aligner import Aligner, Choices
from rulealign.models.linking import link_corpus
from rulealign.models.model import Model


def _linked(aligner: Aligner, bitext: Bitext) -> list[LinkedPair]:
    return [
        (pair.number, pair.source, pair.target, [(*cell, link.score) for link in pair.links for cell in link.words])
        for pair in aligner.alignments(bitext)
    ]


def estimate_contrast(bitext: Bitext, model: Model, jobs: int | None = None) -> Contrast:
    """Count the edges of a parsed corpus, from links that are chosen so as not to favour trees that agree."""
    return count_edges(
        pair for part in link_corpus(bitext, model, _linked, Choices(rules=False), jobs) for pair in part
    )
