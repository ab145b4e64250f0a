"""Trees and anchors as facts, and the modes in which a rule may call them."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from rulealign.corpora.bitext import ROOT, UNKNOWN, Sentence
from rulealign.corpora.grid import Grid, Ints
from rulealign.ilp.database import Database
from rulealign.ilp.modes import Bias, Mode

ALIGN, ANCHOR = "align", "anchor"
SIDES = ("source", "target")
# Predicates of a word and a constant, and that constant's type.
PROPERTIES = {"upos": "tag", "voice": "voice_name", "preposition": "text", "lemma": "text", "form": "text"}
USUAL_VALUES = {
    "upos": "adj adp adv aux cconj det intj noun num part pron propn punct sconj sym verb x".split(),
    "voice": ["active", "passive"],
}
UD_RELATIONS = frozenset(
    """acl advcl advmod amod appos aux case cc ccomp clf compound conj cop csubj dep det discourse dislocated
    expl fixed flat goeswith iobj list mark nmod nsubj nummod obj obl orphan parataxis punct reparandum root
    vocative xcomp""".split()
)
_FOREIGN = "rel"


@lru_cache(maxsize=1024)
def relation_predicate(relation: str) -> str:
    """`nmod:poss` is `nmod_poss`. A name from outside UD gets `rel_`, since it might be a Prolog built-in."""
    name = re.sub(r"[^a-z0-9]+", "_", relation.lower())
    return name if name.split("_")[0] in UD_RELATIONS else f"{_FOREIGN}_{name}"


def is_relation(predicate: str) -> bool:
    return predicate.split("_")[0] in UD_RELATIONS or predicate.startswith(f"{_FOREIGN}_")


def _properties(sentence: Sentence) -> Iterator[tuple[str, int, str]]:
    passive = set()
    for word, (head, relation) in enumerate(zip(sentence.heads, sentence.relations, strict=True)):
        if relation.endswith(":pass"):
            passive.add(head)
        elif relation == "case" and head != ROOT:
            yield "preposition", head, sentence.lemmas[word].lower()
    for word, tag in enumerate(sentence.tags):
        yield "form", word, sentence.words[word]
        yield "lemma", word, sentence.lemmas[word].lower()
        if tag != UNKNOWN:
            yield "upos", word, tag.lower()
        if tag == "VERB":
            yield ("voice", word, "passive" if word in passive or "Voice=Pass" in sentence.features[word] else "active")


def tree_facts(grid: Grid, anchors: Ints) -> Database:
    """The entities are the grid's words. A relation's facts have the head first."""
    rows: dict[str, list[int]] = defaultdict(list)
    symbols: dict[str, int] = {}
    for sentence, start in zip(grid.sentences, grid.starts.tolist(), strict=False):
        for word, (head, relation) in enumerate(zip(sentence.heads, sentence.relations, strict=True)):
            if head != ROOT:
                rows[relation_predicate(relation)] += start + head, start + word
        for predicate, word, value in _properties(sentence):
            rows[predicate] += start + word, grid.size + symbols.setdefault(value, len(symbols))
    tables = {name: np.array(rows[name], dtype=np.int64).reshape(-1, 2) for name in sorted(rows)}
    return Database({**tables, ANCHOR: anchors}, grid.size, list(symbols))


def alignment_bias(database: Database, length: int, tests: tuple[str, ...]) -> Bias:
    """A body walks each tree from the head's words, may apply the `tests` to a word, and ends in an anchor."""
    modes = [Mode.parse(f"{ANCHOR}(+source, +target)")]
    for side in SIDES:
        for relation in filter(is_relation, database.tables):
            modes.append(Mode.parse(f"{relation}(+{side}, -{side})", bridge=True))
            modes.append(Mode.parse(f"{relation}(-{side}, +{side})", bridge=True))
        modes += [Mode.parse(f"{test}(+{side}, #{PROPERTIES[test]})") for test in tests]
    return Bias(Mode.parse(f"{ALIGN}(+source, +target)"), tuple(modes), length, length // 2, ANCHOR)
