"""Helpers that the tests of the store share."""

from rulealign.applications.concordance.search import search
from rulealign.applications.concordance.store import annotations


def found(store, query, **flags):
    with store.reading() as database:
        return search(database, query, **flags)


def confirm(store, name, pairs):
    with store.writing() as database:
        for index, links in pairs.items():
            annotations.save_annotation(database, index + 1, name, annotations.Annotation(0, links, True))
