"""Sentence alignment: Text+Berg, and damaged documents made from Hansard and XL-WA. Name tables to run only those."""

import random
import sys
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from beads import Numbers, read_beads, strict_f1
from public_data import data_folder, hansard, xlwa
from report import write_table
from timing import BIN, run

import rulealign
from rulealign.corpora.io.files import read_lines
from rulealign.runtime.writing import write_lines
from rulealign.sentences.anchors import find_anchors
from rulealign.sentences.document import Document

ENCODER = "sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2"
PAGE = "sentences.md"
GALE_CHURCH = """
import sys
from nltk.translate.gale_church import align_blocks
align_blocks(*([len(line) for line in open(name, encoding="utf-8")] for name in sys.argv[1:]))
"""
Case = tuple[list[str], list[str], list[Numbers]]


def beads_of(folder: Path, source: Sequence[str], target: Sequence[str], **flags: str) -> list[rulealign.SentencePair]:
    write_lines(folder / "s", source)
    write_lines(folder / "t", target)
    return rulealign.align_sentences(folder / "s", folder / "t", one_per_line=True, **flags)


def anchor_figures(source: list[str], target: list[str], gold: list[Numbers], spelling: bool) -> str:
    documents = (Document(side, [False] * len(side)) for side in (source, target))
    points = find_anchors(*documents, spelling).points.tolist()
    right = {(s, t) for ours, theirs in gold for s in ours for t in theirs}
    return (
        f"{sum(tuple(point) in right for point in points) / len(points):.0%} of {len(points):,}" if points else "none"
    )


def row(folder: Path, case: Case, **flags: str) -> list[str]:
    found = [pair[3:] for pair in beads_of(folder, *case[:2], **flags)]
    return [f"{strict_f1(found, case[2]):.3f}", *(anchor_figures(*case, spelling) for spelling in (False, True))]


def damaged(corpus: rulealign.Bitext, preface: int = 0, missing: range = range(0), script: int = 0) -> Case:
    """Return two documents made from the corpus, in which a tenth of the lines are joined to the next on one side.

    `script` is added to the code point of every target character, digits too, to imitate another script.
    """
    chance, lines = (
        random.Random(0),
        [[" ".join(side.tokens) for side in pair] for pair in corpus if all(s.tokens for s in pair)],
    )
    sides: list[list[str]] = [[], []]
    gold, at = [], 0
    while at < len(lines):
        group = lines[at : at + 1 + (chance.random() < 0.1)]
        parts, joined = [list(side) for side in zip(*group, strict=True)], chance.randrange(2)
        parts[joined] = [" ".join(parts[joined])]
        if at < preface or at in missing:
            parts[int(at in missing)] = []
        ours, theirs = (tuple(range(len(side), len(side) + len(part))) for side, part in zip(sides, parts, strict=True))
        gold += [(ours, theirs)] if ours and theirs else [((n,), ()) for n in ours] + [((), (n,)) for n in theirs]
        sides[0] += parts[0]
        sides[1] += (
            ["".join(chr(ord(c) + script) if c.isalnum() else c for c in part.lower()) for part in parts[1]]
            if script
            else parts[1]
        )
        at += len(group)
    return sides[0], sides[1], gold


def accuracy(folder: Path) -> None:
    source, target, gold = (read_lines(data_folder() / "textberg" / f"dev.{end}") for end in ("de", "fr", "defr"))
    debate, article = hansard("train")[5000:6500], (source, target, read_beads(gold))
    # Into the Yi syllabary, whose letters share no spelling with any other.
    yi = 0xA000
    cases = {
        "Text+Berg": article,
        "Hansard, 1,500 lines": damaged(debate),
        "with a preface of 200 on one side": damaged(debate, preface=200),
        "with a chapter of 300 missing": damaged(debate, missing=range(600, 900)),
        "with both, and the target enciphered in another script": damaged(debate, 200, range(600, 900), yi),
        "XL-WA Russian, 1,092 lines, with both": damaged(xlwa("ru")[0], 100, range(500, 700)),
        "XL-WA Hungarian, 1,107 lines, with both": damaged(xlwa("hu")[0], 100, range(500, 700)),
    }
    rows = [[name, *row(folder, case)] for name, case in cases.items()]
    rows.insert(1, ["the same, with `--encoder`", row(folder, article, encoder=ENCODER)[0], "", ""])
    write_table("sentences", ["", "strict F1", "right: anchors by warping", "with spelling too"], rows, PAGE)


def speed(folder: Path) -> None:
    command, rows = (
        (BIN / "rulealign", "sentences", folder / "s", folder / "t", "--one-per-line", "-o", folder / "o.beads"),
        [],
    )
    for size in 500, 2500, 25_000:
        source, target, gold = damaged(hansard("train")[:size])
        write_lines(folder / "s", source)
        write_lines(folder / "t", target)
        cost = run(*command)
        peer = (
            f"{run(sys.executable, '-c', GALE_CHURCH, *command[2:4]).seconds / cost.seconds:.1f}" if size == 500 else ""
        )
        f1 = strict_f1(read_beads(read_lines(folder / "o.beads")), gold)
        rows.append([f"{size:,}", cost.seconds, round(cost.megabytes), peer, f"{f1:.3f}"])
    write_table(
        "sentence-speed", ["lines", "seconds", "MB", "× the speed of NLTK's Gale–Church", "strict F1"], rows, "speed.md"
    )


if __name__ == "__main__":
    with TemporaryDirectory() as temporary:
        for table in accuracy, speed:
            if table.__name__ in (sys.argv[1:] or [table.__name__]):
                table(Path(temporary))
