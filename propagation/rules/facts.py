"""A grid's trees and anchors as the facts that rules are proved from."""

from collections import defaultdict
from collections.abc import Collection
from itertools import count

import numpy as np

from rulealign.corpora.bitext import ROOT
from rulealign.corpora.grid import Grid
from rulealign.ilp.database import Database
from rulealign.ilp.logic import DIFFERENT
from rulealign.propagation.rules.language import (
    ANCHOR,
    FREE,
    HEAD,
    PRECEDES,
    PROPERTIES,
    is_relation,
    relation_predicate,
)
from rulealign.runtime.arrays import Ints

_NOT_RELATIONS = {ANCHOR, DIFFERENT, FREE, *PROPERTIES}


def tree_facts(grid: Grid, anchors: Ints, predicates: Collection[str] = tuple(PROPERTIES)) -> Database:
    """The facts of every relation, head first, and of the other `predicates`. The entities are the grid's words."""
    if unknown := [name for name in predicates if not (name in _NOT_RELATIONS or is_relation(name))]:
        raise ValueError(f"unknown predicate {unknown[0]!r}")
    words = np.flatnonzero(grid.heads != ROOT)
    arcs = np.stack([words - grid.position[words] + grid.heads[words], words], axis=1)
    names = list(map(relation_predicate, grid.relations.names))
    labels = grid.relations.mapped(lambda relation: names.index(relation_predicate(relation)))[words]
    tables = {names[label]: arcs[labels == label] for label in np.unique(labels).tolist()}
    if HEAD in predicates:
        tables[HEAD] = arcs
    if FREE in predicates:
        tables[FREE] = np.setdiff1d(np.arange(grid.size), anchors)[:, None]
    symbols: dict[str, int] = defaultdict(count(grid.size).__next__)
    for name in filter(predicates.__contains__, PROPERTIES):
        values, starts = map(PROPERTIES[name].values, grid.sentences), grid.starts.tolist()
        if rows := [(at + word, symbols[x]) for at, some in zip(starts, values, strict=False) for word, x in some]:
            tables[name] = np.array(rows, dtype=np.int64)
    later = np.flatnonzero(grid.position)
    tables = dict(sorted(tables.items())) | {PRECEDES: np.stack([later - 1, later], axis=1), ANCHOR: anchors}
    return Database(tables, grid.size, list(symbols))
