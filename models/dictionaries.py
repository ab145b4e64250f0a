"""Add a dictionary to a model that is already learned."""

from dataclasses import replace

from rulealign.corpora.formats.dictionaries.reading import Dictionaries, Languages, read_dictionaries
from rulealign.models.model import Model


def with_dictionary(
    model: Model, dictionary: Dictionaries | None, languages: Languages = (None, None), reversed: bool = False
) -> Model:
    """Return the model with these entries added to any that it holds. Nothing is learned again.

    `languages` are the corpus's, and are used where the model does not know its own. With `reversed`, they and
    the entries have the model's target first.
    """
    first, second = model.languages[::-1] if reversed else model.languages
    entries = read_dictionaries(dictionary, (first or languages[0], second or languages[1]))
    if reversed:
        entries = tuple((target, source) for source, target in entries)
    return replace(model, method=model.method.with_evidence("dictionary", entries)) if entries else model
