from pathlib import Path

import pytest
from support import prolog, write

from rulealign import RulealignError
from rulealign.propagation.facts import relation_predicate
from rulealign.propagation.rule_file import read_rules

RULE = "align(S, T) :- amod(S1, S), amod(T1, T), anchor(S1, T1).\n"


def test_swi_prolog_loads_the_rules_without_a_warning(paper_model, swipl):
    paper_model.save("model")
    count = prolog(swipl, "aggregate_all(count, clause(align(_, _), _), N), write(N)", "model/rules.pl")
    assert int(count) == len(paper_model.rules)


def test_directives_are_not_run():
    rules = read_rules(write("rules.pl", f":- shell('touch ran').\n/* {RULE} */\n% an example\n{RULE}"))
    assert [(str(rule), rule.example) for rule in rules] == [(RULE.strip(), "an example")]
    assert not Path("ran").exists()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (RULE[:-2], "has no end"),
        (RULE.replace("), amod", ") amod"), "expected ',' or '.'"),
        (RULE.replace("amod", "shell", 1), "unknown predicate 'shell'"),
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


def test_relations_become_plain_predicates():
    assert [relation_predicate(r) for r in ("nmod:poss", "name", "anchor")] == ["nmod_poss", "rel_name", "rel_anchor"]
