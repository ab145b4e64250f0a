"""Candidate clauses: for each example, the most general ones that subsume its bottom clause, and their refinements."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from rulealign.corpora.bitext import ROOT, Sentence
from rulealign.corpora.grid import Grid
from rulealign.propagation.rules.facts import PRECEDES, property_values, relation_predicate
from rulealign.propagation.rules.patterns import Path, Pattern, Test
from rulealign.runtime.arrays import Ints


@dataclass(frozen=True)
class RuleLimits:
    """`support` is the fewest labelled cells that a clause must reach. `tests` are the predicates it may test."""

    most: int
    length: int
    support: int
    trees: tuple[bool, bool]
    tests: tuple[str, ...] = ()


# A path, and the words that it passes from the first to the last.
_Walk = tuple[Path, tuple[int, ...]]


def propose(grid: Grid, anchors: Ints, examples: Ints, limits: RuleLimits, most: int) -> list[Pattern]:
    """Those that lead from the most examples to an anchor, and from at least two. Both have a row for each cell."""
    partners: dict[tuple[int, int], list[int]] = defaultdict(list)
    for pair, s, t in _places(grid, anchors):
        partners[pair, s].append(t)

    @lru_cache(maxsize=2)  # examples come pair by pair
    def walker(pair: int, side: int) -> _Walker:
        return _Walker(grid.sentences[side * len(grid.bitext) + pair], limits.trees[side])

    seen: Counter[Pattern] = Counter()
    for pair, s, t in _places(grid, examples):
        ours, theirs = walker(pair, 0), walker(pair, 1)
        ends = {walk[1][-1]: walk for walk in theirs.walks(t, limits.length // 2)}
        for path, words in ours.walks(s, limits.length // 2):
            for other, passed in filter(None, map(ends.get, partners.get((pair, words[-1]), ()))):
                if 0 < (steps := len(path) + len(other)) < limits.length:
                    seen[Pattern(path, other)] += 1
                    if limits.tests and steps + 1 < limits.length:
                        tests = *ours.tests(0, words, limits.tests), *theirs.tests(1, passed, limits.tests)
                        seen.update(Pattern(path, other, test) for test in tests)
    return [pattern for pattern, times in seen.most_common(most) if times >= 2]


def _places(grid: Grid, cells: Ints) -> Iterator[tuple[int, int, int]]:
    return zip(grid.pair_of[cells[:, 0]].tolist(), *grid.position[cells.T].tolist(), strict=True)


class _Walker:
    """Along the tree, or along the words on a side that has no `trees`."""

    def __init__(self, sentence: Sentence, trees: bool) -> None:
        size = len(sentence.words)
        self._sentence = sentence
        self._heads = (sentence.heads or (ROOT,) * size) if trees else tuple(range(-1, size - 1))
        self._relations = list(map(relation_predicate, sentence.relations)) if trees else [PRECEDES] * size
        self._dependents: list[list[int]] = [[] for _ in range(size + 1)]
        for word, head in enumerate(self._heads):
            self._dependents[head].append(word)

    def walks(self, start: int, depth: int) -> list[_Walk]:
        found: list[_Walk] = [((), (start,))]
        for path, words in found:
            if len(path) == depth:
                break
            if (head := self._heads[words[-1]]) != ROOT and head not in words:
                found.append(((*path, (self._relations[words[-1]], True)), (*words, head)))
            for word in self._dependents[words[-1]]:
                if word not in words:
                    found.append(((*path, (self._relations[word], False)), (*words, word)))
        return found

    def tests(self, side: int, words: tuple[int, ...], predicates: tuple[str, ...]) -> Iterator[Test]:
        for predicate in predicates:
            for word, value in property_values(self._sentence, predicate):
                if word in words:
                    yield Test(side, words.index(word), predicate, value)
