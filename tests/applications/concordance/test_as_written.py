from rulealign import Bitext
from rulealign.applications.concordance.search import search
from rulealign.applications.concordance.store.file import Store
from rulealign.applications.concordance.store.new_pairs import NewPairs
from rulealign.applications.concordance.store.pairs import read_pairs


def add_pairs(database, bitext, links, model):
    pairs = NewPairs()
    pairs.add(bitext, links)
    pairs.write(database, "text", model, False)


def test_a_store_gives_back_the_text_as_written():
    lines = "😀 The  water.", "De\u0301ja\u0300 l'eau."
    store = Store.create("store.db")
    with store.writing() as database:
        add_pairs(database, Bitext.from_pairs([("a b", "c d")]), [[]], 1)
        assert read_pairs(database, [1]).source[0].text == "a b"
        add_pairs(database, Bitext.from_pairs([lines], raw=True), [[(1, 1, 1.0), (2, 2, 1.0), (3, 3, 1.0)]], 1)
        assert [sentence.text for sentence in read_pairs(database, [1, 2]).target] == ["c d", lines[1]]
        (found,) = search(database, "the water", filtered=False).translations
    (example,) = found.examples
    assert (example.source, example.target) == lines
    assert example.source[slice(*example.source_span)] == "The  water"
    assert example.target[slice(*example.target_span)] == found.translation == "l'eau"
