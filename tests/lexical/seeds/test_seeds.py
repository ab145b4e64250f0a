import pytest
from support import cells, tree

from rulealign import Bitext, align, learn
from rulealign.lexical.spelling import cognate_scores, fold


def seeds(bitext):
    return align(bitext, learn(bitext, method="paper"), rules=False)


@pytest.mark.parametrize(
    ("source", "target", "share"),
    [
        ("Quality", "qualité", 6 / 7),
        ("EU", "eu", 1),
        ("art", "arts", 0),
        ("nation", "international", 0),
        ("government", "gouvernement", 0),
    ],
)
def test_cognates_share_a_substring(source, target, share):
    assert cognate_scores([fold(source)], [fold(target)]).tolist() == [share]


def test_jaccard_needs_three_cooccurrences():
    pairs = [("dog one", "chien un"), ("two dog", "chien deux"), ("dog", "trois chien"), ("one", "un")]
    found = seeds(Bitext.from_pairs(pairs))
    assert [cells(pair) for pair in found] == [[(0, 0)], [(1, 0)], [(0, 1)], []]
    assert found[0].links[0].reason.kind == "jaccard"


def test_a_tie_goes_to_the_diagonal():
    assert cells(seeds(Bitext.from_pairs([("a b c 7", "7 x y 7")]))[0]) == [(3, 3)]


def test_only_content_words_are_seeds():
    sentence = tree("a/DET/2/det table/NOUN/0/root")
    assert cells(seeds(Bitext((sentence,), (sentence,)))[0]) == [(1, 1)]
