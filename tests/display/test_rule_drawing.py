"""Rules as SVG, and as a table for notebooks."""

import itertools
from dataclasses import replace
from xml.etree import ElementTree

import pytest
from support import write

from rulealign.display.rule_drawing import rule_svg, rules_html
from rulealign.propagation.rules.rule_file import read_rules


def rule_of(body):
    return read_rules(write("rules.pl", f"align(S, T) :- {body}.\n"))[0]


def places(rule):
    nodes = ElementTree.fromstring(rule_svg(rule)).findall(".//{*}text")
    return {node.text: (int(node.get("x")), int(node.get("y"))) for node in nodes}


def test_heads_stand_above_dependents_and_the_source_on_the_left():
    at = places(rule_of("compound(S1, S), nmod(T, T1), anchor(S1, T1)"))
    assert at["S1"][1] < at["compound"][1] < at["S"][1]
    assert at["T"][1] < at["nmod"][1] < at["T1"][1]
    assert at["S"][0] < at["new link"][0] < at["T"][0]
    assert at["S1"][0] < at["anchor"][0] < at["T1"][0]


def test_sisters_are_ordered_so_that_the_links_do_not_cross():
    at = places(rule_of("det(S1, S), compound(S1, S2), det(T1, T), anchor(S2, T1)"))
    assert at["S2"][1] < at["S"][1]
    assert at["T1"][1] < at["T"][1]


def test_tests_branches_and_vetoes_are_shown():
    rule = rule_of("obj(S1, S), upos(S, noun), det(S, _), form(T, '<b>&'), anchor(S1, T)")
    found = places(replace(rule, weight=-1.0))
    assert set(found) == {"source", "target", "S", "S1", "T", "_", "obj", "det", "NOUN", "“<b>&”", "anchor", "no link"}


@pytest.mark.parametrize(
    "body",
    [
        "anchor(S, T)",
        "precedes(S, S1), nmod(S2, S1), amod(T1, T), anchor(S2, T1)",
        "obj(S1, S), det(S, A), case(S, B), lemma(B, notwithstanding), advmod(S1, C), obj(D, T), anchor(S1, T)",
    ],
)
def test_words_lie_apart_and_inside_the_picture(body):
    root = ElementTree.fromstring(rule_svg(rule_of(body)))
    boxes = [[int(box.get(name)) for name in ("x", "y", "width", "height")] for box in root.findall("{*}rect")]
    assert len(boxes) >= 2
    assert all(0 < x < int(root.get("width")) - w and 0 < y < int(root.get("height")) - h for x, y, w, h in boxes)
    for (x, y, w, h), (a, b, c, d) in itertools.combinations(boxes, 2):
        assert x + w < a or a + c < x or y + h < b or b + d < y


def test_a_notebook_draws_the_first_rules_and_lists_the_rest(weighted_model, paper_model):
    html = weighted_model.rules._repr_html_()
    assert (html.count("<svg"), html.count("<code>")) == (10, len(weighted_model.rules))
    assert "<th>weight</th>" in html
    assert "<th>weight</th>" not in rules_html(paper_model.rules)
    assert "<script" not in rules_html([replace(paper_model.rules[0], example="<script>")])
    assert rules_html([]) == "<p>No rules.</p>"
