"""The scorer's first pass: the features that turn the HMMs' posteriors into a first score for each cell.

An HMM gives a word one link at most, so their agreement misses `ne … pas` and `the bridge / a híd`. The features
show when a word with no link of its own is wanted by one HMM, or stands next to a link.
"""

import numpy as np

from rulealign.propagation.weighted.posteriors import GridPosteriors
from rulealign.runtime.arrays import Floats, Ints

# One set for all languages, from experiments/fit_scorer.py. docs/explain.md says what each weighs.
DEFAULT_WEIGHTS = {
    "remote": -1.36,
    "bias": -1.67,
    "log_posteriors": 0.04,
    "wary": 1.74,
    "rules": 0.11,
    "rivals": -1.38,
    "both_taken": 0.69,
    "wanted": 1.35,
    "corners": 0.81,
    "beside": 1.47,
    "before": 0.74,
    "spelling": 0.15,
    "rarity": 0.22,
    "mismatch": -1.87,
}
KERNEL_FEATURES = (
    *("log_posteriors", "rivals", "both_taken", "wanted", "corners", "beside", "before", "rarity", "mismatch"),
)


def features(state: GridPosteriors, everywhere: bool = False) -> tuple[Ints, dict[str, Floats]]:
    """The cells worth scoring, or all, with their features. Each is the same with the two languages swapped."""
    from rulealign.propagation.weighted.first_pass_kernels import cell_features, plausible_cells

    layout, final, left_out_posteriors = state.grid.layout, state.final, state.left_out_posteriors
    posteriors = final.forward, final.reverse, final.strength
    plausible = plausible_cells(layout.cell_starts, layout.target_starts, *posteriors)
    cells = (plausible | (state.effects.corrections > 0) | everywhere).nonzero()[0]
    entry_of, mismatch = state.cells.entry_of, 1 - state.pair_scores
    rows = cell_features(cells, *layout, entry_of, *state.lexicon.counts, *posteriors, plausible, mismatch)
    return cells, {
        "bias": np.ones(len(cells)),
        "remote": 1.0 - plausible[cells],
        "wary": np.sqrt(left_out_posteriors.forward[cells] * left_out_posteriors.reverse[cells]).astype(np.float64),
        "rules": state.effects.evidence[cells].astype(np.float64),
        "spelling": np.log(state.spelling[cells]).astype(np.float64),
        **dict(zip(KERNEL_FEATURES, rows, strict=True)),
    }
