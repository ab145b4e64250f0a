"""Read labelled spans from columns of IOB2 or BIOES tags or from jsonl, and write tags."""

import json
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, groupby, islice
from typing import Any, NamedTuple

from rulealign.applications.projection.line_files import exact_lines
from rulealign.applications.projection.pairs import Range
from rulealign.runtime.errors import FileError

Record = dict[str, Any]

_TAG = re.compile(r"O|[BIESLU](?:-.+)?")
# The columns and the tagging scheme are told from so many lines.
_OPENING_LINES = 5000
# Where spaCy and Prodigy, and then doccano, keep a record's spans.
_SPAN_KEYS = ("spans", "ents", "entities", "labels", "label")


class Labelled(NamedTuple):
    """A sentence, its spans as records with `start` and `end` in characters, and the other fields that it came with."""

    text: str
    spans: list[Record]
    fields: Record


class SpanFile(NamedTuple):
    """`scheme` has the letters for a span's first, inner, last and only token. It is None for jsonl."""

    sentences: Iterator[Labelled]
    scheme: str | None


def read_spans(path: str, encoding: str | None = None) -> SpanFile:
    lines = enumerate((line.lstrip("\ufeff").rstrip("\r\n") for line in exact_lines(path, encoding)), 1)
    opening = list(islice(lines, _OPENING_LINES))
    filled = [line for _, line in opening if line.strip()]
    if not filled or re.match(r'\s*\{\s*"', filled[0]):
        return SpanFile(_jsonl(path, chain(opening, lines)), None)
    if re.match(r'\s*(?:\[\s*)?\{\s*"[^"]+"\s*:', " ".join(filled[:3])):
        raise FileError(path, "is one JSON value, not jsonl. Give one whole object on each line, as `jq -c` writes it.")
    rows = [_cells(line) for line in filled if not _is_comment(line)]
    columns = range(1, max([2, *map(len, rows)]))
    tags = {n: [row[n] for row in rows if len(row) > n and _TAG.fullmatch(row[n])] for n in columns}
    # Of several columns of tags, the last that marks a span: CoNLL-2003 has chunks, then names.
    column = max(columns, key=lambda n: (len(tags[n]) > len(rows) / 2, set(tags[n]) > {"O"}, len(tags[n]), n))
    numbered = column > 1 and all(row[0].isdigit() for row in rows)
    letters = {tag[0] for tag in tags[column]}
    scheme = "BIES" if letters & {"E", "S"} else "BILU" if letters & {"L", "U"} else "BIIB"
    return SpanFile(_columns(path, chain(opening, lines), int(numbered), column), scheme)


def _cells(line: str) -> list[str]:
    return [cell.strip() for cell in line.split("\t")] if "\t" in line else line.split()


def _is_comment(line: str) -> bool:
    cells = _cells(line)
    return cells[0] == "-DOCSTART-" or (line[0] == "#" and ("=" in cells or not any(map(_TAG.fullmatch, cells[1:]))))


def _columns(path: str, lines: Iterable[tuple[int, str]], tokens: int, tags: int) -> Iterator[Labelled]:
    for filled, group in groupby(lines, lambda line: bool(line[1].strip())):
        rows = [(number, _cells(line)) for number, line in group if filled and not _is_comment(line)]
        for number, cells in rows:
            if len(cells) <= tags or not _TAG.fullmatch(cells[tags]):
                remedy = "Give a token and its tag on each line, or jsonl with `text` and `spans`."
                raise FileError(path, f"column {tags + 1} has no tag such as O, B-LOC or I-LOC. {remedy}", number)
        if rows:
            yield _tagged([(cells[tokens], cells[tags]) for _, cells in rows])


def _tagged(tokens: Iterable[tuple[str, str]]) -> Labelled:
    text, spans, open_label = "", list[Record](), None
    for token, tag in tokens:
        start, letter, label = len(text), tag[0], tag[2:]
        text += ("_".join(token.split()) or "_") + " "
        if letter in "IEL" and label == open_label:
            spans[-1]["end"] = len(text) - 1
        elif letter != "O":
            spans.append({"start": start, "end": len(text) - 1, "label": label})
        open_label = label if letter in "BI" else None
    return Labelled(text[:-1], spans, {})


def _jsonl(path: str, lines: Iterable[tuple[int, str]]) -> Iterator[Labelled]:
    for number, line in lines:
        try:
            if line.strip():
                record = json.loads(line)
                json.dumps(record, ensure_ascii=False).encode()
                yield labelled(record)
        except (json.JSONDecodeError, UnicodeError, RecursionError):
            raise FileError(path, "is not valid JSON. Give one whole object on each line.", number) from None
        except ValueError as error:
            raise FileError(path, str(error), number) from None


def labelled(record: object) -> Labelled:
    """Return the sentence that a jsonl record holds. A ValueError says what is wrong with it."""
    if not isinstance(record, Mapping) or not isinstance(text := record.get("text"), str):
        raise ValueError('has no text. Give {"text": "…", "spans": [{"start": 0, "end": 5, "label": "LOC"}]}.')
    key = next((key for key in _SPAN_KEYS if _lists_spans(record.get(key))), "spans")
    given = record.get(key) or []
    spans = []
    for span in given if isinstance(given, list | tuple) else [None]:
        fields = dict(zip(("start", "end", "label"), span, strict=False)) if isinstance(span, list | tuple) else span
        if not isinstance(fields, Mapping) or not all(type(fields.get(end)) is int for end in ("start", "end")):
            raise ValueError("a span has no `start` or no `end`. Give a list of spans, with both as whole numbers.")
        if not 0 <= fields["start"] <= fields["end"] <= len(text):
            place = f"the span from {fields['start']} to {fields['end']} does not fit a text of {len(text)} characters"
            raise ValueError(f"{place}. Count in characters from 0.")
        spans.append(dict(fields))
    # The source's tokens would be wrong for the translation.
    return Labelled(text, spans, {name: value for name, value in record.items() if name not in (key, "tokens")})


def _lists_spans(value: object) -> bool:
    return isinstance(value, list | tuple) and any(isinstance(span, Mapping | list | tuple) for span in value)


def token_tags(tokens: Sequence[Range], spans: Iterable[Record], scheme: str) -> list[str]:
    """Return a tag for each token, in a `SpanFile`'s scheme."""
    tags = ["O"] * len(tokens)
    for span in spans:
        held = [n for n, (start, end) in enumerate(tokens) if span["start"] <= start and end <= span["end"]]
        letters = scheme[3] if len(held) == 1 else scheme[0] + scheme[1] * (len(held) - 2) + scheme[2]
        for n, letter in zip(held, letters, strict=True):
            tags[n] = f"{letter}-{span['label']}" if span["label"] else letter
    return tags
