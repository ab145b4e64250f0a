"""rulealign parse"""

from typing import Annotated

import typer

import rulealign
from rulealign.cli.options import Encoding, Jobs, Output, Raw, Scheduler, StanzaDir, check_output, check_workers
from rulealign.runtime.errors import FileError


def parse(
    text: Annotated[str, typer.Argument(metavar="TEXT", help="A sentence a line; - for standard input.")],
    lang: Annotated[str, typer.Option(metavar="CODE", help="Stanza's code for the language, such as fr.")],
    output: Output = None,
    raw: Raw = False,
    stanza_dir: StanzaDir = None,
    encoding: Encoding = None,
    jobs: Jobs = None,
    scheduler: Scheduler = None,
) -> None:
    """Parse text with Stanza and write CoNLL-U."""
    from rulealign.corpora.formats.conllu import conllu_lines
    from rulealign.corpora.formats.registry import read_side
    from rulealign.reading import check_language
    from rulealign.runtime.writing import write_lines

    check_language(lang)
    check_output(output, [text])
    check_workers(jobs, scheduler)
    lines: list[str] = []
    for side in read_side(text, encoding):
        if side.is_conllu:
            raise FileError(text, "is CoNLL-U already. Give it to learn or align as it is.")
        lines += side.texts
    sentences = rulealign.parse(lines, lang, raw=raw, stanza_dir=stanza_dir, jobs=jobs, scheduler=scheduler)
    write_lines(output, conllu_lines(sentences, valid=True))
