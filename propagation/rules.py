"""A propagation rule, and what it proves."""

import itertools
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from rulealign.corpora.grid import Flags, Grid, Ints
from rulealign.ilp.logic import Clause, variables_of
from rulealign.ilp.prover import Prover
from rulealign.ilp.syntax import clause_text
from rulealign.propagation.facts import ANCHOR


@dataclass(frozen=True)
class Rule:
    """`support` is how many examples the clause explained, and `precision` how often it was right.

    The weighted method goes by `weight`, for a link or against it, and by `correction`, which gold links taught.
    """

    number: int
    clause: Clause
    precision: float = 1.0
    support: int = 0
    example: str = ""
    weight: float | None = None
    correction: float | None = None

    def __str__(self) -> str:
        return clause_text(self.clause)


def predicates_of(rules: Iterable[Rule]) -> set[str]:
    return {literal.predicate for rule in rules for literal in rule.clause.body}


def prove(prover: Prover, clause: Clause) -> Ints:
    """A row for each proof: the source and target word to link, then the anchor's two."""
    anchor = next(literal for literal in clause.body if literal.predicate == ANCHOR)
    return prover.solve(clause.body, clause.head.variables + anchor.variables)


# Words further apart than this are shown with a gap between them.
_SHOWN_GAP = 3


def illustrate(prover: Prover, grid: Grid, clause: Clause, examples: Flags) -> str:
    """One of the cells in `examples`, with its words in their commonest order: `water quality / qualité de l' eau`."""
    head = clause.head.variables
    proofs = prover.solve(clause.body, head + [v for v in variables_of(clause.body) if v not in head])
    proofs = proofs[examples[grid.cell(proofs[:, 0], proofs[:, 1])]]
    if not len(proofs):
        return ""
    proofs = proofs[np.lexsort(proofs.T)]
    in_source = proofs[0] < grid.source_size
    shapes = grid.token[proofs] - grid.token[proofs[:, np.where(in_source, 0, 1)]]
    _, shape, times = np.unique(shapes, axis=0, return_inverse=True, return_counts=True)
    typical = proofs[shape.ravel() == times.argmax()]
    shown = typical[len(typical) // 2]
    return f"{_phrase(grid, shown[in_source])} / {_phrase(grid, shown[~in_source])}"


def _phrase(grid: Grid, words: Ints) -> str:
    tokens = grid.sentences[grid.sentence_of[words[0]]].tokens
    indices = np.unique(grid.token[words]).tolist()
    shown = [tokens[indices[0]]]
    for before, index in itertools.pairwise(indices):
        shown += ("…", tokens[index]) if index - before > _SHOWN_GAP else tokens[before + 1 : index + 1]
    return " ".join(shown)
