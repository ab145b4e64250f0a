"""A clause in its usual shape: two walks from the words to be linked to the anchor, and perhaps a test on the way."""

from functools import lru_cache
from typing import NamedTuple

from rulealign.ilp.bottom import distinctions
from rulealign.ilp.candidates import Path, Test
from rulealign.ilp.logic import Clause, Literal, Var
from rulealign.propagation.rules.language import ALIGN, ANCHOR, PRECEDES
from rulealign.propagation.rules.shape import identity, walks


class Pattern(NamedTuple):
    """A walk on each side, which never turns back. A step goes up to the head, or to the word before."""

    source: Path
    target: Path
    test: Test | None = None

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
        tests = [Literal(t.predicate, (words[t.side][t.step], t.value)) for t in [self.test] if t]
        anchor = Literal(ANCHOR, (words[0][-1], words[1][-1]))
        return Clause(Literal(ALIGN, (words[0][0], words[1][0])), (*steps, *distinctions(steps), *tests, anchor))


@lru_cache(maxsize=4096)
def plainest(clause: Clause) -> Pattern | Clause:
    """Return the clause as a pattern, if it is no more than two walks, each along the tree or along the words."""
    paths = [tuple((step.relation, step.up) for step in walk.steps) for walk in walks(clause)]
    pattern = Pattern(paths[0], paths[1])
    mixed = any(len({relation == PRECEDES for relation, _ in path}) > 1 for path in paths)
    same = (usual := pattern.clause()) == clause or identity(usual) == identity(clause)
    return pattern if same and not mixed else clause
