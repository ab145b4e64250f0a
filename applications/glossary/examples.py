"""The pairs of a store in which a glossary entry's two terms are linked."""

from collections.abc import Iterator

from rulealign.applications.concordance.search import Example
from rulealign.applications.concordance.store.dictionary import entry_key
from rulealign.applications.concordance.store.keys import indexed_text
from rulealign.applications.concordance.store.links import StoredLinks
from rulealign.applications.concordance.store.search_index import INDEXES
from rulealign.applications.glossary.sources import Linked
from rulealign.applications.glossary.terms import LONGEST_TERM, term_places
from rulealign.corpora.bitext import Sentence
from rulealign.corpora.formats.dictionaries.reading import Entry

# So many of the pairs that have both terms are examined at most, a batch at a time. More cost time for a rare link.
_EXAMINED, _BATCH = 300, 25


def entry_examples(stored: StoredLinks, entry: Entry) -> Iterator[Example]:
    """Yield the examples in the store's order, each with the two terms marked."""
    select = " INTERSECT ".join(f"SELECT rowid FROM {index}(?)" for index in INDEXES)
    phrases, key = [f'"{indexed_text(term.split())}"' for term in entry], entry_key(*entry)
    with stored.store.reading() as database:
        numbers = [number for (number,) in database.execute(f"{select} ORDER BY 1 LIMIT {_EXAMINED}", phrases)]
    for start in range(0, len(numbers), _BATCH):
        bitext, chunk = stored.of(numbers[start : start + _BATCH], split=True)
        for number, (source, target), links in zip(bitext.numbers, bitext, chunk, strict=True):
            places = term_places(Linked(source, target, [link[:2] for link in links]), LONGEST_TERM)
            if box := next((box for found, box in places if entry_key(*found) == key), None):
                yield Example(number, source.text, target.text, _span(source, *box[:2]), _span(target, *box[2:]))


def _span(sentence: Sentence, start: int, stop: int) -> tuple[int, int]:
    """Return the characters of the tokens that hold these words."""
    offsets = sentence.offsets
    return offsets[sentence.token_of[start]][0], offsets[sentence.token_of[stop - 1]][1]
