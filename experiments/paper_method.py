"""The paper's method as a user runs it: accuracy, the rules that the paper names, and reproducibility."""

import re
import sys
import tempfile
from pathlib import Path

from paper_protocol import PAGE
from public_data import EVEN, TEST_PAIRS, aer, hlt_file, hlt_gold, with_pairs
from report import write_table

import rulealign
from rulealign.corpora.formats.links.writing import link_lines

# The relations of each rule, source then target, whatever tests the clause adds.
NAMED_RULES = {
    "adjective with adjective": ("amod", "amod"),
    "object with object": ("obj", "obj"),
    "`N N` with `N de N`": ("compound", "nmod"),
    "`N N` with `N Adj`": ("compound", "amod"),
    "coordination": ("conj", "conj"),
}


def accuracy_row(name: str, pairs: list[rulealign.Alignment]) -> list[object]:
    row: list[object] = [name]
    for content_words in (True, False):
        scores = rulealign.evaluate(pairs, hlt_file("test.wa"), content_words=content_words)
        row += [100 * x for x in (scores.sure.precision, scores.sure.recall, scores.sure.f1, scores.aer)]
    return [*row, aer(pairs, hlt_gold(), EVEN)]


def named_rule_rows(model: rulealign.Model) -> list[list[object]]:
    rows: list[list[object]] = []
    for name, (source, target) in NAMED_RULES.items():
        shape = re.compile(rf":- ({source}\(S1, S\), {target}\(T1, T\)|{source}\(S, S1\), {target}\(T, T1\)), ")
        found = [rule for rule in model.rules if shape.search(str(rule)) and "anchor(S1, T1)" in str(rule)]
        if not found:
            sys.exit(f"error: no rule was learned for {name}.")
        rule = max(found, key=lambda rule: rule.support)
        rows.append([name, f"`{rule}`", f"{rule.precision:.2f}", rule.support])
    return rows


def run_bytes(corpus: rulealign.Bitext, engine: str) -> list[object]:
    model = rulealign.learn(corpus, method="paper", engine=engine)
    with tempfile.TemporaryDirectory() as folder:
        model.save(folder)
        files = [file.read_bytes() for file in sorted(Path(folder).iterdir())]
    return [*files, *link_lines(rulealign.align(corpus, model, engine=engine), "jsonl")]


def method_tables() -> None:
    corpus = with_pairs(1000)
    test = corpus[:TEST_PAIRS]
    model = rulealign.learn(corpus, method="paper")
    positives = rulealign.learn(corpus, method="paper", negatives="none")
    rows = [
        accuracy_row("seeds alone", rulealign.align(test, model, rules=False)),
        accuracy_row(f"{len(model.rules)} rules, implied negatives", rulealign.align(test, model)),
        accuracy_row(f"{len(positives.rules)} rules, positives alone", rulealign.align(test, positives)),
    ]
    header = ["", "content words: P", "R", "F", "AER", "all words: P", "R", "F", "AER", "AER, even half"]
    write_table("paper", header, rows, PAGE)
    write_table("paper-rules", ["the paper's rule", "learned", "precision", "support"], named_rule_rows(model), PAGE)
    if not run_bytes(corpus, "builtin") == run_bytes(corpus, "builtin") == run_bytes(corpus, "prolog"):
        sys.exit("error: two runs, or the two engines, gave different bytes.")
    print("Two runs on the built-in engine and one on SWI-Prolog gave the same model and links.")
