"""Add a dictionary to a model that is already learned."""

from collections.abc import Sequence
from dataclasses import replace

from rulealign.corpora.formats.dictionaries.reading import Dictionaries, Entry, Languages, read_dictionaries
from rulealign.lexical.evidence.dictionary import Dictionary, WordCounts
from rulealign.lexical.evidence.table import KINDS
from rulealign.lexical.hmm.lexicon import HmmLexicon
from rulealign.lexical.hmm.word_types import FORM
from rulealign.models.model import Model
from rulealign.propagation.weighted.method import WeightedMethod
from rulealign.runtime.errors import RulealignError


def with_dictionary(model: Model, dictionary: Dictionaries | None, languages: Languages = (None, None)) -> Model:
    """Return the model with these entries added to any that it holds. Nothing is learned again.

    `languages` are the corpus's, and are used where the model does not know its own.
    """
    known = model.languages[0] or languages[0], model.languages[1] or languages[1]
    entries = read_dictionaries(dictionary, known)
    return _with_entries(model, entries) if entries else model


def _with_entries(model: Model, entries: Sequence[Entry]) -> Model:
    method = model.method
    if not isinstance(method, WeightedMethod):
        raise RulealignError("--dictionary needs a model of the weighted method. Drop it, or learn such a model.")
    sources = {source.name: source for source in method.evidence}
    held = sources.get(Dictionary.name)
    if not isinstance(held, Dictionary):
        held = Dictionary((), _word_counts(method.lexicon))
    sources[Dictionary.name] = replace(held, entries=tuple(dict.fromkeys([*held.entries, *entries])))
    evidence = tuple(sources[name] for name in KINDS if name in sources)
    settings = replace(method.settings, evidence={source.name: source.option for source in evidence})
    return replace(model, method=replace(method, evidence=evidence, settings=settings))


def _word_counts(lexicon: HmmLexicon) -> WordCounts:
    """Return how often the lexicon's corpus had each word form."""
    seen = list(zip(lexicon.entries.entries, lexicon.entry_counts[1].tolist(), strict=False))
    source, target = ({name[2:]: round(n) for name, n in seen if name.startswith(f"{side}{FORM}")} for side in "st")
    return source, target
