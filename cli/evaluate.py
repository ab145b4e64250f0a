"""rulealign evaluate"""

import json
from dataclasses import asdict
from typing import Annotated

import typer

import rulealign
from rulealign.cli import options


def join_corpus_files(args: list[str]) -> list[str]:
    """An option takes a fixed number of values, so `--corpus A B` becomes `--corpus A --corpus B`."""
    if args[:1] != ["evaluate"] or args.count("--corpus") != 1:
        return args
    second = args.index("--corpus") + 2
    is_value = [arg == "-" or not arg.startswith("-") for arg in args]
    taken = {"--corpus": 1, "--langs": 2, "--columns": 2, "--stanza-dir": 1, "--encoding": 1}
    positional = sum(is_value[1:]) - sum(taken.get(arg, 0) for arg in args)
    if second < len(args) and is_value[second] and positional > 2:
        return [*args[:second], "--corpus", *args[second:]]
    return args


def evaluate(
    context: typer.Context,
    links: Annotated[str, typer.Argument(metavar="LINKS", help="Links as pharaoh, naacl or jsonl.")],
    gold: Annotated[str, typer.Argument(metavar="GOLD", help="Gold links, sure and possible.")],
    corpus: Annotated[
        list[str] | None,
        typer.Option("--corpus", metavar="CORPUS", help="The text, one file or two. Links are checked against it."),
    ] = None,
    content_words: Annotated[
        bool, typer.Option("--content-words", help="Score only links between content words. Needs --corpus.")
    ] = False,
    head: Annotated[bool, typer.Option("--head", help="Score only the pairs that the gold covers.")] = False,
    gold_from_one: options.GoldFromOne = False,
    as_json: options.Json = False,
    langs: options.Langs = None,
    stanza_dir: options.StanzaDir = None,
    raw: options.Raw = False,
    columns: options.Columns = None,
    encoding: options.Encoding = None,
) -> None:
    """Score links against gold: AER, precision, recall and F."""
    bitext = options.corpus_from(context, corpus) if corpus else None
    scores = rulealign.evaluate(
        links, gold, corpus=bitext, content_words=content_words, head=head, gold_from_one=gold_from_one
    )
    if as_json:
        print(json.dumps(asdict(scores), indent=2))
        return
    print(f"{'':9}{'precision':>10}{'recall':>10}{'F':>10}")
    for name, row in ("sure", scores.sure), ("possible", scores.possible):
        print(f"{name:9}{row.precision:10.2%}{row.recall:10.2%}{row.f1:10.2%}")
    print(f"{'AER':9}{scores.aer:10.2%}")
    print(scores.signature)
