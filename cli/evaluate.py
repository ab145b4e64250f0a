"""rulealign evaluate"""

import json
from dataclasses import asdict
from typing import Annotated

import typer

import rulealign
from rulealign.cli import options


def join_corpus_files(args: list[str]) -> list[str]:
    """Rewrite `--corpus A B` as `--corpus A --corpus B`, because a Typer option takes a fixed number of values."""
    if args[:1] != ["evaluate"] or args.count("--corpus") != 1:
        return args
    taken = _values_taken()
    positional = []
    index = 1
    while index < len(args):
        if args[index] == "-" or not args[index].startswith("-"):
            positional.append(index)
        index += 1 + taken.get(args[index], 0)
    second = args.index("--corpus") + 2
    if second in positional and len(positional) > 2:
        return [*args[:second], "--corpus", *args[second:]]
    return args


def _values_taken() -> dict[str, int]:
    """Return how many values follow each option of `evaluate`."""
    app = typer.Typer(add_completion=False)
    app.command()(evaluate)
    flags = [param for param in typer.main.get_command(app).params if isinstance(param, typer.core.TyperOption)]
    return {name: 0 if flag.is_flag else flag.nargs for flag in flags for name in flag.opts}


@options.reads_corpus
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
    gold_from_zero: options.GoldFromZero = False,
    gold_swapped: options.GoldSwapped = False,
    gold_first: options.GoldFirst = None,
    by: Annotated[
        list[str] | None,
        typer.Option(
            metavar="pos|rule",
            help="Break errors down by part of speech (needs --corpus) or by rule (needs jsonl). May be repeated.",
        ),
    ] = None,
    bootstrap: Annotated[
        int | None, typer.Option(metavar="N", help="Give 95% intervals, from N samples of the pairs, such as 1000.")
    ] = None,
    compare: Annotated[
        str | None,
        typer.Option(
            metavar="OTHER_LINKS",
            help="Test whether these links differ in AER, with --bootstrap's samples or 10,000.",
        ),
    ] = None,
    seed: Annotated[int, typer.Option(metavar="N", help="Seeds --bootstrap and --compare.")] = 0,
    distances: Annotated[bool, typer.Option("--distances", help="Count the edits from the links to the gold.")] = False,
    as_json: options.Json = False,
) -> None:
    """Score links against gold: AER, precision, recall and F, and where the errors are."""
    from rulealign.display.score_tables import report_lines
    from rulealign.runtime.writing import write_lines

    bitext = options.corpus_from(context, corpus) if corpus else None
    scores = rulealign.evaluate(
        links,
        gold,
        corpus=bitext,
        content_words=content_words,
        head=head,
        gold_from_one=gold_from_one,
        gold_from_zero=gold_from_zero,
        gold_swapped=gold_swapped,
        gold_first=gold_first,
        by=by,
        bootstrap=bootstrap,
        compare=compare,
        seed=seed,
        distances=distances,
    )
    asked = {key: value for key, value in asdict(scores).items() if value is not None}
    write_lines(None, [json.dumps(asked, indent=2)] if as_json else report_lines(scores))
