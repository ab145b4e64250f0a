from pathlib import Path

import pytest
from support import write

from rulealign import Alignment, Bitext, Reason, RulealignError, Sentence, align, write_links
from rulealign.corpora.alignment import token_links
from rulealign.corpora.formats.links.reading import read_links


@pytest.mark.parametrize(
    "content",
    [
        "0-0 1?2\n\n3p0\n",
        "0001 1 1 S\n0001 2 3 P 0.5\n0002 0 4 S\n3 4 1 P\n",
        "1 1 1 0.9\n1\t2\t3\tP\n\n2 1 0\n3 4 1 P\n",
        "a b\tc d e\t0-0 1?2\nf\tg\t\nh i j k\tl\t3?0\n",
    ],
)
def test_gold_formats(content):
    pairs = read_links(write("gold", content)).pairs
    expected = [({(0, 0)}, {(0, 0), (1, 2)}), (set(), set()), (set(), {(3, 0)})]
    assert [(pairs[n].sure, pairs[n].possible) for n in range(3)] == expected


@pytest.mark.parametrize("format", ["pharaoh", "naacl", "jsonl"])
def test_what_is_written_reads_back(sample, paper_model, format):
    pairs = align(sample[:20] + Bitext.from_pairs([("", "")]), paper_model)
    write_links(pairs, "links", format)
    read = read_links("links").pairs
    assert [read[n].sure for n in range(21)] == [{link[:2] for link in pair.links} for pair in pairs]


def test_naacl_keeps_the_corpus_numbers():
    word = Sentence.from_tokens(["a"])
    links = token_links(word, word, [(0, 0, 1.0, Reason("cognate"))])
    write_links([Alignment(101, word, word, links)], "links", "naacl")
    assert read_links("links", Bitext((word,), (word,), numbers=(101,))).pairs[0].sure == {(0, 0)}


def test_naacl_pads_numbers_to_four_digits():
    word = Sentence.from_tokens(["a"])
    links = token_links(word, word, [(0, 0, 1.0, Reason("cognate"))])
    pairs = [Alignment(1, word, word, links), Alignment(12345, word, word, links), Alignment(2, word, word, ())]
    write_links(pairs, "links", "naacl")
    assert Path("links").read_text() == "0001 1 1 S 1.0000\n12345 1 1 S 1.0000\n0002 0 0\n"


def test_words_of_one_token_give_one_link():
    source = Sentence.from_tokens(["of"])
    target = Sentence(("du",), ("de", "le"), (0, 0), ("de", "le"), ("_", "_"), ("_", "_"))
    (link,) = token_links(source, target, [(0, 1, 0.5, Reason("rule")), (0, 0, 0.9, Reason("jaccard"))])
    assert link == (0, 0, 0.9, Reason("jaccard"), ((0, 0), (0, 1)))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("0-0\n0-x\n", "line 2: '0-x' is not a link"),
        ("0-0\n0-1\n", r"line 2: link 0-1 \(from 0\) is out of range"),
        ("1 1 1\n2 1\n", "line 2: expected `pair source target"),
        ("1 1 1\n3 1 1\n", "line 2: the corpus has no pair 3"),
        ("0-0\n0-0\n0-0\n", "links for 3 pairs, but the corpus has 2"),
        ('{"links": 3}\n', "line 1: expected a JSON object"),
    ],
)
def test_bad_links(content, message):
    with pytest.raises(RulealignError, match=message):
        read_links(write("links", content), Bitext.from_pairs([("a", "b")] * 2))
