"""The phrase pairs that agree with a sentence pair's links (Koehn, Och and Marcu, 2003)."""

from collections.abc import Collection, Iterator

from rulealign.corpora.alignment import Cell

# A phrase pair: source start, source stop, target start, target stop. The stops are exclusive.
Box = tuple[int, int, int, int]


def phrase_boxes(height: int, width: int, links: Collection[Cell], longest: int, tight: bool = False) -> Iterator[Box]:
    """Yield the phrase pairs, of up to `longest` words a side, that contain a link and that no link leaves.

    `height` and `width` are the sentences' lengths. With `tight`, each phrase must begin and end with a linked word.
    """
    lowest, highest = [width] * height, [-1] * height
    first, last = [height] * width, [-1] * width
    for s, t in links:
        lowest[s], highest[s] = min(lowest[s], t), max(highest[s], t)
        first[t], last[t] = min(first[t], s), max(last[t], s)
    for top in range(height):
        left, right = width, 0
        for bottom in range(top + 1, min(top + longest, height) + 1):
            left, right = min(left, lowest[bottom - 1]), max(right, highest[bottom - 1] + 1)
            if right <= left:
                continue
            if right - left > longest or min(first[left:right]) < top:
                break
            if max(last[left:right]) >= bottom:
                continue
            if tight:
                if min(highest[top], highest[bottom - 1]) >= 0:
                    yield top, bottom, left, right
                continue
            start = left
            while start >= max(0, right - longest) and (start == left or last[start] < 0):
                stop = right
                while stop <= min(width, start + longest) and (stop == right or last[stop - 1] < 0):
                    yield top, bottom, start, stop
                    stop += 1
                start -= 1
