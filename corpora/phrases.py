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
    # Where the run of unlinked target words before each place starts, and where the run after it stops.
    free_from, free_to = list(range(width + 1)), list(range(width + 1))
    for t in range(0 if tight else width):
        if last[t] < 0:
            free_from[t + 1] = free_from[t]
        if last[-1 - t] < 0:
            free_to[-2 - t] = free_to[-1 - t]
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
            # The target phrase may take in the unlinked words on either side.
            for start in range(left, max(free_from[left], right - longest) - 1, -1):
                for stop in range(right, min(free_to[right], start + longest) + 1):
                    yield top, bottom, start, stop
