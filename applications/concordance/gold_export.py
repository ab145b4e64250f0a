"""A store's confirmed links, as the lines of a gold file."""

from collections.abc import Collection, Iterator

from rulealign.applications.concordance.store.annotations import confirmed_links
from rulealign.applications.concordance.store.pairs import read_pairs
from rulealign.applications.concordance.store.tables import Database
from rulealign.corpora.formats.links.writing import gold_lines, gold_text
from rulealign.corpora.formats.text import token_lines
from rulealign.runtime.errors import RulealignError


def exported_gold(database: Database, format: str, annotators: Collection[str], how: str) -> Iterator[str]:
    if not (pairs := confirmed_links(database, annotators, how)):
        raise RulealignError("there are no such confirmed pairs to export. Confirm some in `rulealign serve`.")
    if format != "tsv":
        return gold_lines(pairs, format)
    bitext = read_pairs(database, pairs)
    lines = zip(bitext.numbers, token_lines(bitext), strict=True)
    return (f"{line}\t{gold_text(pairs[number])}" for number, line in lines)
