"""A clause in its usual shape: two walks from the words to be linked to the anchor, and perhaps a test on the way."""

from functools import lru_cache
from typing import NamedTuple

from rulealign.ilp.bottom import distinctions
from rulealign.ilp.candidates import Path, Test
from rulealign.ilp.logic import Clause, Literal, Var
from rulealign.propagation.rules.language import ALIGN, ANCHOR, FREE, HEAD, PRECEDES
from rulealign.propagation.rules.shape import identity, walks


class Pattern(NamedTuple):
    """A walk on each side, which never turns back. A step goes up to the head, or to the word before.

    `free` says which of the two words to be linked must have no link of its own.
    """

    source: Path
    target: Path
    tests: tuple[Test, ...] = ()
    free: tuple[bool, bool] = (False, False)

    def clause(self) -> Clause:
        paths = self.source, self.target
        words = [
            [Var(f"{side}{n or ''}") for n in range(len(path) + 1)] for side, path in zip("ST", paths, strict=True)
        ]
        steps = [
            Literal(relation, (names[n + 1], names[n]) if up else (names[n], names[n + 1]))
            for path, names in zip(paths, words, strict=True)
            for n, (relation, up) in enumerate(path)
        ]
        tests = [Literal(t.predicate, (words[t.side][t.step], t.value)) for t in self.tests]
        free = [Literal(FREE, (names[0],)) for names, tested in zip(words, self.free, strict=True) if tested]
        anchor = Literal(ANCHOR, (words[0][-1], words[1][-1]))
        return Clause(Literal(ALIGN, (words[0][0], words[1][0])), (*steps, *distinctions(steps), *tests, anchor, *free))


@lru_cache(maxsize=4096)
def plainest(clause: Clause) -> Pattern | Clause:
    """Return the clause as a pattern, if it is no more than two walks and their tests.

    Each walk must keep to one kind of step: named relations, `head`, or `precedes`.
    """
    sides = walks(clause)
    source, target = (tuple((step.relation, step.up) for step in walk.steps) for walk in sides)
    tests = tuple(
        Test(side, step, name, str(value))
        for side, walk in enumerate(sides)
        for step, word in enumerate(walk.words)
        for name, (tested, value) in walk.tests
        if tested == word
    )
    pattern = Pattern(source, target, tests, (sides[0].start in sides[0].free, sides[1].start in sides[1].free))
    mixed = any(len({(name == PRECEDES, name == HEAD) for name, _ in path}) > 1 for path in (source, target))
    same = (usual := pattern.clause()) == clause or identity(usual) == identity(clause)
    return pattern if same and not mixed else clause
