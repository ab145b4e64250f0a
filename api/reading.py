"""Files and lines to sentences, parsed where a language is named."""

from collections.abc import Iterable, Sequence

from rulealign.corpora.bitext import Bitext, Sentence
from rulealign.corpora.errors import RulealignError
from rulealign.corpora.files import FilePath
from rulealign.corpora.text import Side, read_one_file, read_two_files
from rulealign.corpora.tokenise import tokenise
from rulealign.parsing.lines import parse_lines
from rulealign.parsing.models import StanzaModels, find_models


def parse(
    lines: Iterable[str], lang: str, *, raw: bool = False, stanza_dir: FilePath | None = None
) -> tuple[Sentence, ...]:
    """Parse each line as one sentence. Tokens are those between white space, unless the text is `raw`."""
    if isinstance(lines, str):
        raise RulealignError("parse takes a list of lines, not one string. Put the string in a list.")
    return tuple(parse_lines(list(lines), find_models(lang, stanza_dir), raw))


def read_corpus(
    source: FilePath,
    target: FilePath | None = None,
    *,
    langs: Sequence[str | None] | None = None,
    stanza_dir: FilePath | None = None,
    raw: bool = False,
    columns: Sequence[str | int] | None = None,
    encoding: str | None = None,
) -> Bitext:
    """Read two files, or one with both sides. Text is parsed if `langs` names its language (not None or `-`)."""
    if langs is not None and (isinstance(langs, str) or len(langs) != 2):
        raise RulealignError("langs takes two languages, such as ('en', 'fr'). Give None for one with no parser.")
    if target is None:
        sides = read_one_file(source, encoding, columns)
    elif columns:
        raise RulealignError("--columns chooses within one file. Leave it out when giving two.")
    elif str(source) == str(target) == "-":
        raise RulealignError("standard input can be read only once. Give it one side, or both as `a ||| b`.")
    else:
        sides = read_two_files(source, target, encoding)
    first, second = (None if lang == "-" else lang for lang in langs or (None, None))
    # Both sides' models are found before either is parsed, so that a missing one is reported at once.
    models = [
        find_models(lang, stanza_dir) if lang and side.lines else None
        for side, lang in zip(sides, (first, second), strict=True)
    ]
    sources, targets = (_sentences(side, found, raw) for side, found in zip(sides, models, strict=True))
    return Bitext(sources, targets, (first, second), sides[0].numbers or sides[1].numbers)


def _sentences(side: Side, models: StanzaModels | None, raw: bool) -> tuple[Sentence, ...]:
    if side.sentences:
        return tuple(side.sentences)
    if models:
        return tuple(parse_lines(side.lines, models, raw))
    return tuple(Sentence.from_tokens(tokenise(line) if raw else line.split()) for line in side.lines)
