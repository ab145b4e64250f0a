import json
import re
from pathlib import Path

import pytest
from support import ROOT, assert_refused, prolog, run, write

from rulealign import align_sentences, load_model
from rulealign.corpora.io.files import read_lines
from rulealign.sample import SAMPLE_FILES, SAMPLE_GOLD

METHODS = ["paper", "weighted"]


@pytest.mark.parametrize("method", METHODS)
def test_learn_then_align_is_align_alone_and_runs_repeat(method):
    for seed in "12":
        run("learn", *SAMPLE_FILES, "--method", method, "-o", seed, env={"PYTHONHASHSEED": seed})
    for name in ("model.json", "rules.pl", "lexicon.npz", "examples.json"):
        assert Path("1", name).read_bytes() == Path("2", name).read_bytes()
    alone = run("align", *SAMPLE_FILES, "--method", method, "--format", "jsonl").stdout
    assert alone.count("\n") == 300
    assert run("align", *SAMPLE_FILES, "--model", "1", "--format", "jsonl").stdout == alone


def test_rules_and_evaluate(paper_model):
    paper_model.save("model")
    assert_refused(run("align", *SAMPLE_FILES, "--model", "model", "-o", "model/rules.pl"), "is also an input")
    table = run("rules", "model").stdout.splitlines()
    records = json.loads(run("rules", "model", "--json").stdout)
    assert [record["clause"] for record in records] == list(map(str, paper_model.rules))
    assert all(sum(record["clause"] in line for line in table) == 1 for record in records)
    run("align", *SAMPLE_FILES, "--model", "model", "-o", "links")
    assert_refused(run("evaluate", "links", SAMPLE_GOLD), "300 pairs", "40", "--head")
    plain = json.loads(run("evaluate", "links", SAMPLE_GOLD, "--head", "--json").stdout)
    assert f"{plain['aer']:.2%}" in run("evaluate", "links", SAMPLE_GOLD, "--head").stdout
    content = run("evaluate", "--corpus", *SAMPLE_FILES, "links", SAMPLE_GOLD, "--head", "--content-words", "--json")
    assert json.loads(content.stdout)["recall"] > plain["recall"] + 0.2


def test_hansard_text_through_stanza(data, stanza_dir):
    for side in ("en", "fr"):
        write(f"test.{side}", "\n".join(read_lines(data / f"hlt2003/test.{side}")[:150]))
    write("gold", "\n".join(line for line in read_lines(data / "hlt2003/test.wa") if int(line.split()[0]) <= 150))
    langs = ["--langs", "en", "fr", "--stanza-dir", stanza_dir]
    run("learn", "test.en", "test.fr", *langs, "--method", "paper", "-o", "model")
    run("align", "test.en", "test.fr", *langs, "--model", "model", "-o", "links")
    assert load_model("model").languages == ("en", "fr")
    scores = json.loads(run("evaluate", "links", "gold", "--json").stdout)
    assert scores["precision"] > 0.85
    assert scores["recall"] > 0.2


def test_raw_writes_its_tokens():
    write("text", "Paris, 1900! ||| (Paris) 1900\n")
    assert run("align", "-", "--raw", "--method", "paper", stdin=Path("text").read_text()).stdout == (
        "Paris , 1900 !\t( Paris ) 1900\t0-1 2-3\n"
    )
    result = run("align", "text", "--raw", "-o", "links")
    assert Path("links.tokens").read_text() == "Paris , 1900 !\t( Paris ) 1900\n"
    assert result.stderr.count("no trees") == 1


def test_exported_facts_prove_the_rules_links_in_swi_prolog(paper_model, swipl):
    paper_model.save("model")
    run("export", "facts", *SAMPLE_FILES, "--model", "model", "-o", "facts.pl")
    proved = prolog(swipl, "forall(align(S, T), (write(S-T), nl))", "model/rules.pl", "facts.pl").split()
    first_round = []
    for line in run("align", *SAMPLE_FILES, "--model", "model", "--format", "jsonl").stdout.splitlines():
        pair = json.loads(line)
        seeds = [[link["source"], link["target"]] for link in pair["links"] if link["reason"]["kind"] != "rule"]
        for link in pair["links"]:
            if any(use["anchor"] in seeds for use in link["reason"]["rules"]):
                (s, t), n = link["words"][0], pair["pair"]
                first_round.append(f"s{n}_{s + 1}-t{n}_{t + 1}")
    assert len(first_round) > 100
    assert set(first_round) <= set(proved)


