from dataclasses import replace

import pytest
from support import cells, tree, write

from rulealign import Bitext, align, evaluate, learn
from rulealign.corpora.formats.links.writing import link_lines
from rulealign.propagation.rules.rule_file import read_rules

NOUNS = Bitext(
    (tree("clean/ADJ/2/amod water/NOUN/3/compound quality/NOUN/0/root"),),
    (tree("qualité/NOUN/0/root de/ADP/3/case eau/NOUN/1/nmod propre/ADJ/3/amod haute/ADJ/1/amod"),),
)


def aligned_by(text, engine="builtin"):
    model = replace(learn(NOUNS, method="paper"), rules=read_rules(write("rules.pl", text)))
    return align(NOUNS, model, engine=engine)[0]


def test_new_links_become_anchors_and_keep_their_reasons(engine):
    rules = """align(S, T) :- amod(S1, S), amod(T1, T), anchor(S1, T1).
               align(S, T) :- compound(S1, S), nmod(T1, T), anchor(S1, T1)."""
    links = aligned_by(rules, engine).links
    assert [(link[:2], link.reason.kind, [use[:2] for use in link.reason.rules]) for link in links] == [
        ((0, 3), "rule", [(1, (1, 2))]),
        ((1, 2), "rule", [(2, (2, 0))]),
        ((2, 0), "cognate", []),
    ]


@pytest.mark.parametrize(("precision", "winner"), [(0.9, (1, 4)), (0.7, (1, 2))])
def test_the_more_precise_rule_wins(precision, winner):
    rules = f"""rule(1, [precision(0.8)]). align(S, T) :- compound(S1, S), nmod(T1, T), anchor(S1, T1).
        rule(2, [precision({precision})]). align(S, T) :- compound(S1, S), amod(T1, T), anchor(S1, T1)."""
    assert cells(aligned_by(rules)) == [winner, (2, 0)]


def test_a_clause_can_tell_active_from_passive():
    """Only the passive verbs are translated by the verb above their subject's translation."""
    sources, targets = [], []
    for n in range(20):
        passive = n % 2
        sources.append(tree(f"n{n}/NOUN/2/nsubj v{n}/VERB/0/root x/AUX/2/aux{':pass' * passive}"))
        first, second = (f"v{n}", f"w{n}") if passive else (f"w{n}", f"v{n}")
        targets.append(tree(f"n{n}/NOUN/2/nsubj {first}/VERB/0/root {second}/VERB/2/conj"))
    rules = map(str, learn(Bitext(tuple(sources), tuple(targets)), method="paper").rules)
    assert "align(S, T) :- nsubj(S, S1), nsubj(T, T1), voice(S, passive), anchor(S1, T1)." in rules


@pytest.mark.parametrize("negatives", ["implied", "none"])
def test_both_engines_give_the_same_clauses_and_links(sample, swipl, negatives):
    results = []
    for engine in ("builtin", "prolog"):
        model = learn(sample[:120], method="paper", negatives=negatives, engine=engine)
        results.append((model.rules, list(link_lines(align(sample, model, engine=engine), "jsonl"))))
    assert len(results[0][0]) > 10
    assert results[0] == results[1]


def test_the_settings_bind(sample):
    rules = learn(sample, method="paper", clause_length=3, noise=0.15, min_support=8).rules
    assert rules
    assert all(len(rule.clause.body) <= 3 and rule.precision > 0.75 and rule.support >= 8 for rule in rules)
    assert len(learn(sample, method="paper", max_rules=3).rules) == 3


def test_ten_pairs_give_rules(sample):
    twice = Bitext(sample.source[:10], sample.source[:10])
    assert learn(twice, method="paper").rules


def test_hansard_reaches_the_papers_figure(hansard, data):
    model = learn(hansard, method="paper")
    full, seeds = (
        evaluate(align(hansard[:447], model, rules=rules), data / "hlt2003/test.wa", content_words=True)
        for rules in (True, False)
    )
    assert full.sure.f1 >= 0.7154
    assert seeds.aer - full.aer >= 0.05
    walks = {tuple(literal.predicate for literal in rule.clause.body[:2]) for rule in model.rules}
    assert {("amod", "amod"), ("obj", "obj"), ("compound", "nmod"), ("compound", "amod"), ("conj", "conj")} <= walks
