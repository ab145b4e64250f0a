"""Speed-ups for Stanza that do not change any tree."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np


@contextmanager
def quick_trees() -> Iterator[None]:
    """Patch in a faster tree decoder. The patch is process-wide, so only one thread may use this at a time.

    It relies on Stanza's private names. If a version lacks them, Stanza's own decoder is left in place.
    """
    try:
        from stanza.models.common.chuliu_edmonds import chuliu_edmonds
        from stanza.models.depparse import model

        one_root = model.chuliu_edmonds_one_root
    except (ImportError, AttributeError):
        one_root = None
    if one_root is None:
        yield
        return

    def best_tree(scores: Any) -> Any:
        # Stanza forces a single root by a penalty, which costs Chu-Liu-Edmonds a contraction for nearly every word.
        # The unconstrained best tree needs few or none, and is the same tree whenever it has a single root.
        tree = chuliu_edmonds(scores.astype(np.float64))
        return tree if np.count_nonzero(tree[1:] == 0) == 1 else one_root(scores)

    model.chuliu_edmonds_one_root = best_tree
    try:
        yield
    finally:
        model.chuliu_edmonds_one_root = one_root


def lemmatise(lemmatiser: Any, document: Any) -> None:
    """Set the document's lemmas. Each distinct (word, tag) is lemmatised once, unless the model uses context."""
    from stanza import Document

    reads_context = getattr(lemmatiser.trainer, "has_contextual_lemmatizers", None)  # no trainer if there is no model
    if reads_context is None or reads_context():
        lemmatiser.process(document)
        return
    words = list(document.iter_words())
    distinct = list(dict.fromkeys((word.text, word.upos) for word in words))
    listed = Document([[{"id": (n,), "text": text, "upos": tag} for n, (text, tag) in enumerate(distinct, 1)]])
    lemmas = dict(zip(distinct, (word.lemma for word in lemmatiser.process(listed).iter_words()), strict=True))
    for word in words:
        word.lemma = lemmas[word.text, word.upos]
