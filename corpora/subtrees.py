"""Subtrees that translate each other: the structural correspondences of Segura (2012, chapter 4)."""

from collections.abc import Sequence

from rulealign.corpora.alignment import Alignment, Cell
from rulealign.corpora.bitext import ROOT, Sentence


def subtree_pairs(pair: Alignment) -> list[dict[str, object]]:
    """Return the pairs of a source and a target subtree that contain the two ends of the same set of links."""
    if not (links := [words for link in pair.links for words in link.words]):
        return []
    ours, theirs = _by_links(pair.source, links, 0), _by_links(pair.target, links, 1)
    return [
        {"source": head, "target": theirs[held][0], "source_words": words, "target_words": theirs[held][1]}
        for held, (head, words) in sorted(ours.items(), key=lambda entry: entry[1])
        if held and held in theirs
    ]


def _by_links(sentence: Sentence, links: Sequence[Cell], side: int) -> dict[frozenset[Cell], tuple[int, list[int]]]:
    """Map each set of links to the head and the words of the largest subtree that contains exactly those."""
    below: list[set[int]] = [set() for _ in sentence.heads]
    for word in range(len(below)):
        head = word
        while head != ROOT:
            below[head].add(word)
            head = sentence.heads[head]
    order = sorted(range(len(below)), key=lambda head: len(below[head]))
    return {
        frozenset(link for link in links if link[side] in below[head]): (head, sorted(below[head])) for head in order
    }
