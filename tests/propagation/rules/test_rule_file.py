from pathlib import Path

import pytest
from support import prolog, write

from rulealign import RulealignError
from rulealign.propagation.rules.language import relation_predicate
from rulealign.propagation.rules.rule_file import read_rules

RULE = "align(S, T) :- amod(S1, S), amod(T1, T), anchor(S1, T1).\n"


def test_swi_prolog_loads_the_rules_without_a_warning(paper_model, swipl):
    paper_model.save("model")
    count = prolog(swipl, "aggregate_all(count, clause(align(_, _), _), N), write(N)", "model/rules.pl")
    assert int(count) == len(paper_model.rules)


@pytest.mark.parametrize(
    "directive",
    [":- shell('touch ran').", "?- shell('touch ran').", ":- dynamic a/2, shell('touch ran').", ":- dynamic."],
)
def test_a_directive_is_refused_and_not_run(directive):
    with pytest.raises(RulealignError, match="line 2: this is a directive"):
        read_rules(write("rules.pl", f"{RULE}{directive}\n"))
    assert not Path("ran").exists()


def test_declarations_and_comments_are_no_rules():
    text = f":- encoding(utf8).\n:- dynamic(amod/2).\n:- dynamic a/2,\n b/2.\n/* {RULE} */\n% an example\n{RULE}"
    assert [(str(rule), rule.example) for rule in read_rules(write("rules.pl", text))] == [(RULE.strip(), "an example")]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (RULE[:-2], "has no end"),
        (RULE.replace("), amod", ") amod"), "expected ',' or '.'"),
        (RULE.replace("amod", "shell", 1), "unknown predicate 'shell'"),
        (RULE.replace("amod", "subj", 1), "'subj'. The nearest known: [cn]subj, [cn]subj"),
        (RULE.replace("amod", "nmod:poss", 1), "as in nmod_poss"),
        (RULE.replace("amod(S1, S)", "amod"), "amod lacks its arguments"),
        (RULE.replace("anchor", "det"), "0 anchors"),
        (RULE.replace("amod(T1, T)", "amod(T1, U)"), "not joined up"),
        (RULE.replace("anchor(S1, T1)", "anchor(T1, S1)"), "not joined up"),
        (RULE.replace("amod(S1, S)", "amod(S1, S), upos(S, Noun)"), "upos takes a word and an atom"),
        ("rule(1, [precision(2)]).", "out of range"),
        ("rule(1, []). rule(1, []).", "numbered twice"),
        ("other(a).", "not a rule"),
    ],
)
def test_a_bad_rule_is_named_by_its_line(text, message):
    with pytest.raises(RulealignError, match=f"rules.pl, line 2: .*{message}"):
        read_rules(write("rules.pl", RULE + text))


def test_a_misspelt_tag_gets_a_note(caplog):
    read_rules(write("rules.pl", RULE.replace("anchor", "upos(S, nuon), anchor")))
    assert "line 1: 'nuon' is no usual upos" in caplog.text


def test_a_subtype_that_the_corpus_lacks_gets_the_nearest(caplog):
    read_rules(write("rules.pl", RULE.replace("amod", "compound_svc")), ["compound_svc"])
    assert not caplog.text
    read_rules(write("rules.pl", RULE.replace("amod", "nsubj_pas")), ["amod"])
    assert "the nearest known: nsubj_pass" in caplog.text


def test_relations_become_plain_predicates():
    assert [relation_predicate(r) for r in ("nmod:poss", "name", "anchor")] == ["nmod_poss", "rel_name", "rel_anchor"]
