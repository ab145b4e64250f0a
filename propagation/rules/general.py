"""The general theory: rules that hold across languages, and with which every model's rules begin."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path

from rulealign.propagation.rules.rule import Rule
from rulealign.propagation.rules.rule_file import read_rules

# experiments/fit_defaults.py writes it, with the most useful rules first.
THEORY = Path(__file__).with_name("general.pl")


@cache
def _theory() -> tuple[Rule, ...]:
    return read_rules(THEORY, quiet=True)


def general_rules(trees: Sequence[bool], most: int) -> tuple[Rule, ...]:
    """The `most` useful of the theory's rules. They were weighed with trees on both sides, and so need both."""
    return _theory()[:most] if all(trees) else ()
