"""The rule report, as text and in a browser."""

import re
from dataclasses import replace

import pytest
from support import write

import rulealign
from rulealign import Sentence
from rulealign.display.heat_map import NONE, facing_relations, heat_map
from rulealign.display.report import report_html
from rulealign.propagation.rules.rule import Example, Usage
from rulealign.propagation.rules.rule_file import read_rules

MARKUP = ("<script>alert(1)</script>", "\"'><img/src=x/onerror=alert(2)>", "</svg>&amp;{{7*7}}")
HEBREW = ("איכות", "המים", "טובה")


def rules_of(*bodies):
    return read_rules(write("rules.pl", "".join(f"align(S, T) :- {body}.\n" for body in bodies)))


def sentence(words):
    return replace(Sentence.from_tokens(words), heads=(-1, 0, 0), relations=("root", "nmod", words[2]))


def shown(page, field="number"):
    return page.eval_on_selector_all("article:not([hidden])", f"all => all.map(rule => rule.dataset.{field})")


@pytest.fixture
def odd_model(weighted_model):
    (rule,) = rules_of(f"nmod(S1, S), form(S, '{MARKUP[0]}'), nmod(T1, T), preposition(T, 'של'), anchor(S1, T1)")
    example = Example(sentence(MARKUP), sentence(HEBREW), (1, 1), (0, 0), ((0, 1), (0, 1)))
    usage = Usage(3, tuple(zip(MARKUP, HEBREW, strict=True)), (example,))
    return replace(weighted_model, rules=[replace(rule, usage=usage, example=f"{MARKUP[1]} / {HEBREW[0]}")])


@pytest.mark.parametrize(
    ("body", "cell"),
    [
        ("amod(S1, S), amod(T1, T), anchor(S1, T1)", ("amod", "amod")),
        ("nmod_poss(S1, S), det(T1, T), anchor(S1, T1)", ("nmod", "det")),
        ("det(S1, S), compound(S2, S1), det(T1, T), nmod(T2, T1), anchor(S2, T2)", ("compound", "nmod")),
        ("obj(S1, S), obj(T1, T), xcomp(T2, T1), anchor(S1, T2)", (NONE, "xcomp")),
        ("compound(S1, S), det(S1, S2), det(T, T1), anchor(S2, T1)", ("compound", NONE)),
        ("anchor(S, T)", (NONE, NONE)),
    ],
)
def test_a_rule_counts_where_its_walks_first_differ(body, cell):
    assert facing_relations(*rules_of(body)) == cell


def test_the_heat_map_counts_each_link_once_or_else_each_rule(weighted_model):
    heat, summary = heat_map(weighted_model.rules), weighted_model.rules.summary()
    assert (heat.unit, sum(cell.amount for cell in heat.cells.values())) == ("links", sum(summary.links.values()))
    heat = heat_map([replace(rule, usage=None) for rule in weighted_model.rules])
    assert heat.unit == "rules"
    assert sum(cell.amount for cell in heat.cells.values()) == len(weighted_model.rules) - summary.rules["veto"]


def test_the_report_is_small_and_the_same_each_time(weighted_model):
    html = report_html(weighted_model, "m")
    assert html == report_html(weighted_model, "m")
    assert len(html.encode()) < 11_000 * len(weighted_model.rules)
    assert f"<strong>{weighted_model.rules.summary().isomorphic_by_link:.0%}</strong>" in html


def test_without_examples_no_word_of_the_corpus_is_left(odd_model):
    words = {"alert", "של", *HEBREW}
    assert all(word in report_html(odd_model, "m") for word in words)
    private = report_html(odd_model, "m", examples=False)
    assert not [word for word in words if word in private]
    assert "<dt>links</dt><dd>3</dd>" in private


def test_only_the_figures_that_a_model_has_are_shown(weighted_model, paper_model):
    def figures(model):
        return set(re.findall("<dt>(.*?)</dt>", report_html(model, "m", examples=False)))

    corrected = replace(weighted_model, rules=[replace(weighted_model.rules[0], weight=None, correction=-1.0)])
    assert figures(paper_model) == {"precision", "support", "links"}
    assert figures(rulealign.load_model("en-fr")) >= {"weight", "precision", "support"}
    assert figures(replace(paper_model, rules=[replace(paper_model.rules[0], usage=None)])) == {"precision", "support"}
    assert figures(corrected) == {"correction", "precision", "support"}
    assert "has no rules" in report_html(replace(paper_model, rules=()), "m")


def test_markup_stays_text_and_hebrew_runs_leftwards(visit, odd_model):
    page = visit(report_html(odd_model, MARKUP[0]))
    page.click("summary")
    assert page.title() == f"Rules of {MARKUP[0]}"
    assert (page.locator("script").count(), page.locator("img").count()) == (1, 0)
    assert page.locator(".pairs bdi").all_text_contents()[::2] == list(MARKUP)
    places = dict(page.eval_on_selector_all("figure text", "all => all.map(t => [t.textContent, t.getBBox().x])"))
    assert set(places) >= set(MARKUP)
    assert places[HEBREW[0]] > places[HEBREW[1]]
    assert "default-src 'none'" in page.get_attribute("[http-equiv=Content-Security-Policy]", "content")


def test_rules_are_searched_filtered_and_sorted(visit, weighted_model):
    rules = [rule for rule in weighted_model.rules.ranked() if rule.kind != "isomorphic"]
    page = visit(report_html(replace(weighted_model, rules=rules), "m"))
    assert shown(page) == [str(rule.number) for rule in rules]

    page.fill("#search", "COMPOUND( nmod(")
    assert shown(page) == [str(r.number) for r in rules if "compound(" in str(r) and "nmod(" in str(r)] != []
    page.fill("#search", "no-such-word")
    assert page.is_visible("#nothing")

    page.click("[data-pair='compound ↔ nmod']")
    assert shown(page) == [str(number) for number in heat_map(rules).cells["compound", "nmod"].rules]
    assert "compound ↔ nmod" in page.inner_text("#status")
    page.click("#unfold")
    assert page.locator("figure:visible").count() > 0

    page.click("#clear")
    page.select_option("#class", "veto")
    page.select_option("#sort", "support")
    supports = sorted((rule.support for rule in rules if rule.kind == "veto"), reverse=True)
    assert shown(page, "support") == list(map(str, supports)) != []

    page.emulate_media(media="print")
    assert page.is_visible("#status")
    assert not page.is_visible("#search")


def test_a_narrow_screen_with_no_javascript_shows_everything(visit, paper_model):
    model = replace(paper_model, rules=paper_model.rules[:20])
    page = visit(report_html(model, "m"), java_script_enabled=False, viewport={"width": 375, "height": 700})
    page.locator("summary").first.click()
    assert page.locator("figure").first.is_visible()
    assert page.locator("article:visible").count() == 20
    assert not page.is_visible("#controls")
    assert page.evaluate("document.documentElement.scrollWidth") == 375
