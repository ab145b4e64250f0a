"""Links read from pharaoh, naacl or jsonl files, ours or anyone's."""

import json
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from rulealign.corpora.alignment import Alignment, Cell, Reason, RuleUse
from rulealign.corpora.bitext import Bitext
from rulealign.corpora.errors import FileError
from rulealign.corpora.files import FilePath, read_lines
from rulealign.corpora.link_writing import JSONL_VERSION
from rulealign.corpora.notes import count, log

_PHARAOH = re.compile(r"([0-9]+)([-?pP])([0-9]+)")
_NAACL = re.compile(r"\s*([0-9]+)\s+([0-9]+)\s+([0-9]+)(?:\s+([SPsp]))?(?:\s+[0-9.]+(?:[eE]-?[0-9]+)?)?\s*")
_GET_REASONS = "For --by rule, write the links with `rulealign align --format jsonl`."


@dataclass
class PairLinks:
    """One pair's links between tokens. `lines` has every link, sure or possible, and where it was read.

    `reasons` is empty unless they were asked for.
    """

    sure: set[Cell] = field(default_factory=set)
    lines: dict[Cell, int | None] = field(default_factory=dict)
    reasons: dict[Cell, Reason] = field(default_factory=dict)

    def add(self, cell: Cell, sure: bool = True, line: int | None = None) -> None:
        self.lines[cell] = line
        if sure:
            self.sure.add(cell)

    @property
    def possible(self) -> set[Cell]:
        return set(self.lines)


@dataclass(frozen=True)
class LinkSet:
    """Links by the index of their pair. A naacl file leaves out the pairs that it does not name."""

    name: str
    pairs: Mapping[int, PairLinks]

    @classmethod
    def of(cls, alignments: Iterable[Alignment], name: str = "the links", reasons: bool = False) -> "LinkSet":
        pairs = {}
        for index, alignment in enumerate(alignments):
            pairs[index] = PairLinks()
            for link in alignment.links:
                pairs[index].add((link.source, link.target))
                if reasons:
                    pairs[index].reasons[link.source, link.target] = link.reason
        return cls(name, pairs)

    @property
    def length(self) -> int:
        return max(self.pairs, default=-1) + 1

    def shifted(self, by: int) -> "LinkSet":
        return LinkSet(
            self.name,
            {
                index: PairLinks(
                    {(s + by, t + by) for s, t in pair.sure},
                    {(s + by, t + by): line for (s, t), line in pair.lines.items()},
                )
                for index, pair in self.pairs.items()
            },
        )

    def check_within(self, bitext: Bitext) -> None:
        if self.length > len(bitext):
            cause = f"has links for {count(self.length, 'pair')}, but the corpus has {len(bitext):,}."
            raise FileError(self.name, f"{cause} Give the corpus that the links were made for.")
        for index, pair in self.pairs.items():
            sources, targets = len(bitext.source[index].tokens), len(bitext.target[index].tokens)
            for (s, t), line in pair.lines.items():
                if s >= sources or t >= targets:
                    raise FileError(
                        self.name,
                        f"link {s}-{t} (from 0) is out of range: pair {bitext.numbers[index]} has {sources} "
                        f"source and {targets} target tokens. Check the order of the sides and their tokens; "
                        "for pharaoh gold that counts from 1, pass --gold-from-one.",
                        line,
                    )


def read_links(path: FilePath, bitext: Bitext | None = None, from_one: bool = False, reasons: bool = False) -> LinkSet:
    """The format is told from the content. With `bitext`, links are checked against its tokens.

    With `reasons`, every link must have one.
    """
    lines = read_lines(path)
    first = next((line.strip() for line in lines if line.strip() and not line.startswith("#")), "")
    if first.startswith('{"'):
        pairs = _read_jsonl(path, lines, reasons)
    elif reasons:
        raise FileError(path, f"is not jsonl, so its links have no reasons. {_GET_REASONS}")
    elif _NAACL.fullmatch(first):
        pairs = _read_naacl(path, lines, bitext)
    else:
        pairs = _read_pharaoh(path, lines, int(from_one), tabled=first.count("\t") == 2 and " " in first)
    links = LinkSet(str(path), pairs)
    if bitext is not None:
        links.check_within(bitext)
    return links


