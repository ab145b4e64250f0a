"""A heat map of which source relation corresponds to which target relation, over all of a model's rules."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from rulealign.propagation.rules.rule import Rule
from rulealign.propagation.rules.shape import VETO, Step, walks

# Stands for the relation on a side whose path has no step to match the other side's.
NONE = "(none)"
SHADES = 5


class Cell(NamedTuple):
    """A pair of relations and its rules' numbers. `shade` is 1 to `SHADES` by the log of `amount`, or 0 for none."""

    rules: list[int]
    amount: int
    shade: int


class HeatMap(NamedTuple):
    """The rows, columns and cells. Rows and columns share an order, so that unchanged relations lie on the diagonal."""

    sources: list[str]
    targets: list[str]
    cells: dict[tuple[str, str], Cell]
    unit: str
    most: int


def facing_relations(rule: Rule) -> tuple[str, str]:
    """Return the source and target relation that a rule maps to each other.

    They are the first steps left after removing those that both paths start or end with. If the paths are the same,
    they are the paths' first steps.
    """

    def same(ours: Step, theirs: Step) -> bool:
        return ours.universal == theirs.universal and ours.up == theirs.up

    whole = [walk.steps for walk in walks(rule.clause)]
    source, target = whole
    while source and target and same(source[0], target[0]):
        source, target = source[1:], target[1:]
    while source and target and same(source[-1], target[-1]):
        source, target = source[:-1], target[:-1]
    source, target = (source, target) if source or target else whole
    return source[0].universal if source else NONE, target[0].universal if target else NONE


def heat_map(rules: Sequence[Rule]) -> HeatMap:
    """Count the links of each pair of relations, or the rules if links were never counted. Vetoes are left out."""
    counted = any(rule.usage for rule in rules)
    members: dict[tuple[str, str], list[int]] = defaultdict(list)
    amounts: Counter[tuple[str, str]] = Counter()
    totals: Counter[str] = Counter()
    for rule in rules:
        if rule.kind != VETO:
            pair, amount = facing_relations(rule), rule.usage.links if rule.usage else int(not counted)
            members[pair].append(rule.number)
            amounts[pair] += amount
            for relation in pair:
                totals[relation] += amount
    most = max(amounts.values(), default=0)
    cells = {
        pair: Cell(members[pair], amount, amount and 1 + int((SHADES - 0.01) * math.log(amount, max(2, most))))
        for pair, amount in amounts.items()
    }
    sources, targets = ({pair[side] for pair in cells} for side in (0, 1))
    # Relations of one side only come after the shared ones, or they would bend the diagonal.
    order = sorted(totals, key=lambda name: (name == NONE, name not in sources & targets, -totals[name], name))
    rows, columns = ([name for name in order if name in side] for side in (sources, targets))
    return HeatMap(rows, columns, cells, "links" if counted else "rules", most)
