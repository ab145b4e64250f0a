"""rulealign rules"""

import json
from collections.abc import Iterator, Sequence
from typing import Annotated

import typer

from rulealign import Rule, load_model
from rulealign.cli.options import Json
from rulealign.corpora.files import write_lines
from rulealign.corpora.notes import log
from rulealign.ilp.syntax import clause_text


def rule_table(rules: Sequence[Rule]) -> Iterator[str]:
    """A line for each rule, so that grep and sort work on it."""
    clauses = [clause_text(rule.clause) for rule in rules]
    width = max(map(len, clauses), default=0)
    yield f"rule  precision  support  {'clause':{width}}  example"
    for rule, clause in zip(rules, clauses, strict=True):
        yield f"{rule.number:4}  {rule.precision:9.2f}  {rule.support:7}  {clause:{width}}  {rule.example}".rstrip()


def rules(
    model: Annotated[str, typer.Argument(metavar="MODEL", help="A model folder.")], as_json: Json = False
) -> None:
    """List a model's rules."""
    found = load_model(model).rules
    if as_json:
        records = [{**vars(rule), "clause": str(rule)} for rule in found]
        write_lines(None, [json.dumps(records, indent=2, ensure_ascii=False)])
    elif found:
        write_lines(None, rule_table(found))
    else:
        log.info(f"{model} has no rules. Rules need trees, and enough pairs to support them.")
