"""Sentences paired with their translation, and written as TSV, TMX or beads."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from rulealign.corpora.formats.xml_text import xml_text


class SentencePair(NamedTuple):
    """One bead of a sentence alignment: each side's text, and the numbers of its sentences, from 0.

    If a sentence has no counterpart, the other side is empty.
    """

    source: str
    target: str
    score: float
    source_numbers: tuple[int, ...]
    target_numbers: tuple[int, ...]


def tsv_lines(pairs: Iterable[SentencePair]) -> Iterator[str]:
    return (f"{pair.source}\t{pair.target}\t{pair.score:.3f}" for pair in pairs)


def bead_lines(pairs: Iterable[SentencePair]) -> Iterator[str]:
    return (f"{list(pair.source_numbers)}:{list(pair.target_numbers)}" for pair in pairs)


def tmx_lines(
    pairs: Iterable[SentencePair | tuple[str, str]], languages: tuple[str, str], version: str
) -> Iterator[str]:
    """Yield the lines of a TMX file. A pair that is just two texts has no score."""
    source, target = map(xml_text, languages)
    yield from ('<?xml version="1.0" encoding="UTF-8"?>', '<tmx version="1.4">')
    yield (
        f'<header creationtool="rulealign" creationtoolversion="{version}" segtype="sentence" o-tmf="rulealign" '
        f'adminlang="en" srclang="{source}" datatype="plaintext"/>'
    )
    yield "<body>"
    for pair in pairs:
        yield f'<tu><prop type="x-score">{pair.score:.3f}</prop>' if isinstance(pair, SentencePair) else "<tu>"
        for language, text in (source, pair[0]), (target, pair[1]):
            yield f'  <tuv xml:lang="{language}"><seg>{xml_text(text)}</seg></tuv>'
        yield "</tu>"
    yield from ("</body>", "</tmx>")
