"""Kernels that match a trie of rules by walking both trees from each anchor. Importing this loads numba."""

import numpy as np

from rulealign.runtime.arrays import Ints, Singles, Smalls
from rulealign.runtime.compiled import inlined, kernel

_NONE = -1


@inlined
def _walks(
    start: int, root: int, tree: Smalls, first: int, size: int, following: Smalls, end_of: Smalls, queue: Smalls
) -> int:
    """Follow the trie from node `root` and word `start`, and return the number of complete walks found.

    tree [4, words]: each word's head, label, first dependent and next sibling. The sentence is columns `first:first +
        size`.
    queue [capacity, 3]: scratch. On return its first rows hold each walk's number and the word where it ends.
    """
    queue[0, 0], queue[0, 1], queue[0, 2] = root, start, _NONE
    done, length, found = 0, 1, 0
    while done < length:
        node, word, before = queue[done, 0], queue[done, 1], queue[done, 2]
        done += 1
        if end_of[node] != _NONE:
            queue[found, 0], queue[found, 1] = end_of[node], word
            found += 1
        dependent, turn = tree[2, first + word], 0
        while turn < 3 or dependent != _NONE:
            if turn == 0:
                other, step = np.int64(tree[0, first + word]), 2 * tree[1, first + word] + 1
            elif turn < 3:
                other, step = word + 2 * turn - 3, 2 - turn
            else:
                other, step = np.int64(dependent), 2 * tree[1, first + dependent]
                dependent = tree[3, first + dependent]
            turn += 1
            if following[node, step] and other != before and 0 <= other < size:
                queue[length, 0], queue[length, 1], queue[length, 2] = following[node, step], other, word
                length += 1
    return found


@inlined
def _offer(held: Smalls, size: int, firsts: Smalls, strength: Singles, cell: int, clause: int, anchor: int) -> int:
    """Record that `clause` reaches `anchor` from `cell`, keeping the stronger anchor. Return the new `size`.

    held [room, 3]: rows of clause, anchor and next row. Each cell has a linked list of them, sorted by clause.
    firsts [cells]: the first row of each cell's list.
    """
    before, at = _NONE, firsts[cell]
    while at != _NONE and held[at, 0] < clause:
        before, at = at, held[at, 2]
    if at != _NONE and held[at, 0] == clause:
        other = held[at, 1]
        if strength[anchor] > strength[other] or (strength[anchor] == strength[other] and anchor < other):
            held[at, 1] = anchor
        return size
    if size < len(held):
        held[size, 0], held[size, 1], held[size, 2] = clause, anchor, at
        if before == _NONE:
            firsts[cell] = size
        else:
            held[before, 2] = size
    return size + 1


@kernel
def reach(
    cell_starts: Ints,
    source_starts: Ints,
    target_starts: Ints,
    heads: Smalls,
    labels: Smalls,
    following: Smalls,
    end_of: Smalls,
    table: Smalls,
    strength: Singles,
    least: float,
    proofs: Ints,
    room: int,
) -> tuple[bool, Smalls, Smalls, Smalls]:
    """Return whether the matches fit in `room`, then their cells, clauses and anchors [matches], as in `Reach`.

    cell_starts, source_starts, target_starts [pairs + 1]: each pair's first cell and first words.
    heads, labels [words]: the trees. Label 0 is word order.
    following [nodes, steps]: the trie's next node for step 2 * label + up, or 0. Its roots are node 0 for the source
        and node 1 for the target.
    end_of [nodes]: the number of the walk that ends at a node, or -1.
    table [source walks, target walks]: the clause that two walks make, or -1.
    strength [cells]: the cells above `least` are the anchors.
    proofs [proofs, 3]: the cell, clause and anchor of matches found outside the trie, to be merged in.
    """
    tree, longest = np.full((4, len(heads)), _NONE, np.int32), 0
    for starts in source_starts, target_starts:
        for pair in range(len(starts) - 1):
            first, size = starts[pair], starts[pair + 1] - starts[pair]
            longest = max(longest, size)
            for word in range(size):
                head = heads[first + word]
                if 0 <= head < size:
                    tree[0, first + word], tree[3, first + word] = head, tree[2, first + head]
                    tree[2, first + head] = word
                tree[1, first + word] = labels[first + word]
    # A walk never turns back, so it meets each word once along the tree and once along the words.
    shape = 2 * longest + 2 * len(following), 3
    ours, theirs = np.empty(shape, np.int32), np.empty(shape, np.int32)
    held, firsts, size = np.empty((room, 3), np.int32), np.full(len(strength), _NONE, np.int32), 0
    for pair in range(len(cell_starts) - 1 if table.size else 0):
        source, target, first = source_starts[pair], target_starts[pair], cell_starts[pair]
        height, width = source_starts[pair + 1] - source, target_starts[pair + 1] - target
        for anchor in range(first, cell_starts[pair + 1]):
            if strength[np.uint64(anchor)] > np.float32(least):
                rows = _walks((anchor - first) // width, 0, tree, source, height, following, end_of, ours)
                columns = _walks((anchor - first) % width, 1, tree, target, width, following, end_of, theirs)
                for i in range(rows):
                    for j in range(columns):
                        clause = table[np.uint32(ours[i, 0]), np.uint32(theirs[j, 0])]
                        if clause != _NONE:
                            cell = first + ours[i, 1] * width + theirs[j, 1]
                            size = _offer(held, size, firsts, strength, cell, clause, anchor)
    for n in range(len(proofs)):
        size = _offer(held, size, firsts, strength, proofs[n, 0], proofs[n, 1], proofs[n, 2])
    fits = size <= room
    found, size = np.empty((3, size if fits else 0), np.int32), 0
    for cell in range(len(firsts) if fits else 0):
        at = firsts[cell]
        while at != _NONE:
            found[0, size], found[1, size], found[2, size] = cell, held[at, 0], held[at, 1]
            at, size = held[at, 2], size + 1
    return fits, found[0], found[1], found[2]
