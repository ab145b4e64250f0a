"""Links written as pharaoh, naacl or jsonl."""

import json
from collections.abc import Callable, Iterable, Iterator

from rulealign.corpora.alignment import Alignment, Link
from rulealign.corpora.errors import RulealignError

JSONL_VERSION = 1


def _pharaoh(alignments: Iterable[Alignment]) -> Iterator[str]:
    for pair in alignments:
        yield " ".join([f"{link.source}-{link.target}" for link in pair.links])


def _naacl(alignments: Iterable[Alignment]) -> Iterator[str]:
    pair = None
    for pair in alignments:
        for link in pair.links:
            yield f"{pair.number} {link.source + 1} {link.target + 1} S {link.score:.4f}"
    if pair is not None and not pair.links:
        yield f"{pair.number} 0 0"  # a NULL link, or nothing would show how many pairs there are


def _link_json(link: Link) -> dict[str, object]:
    kind, uses, evidence = link.reason
    reason = {"kind": kind, "rules": [use._asdict() for use in uses], "evidence": evidence and evidence._asdict()}
    return {
        "source": link.source,
        "target": link.target,
        "score": round(link.score, 4),
        "reason": reason,
        "words": link.words,
    }


def _jsonl(alignments: Iterable[Alignment]) -> Iterator[str]:
    for pair in alignments:
        record = {
            "version": JSONL_VERSION,
            "pair": pair.number,
            "score": round(pair.score, 4),
            "source": pair.source.tokens,
            "target": pair.target.tokens,
            "source_words": pair.source.words,
            "target_words": pair.target.words,
            "links": [_link_json(link) for link in pair.links],
        }
        yield json.dumps(record, ensure_ascii=False)


_WRITERS: dict[str, Callable[[Iterable[Alignment]], Iterator[str]]] = {
    "pharaoh": _pharaoh,
    "naacl": _naacl,
    "jsonl": _jsonl,
}


def link_lines(alignments: Iterable[Alignment], format: str) -> Iterator[str]:
    if format not in _WRITERS:
        raise RulealignError(f"unknown format {format!r}. Choose from {', '.join(_WRITERS)}.")
    return _WRITERS[format](alignments)
