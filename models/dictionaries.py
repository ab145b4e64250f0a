"""Add a dictionary to a model that is already learned."""

from dataclasses import replace

from rulealign.corpora.formats.dictionaries.reading import Dictionaries, Languages, read_dictionaries
from rulealign.models.model import Model


def with_dictionary(model: Model, dictionary: Dictionaries | None, languages: Languages = (None, None)) -> Model:
    """Return the model with these entries added to any that it holds. Nothing is learned again.

    `languages` are the corpus's, and are used where the model does not know its own.
    """
    known = model.languages[0] or languages[0], model.languages[1] or languages[1]
    entries = read_dictionaries(dictionary, known)
    return replace(model, method=model.method.with_evidence("dictionary", entries)) if entries else model
