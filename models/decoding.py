"""Turn a method's scores into links, with the decoder that the user chose."""

import numpy as np

from rulealign.corpora.alignment import Reason, WordLink
from rulealign.corpora.grid import Grid
from rulealign.propagation.decoders.cuts import cut_grid
from rulealign.propagation.method import Method, ScoredGrid

DECODERS = ("links", "cut", "fragments")
# Fragments must agree with the links that score over this, unless a threshold is given.
_ANCHOR_SCORE = 0.7


def decode(grid: Grid, scored: ScoredGrid, method: Method, decoder: str, threshold: float | None) -> list[WordLink]:
    """Return the decoder's links. Those that the default decoder also makes keep the reason that it gives them."""
    if decoder == "links":
        return scored.links(method.threshold if threshold is None else threshold)
    scores = scored.cell_scores()
    if decoder == "fragments" and (cover := method.fragment_decoder):
        kind, chosen = "fragment", cover(grid, scores > (_ANCHOR_SCORE if threshold is None else threshold))
    else:
        kind, chosen = "cut", cut_grid(grid, scores) & (scores >= (threshold or 0))
    reasons, cells = {(s, t): reason for s, t, _, reason in scored.links(method.threshold)}, np.flatnonzero(chosen)
    found = zip(*(words.tolist() for words in grid.words_of(cells)), scores[cells].tolist(), strict=True)
    return [(s, t, score, reasons.get((s, t)) or Reason(kind)) for s, t, score in found]