def test_the_aleph_task_is_prolog_and_forbids_self_explanation(swipl):
    run("export", "aleph", *SAMPLE_FILES, "-o", "task")
    positives, negatives = (set(read_lines(f"task.{suffix}")) for suffix in "fn")
    assert "align(s1_7, t1_8)." in positives
    assert "align(s1_7, t1_7)." in negatives
    assert not positives & negatives
    write("directives.pl", ":- op(500, fy, #).\nset(_, _). modeh(_, _). modeb(_, _). determination(_, _).\n")
    goal = "prune((align(S, T) :- anchor(S, T))), \\+ prune((align(S, T) :- obj(A, S), obj(B, T), anchor(A, B)))"
    assert prolog(swipl, f"{goal}, form(s1_7, F), write(F)", "directives.pl", "task.b") == "budget"
    assert ":- modeb(*, amod(-source, +source))." in read_lines("task.b")


def test_the_aleph_task_forbids_a_clause_with_no_anchor(swipl):
    run("export", "aleph", *SAMPLE_FILES, "-o", "task")
    directives = ":- op(500, fy, #).\nset(_, _). modeh(_, _). modeb(_, _). determination(_, _)."
    bodies = ["true", "obj(_, _)", "(obj(_, _), obj(_, _))", "anchor(_, _)", "(obj(A, _), anchor(A, _), obj(_, _))"]
    check = "verdict(Body) :- b_setval(body, Body), (false -> write(n) ; write(y))."
    goal = f"maplist(verdict, [{', '.join(bodies)}])"
    # The second setup is what Aleph 5 does to false/0 when it loads.
    for setup in "", ":- redefine_system_predicate(false), dynamic(false/0), multifile(false/0).":
        write("aleph.pl", f"{setup}\n{directives}\nhypothesis(align(_, _), Body, _) :- b_getval(body, Body).\n")
        assert prolog(swipl, goal, "aleph.pl", "task.b", write("check.pl", check)) == "nnnyy"


@pytest.mark.parametrize(
    ("args", "phrase"),
    [
        ("align absent text", "absent: no such file"),
        ("align text longer", "has 1 sentence, but longer has 2"),
        ("align text text --model absent", "no such model"),
        ("align text text --method paper --noise 2", "--noise cannot be 2"),
        ("align text text --model m --noise 0.2", "already learned"),
        ("align text text --engine other", "builtin, prolog"),
        ("align text text --noise 0.2", "--method paper"),
        ("align text text --threshold 1.5", "from 0 to 1"),
        ("align text text --gold longer", "longer, line 1: 'a' is not a link"),
        ("align text text --encoder ./absent", "no such encoder folder"),
        ("align text out", "is also an input"),
        ("learn text text", "is not a folder"),
    ],
)
def test_bad_input_gets_one_message_and_loses_nothing(args, phrase):
    write("text", "a\n"), write("longer", "a\nb\n"), write("out", "kept\n")
    assert_refused(run(*args.split(), "-o", "out"), phrase)
    assert Path("out").read_text() == "kept\n"


def test_a_missing_swi_prolog(swipl):
    write("text", "a ||| a\n")
    result = run("align", "text", "--engine", "prolog", env={"LIBSWIPL_PATH": "/absent", "SWI_HOME_DIR": "/absent"})
    assert_refused(result, "SWI-Prolog was not found", "swi-prolog-nox")


def test_the_manuals_python_runs(capsys):
    assert run("demo", "-o", "demo").returncode == 0
    exec(re.search(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(encoding="utf-8"), re.DOTALL)[1], {})
    pairs = align_sentences("demo/sample.en.txt", "demo/sample.fr.txt")
    assert sum(pair.score > 0.5 for pair in pairs) > 280
    assert "align(S, T) :- " in capsys.readouterr().out
