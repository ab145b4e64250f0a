"""rulealign rules"""

import json
from collections.abc import Iterator, Sequence
from typing import Annotated

import typer

from rulealign import Rule, load_model
from rulealign.cli.options import Json
from rulealign.corpora.files import write_lines
from rulealign.corpora.notes import log


def rule_table(rules: Sequence[Rule]) -> Iterator[str]:
    """A line for each rule, so that grep and sort work on it."""
    width = max((len(str(rule)) for rule in rules), default=0)
    weighed = [name for name in ("weight", "correction") if any(getattr(rule, name) is not None for rule in rules)]
    yield "  ".join(["rule", *weighed, "precision", "support", f"{'clause':{width}}", "example"])
    for rule in rules:
        weights = [("-" if (x := getattr(rule, name)) is None else f"{x:+.2f}").rjust(len(name)) for name in weighed]
        figures = [f"{rule.number:4}", *weights, f"{rule.precision:9.2f}", f"{rule.support:7}"]
        yield "  ".join([*figures, f"{rule!s:{width}}", rule.example]).rstrip()


def rules(
    model: Annotated[str, typer.Argument(metavar="MODEL", help="A model folder, or en-fr.")], as_json: Json = False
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
