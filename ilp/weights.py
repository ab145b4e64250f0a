"""Weights for clauses: logistic regression on soft labels, and the choice of the clauses that matter."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from rulealign.corpora.grid import Floats, Ints

# A scipy sparse array with a row for each example.
Matrix = Any

# Clauses are added in this many batches, with a short fit after each, up to this many times the number wanted.
_BATCHES = 5
_SURPLUS = 1.5
# Two clauses more alike than this do not enter in the same batch.
_MAX_OVERLAP = 0.5


def logistic(odds: Floats) -> Floats:
    result: Floats = 0.5 + 0.5 * np.tanh(odds / 2)
    return result


@dataclass(frozen=True)
class Regression:
    """Labels from 0 to 1, how many examples each stands for, the log odds known beforehand, and an L2 penalty."""

    labels: Floats
    shares: Floats
    offsets: Floats
    penalty: float

    def chances(self, matrix: Matrix, weights: Floats) -> Floats:
        return logistic(matrix @ weights + self.offsets)

    def fit(self, matrix: Matrix, start: Floats | None = None, steps: int = 60) -> Floats:
        from scipy.optimize import minimize

        rows, labels, shares = matrix.tocsr(), self.labels, self.shares
        # Columns differ a thousandfold in how many rows they touch. Scaling them evens out the curvature.
        scale = 1 / np.sqrt(rows.power(2).T @ (shares * (labels * (1 - labels) + 0.02)) + self.penalty)

        def loss(scaled: Floats) -> tuple[float, Floats]:
            weights = scaled * scale
            odds = rows @ weights + self.offsets
            value = (shares * (np.logaddexp(0, odds) - labels * odds)).sum() + self.penalty * (weights**2).sum() / 2
            return value, (rows.T @ (shares * (logistic(odds) - labels)) + self.penalty * weights) * scale

        first = np.zeros(len(scale)) if start is None else start / scale
        weights: Floats = minimize(loss, first, jac=True, method="L-BFGS-B", options={"maxiter": steps}).x * scale
        return weights

    def select(self, clauses: Matrix, base: Matrix, start: Floats, most: int) -> tuple[Ints, Floats]:
        """Up to `most` columns of `clauses`, the weightiest first, with their weights and then those of `base`."""
        from scipy.sparse import hstack

        squares = clauses.power(2)
        chosen, weights = np.empty(0, dtype=np.int64), start
        chances = self.chances(base, weights)
        size = int(np.ceil(most * _SURPLUS / _BATCHES))
        for _ in range(_BATCHES):
            errors = self.shares * (self.labels - chances)
            curvature = self.shares * chances * (1 - chances) + 0.3 * np.abs(errors)
            gains = (clauses.T @ errors) ** 2 / (squares.T @ curvature + self.penalty)
            ranked = np.setdiff1d(np.argsort(-gains, kind="stable"), chosen, assume_unique=True)[: 3 * size]
            batch = ranked[_unlike(clauses[:, ranked], curvature)][:size]
            weights = np.insert(weights, len(chosen), np.zeros(len(batch)))
            chosen = np.concatenate([chosen, batch])
            matrix = hstack([clauses[:, chosen], base])
            weights = self.fit(matrix, weights, steps=15)
            chances = self.chances(matrix, weights)
        worth = weights[: len(chosen)] ** 2 * (squares[:, chosen].T @ (self.shares * chances * (1 - chances)))
        best = np.argsort(-worth, kind="stable")[:most]
        weights = np.concatenate([weights[best], weights[len(chosen) :]])
        return chosen[best], self.fit(hstack([clauses[:, chosen[best]], base]), weights)


def _unlike(columns: Matrix, emphasis: Floats) -> list[int]:
    products = (columns.T @ columns.multiply(emphasis[:, None])).toarray()
    lengths = np.sqrt(np.diag(products) + 1e-9)
    alike = products / lengths / lengths[:, None] > _MAX_OVERLAP
    kept: list[int] = []
    for column in range(len(alike)):
        if not alike[column, kept].any():
            kept.append(column)
    return kept
