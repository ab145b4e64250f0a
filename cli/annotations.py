"""rulealign compare, export gold and export model: the commands that read annotators' work from a store."""

import json
from dataclasses import asdict
from enum import StrEnum
from typing import Annotated

import typer

from rulealign.cli import options
from rulealign.runtime.errors import FileError
from rulealign.runtime.notes import count, some
from rulealign.runtime.writing import write_lines

Format = StrEnum("Format", ["pharaoh", "naacl", "tsv"])
Combination = StrEnum("Combination", ["consensus", "refinement", "coarsening"])


def compare(
    store: options.Store,
    first: Annotated[str, typer.Argument(metavar="ANNOTATOR")],
    second: Annotated[str, typer.Argument(metavar="OTHER")],
    as_json: options.Json = False,
) -> None:
    """Say how far two annotators agree."""
    from rulealign.applications.concordance.store.annotations import confirmed_links
    from rulealign.applications.concordance.store.file import Store
    from rulealign.display.score_tables import distance_lines
    from rulealign.evaluation.agreement import Agreement

    with Store(store).reading() as database:
        found = Agreement.of(confirmed_links(database, [first]), confirmed_links(database, [second]))
    if not found.pairs:
        raise FileError(
            store, f"has no pair that both {first} and {second} confirmed. Have both correct the same ones."
        )
    every, sure = ("-" if share is None else f"{share:.1%}" for share in (found.agreement, found.sure_agreement))
    lines = [
        f"Both confirmed {count(found.pairs, 'pair')}, and differ on {len(found.differing):,}"
        + (f": pair {some(found.differing)}" if found.differing else "."),
        f"They agree on {every} of their links, and on {sure} of the sure ones.",
        "",
        *distance_lines(found.distances),
    ]
    write_lines(None, [json.dumps(asdict(found), indent=2)] if as_json else lines)


def gold(
    store: options.Store,
    output: options.Output = None,
    format: Annotated[
        Format, typer.Option(help="tsv has the confirmed pairs alone, with their text.")
    ] = Format.pharaoh,
    annotator: Annotated[list[str] | None, typer.Option(metavar="NAME", help="May be repeated. Default: all.")] = None,
    combine: Annotated[
        Combination, typer.Option(help="How several people's links become one.")
    ] = Combination.consensus,
) -> None:
    """Write a store's confirmed links as gold."""
    from rulealign.applications.concordance.gold_export import exported_gold
    from rulealign.applications.concordance.store.file import Store

    options.check_output(output, [store])
    with Store(store).reading() as database:
        write_lines(output, exported_gold(database, format, annotator or (), combine))


def model(store: options.Store, output: options.ModelOutput, force: options.Force = False) -> None:
    """Write a store's latest model as a folder."""
    from rulealign.applications.concordance.store.file import Store
    from rulealign.applications.concordance.store.models import current_use, get_model

    options.check_model_output(output, force)
    with Store(store).reading() as database:
        get_model(database, current_use(database).model).save(output)
