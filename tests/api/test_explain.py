import json
import math
from dataclasses import replace
from xml.etree import ElementTree

import pytest
from support import bare, clause, tree

from rulealign import Bitext, Rule, RulealignError, align, explain
from rulealign.display.text_drawing import pair_lines


def logistic(odds):
    return 1 / (1 + math.exp(-odds))


@pytest.mark.parametrize("number", [1, 4, 17, 120])
def test_the_parts_add_up_to_the_score_that_align_gives(sample, weighted_model, number):
    one, found = sample[number - 1 : number], explain(sample, weighted_model, pair=number)
    decisions = {decision.words: decision for decision in found.links}
    (pair,), (plain,) = align(one, weighted_model), align(one, weighted_model, rules=False, threshold=0)
    assert set(decisions) == {words for link in pair.links for words in link.words}
    for link in pair.links:
        best = max((decisions[words] for words in link.words), key=lambda decision: decision.score)
        assert logistic(sum(part.value for part in best.parts)) == pytest.approx(link.score, abs=1e-6)
        assert {use[:2] for use in link.reason.rules} == {(use.rule, use.anchor) for use in best.rules}
    compared = [link for link in plain.links if len(link.words) == 1 and link.words[0] in decisions]
    assert len(compared) > 4
    for link in compared:
        lexical = [part.value for part in decisions[link.words[0]].parts if not part.group.startswith("rules")]
        assert logistic(sum(lexical)) == pytest.approx(link.score, abs=1e-6)


def test_a_rules_share_is_what_it_does(sample, weighted_model):
    veto = Rule(9, clause("det(S1, S), det(T1, T), anchor(S1, T1)"), correction=-12.0)
    found = explain(sample, replace(weighted_model, rules=(veto,)), pair=4)
    vetoed = [decision for decision in found.not_linked if decision.rules]
    assert vetoed
    for decision in vetoed:
        assert -12 <= decision.rules[0].share < -9
        assert "rule 9 speaks against it" in decision.why_not


def test_why_not(sample, weighted_model, paper_model):
    (decision,) = explain(sample, weighted_model, links=[(6, 0)]).not_linked
    assert decision.score < 0.1
    assert "under the threshold of 0.5" in decision.why_not[0]
    assert "“budget” is linked to “budget”" in decision.why_not
    function, taken = explain(sample, paper_model, links=[(0, 0), (6, 1)]).not_linked
    assert "content words only" in function.why_not[0]
    assert "“budget” is linked to “budget”" in taken.why_not[0]
    assert not explain(sample, paper_model, threshold=1, links=[(6, 7)]).not_linked


def test_the_paper_methods_links_have_one_cause(sample, paper_model):
    kinds = set()
    for pair in align(sample[:12], paper_model):
        decisions = explain(sample, paper_model, pair=pair.number).links
        assert [(v.source, v.target, sum(p.value for p in v.parts)) for v in decisions] == [x[:3] for x in pair.links]
        for decision, link in zip(decisions, pair.links, strict=True):
            assert [(use.rule, use.anchor) for use in decision.rules if use.share] == [u[:2] for u in link.reason.rules]
            kinds.add(decision.kind)
    assert kinds == {"cognate", "jaccard", "rule"}


def test_text_stays_text(weighted_model):
    found = explain(Bitext.from_pairs([("<script> \x1b[2J budget", "<script> \x1b[2J budget")]), weighted_model)
    assert "\x1b" not in str(found)
    assert "<script>" in "".join(ElementTree.fromstring(found._repr_svg_()).itertext())
    assert json.loads(json.dumps(found.to_dict()))["links"][0]["evidence"]["spelling"] > 0


@pytest.mark.parametrize(
    ("options", "message"),
    [({"pair": 3}, "run from 1 to 2"), ({"pair": 2}, "an empty side"), ({"links": [(0, 1)]}, "0-1 is out of range")],
)
def test_a_bad_question(weighted_model, options, message):
    with pytest.raises(RulealignError, match=message):
        explain(Bitext.from_pairs([("a", "b"), ("", "b")]), weighted_model, **options)


def test_the_drawing():
    source = tree("the/DET/3/det red/ADJ/3/amod car/NOUN/0/root")
    target = tree("la/DET/2/det 車/NOUN/0/root rouge/ADJ/2/amod")
    assert pair_lines(source, target, [(0, 0), (1, 2), (2, 1)]) == [
        "╭─> det  the 0 ─────── 0 la     det <─╮",
        "│                 ╭─── 1 車    root ──┤",
        "├─> amod red 1 ───┼─── 2 rouge amod <─╯",
        "╰── root car 2 ───╯",
    ]
    assert len(pair_lines(*bare([source, target]), [])) == 6
