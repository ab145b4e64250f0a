"""The engines, by name."""

from collections.abc import Callable

from rulealign.ilp.database import Database
from rulealign.ilp.engines.joins import JoinProver
from rulealign.ilp.engines.swi import SwiProver
from rulealign.ilp.prover import Prover
from rulealign.runtime.errors import RulealignError

Engine = Callable[[Database], Prover]

_ENGINES: dict[str, Engine] = {"builtin": JoinProver, "prolog": SwiProver}


def find_engine(name: str) -> Engine:
    """Return the named engine. It is started once, so that a missing Prolog is reported before any long work."""
    if name not in _ENGINES:
        raise RulealignError(f"unknown engine {name!r}. Choose from {', '.join(_ENGINES)}.")
    _ENGINES[name](Database({}, 0, ())).close()
    return _ENGINES[name]
