"""A grid's trees and anchors as the facts that rules are proved from."""

from collections import defaultdict
from collections.abc import Collection
from itertools import chain, count, repeat

import numpy as np

from rulealign.corpora.bitext import ROOT
from rulealign.corpora.grid import Grid
from rulealign.ilp.database import Database
from rulealign.ilp.logic import DIFFERENT
from rulealign.propagation.rules.language import ANCHOR, PRECEDES, PROPERTIES, is_relation, relation_predicate
from rulealign.runtime.arrays import Ints, Smalls


def tree_arrays(grid: Grid) -> tuple[Smalls, Smalls, list[str]]:
    """Each word's head within its sentence, and its relation as an index into the list of their predicates."""
    numbers: dict[str, int] = defaultdict(count().__next__)
    heads = chain.from_iterable(s.heads or repeat(ROOT, len(s.words)) for s in grid.sentences)
    relations = chain.from_iterable(s.relations or repeat("", len(s.words)) for s in grid.sentences)
    labels = np.fromiter(map(numbers.__getitem__, relations), np.int32, grid.size)
    return np.fromiter(heads, np.int32, grid.size), labels, list(map(relation_predicate, numbers))


def tree_facts(grid: Grid, anchors: Ints, predicates: Collection[str] = PROPERTIES) -> Database:
    """Every relation, head first, and the properties that are among `predicates`. The entities are the grid's words."""
    if unknown := [name for name in predicates if not (name in (ANCHOR, DIFFERENT, *PROPERTIES) or is_relation(name))]:
        raise ValueError(f"unknown predicate {unknown[0]!r}")
    heads, labels, names = tree_arrays(grid)
    words = np.flatnonzero(heads != ROOT)
    arcs = np.stack([words - grid.position[words] + heads[words], words], axis=1)
    # Two spellings of a relation may share one predicate.
    labels = np.array([names.index(name) for name in names], dtype=np.int32)[labels[words]]
    tables = {names[label]: arcs[labels == label] for label in np.unique(labels).tolist()}
    symbols: dict[str, int] = defaultdict(count(grid.size).__next__)
    for name in filter(predicates.__contains__, PROPERTIES):
        values, starts = map(PROPERTIES[name].values, grid.sentences), grid.starts.tolist()
        if rows := [(at + word, symbols[x]) for at, some in zip(starts, values, strict=False) for word, x in some]:
            tables[name] = np.array(rows, dtype=np.int64)
    later = np.flatnonzero(grid.position)
    tables = dict(sorted(tables.items())) | {PRECEDES: np.stack([later - 1, later], axis=1), ANCHOR: anchors}
    return Database(tables, grid.size, list(symbols))
