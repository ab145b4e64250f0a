"""Cutnalign (Lardilleux, Yvon and Lepage, 2012): align by recursively splitting a pair, straight or inverted."""

from collections.abc import Iterator
from itertools import product

import numpy as np

from rulealign.corpora.alignment import Cell
from rulealign.corpora.grid import Grid
from rulealign.runtime.arrays import Flags, Floats

# Added to every score, so that the normalised cut never divides by zero.
_FLOOR = 1e-6


def cut_cells(scores: Floats) -> Iterator[Cell]:
    """Yield the links for one pair's score matrix. Every word gets at least one.

    A summed-area table lets each candidate cut be evaluated in constant time.
    """
    areas = np.zeros((scores.shape[0] + 1, scores.shape[1] + 1))
    areas[1:, 1:] = (scores + _FLOOR).cumsum(axis=0).cumsum(axis=1)
    blocks = [(0, scores.shape[0], 0, scores.shape[1])]
    while blocks:
        top, bottom, left, right = blocks.pop()
        if bottom - top == 1 or right - left == 1:
            yield from product(range(top, bottom), range(left, right))
            continue
        inner = areas[top : bottom + 1, left : right + 1]
        inner = inner - inner[:1] - inner[:, :1] + inner[0, 0]
        first = inner[1:-1, 1:-1]
        beside, below = inner[1:-1, -1:] - first, inner[-1:, 1:-1] - first
        last = inner[-1, -1] - first - beside - below
        costs = np.array([_normalised(beside + below, first, last), _normalised(first + last, beside, below)])
        inverted, row, column = map(int, np.unravel_index(costs.argmin(), costs.shape))
        row, halves = top + row + 1, [(left, left + column + 1), (left + column + 1, right)]
        blocks += [(row, bottom, *halves[1 - inverted]), (top, row, *halves[inverted])]


def _normalised(cut: Floats, one: Floats, other: Floats) -> Floats:
    return cut / (cut + 2 * one) + cut / (cut + 2 * other)


def cut_grid(grid: Grid, scores: Floats) -> Flags:
    chosen = np.zeros(grid.cell_count, dtype=bool)
    for matrix, linked in zip(grid.matrices(scores), grid.matrices(chosen), strict=True):
        for cell in cut_cells(matrix):
            linked[cell] = True
    return chosen
