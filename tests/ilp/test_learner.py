"""Textbook tasks, which have nothing to do with alignment."""

from itertools import product

import numpy as np
import pytest
from support import database_of

from rulealign.ilp.bottom import Saturator
from rulealign.ilp.covering import Limits, learn_theory
from rulealign.ilp.engines.table import find_engine
from rulealign.ilp.modes import Bias, Mode
from rulealign.ilp.scoring import Compression, PositivesOnly
from rulealign.ilp.syntax import clause_text

# Five generations: person n has the children 2n and 2n + 1, and the even ones are women.
PARENTS = [(f"p{n // 2}", f"p{n}") for n in range(2, 32)]
PEOPLE = [f"p{n}" for n in range(1, 32)]
WOMEN = PEOPLE[1::2]
FAMILY = database_of([*(("parent", *pair) for pair in PARENTS), *(("female", p) for p in WOMEN)])
MODES = tuple(map(Mode.parse, ["parent(+person, -person)", "parent(-person, +person)", "female(+person)"]))
GRANDPARENTS = [(a, c) for a, b in PARENTS for x, c in PARENTS if b == x]
EVERYONE = list(product(PEOPLE, repeat=2))


def theory(database, bias, positives, others, scoring, limits, engine="builtin"):
    tables = [np.array([[database.symbol_ids[x] for x in row] for row in rows]) for rows in (positives, others)]
    with find_engine(engine)(database) as prover:
        return [clause_text(found.clause) for found in learn_theory(prover, bias, *tables, scoring, limits)]


def family_theory(name, positives, limits=None, engine="builtin", length=3):
    negatives = [pair for pair in EVERYONE if pair not in positives]
    bias = Bias(Mode.parse(f"{name}(+person, +person)"), MODES, length)
    return theory(FAMILY, bias, positives, negatives, Compression(), limits or Limits(), engine)


def test_grandmother(engine):
    (clause,) = family_theory("gm", [pair for pair in GRANDPARENTS if pair[0] in WOMEN], engine=engine)
    assert clause == "gm(P, P1) :- parent(P, P2), parent(P2, P1), female(P)."


def test_siblings_are_two_people(engine):
    siblings = [(a, b) for x, a in PARENTS for y, b in PARENTS if x == y and a != b]
    assert family_theory("sib", siblings, engine=engine) == ["sib(P, P1) :- parent(P2, P), parent(P2, P1), P \\== P1."]


def test_a_theory_of_two_clauses():
    assert family_theory("elder", PARENTS + GRANDPARENTS) == [
        "elder(P, P1) :- parent(P, P1).",
        "elder(P, P1) :- parent(P, P2), parent(P2, P1).",
    ]


def test_noise_support_and_length_are_limits():
    noisy = [("p9", "p3"), *GRANDPARENTS[1:]]
    known = "gp(P, P1) :- parent(P, P2), parent(P2, P1)."
    assert family_theory("gp", noisy, Limits(noise=0.1)) == [known]
    assert known not in family_theory("gp", noisy, Limits(noise=0))
    assert family_theory("gp", noisy, Limits(noise=0.1, support=30)) == []
    assert family_theory("gp", noisy, Limits(noise=0.1), length=1) == []


def test_positives_alone():
    bias = Bias(Mode.parse("gp(+person, +person)"), MODES, 3)
    scoring = PositivesOnly(len(EVERYONE), rate=0.5)
    found = theory(FAMILY, bias, GRANDPARENTS[::4] + GRANDPARENTS[3::4], EVERYONE, scoring, Limits(noise=0.3))
    assert found == ["gp(P, P1) :- parent(P, P2), parent(P2, P1)."]


def test_eastbound_trains(engine):
    trains = {"e1": "sc lo", "e2": "so sc", "e3": "lc sc", "w1": "so lc", "w2": "lo so", "w3": "lc"}
    facts = []
    for train, cars in trains.items():
        for size, roof in cars.split():
            car = f"{train}{size}{roof}"
            facts += [("has_car", train, car), ("size", car, {"s": "short", "l": "long"}[size])]
            facts += [("load", car, "circle", "one")] + [("closed", car)] * (roof == "c")
    modes = ["has_car(+train, -car)", "size(+car, #size)", "closed(+car)", "load(+car, #shape, #number)"]
    bias = Bias(Mode.parse("east(+train)"), tuple(map(Mode.parse, modes)))
    east, west = ([(train,) for train in trains if train[0] == way] for way in "ew")
    found = theory(database_of(facts), bias, east, west, Compression(), Limits(), engine)
    assert found == ["east(T) :- has_car(T, C), closed(C), size(C, short)."]


@pytest.mark.parametrize(("depth", "parents"), [(0, 0), (1, 5), (2, 12)])
def test_the_bottom_clause_grows_with_depth(depth, parents):
    bias = Bias(Mode.parse("gp(+person, +person)"), MODES, depth=depth)
    bottom = Saturator(FAMILY, bias).bottom([FAMILY.symbol_ids[name] for name in ("p1", "p4")])
    assert sum(literal.mode.predicate == "parent" for literal in bottom.literals) == parents
