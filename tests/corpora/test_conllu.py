import pytest

from rulealign import RulealignError, Sentence, read_corpus
from rulealign.corpora.conllu import conllu_lines, read_conllu


def rows(text):
    """From `id,form,head,relation` rows between bars."""
    fields = (row.split(",") for row in text.split("|"))
    return [f"{n}\t{form}\t_\tX\t_\t_\t{head}\t{relation}\t_\t_" for n, form, head, relation in fields]


def test_tokens_words_and_subtypes():
    lines = ["# newdoc", "", "# text = x", *rows("1,25 000,0,root|1.1,e,_,_|2-3,du,_,_|2,de,1,obl:arg|3,le,2,det")]
    (sentence,) = read_conllu(lines, "f")
    assert sentence.tokens == ("25 000", "du")
    assert sentence.words == ("25 000", "de", "le")
    assert sentence.token_of == (0, 1, 1)
    assert sentence.heads == (-1, 0, 1)
    assert sentence.relations == ("root", "obl:arg", "det")


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (rows("1,a,0,root|2,b,3,x|3,c,2,x"), "line 2: the tree has a cycle"),
        (rows("1,a,1,x"), "line 1: the tree has a cycle"),
        (rows("1,a,0,root|2,b,3,x"), "line 2: head '3' is out of range"),
        (rows("1,a,0,root|2,b,_,x"), "line 2: head '_' is out of range"),
        (rows("1,a,0,root|1,b,0,root"), "line 2: expected word 2"),
        (rows("1-2,ab,_,_|1,a,0,root"), "past the sentence's end"),
        (["1\ta\ta"], "line 1: CoNLL-U has 10 columns"),
    ],
)
def test_broken_trees(lines, message):
    with pytest.raises(RulealignError, match=message):
        read_conllu(lines, "f")


def test_empty_and_unparsed_sentences_survive_writing(sample):
    sentences = [Sentence.from_tokens([]), *sample.target, Sentence.from_tokens(["#", "_"]), Sentence.from_tokens([])]
    assert read_conllu(list(conllu_lines(sentences)), "f") == sentences


def test_pud(data):
    bitext = read_corpus(data / "pud/pud.en.conllu", data / "pud/pud.fr.conllu")
    assert len(bitext) == 1000
    first = bitext.target[0]
    assert (first.tokens[14], first.words[14:16], first.token_of[14:17]) == ("aux", ("à", "les"), (14, 14, 15))
    assert any(" " in token for sentence in bitext.target for token in sentence.tokens)
