"""Say why one pair's words were linked, or were not."""

from collections.abc import Iterable
from functools import partial

from rulealign.corpora.alignment import Cell
from rulealign.corpora.bitext import Bitext
from rulealign.corpora.formats.dictionaries.reading import Dictionaries
from rulealign.explanation import Explanation
from rulealign.learning import learn
from rulealign.models.aligner import Choices
from rulealign.models.dictionaries import with_dictionary
from rulealign.models.explaining import check_pair, decide
from rulealign.models.linking import link_corpus
from rulealign.models.model import Model
from rulealign.parsing.corpus import no_such_pair


def explain(
    bitext: Bitext,
    model: Model | None = None,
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
    if pair not in bitext.numbers:
        raise no_such_pair(pair, bitext.numbers)
    chosen, asked = bitext.select([bitext.numbers.index(pair)]), list(links)
    check_pair(chosen, asked)
    if model:
        model = with_dictionary(model, dictionary, bitext.languages)
    else:
        model = learn(bitext, max_rules=None if rules else 0, dictionary=dictionary)
    ((alignment, threshold, decisions),) = link_corpus(chosen, model, partial(decide, asked), Choices(rules, threshold))
    linked, not_linked = (tuple(one for one in decisions if one.linked == wanted) for wanted in (True, False))
    return Explanation(alignment, threshold, linked, not_linked, bool(asked))
