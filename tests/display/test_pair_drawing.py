"""Sentence pairs as SVG."""

from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import tree

import rulealign
from rulealign import Sentence
from rulealign.display.pair_drawing import Line, bare_pair_svg, pair_svg
from rulealign.display.svg import STROKES, text_width, visible

ENGLISH = tree("the/DET/3/det water/NOUN/3/compound quality/NOUN/0/root")
FRENCH = tree("qualité/NOUN/0/root de/ADP/3/case eau/NOUN/1/nmod")


def texts(picture):
    return {node.text: node.attrib for node in ElementTree.fromstring(picture).findall(".//{*}text")}


def words(text):
    return Sentence.from_tokens(text.split())


def test_trees_face_outwards_and_the_legend_names_only_the_styles_used():
    found = texts(pair_svg(ENGLISH, FRENCH, [Line(2, 0, "anchor"), Line(1, 2, "new", "rule 7")]))
    assert set(found) == {
        *ENGLISH.words,
        *FRENCH.words,
        "det",
        "compound",
        "case",
        "nmod",
        "anchor",
        "new link",
        "rule 7",
    }
    assert int(found["det"]["y"]) < int(found["compound"]["y"]) < 0 < int(found["case"]["y"]) < int(found["nmod"]["y"])


def test_walked_words_and_the_arcs_among_them_are_bold():
    root = ElementTree.fromstring(bare_pair_svg(ENGLISH, FRENCH, [], walked=({1, 2}, {0})))
    bold = {text for node in root.findall(".//*[@font-weight='bold']") for text in node.itertext()}
    assert bold == {"water", "quality", "compound", "qualité"}


def test_crossing_arcs_lie_on_different_levels():
    found = texts(pair_svg(tree("a/X/3/one b/X/4/two c/X/0/root d/X/3/three"), words(""), []))
    assert found["one"]["y"] != found["two"]["y"] != found["three"]["y"]


@pytest.mark.parametrize(("text", "leftwards"), [("BBC قالت ذلك .", True), ("איכות המים", True), ("a שלום b", False)])
def test_a_sentence_runs_in_the_direction_of_most_of_its_words(text, leftwards):
    found = texts(pair_svg(words(text), words(""), []))
    places = [int(found[word]["x"]) for word in text.split()]
    assert places == sorted(set(places), reverse=leftwards)


def test_wide_characters_take_more_room_and_combining_ones_none():
    assert text_width("水质", 10) > text_width("ab", 10) == text_width("a\u0301b\u0323", 10)


def test_styles_differ_without_colour():
    assert len({stroke.end for stroke in STROKES.values()}) == len(STROKES)
    assert len({(stroke.dash, stroke.width) for stroke in STROKES.values()}) == len(STROKES)


def test_a_caption_keeps_its_spaces_and_widens_the_picture():
    row = "  a   b" + "." * 100
    picture = pair_svg(words(""), words(""), [], caption=[row])
    assert texts(picture)[row]["{http://www.w3.org/XML/1998/namespace}space"] == "preserve"
    assert int(ElementTree.fromstring(picture).get("width")) > 7 * len(row)


@given(st.text(st.characters(exclude_categories=()), min_size=1) | st.sampled_from(["<script>", "\"'&]]>", "\0\uffff"]))
def test_any_text_stays_text(text):
    sentence = Sentence((text,), (text, "b"), (0, 0), ("_", "_"), ("_", "_"), ("_", "_"), (1, -1), (text, "root"))
    picture = pair_svg(sentence, sentence, [Line(0, 0, "veto", text, text)], caption=[text])
    root = ElementTree.fromstring(picture.encode())
    assert {node.tag.split("}")[1] for node in root.iter()} == {"svg", "g", "path", "rect", "text", "title"}
    assert root.find(".//{*}title").text == visible(text)
    assert visible(text) in texts(picture)
    assert not root.findall(".//*[@id]")


def test_a_hundred_words_all_fit():
    long = tree(" ".join(f"w{n}/X/{1 if n else 0}/conj" for n in range(100)))
    picture = pair_svg(long, words("one"), [Line(n, 0) for n in range(100)])
    found = texts(picture)
    places = [int(found[word]["x"]) for word in long.words]
    assert places == sorted(set(places))
    assert 0 < places[0] < places[-1] < int(ElementTree.fromstring(picture).get("width"))


def test_an_alignment_draws_itself(sample, weighted_model):
    pair = rulealign.align(sample[:1], weighted_model)[0]
    picture = pair._repr_svg_()
    assert set(texts(picture)) >= {*pair.source.words, *pair.target.words}
    assert picture.count("<title>") == sum(len(link.words) for link in pair.links) > 0
