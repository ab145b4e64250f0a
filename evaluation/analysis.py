"""Scores together with the analysis that was asked for."""

from dataclasses import dataclass

from rulealign.evaluation.breakdown import ReasonErrors, TagErrors
from rulealign.evaluation.lattice import Distances
from rulealign.evaluation.resampling import Bootstrap, Comparison
from rulealign.evaluation.scores import Scores


@dataclass(frozen=True)
class Analysis(Scores):
    """What was not asked for is None. `pos_side` says whose tags `by_pos` uses: `source` or `target`."""

    pos_side: str | None = None
    by_pos: dict[str, TagErrors] | None = None
    by_kind: dict[str, ReasonErrors] | None = None
    by_rule: dict[int, ReasonErrors] | None = None
    bootstrap: Bootstrap | None = None
    comparison: Comparison | None = None
    distances: Distances | None = None
