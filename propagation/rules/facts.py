"""Trees and anchors as facts, and the modes in which a rule may call them."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable
from functools import lru_cache

import numpy as np

from rulealign.corpora.bitext import ROOT, UNKNOWN, Sentence
from rulealign.corpora.grid import Grid
from rulealign.ilp.database import Database
from rulealign.ilp.modes import Bias, Mode
from rulealign.runtime.arrays import Ints

ALIGN, ANCHOR, PRECEDES = "align", "anchor", "precedes"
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
# The subtypes that many treebanks share. Others are as good; these are the ones that a misspelling is held against.
UD_SUBTYPES = frozenset(
    """acl_relcl advcl_relcl advmod_emph aux_pass aux_tense cc_preconj compound_lvc compound_prt csubj_outer csubj_pass
    det_poss det_predet expl_comp expl_impers expl_pass expl_pv expl_subj flat_foreign flat_name nmod_desc nmod_npmod
    nmod_poss nmod_tmod nmod_unmarked nsubj_outer nsubj_pass nummod_gov obl_agent obl_arg obl_lmod obl_mod obl_npmod
    obl_tmod obl_unmarked""".split()
)
_FOREIGN = "rel"


@lru_cache(maxsize=1024)
def relation_predicate(relation: str) -> str:
    """`nmod:poss` is `nmod_poss`. A name from outside UD gets `rel_`, since it might be a Prolog built-in."""
    name = re.sub(r"[^a-z0-9]+", "_", relation.lower())
    return name if name.split("_")[0] in UD_RELATIONS else f"{_FOREIGN}_{name}"


def is_relation(predicate: str) -> bool:
    """Whether it leads from a word to another of the same sentence."""
    return predicate.split("_")[0] in UD_RELATIONS or predicate.startswith(f"{_FOREIGN}_") or predicate == PRECEDES


def property_values(sentence: Sentence, predicate: str) -> Iterable[tuple[int, str]]:
    """The words of which a property holds, each with its value."""
    if predicate == "form":
        return enumerate(sentence.words)
    if predicate == "lemma":
        return enumerate(map(str.lower, sentence.lemmas))
    if predicate == "upos":
        return [(word, tag.lower()) for word, tag in enumerate(sentence.tags) if tag != UNKNOWN]
    arcs = list(zip(sentence.heads, sentence.relations, sentence.lemmas, strict=False))
    if predicate == "preposition":
        return [(head, lemma.lower()) for head, relation, lemma in arcs if relation == "case" and head != ROOT]
    passive = {head for head, relation, _ in arcs if relation.endswith(":pass")}
    passive.update(word for word, features in enumerate(sentence.features) if "Voice=Pass" in features)
    verbs = [word for word, tag in enumerate(sentence.tags) if tag == "VERB"]
    return [(word, "passive" if word in passive else "active") for word in verbs]


def tree_facts(grid: Grid, anchors: Ints, properties: Collection[str] = PROPERTIES) -> Database:
    """The entities are the grid's words. A relation's facts have the head first."""
    rows: dict[str, list[int]] = defaultdict(list)
    symbols: dict[str, int] = {}
    wanted = [predicate for predicate in PROPERTIES if predicate in properties]
    for sentence, start in zip(grid.sentences, grid.starts.tolist(), strict=False):
        for word, (head, relation) in enumerate(zip(sentence.heads, sentence.relations, strict=True)):
            if head != ROOT:
                rows[relation_predicate(relation)] += start + head, start + word
        for predicate in wanted:
            for word, value in property_values(sentence, predicate):
                rows[predicate] += start + word, grid.size + symbols.setdefault(value, len(symbols))
    tables = {name: np.array(rows[name], dtype=np.int64).reshape(-1, 2) for name in sorted(rows)}
    later = np.flatnonzero(grid.position)
    return Database(
        {**tables, PRECEDES: np.stack([later - 1, later], axis=1), ANCHOR: anchors}, grid.size, list(symbols)
    )


def alignment_bias(database: Database, trees: tuple[bool, bool], length: int, tests: tuple[str, ...]) -> Bias:
    """A body walks from the head's words, may apply the `tests` to a word, and ends in an anchor.

    It walks the tree on a side that has trees, and the order of the words on one that has none.
    """
    modes = [Mode.parse(f"{ANCHOR}(+source, +target)")]
    relations = [name for name in database.tables if is_relation(name) and name != PRECEDES]
    for side, has_trees in zip(SIDES, trees, strict=True):
        for relation in relations if has_trees else [PRECEDES]:
            modes.append(Mode.parse(f"{relation}(+{side}, -{side})", bridge=True))
            modes.append(Mode.parse(f"{relation}(-{side}, +{side})", bridge=True))
        modes += [Mode.parse(f"{test}(+{side}, #{PROPERTIES[test]})") for test in tests]
    return Bias(Mode.parse(f"{ALIGN}(+source, +target)"), tuple(modes), length, length // 2, ANCHOR)
