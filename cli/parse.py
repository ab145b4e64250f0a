"""rulealign parse"""

from typing import Annotated

import typer

import rulealign
from rulealign.cli.options import Encoding, Output, Raw, StanzaDir, check_output
from rulealign.corpora.conllu import conllu_lines
from rulealign.corpora.errors import FileError
from rulealign.corpora.files import write_lines
from rulealign.corpora.text import read_side


def parse(
    text: Annotated[str, typer.Argument(metavar="TEXT", help="A sentence a line; - for standard input.")],
    lang: Annotated[str, typer.Option(metavar="CODE", help="Stanza's code for the language, such as fr.")],
    output: Output = None,
    raw: Raw = False,
    stanza_dir: StanzaDir = None,
    encoding: Encoding = None,
) -> None:
    """Parse text with Stanza and write CoNLL-U."""
    check_output(output, [text])
    side = read_side(text, encoding)
    if side.sentences:
        raise FileError(text, "is CoNLL-U already. Give it to learn or align as it is.")
    write_lines(output, conllu_lines(rulealign.parse(side.lines, lang, raw=raw, stanza_dir=stanza_dir)))
