"""What users have reported of other aligners and of the libraries that we use.

The rest are beside their subjects: a very large corpus and several cores in cli/test_streaming.py; `du`, a pool of
parsers, a 1,000-word line and no network in parsing/; gold from 1 and NULL links in evaluation/test_gold.py; atoms in
test_properties.py.
"""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

from support import cells, write

from rulealign import Bitext, align, evaluate, learn, load_model, read_corpus


def test_new_text_with_an_empty_side_bare_bars_and_double_spaces(weighted_model, caplog):
    text = "the library ||| \nthe library|||la bibliothèque\n the  library ||| la   bibliothèque\nqq ||| zz\n"
    pairs = align(read_corpus(write("text", text)), weighted_model)
    assert list(map(cells, pairs[:3])) == [[], [(0, 0), (1, 1)], [(0, 0), (1, 1)]]
    assert len(pairs) == 4
    assert caplog.text.count("an empty side") == 1


def test_a_loaded_model_gives_the_same_links_a_pair_a_call(sample, weighted_model):
    weighted_model.save("model")
    loaded = load_model("model")
    assert [align(sample[n : n + 1], loaded)[0] for n in range(20)] == align(sample[:20], weighted_model)


def test_a_pair_that_is_no_translation(sample):
    right, wrong = align(Bitext(sample.source[:1] * 2, (sample.target[0], sample.target[150])), load_model("en-fr"))
    assert wrong.score < 0.5 < right.score
    assert len(wrong.links) < len(right.links) / 2


def test_no_links_and_no_sure_links_have_a_score():
    assert 0 <= evaluate(write("links", "\n"), write("gold", "0?0\n")).aer <= 1


def test_prolog_from_two_threads_at_once(sample, paper_model, swipl):
    with ThreadPoolExecutor(2) as pool:
        found = list(pool.map(lambda _: align(sample[:5], paper_model, engine="prolog"), range(2)))
    assert found == [align(sample[:5], paper_model)] * 2


def test_learning_twice_shares_nothing(sample, engine):
    first, _, again = (
        learn(part, method="paper", engine=engine) for part in (sample[:100], sample[100:110], sample[:100])
    )
    assert first.rules and first.rules == again.rules


def test_wrong_examples_leave_the_rules_standing(sample, paper_model):
    noisy = replace(sample, target=(*sample.target[1:10], sample.target[0], *sample.target[10:]))
    assert set(map(str, paper_model.rules[:3])) <= set(map(str, learn(noisy, method="paper").rules))
