"""CoNLL-U, the file format of Universal Dependencies."""

import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from rulealign.corpora.bitext import ROOT, UNKNOWN, Sentence
from rulealign.corpora.errors import FileError
from rulealign.corpora.files import FilePath

_ID = re.compile(r"([0-9]+)(?:([-.])([0-9]+))?")
# A block of comments alone is an empty sentence if it has one of these, and a mere header if not.
_SENTENCE_COMMENT = re.compile(r"#\s*(text|sent_id)\s*=")


def is_conllu(path: FilePath, lines: Sequence[str]) -> bool:
    if str(path).lower().removesuffix(".gz").endswith((".conllu", ".conll")):
        return True
    first = next((line for line in lines if line.strip() and not line.startswith("#")), "").split("\t")
    return len(first) >= 8 and _ID.fullmatch(first[0]) is not None


def read_conllu(lines: Sequence[str], path: FilePath) -> list[Sentence]:
    sentences = []
    for filled, group in groupby(enumerate(lines, 1), key=lambda entry: bool(entry[1].strip())):
        block = list(group)
        rows = [(number, line) for number, line in block if not line.startswith("#")]
        if filled and (rows or any(_SENTENCE_COMMENT.match(line) for _, line in block)):
            sentences.append(_read_sentence(rows, path))
    return sentences


def _read_sentence(rows: list[tuple[int, str]], path: FilePath) -> Sentence:
    tokens: list[str] = []
    token_of: list[int] = []
    words: list[list[str]] = []
    numbers: list[int] = []
    token_end = 0
    for number, line in rows:
        fields = line.strip().split("\t")
        if len(fields) != 10:
            cause = f"CoNLL-U has 10 columns between tabs, and this line has {len(fields)}. Mend the line."
            raise FileError(path, cause, number)
        expected = len(words) + 1
        if fields[0] != str(expected):
            match = _ID.fullmatch(fields[0])
            if match and match[2] == ".":
                continue  # an empty node stands for no token
            if not match or match[2] != "-" or not token_end < int(match[1]) == expected <= int(match[3]):
                cause = f"expected word {expected}, found {fields[0]!r}. Number each sentence's words from 1"
                raise FileError(path, f"{cause}, with a blank line between sentences.", number)
            tokens.append(fields[1])
            token_end = int(match[3])
            continue
        if expected > token_end:
            tokens.append(sys.intern(fields[1]))
        token_of.append(len(tokens) - 1)
        words.append(fields)
        numbers.append(number)
    if token_end > len(words):
        cause = f"a multiword token runs to word {token_end}, past the sentence's end. Mend its range."
        raise FileError(path, cause, rows[-1][0])

    def column(index: int) -> tuple[str, ...]:
        return tuple([sys.intern(fields[index]) for fields in words])

    forms = column(1)
    lemmas = tuple(form if lemma == UNKNOWN else lemma for form, lemma in zip(forms, column(2), strict=True))
    heads = _read_heads(column(6), numbers, path)
    relations = column(7) if heads else ()
    return Sentence(tuple(tokens), forms, tuple(token_of), lemmas, column(3), column(5), heads, relations)


def _read_heads(fields: Sequence[str], numbers: Sequence[int], path: FilePath) -> tuple[int, ...]:
    if all(field == UNKNOWN for field in fields):
        return ()
    for field, number in zip(fields, numbers, strict=True):
        if not field.isdecimal() or int(field) > len(fields):
            cause = f"head {field!r} is out of range in a sentence of {len(fields)} words."
            raise FileError(path, f"{cause} Give a word's number, or 0 for the root.", number)
    heads = tuple(int(field) - 1 for field in fields)
    reached_from: dict[int, int] = {ROOT: ROOT}
    for start in range(len(heads)):
        word = start
        while word not in reached_from:
            reached_from[word] = start
            word = heads[word]
        if reached_from[word] == start:
            cause = f"the tree has a cycle through word {word + 1}. Mend the heads so that all lead to 0."
            raise FileError(path, cause, numbers[word])
    return heads


def conllu_lines(sentences: Iterable[Sentence]) -> Iterator[str]:
    """An empty sentence is a block of comments alone, so that it keeps its place."""
    for number, sentence in enumerate(sentences, 1):
        yield f"# sent_id = {number}"
        yield f"# text = {' '.join(sentence.tokens)}".rstrip()
        for token, group in groupby(range(len(sentence.words)), key=sentence.token_of.__getitem__):
            words = list(group)
            if len(words) > 1:
                yield "\t".join([f"{words[0] + 1}-{words[-1] + 1}", sentence.tokens[token], *UNKNOWN * 8])
            for w in words:
                arc = (str(sentence.heads[w] + 1), sentence.relations[w]) if sentence.heads else UNKNOWN * 2
                word = (str(w + 1), sentence.words[w], sentence.lemmas[w], sentence.tags[w], UNKNOWN)
                yield "\t".join([*word, sentence.features[w], *arc, *UNKNOWN * 2])
        yield ""
