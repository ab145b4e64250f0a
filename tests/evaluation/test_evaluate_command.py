import json
from dataclasses import asdict

import pytest
from support import write

from rulealign import evaluate
from rulealign.cli.evaluate import join_corpus_files
from rulealign.cli.main import app

KEYS = ["aer", "precision", "recall", "sure", "possible", "pairs", "signature"]
EVERYTHING = "--by pos --corpus text text --by rule --bootstrap 99 --seed 3 --compare gold"
TABLES = """\
source tag  links  wrong  sure gold  missed  precision   recall      AER
DET             0      0          1       1          -    0.00%  100.00%
NOUN            1      0          1       0    100.00%  100.00%    0.00%
all             1      0          2       1    100.00%   50.00%   33.33%

kind  links  wrong  precision
rule      1      0    100.00%
all       1      0    100.00%

rule  links  wrong  precision
7         1      0    100.00%

95% interval    score      low     high
AER            33.33%   33.33%   33.33%
precision     100.00%  100.00%  100.00%
recall         50.00%   50.00%   50.00%
samples: 99, seed: 3

AER of the links                    33.33%
AER of the other links               0.00%
difference                         +33.33%
95% interval            +33.33% to +33.33%
p, two-sided                             1
samples: 99, seed: 3
"""


@pytest.fixture
def command(capfd):
    link = {"source": 1, "target": 1, "reason": {"kind": "rule", "rules": [{"rule": 7, "anchor": [0, 0]}]}}
    write("links", json.dumps({"source": ["a", "b"], "target": ["a", "b"], "links": [link]}))
    write("gold", "0-0 1-1\n")
    write("text", "1\ta\ta\tDET\t_\t_\t2\tdet\t_\t_\n2\tb\tb\tNOUN\t_\t_\t0\troot\t_\t_\n\n")

    def output(flags=""):
        app(join_corpus_files(f"evaluate {flags} links gold".split()), standalone_mode=False)
        return capfd.readouterr().out

    return output


def test_the_tables_follow_the_scores(command):
    assert command(EVERYTHING) == f"{command()}\n{TABLES}"


def test_keys_are_added_only_when_asked_for(command):
    assert list(json.loads(command("--json"))) == list(asdict(evaluate("links", "gold"))) == KEYS
    assert list(json.loads(command("--json --compare gold"))) == [*KEYS, "comparison"]
    found = json.loads(command(f"--json {EVERYTHING}"))
    assert list(found) == [*KEYS, "pos_side", "by_pos", "by_kind", "by_rule", "bootstrap", "comparison"]
    assert found["by_rule"] == {"7": {"links": 1, "wrong": 0, "precision": 1}}
    assert found["bootstrap"]["recall"] == [0.5, 0.5]


@pytest.mark.parametrize(
    ("given", "joined"),
    [
        ("L G --corpus A B", True),
        ("--corpus A B L G --by pos --head", True),
        ("--head L --by=pos --corpus A B G --seed -1", True),
        ("--corpus A B - G --langs - fr", True),
        ("--corpus A L G --by pos --by rule --bootstrap 9 --seed 1 --compare O", False),
        ("--columns 1 2 --corpus A L G", False),
        ("L G --corpus", False),
    ],
)
def test_a_second_corpus_file_is_told_from_the_links(given, joined):
    expected = given.replace("A B", "A --corpus B") if joined else given
    assert join_corpus_files(["evaluate", *given.split()]) == ["evaluate", *expected.split()]
