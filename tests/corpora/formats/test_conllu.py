import pytest
from hypothesis import given
from hypothesis import strategies as st

from rulealign import RulealignError, Sentence, read_corpus
from rulealign.corpora.formats.conllu import conllu_lines, read_conllu
from rulealign.corpora.formats.conllu_faults import checked_rows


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


def test_stand_ins_are_valid_and_read_back_as_the_original(sample, caplog, monkeypatch):
    lines = ["", " ", "_", "a " * 2000, " e\u0301te\u0301, oui\t", "# stand_in = blank line", ""]
    sentences = [*sample.target[:3], *(Sentence.from_text(line, raw=True) for line in lines)]
    written = list(conllu_lines(sentences, valid=True))
    for end in "", "\r":
        read = read_conllu([line + end for line in written], "f")
        assert read == sentences
    read = read_conllu(written, "f")
    assert [s.text for s in read if s.tokens] == [s.text for s in sentences if s.tokens]
    assert not caplog.records
    monkeypatch.setattr("rulealign.corpora.formats.conllu.MAX_DEPENDENTS", 2000)
    plain = read_conllu([line for line in written if not line.startswith(("# stand_in", "# given_text"))], "f")
    assert len(plain) == len(sentences)
    assert all(s.heads.count(-1) == 1 and "_" not in s.tags + s.relations for s in plain)
    assert [s.text for s in plain[5:8]] == ["_", ("a " * 2000).strip(), " été, oui"]


def test_a_stand_in_that_was_edited_is_read_as_it_stands():
    comments = ["# stand_in = no tree", "# stand_in = blank line", '# given_text = "old "', "# text = a b"]
    (sentence,) = read_conllu([*comments, *rows("1,a,2,det|2,b,0,root")], "f")
    assert (sentence.heads, sentence.text) == ((1, -1), "a b")


def test_pud(data):
    bitext = read_corpus(data / "pud/pud.en.conllu", data / "pud/pud.fr.conllu")
    assert len(bitext) == 1000
    first = bitext.target[0]
    assert (first.tokens[14], first.words[14:16], first.token_of[14:17]) == ("aux", ("à", "les"), (14, 14, 15))
    assert any(" " in token for sentence in bitext.target for token in sentence.tokens)


def test_untidy_rows_read_as_tidy_ones():
    first, second = rows("1,a,0,root|2,b,1,x")
    assert read_conllu(["", " ", f" {first}\t", "# within", second, "\t", "# end"], "f") == read_conllu(
        [first, second], "f"
    )


def test_a_column_too_many_does_not_make_up_for_one_too_few():
    first, second = rows("1,a,0,root|2,b,1,x")
    with pytest.raises(RulealignError, match=r"line 1: .* has 11"):
        read_conllu([f"{first}\t2", second[2:]], "f")


@pytest.mark.parametrize("length", [1, 2, 3, 4, 5, 64, 65, 1500])
def test_the_deepest_tree_is_no_cycle(length):
    (sentence,) = read_conllu(rows("|".join(f"{n + 1},a,{n},x" for n in range(length))), "f")
    assert sentence.heads == tuple(range(-1, length - 1))


@given(st.lists(st.tuples(st.integers(0, 5), st.sampled_from([0] * 8 + [1, 2, 3])), min_size=1, max_size=5))
def test_the_reader_refuses_what_the_line_by_line_check_does(words):
    """Each word has a head, and perhaps begins a multiword token of so many words."""
    spelled = (
        f"{n}-{n + span - 1},ab,_,_|" * bool(span) + f"{n},a,{head},x" for n, (head, span) in enumerate(words, 1)
    )
    lines = rows("|".join(spelled))
    try:
        checked_rows("\n".join(lines), 1, "f")
    except RulealignError:
        with pytest.raises(RulealignError):
            read_conllu(lines, "f")
    else:
        assert read_conllu(lines, "f")[0].heads == tuple(head - 1 for head, _ in words)


def test_sentences_share_what_they_have_in_common():
    (read,), plain = read_conllu(rows("1,a,0,root|2,b,1,x"), "f"), Sentence.from_tokens(["c", "d"])
    assert read.tokens is read.words is read.lemmas
    assert read.token_of is plain.token_of
    assert read.features is plain.features
    assert (read.tagged, plain.tagged) == (True, False)
