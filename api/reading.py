"""Read a corpus from files, and parse lines of text."""

import os
from collections.abc import Iterable, Sequence
from numbers import Integral

from rulealign.arguments import checked, each
from rulealign.corpora.bitext import Bitext, Sentence
from rulealign.corpora.formats.chunks import CorpusFiles
from rulealign.corpora.formats.sides import FileFlags
from rulealign.parsing.corpus import Corpus, languages_of
from rulealign.parsing.lines import parse_lines
from rulealign.parsing.models import find_models
from rulealign.runtime.errors import RulealignError
from rulealign.runtime.writing import FilePath


def check_language(lang: object) -> None:
    if not isinstance(lang, str) or lang.strip() in ("", "-"):
        raise RulealignError(f"parse needs a language, and {lang!r:.60} is none. Give its code, such as fr.")


@checked("lang")
def parse(
    lines: Iterable[str],
    lang: str,
    *,
    raw: bool = False,
    stanza_dir: FilePath | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
) -> tuple[Sentence, ...]:
    """Parse each line as one sentence. Lines are split at white space, or tokenised if `raw` is true."""
    if isinstance(lines, str):
        raise RulealignError("parse takes a list of lines, not one string. Put the string in a list.")
    check_language(lang)
    texts = list(each("lines", lines, str, "each line as a string"))
    return tuple(parse_lines(texts, find_models(lang, stanza_dir), raw, jobs, scheduler))


@checked()
def read_corpus(
    source: FilePath,
    target: FilePath | None = None,
    *,
    langs: Sequence[str | None] | None = None,
    stanza_dir: FilePath | None = None,
    raw: bool = False,
    columns: Sequence[str | int] | None = None,
    encoding: str | None = None,
    header: bool | None = None,
    separator: str | None = None,
    sheet: str | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
) -> Bitext:
    """Read a corpus from two files, or from one that holds both sides.

    Plain text is parsed if `langs` names its language. Give None or `-` for a side that has no parser.
    """
    for name, values, kind in ("langs", langs, str | None), ("columns", columns, str | Integral):
        if values is not None and not all(isinstance(value, kind) for value in values):
            raise RulealignError(f"{name} cannot be {values!r:.60}. Pass two names, such as ('en', 'fr').")
    flags = FileFlags(columns, encoding, header, separator, sheet, languages_of(langs))
    files = CorpusFiles(os.fspath(source), None if target is None else os.fspath(target), flags)
    return Corpus(files, flags.languages, stanza_dir, raw).read(jobs, scheduler)
