"""Say why one pair's words were linked, or were not."""

from collections.abc import Iterable
from functools import partial
from numbers import Integral
from typing import Any

from rulealign.arguments import checked, is_list, wrong_type
from rulealign.corpora.alignment import Cell
from rulealign.corpora.formats.dictionaries.reading import Dictionaries
from rulealign.explanation import Explanation
from rulealign.inputs import Pairs, as_bitext
from rulealign.learning import learn
from rulealign.loading import as_model
from rulealign.models.aligner import Choices
from rulealign.models.dictionaries import with_dictionary
from rulealign.models.explaining import check_pair, decide
from rulealign.models.linking import link_corpus
from rulealign.models.model import Model
from rulealign.parsing.corpus import no_such_pair
from rulealign.runtime.writing import FilePath


@checked("bitext", "dictionary")
def explain(
    bitext: Pairs,
    model: Model | FilePath | None = None,
    *,
    pair: int = 1,
    links: Iterable[Cell] = (),
    dictionary: Dictionaries | None = None,
    rules: bool = True,
    threshold: float | None = None,
) -> Explanation:
    """Explain the links of one sentence pair. `pair` is its number, counted from 1.

    To ask about particular tokens, linked or not, give `links` as (source, target) indices, counted from 0.
    """
    bitext, model = as_bitext(bitext), as_model(model)
    if pair not in bitext.numbers:
        raise no_such_pair(pair, bitext.numbers)
    chosen, asked = bitext.select([bitext.numbers.index(pair)]), list(map(_cell, links))
    check_pair(chosen, asked)
    if model:
        model = with_dictionary(model, dictionary, bitext.languages)
    else:
        model = learn(bitext, max_rules=None if rules else 0, dictionary=dictionary)
    ((alignment, threshold, decisions),) = link_corpus(chosen, model, partial(decide, asked), Choices(rules, threshold))
    linked, not_linked = (tuple(one for one in decisions if one.linked == wanted) for wanted in (True, False))
    return Explanation(alignment, threshold, linked, not_linked, bool(asked))


def _cell(link: Any) -> Cell:
    indices = tuple(link) if is_list(link) else ()
    if len(indices) != 2 or not all(isinstance(index, Integral) for index in indices):
        raise wrong_type("an item of links", link, "pairs of token indices, such as [(3, 4)]")
    return int(indices[0]), int(indices[1])
