"""The places where a bead may end, and the best way through them. A bead is some sentences with their translation."""

from typing import NamedTuple

import numpy as np

from rulealign.runtime.arrays import Floats, Ints, Singles, expand, starts_of

# A bead's numbers of source and target sentences, and how common it is before anything is known of the text.
_PRIORS = {(1, 1): 0.8, (1, 2): 0.06, (2, 2): 0.012, (1, 3): 0.01, (2, 3): 0.003, (1, 4): 0.002, (3, 3): 0.0008}
_PRIORS |= {(1, 5): 0.0005}
_PRIORS |= {(b, a): prior for (a, b), prior in _PRIORS.items()}
SHAPES, PRIORS = np.array(list(_PRIORS)), np.array(list(_PRIORS.values()))
# A sentence with no counterpart is rare, but the next is then likely to have none either.
GAP_OPEN, GAP_GOES_ON = -4.5, -0.5
# A bead is worth choosing if it is likelier than this.
_WORTH = 0.35


class Bead(NamedTuple):
    """The sentences of each side, the chance that the bead is just so, and the evidence for it as a log ratio."""

    source: range
    target: range
    chance: float
    evidence: float


class Band(NamedTuple):
    """A node is a number of source sentences, with from `low` to `high` target ones. Each row's begin at `starts`."""

    low: Ints
    high: Ints
    starts: Ints

    @classmethod
    def through(cls, points: Ints, sizes: tuple[int, int], margin: int, widest: int) -> "Band":
        """The rectangles between rising points, each cut to `widest` about its diagonal, and a margin round them."""
        corners, rows = np.concatenate([[(0, 0)], points, [sizes]]), np.arange(sizes[0] + 1)
        low = corners[np.maximum(corners[:, 0].searchsorted(rows) - 1, 0), 1]
        high = corners[np.minimum(corners[:, 0].searchsorted(rows, "right"), len(corners) - 1), 1]
        before, after = (np.interp(rows + step, *corners.T).astype(np.int64) for step in (-1, 1))
        low, high = np.maximum(low, before - widest), np.minimum(high, after + widest)
        low = np.maximum(low[np.maximum(rows - margin, 0)] - margin, 0)
        high = np.minimum(high[np.minimum(rows + margin, sizes[0])] + margin, sizes[1])
        low[0], high[-1] = 0, sizes[1]
        return cls(low, high, starts_of(high - low + 1))

    def nodes(self) -> tuple[Ints, Ints]:
        return expand(self.low, self.high - self.low + 1)

    def best_beads(self, evidence: Singles, priors: Singles) -> list[Bead]:
        """Those that are right most often, by forward-backward. Both arrays are by node, then by shape."""
        from rulealign.sentences.lattice_kernels import best_steps, chances

        chance = evidence + priors
        lone = chances(*self, SHAPES, chance, GAP_OPEN, GAP_GOES_ON)
        steps = best_steps(*self, SHAPES, chance, *lone, _WORTH)
        return self._traced(steps, chance, evidence, lone)

    def _traced(self, steps: Ints, chance: Singles, evidence: Singles, lone: tuple[Floats, Floats]) -> list[Bead]:
        beads, i, j = [], len(self.low) - 1, int(self.high[-1])
        while i or j:
            node = self.starts[i] + j - self.low[i]
            if (step := steps[node]) >= 0:
                (down, across), figures = SHAPES[step].tolist(), (chance[node, step], evidence[node, step])
            else:
                down, across, figures = (1, 0, (lone[0][i - 1], 0)) if step == -1 else (0, 1, (lone[1][j - 1], 0))
            beads.append(Bead(range(i - down, i), range(j - across, j), min(float(figures[0]), 1), float(figures[1])))
            i, j = i - down, j - across
        return beads[::-1]
