"""Sentence alignments scored as Bleualign and Vecalign score them."""

import re
from collections.abc import Iterable

Numbers = tuple[tuple[int, ...], tuple[int, ...]]


def read_beads(lines: Iterable[str]) -> list[Numbers]:
    sides = [[tuple(map(int, re.findall("[0-9]+", side))) for side in line.split(":")] for line in lines if line]
    return [(source, target) for source, target, *_ in sides]


def strict_f1(found: Iterable[Numbers], gold: Iterable[Numbers]) -> float:
    """Return F1 over beads that match exactly. Beads with an empty side count for precision, but not for recall."""
    made, wanted = set(found), set(gold)
    paired = set(filter(all, wanted))
    precision, recall = len(made & wanted) / (len(made) or 1), len(made & paired) / (len(paired) or 1)
    return 2 * precision * recall / (precision + recall or 1)