def _read_pharaoh(path: FilePath, lines: Sequence[str], base: int, tabled: bool) -> dict[int, PairLinks]:
    """A `tabled` line is source, target and links, between tabs."""
    pairs = {}
    for number, line in enumerate(lines, 1):
        pair = pairs[number - 1] = PairLinks()
        for item in (line.split("\t")[-1] if tabled else line).split():
            match = _PHARAOH.fullmatch(item)
            if not match:
                cause = f"{item[:40]!r} is not a link. Write pharaoh (0-0 1?2) or naacl (pair source target)."
                raise FileError(path, cause, number)
            cell = int(match[1]) - base, int(match[3]) - base
            if min(cell) < 0:
                raise FileError(path, f"{item} counts from 0. Leave out --gold-from-one.", number)
            pair.add(cell, match[2] == "-", number)
    return pairs


def _read_naacl(path: FilePath, lines: Sequence[str], bitext: Bitext | None) -> dict[int, PairLinks]:
    index_of = {} if bitext is None else {number: index for index, number in enumerate(bitext.numbers)}
    pairs: dict[int, PairLinks] = {}
    nulls = 0
    for number, line in enumerate(lines, 1):
        if not line.strip() or line.startswith("#"):
            continue
        match = _NAACL.fullmatch(line)
        if not match:
            raise FileError(path, "expected `pair source target [S|P] [confidence]`. Mend the line.", number)
        name, s, t = int(match[1]), int(match[2]), int(match[3])
        index = name - 1 if bitext is None else index_of.get(name, -1)
        if index < 0:
            cause = f"the corpus has no pair {name}. Count pairs from 1, or by the corpus's snum tags."
            raise FileError(path, cause, number)
        pair = pairs.setdefault(index, PairLinks())
        if s and t:
            pair.add((s - 1, t - 1), match[4] not in ("P", "p"), number)
        elif s or t:
            nulls += 1
    if nulls:
        log.warning(f"{path}: dropped {count(nulls, 'link')} to NULL (position 0).")
    return pairs


def _read_jsonl(path: FilePath, lines: Sequence[str], reasons: bool) -> dict[int, PairLinks]:
    pairs: dict[int, PairLinks] = {}
    for number, line in enumerate(lines, 1):
        if not line.strip():
            continue
        pair = pairs.setdefault(len(pairs), PairLinks())
        try:
            record = json.loads(line)
            if record.get("version", JSONL_VERSION) > JSONL_VERSION:
                raise FileError(path, "written by a later rulealign. Upgrade to read it.", number)
            for link in record["links"]:
                s, t = int(link["source"]), int(link["target"])
                if not (0 <= s < len(record["source"]) and 0 <= t < len(record["target"])):
                    raise FileError(path, f"link {s}-{t} is out of range of its tokens. Mend it.", number)
                pair.add((s, t), line=number)
                if reasons:
                    pair.reasons[s, t] = _read_reason(path, link, number)
        except (ValueError, KeyError, TypeError, AttributeError, OverflowError):
            cause = "expected a JSON object with source, target and links. Mend the line."
            raise FileError(path, cause, number) from None
    return pairs


def _read_reason(path: FilePath, link: Mapping[str, Any], line: int) -> Reason:
    """A jsonl link's kind and rules. Its evidence is left out."""
    try:
        kind, uses = link["reason"]["kind"], link["reason"].get("rules", ())
        if isinstance(kind, str):
            return Reason(kind, tuple(map(_rule_use, uses)))
    except (ValueError, LookupError, TypeError, OverflowError):
        pass
    cause = f"link {link['source']}-{link['target']} has no readable reason."
    raise FileError(path, f"{cause} {_GET_REASONS}", line)


def _rule_use(use: Mapping[str, Any]) -> RuleUse:
    source, target = use["anchor"]
    effect = use.get("effect")
    return RuleUse(int(use["rule"]), (int(source), int(target)), None if effect is None else float(effect))
