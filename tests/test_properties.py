"""What holds for any input. The profile in conftest.py seeds these."""

import csv
import io
from dataclasses import replace
from pathlib import Path
from unicodedata import normalize

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from support import prolog, write

from rulealign import Alignment, Bitext, Link, Reason, Sentence, align, evaluate, read_corpus, write_links
from rulealign.corpora.formats.conllu import conllu_lines
from rulealign.corpora.formats.links.reading import read_links
from rulealign.ilp.reader import read_statements
from rulealign.ilp.syntax import atom
from rulealign.runtime.writing import write_lines

quick = settings(max_examples=25, suppress_health_check=[HealthCheck.function_scoped_fixture])
letters = st.characters(categories=["L", "N", "P", "S"], exclude_characters="|") | st.sampled_from("\"',;\\<&")
words = st.text(letters, min_size=1, max_size=5).map(lambda word: normalize("NFC", word))
lines = st.lists(words, min_size=1, max_size=5).map(" ".join)
cell_sets = st.lists(st.sets(st.tuples(st.integers(0, 4), st.integers(0, 4)), max_size=6), min_size=3, max_size=3)


@st.composite
def trees(draw):
    forms = draw(
        st.lists(st.sampled_from("the la library bibliothèque of de Paris _ #".split()), min_size=1, max_size=9)
    )
    order = draw(st.permutations(range(len(forms))))
    heads = {word: order[draw(st.integers(0, n - 1))] if n else -1 for n, word in enumerate(order)}
    relations = tuple(draw(st.sampled_from("det nmod amod case obj nmod:poss".split())) for _ in forms)
    tags = tuple(draw(st.sampled_from(["NOUN", "VERB", "DET"])) for _ in forms)
    return replace(
        Sentence.from_tokens(forms), tags=tags, heads=tuple(map(heads.get, sorted(heads))), relations=relations
    )


@quick
@given(st.lists(st.tuples(lines, lines), min_size=1, max_size=4), st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]))
def test_text_formats_round_trip(rows, encoding):
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    write("a.csv", text.getvalue().encode(encoding))
    write("a", "".join(f"{s} ||| {t}\r\n" for s, t in rows).encode(encoding))
    for name, side in zip("st", zip(*rows, strict=True), strict=True):
        write(name, "\n".join(side).encode(encoding))
    found = read_corpus("a"), read_corpus("s", "t"), read_corpus("a.csv", separator=",", header=False, columns=(1, 2))
    assert found == (Bitext.from_pairs(rows),) * 3


@quick
@given(st.lists(trees() | lines.map(str.split).map(Sentence.from_tokens), min_size=1, max_size=4))
def test_conllu_round_trips(sentences):
    write_lines("a.conllu", conllu_lines(sentences))
    assert list(read_corpus("a.conllu", "a.conllu").source) == sentences


def alignments(pairs, turn=1):
    side = Sentence.from_tokens("abcde")
    links = [tuple(Link(*cell[::turn], 1.0, Reason("rule"), ()) for cell in sorted(cells)) for cells in pairs]
    return [Alignment(number, side, side, some) for number, some in enumerate(links, 1)]


@quick
@given(cell_sets, st.sampled_from(["pharaoh", "naacl", "jsonl"]))
def test_links_round_trip(pairs, format):
    write_links(alignments(pairs), "links", format)
    found = read_links("links").pairs
    assert [found[n].sure if n in found else set() for n in range(3)] == pairs


@quick
@given(cell_sets, cell_sets)
def test_swapping_the_sides_of_links_and_gold_changes_no_score(made, gold):
    scores = []
    for turn in 1, -1:
        write_links(alignments(gold, turn), "gold")
        write("gold", Path("gold").read_text().replace("-", "?", 2))
        scores.append(evaluate(alignments(made, turn), "gold"))
    assert scores[0] == scores[1]


@quick
@given(pairs=st.lists(st.tuples(*[st.text(max_size=30) | lines | st.just("l'eau, du")] * 2), min_size=1, max_size=4))
def test_links_are_in_range(weighted_model, paper_model, pairs):
    bitext = Bitext.from_pairs(pairs)
    for model in weighted_model, paper_model, None:
        for pair, (source, target) in zip(align(bitext, model, threshold=0), bitext, strict=True):
            assert all(0 <= s < len(source.tokens) and 0 <= t < len(target.tokens) for s, t, *_ in pair.links)


@settings(quick, max_examples=2)
@given(texts=st.lists(st.text(max_size=8) | words, min_size=40, max_size=40))
def test_any_word_survives_as_an_atom(swipl, texts):
    texts = [*texts, "ñ", "l'", "\\", "[]", "is", "\U000d8000"]
    facts = "".join(f"word({atom(text)}).\n" for text in texts)
    assert [statement.head.args[0] for statement in read_statements(facts, "facts")] == texts
    goal = "forall(word(W), (atom_codes(W, C), print(C), nl))"
    printed = prolog(swipl, goal, write("facts.pl", f":- encoding(utf8).\n{facts}"))
    assert printed.split() == [str(list(map(ord, text))).replace(" ", "") for text in texts]


@settings(quick, max_examples=3)
@given(sentences=st.lists(trees(), min_size=20, max_size=20))
def test_the_engines_agree_on_random_trees(weighted_model, swipl, sentences):
    bitext = Bitext(tuple(sentences[:10]), tuple(sentences[10:]))
    found = [align(bitext, weighted_model, threshold=0, engine=engine) for engine in ("builtin", "prolog")]
    assert found[0] == found[1]
