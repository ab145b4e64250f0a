import json
import pickle
import random
from dataclasses import replace
from unicodedata import normalize

import pytest
from support import write

from rulealign import Alignment, Bitext, Link, Sentence, align, parse, read_corpus
from rulealign.corpora.alignment import Reason
from rulealign.corpora.formats.conllu import conllu_lines, read_conllu
from rulealign.corpora.formats.links.writing import link_lines
from rulealign.corpora.offsets import token_offsets

PIECES = [
    *"aeh.,'’-1 \xa0\u2000\u2009\u3000\u200b\u0301\u0323\u212b\u0958\u0344é水😀",
    "👩\u200d💻",
    "\u1112\u1161\u11ab",
    "  ",
]


def random_lines(seed):
    choose = random.Random(seed)
    return ["".join(choose.choices(PIECES, k=choose.randrange(25))) for _ in range(500)] + ["end"]


def written(sentence):
    return [sentence.text[start:end] for start, end in sentence.offsets]


def assert_placed(sentence, line):
    assert sentence.text == line
    assert tuple(normalize("NFC", part) for part in written(sentence)) == sentence.tokens
    ends = [end for place in sentence.offsets for end in place]
    assert ends == sorted(ends)
    assert "".join(written(sentence)) == "".join(line.split())


@pytest.mark.parametrize("raw", [False, True])
def test_every_token_is_found_in_the_line_of_its_file(raw):
    lines = random_lines(1)
    file = write("text", "".join(f"{line}\n" for line in lines))
    read = read_corpus(file, file, raw=raw)
    assert read == Bitext.from_pairs(zip(lines, lines, strict=True), raw=raw)
    for sentence, line in zip(read.source, lines, strict=True):
        assert_placed(sentence, line)


def test_conllu_keeps_the_text_with_its_comment_and_the_joins_without():
    sentences = [Sentence.from_text(line, raw=True) for line in random_lines(2) if line.strip()]
    lines = list(conllu_lines(sentences))
    assert [s.text for s in read_conllu(lines, "f")] == [s.text for s in sentences]
    rebuilt = read_conllu([line for line in lines if not line.startswith("#")], "f")
    assert [s.text for s in rebuilt] == [" ".join(normalize("NFC", s.text).split()) for s in sentences]


@pytest.mark.parametrize("raw", [False, True])
def test_offsets_through_stanza_and_its_cache(stanza_dir, raw):
    lines = [" L'e\u0301te\u0301\xa0du  lac 😀.", "L'été du lac 😀."]
    for _ in range(2):
        for sentence, line in zip(parse(lines, "fr", raw=raw, stanza_dir=stanza_dir), lines, strict=True):
            assert len(sentence.words) > len(sentence.tokens)
            assert_placed(sentence, line)


@pytest.mark.parametrize(
    ("text", "tokens", "expected"),
    [
        ("“Hi” now", ['"', "hi", '"', "now"], ["“", "Hi", "”", "now"]),
        ("a \x97 b", ["a", "b"], ["a", "b"]),
        ("10\xa0000 km", ["10 000", "km"], ["10\xa0000", "km"]),
        ("a b", ["a", "lost", "b"], ["a", "", "b"]),
    ],
)
def test_tokens_that_a_tokeniser_changed(text, tokens, expected):
    assert [text[start:end] for start, end in token_offsets(text, tokens)] == expected


def test_a_link_has_spans_and_still_five_fields():
    source, target = Sentence.from_text("the  water.", raw=True), Sentence.from_text("l'eau.", raw=True)
    fields = 1, 1, 0.9, Reason("rule"), ((1, 1),)
    assert Link(*fields).source_span is None
    pair = Alignment(1, source, target, (Link(*fields),))
    other = replace(pair, source=Sentence.from_text("a b"))
    for (link,) in pair.links, pickle.loads(pickle.dumps(pair)).links:
        assert (tuple(link), link.source_span, link.target_span) == (fields, (5, 10), (2, 5))
    assert other.links[0].source_span == (2, 3)


def test_jsonl_has_the_text_of_a_tables_cells(weighted_model):
    corpus = read_corpus(write("pairs", "The  summer. ||| L'e\u0301te\u0301.\n"), raw=True)
    (record,) = map(json.loads, link_lines(align(corpus, weighted_model), "jsonl"))
    assert (record["source_text"], record["target_text"]) == ("The  summer.", "L'e\u0301te\u0301.")
    assert record["source_offsets"] == [[0, 3], [5, 11], [11, 12]]
    assert record["target_offsets"] == [[0, 2], [2, 7], [7, 8]]
