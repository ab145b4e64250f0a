"""One side of a corpus in a file of its own: plain text, HLT/NAACL or CoNLL-U. And tokens written as text."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import chain

from rulealign.corpora.bitext import Bitext, Sentence
from rulealign.corpora.formats.conllu import cut_blocks, is_conllu
from rulealign.corpora.formats.sides import Side
from rulealign.corpora.formats.tmx import XML_START
from rulealign.corpora.io.charsets import WORKSHOP_TAG
from rulealign.corpora.io.decoding import lines_of, text_blocks
from rulealign.runtime.errors import FileError

_TAGGED = re.compile(r"\s*<s snum=\"?([0-9]{1,18})\"?>(.*)</s>\s*")


def read_side(path: str, encoding: str | None = None) -> Iterator[Side]:
    """Some sentences at a time; none are a pause. The first line that is not blank or a comment tells the format."""
    rest = text_blocks(path, encoding)
    head: list[str] = []
    lines: list[str] = []
    for block in rest:
        if not block:
            yield Side()
            continue
        head.append(block)
        lines = lines_of(block)
        if any(line.strip() and not line.startswith("#") for line in lines):
            break
    blocks = chain(head, rest)
    if is_conllu(path, lines):
        yield from (Side(texts, starts=starts, path=path) for texts, starts in cut_blocks(blocks, path))
    elif XML_START.match("".join(head)):
        raise FileError(path, "is XML. Give a TMX file alone, since it holds both sides; save any other as text.")
    elif "".join(head).lstrip().startswith(WORKSHOP_TAG):
        yield from _read_tagged(path, blocks)
    else:
        yield from (Side(lines_of(block)) for block in blocks)


def _read_tagged(path: str, blocks: Iterator[str]) -> Iterator[Side]:
    used: defaultdict[int, int] = defaultdict(int)  # a bit for each number, so that memory stays all but flat
    line = 0
    for block in blocks:
        texts, numbers = [], []
        for text in lines_of(block):
            line += 1
            if not text.strip():
                continue
            if not (match := _TAGGED.fullmatch(text)):
                raise FileError(path, "expected <s snum=N> … </s>, like the first line. Mend the tags.", line)
            group, bit = divmod(int(match[1]), 1024)
            if used[group] >> bit & 1:
                raise FileError(path, f"snum {match[1]} is used twice. Give each sentence its own.", line)
            used[group] |= 1 << bit
            texts.append(match[2])
            numbers.append(int(match[1]))
        if texts or not block:
            yield Side(texts, numbers)


def token_lines(bitext: Bitext) -> Iterator[str]:
    """`source<TAB>target`. A space inside a token becomes `_`, so that splitting gives the same indices."""
    return (f"{_spelled(source)}\t{_spelled(target)}" for source, target in bitext)


def _spelled(sentence: Sentence) -> str:
    joined = "".join(sentence.tokens)
    if joined.isprintable() and " " not in joined:  # no other white space is printable
        return " ".join(sentence.tokens)
    return " ".join(["_".join(token.split()) for token in sentence.tokens])
