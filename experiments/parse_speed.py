"""`rulealign parse` with an empty cache, beside one plain Stanza pipeline. Both are timed as whole processes."""

import os
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from public_data import hlt_file
from report import write_table

from rulealign import read_corpus
from rulealign.parsing.models import find_models

# Stanza with its defaults, given the whole file at once. Its own way to keep the user's tokens and
# yet find the words inside them is resplit_mwt.
PLAIN = """
import sys
import stanza
from stanza.models.mwt.utils import resplit_mwt
from stanza.utils.conll import CoNLL

text, language, folder, output = sys.argv[1:]
pipeline = stanza.Pipeline(language, dir=folder, processors="tokenize,pos,lemma,depparse", download_method=None)
document = resplit_mwt([line.split() for line in open(text, encoding="utf-8")], pipeline)
CoNLL.write_doc2conll(pipeline(document, processors="pos,lemma,depparse"), output)
"""


class ParseSpeed(NamedTuple):
    sentences: int
    seconds: float
    plain_seconds: float
    # Sentences that differ in any word, lemma, tag, feature, head or relation.
    differing: int


def parse_speed(sentences: int = 5000, language: str = "fr", jobs: int | None = None) -> ParseSpeed:
    lines = [line for line in hlt_file(f"train.{language}").read_text(encoding="utf-8").split("\n") if line.strip()]
    lines = lines[:sentences]
    with TemporaryDirectory() as name:
        text, ours, plain = (Path(name, file) for file in ("text", "ours.conllu", "plain.conllu"))
        text.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")
        command = [Path(sys.executable).with_name("rulealign"), "parse", text, "--lang", language, "-o", ours]
        seconds = _seconds([*command, *(["--jobs", str(jobs)] if jobs else [])], name)
        folder = find_models(language, None).folder
        plain_seconds = _seconds([sys.executable, "-c", PLAIN, text, language, folder, plain], name)
        differing = sum(one != other for one, other in read_corpus(ours, plain))
    return ParseSpeed(len(lines), seconds, plain_seconds, differing)


def _seconds(command: list[str | Path], cache: str) -> float:
    start = time.perf_counter()
    result = subprocess.run(command, capture_output=True, text=True, env=os.environ | {"RULEALIGN_CACHE": cache})
    if result.returncode:
        sys.exit(result.stderr)
    return time.perf_counter() - start


def main() -> None:
    found = parse_speed()
    rows = [
        ["one plain Stanza pipeline", found.plain_seconds, found.sentences / found.plain_seconds, ""],
        ["`rulealign parse`", found.seconds, found.sentences / found.seconds, str(found.differing)],
    ]
    write_table("parse-speed", ["", "seconds", "sentences a second", "trees that differ"], rows, "speed.md")


if __name__ == "__main__":
    main()
