"""Mode declarations and limits: the language in which clauses may be written."""

import re
from dataclasses import dataclass

from rulealign.ilp.syntax import atom

INPUT, OUTPUT, CONSTANT = "+", "-", "#"


@dataclass(frozen=True)
class Mode:
    """How a predicate may be called. Each argument is an input, an output or a constant, and has a type.

    A `bridge` literal is added to a clause only to bind another literal's input, so its output is never left unused.
    """

    predicate: str
    signs: str
    types: tuple[str, ...]
    bridge: bool = False

    @classmethod
    def parse(cls, text: str, bridge: bool = False) -> "Mode":
        """Read a mode in Progol's notation, such as `parent(+person, -person)`."""
        match = re.fullmatch(r"(\w+)\(([-+#]\w+(?:, *[-+#]\w+)*)\)", text)
        if not match or INPUT not in text:
            raise ValueError(f"{text!r} is not a mode with an input, such as parent(+person, -person)")
        places = [place.strip() for place in match[2].split(",")]
        return cls(match[1], "".join(p[0] for p in places), tuple(p[1:] for p in places), bridge)

    def __str__(self) -> str:
        return f"{atom(self.predicate)}({', '.join(map(str.__add__, self.signs, self.types))})"


@dataclass(frozen=True)
class Bias:
    """The language bias: the modes of the head and body, and limits on a clause's size.

    `length` is the most literals in a body, and `depth` the longest chain of literals from the head to a variable. If
    `required` names a predicate, a body calls it exactly once, last, and not on the head's own arguments.
    """

    head: Mode
    body: tuple[Mode, ...]
    length: int = 4
    depth: int = 2
    required: str | None = None
