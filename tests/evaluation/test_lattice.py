from itertools import product

from hypothesis import given
from hypothesis import strategies as st
from support import write

from rulealign import evaluate
from rulealign.evaluation.lattice import Distances, closed, coarsening, divisions, refinement, transfers, unit_transfers

alignments = st.sets(st.tuples(st.integers(0, 4), st.integers(0, 4)), max_size=6).map(closed)


def partition(text):
    return {element: index for index, group in enumerate(text.split()) for element in group}


def groups(text):
    return {(int(s), int(t)) for group in text.split() for s, t in product(*group.split(":"))}


def test_the_thesis_example_of_distances():
    first, second = partition("1 2345 678"), partition("12346 5 78")
    assert (unit_transfers(first, second), transfers(first, second), divisions(first, second)) == (3, 2, 4)


def test_the_thesis_example_of_the_lattice():
    first, third = groups("12:12 35:35 4:4"), groups("12:12 3:3 45:45")
    assert refinement(first, third) == groups("12:12 3:3 4:4 5:5")
    assert coarsening(first, third) == groups("12:12 345:345")


def test_there_are_as_many_alignments_as_groups_allow():
    """The space of three words and two, which the thesis draws: the empty one, 21 of one group, and 12 of two."""
    cells = list(product(range(3), range(2)))
    assert len({frozenset(closed([c for n, c in enumerate(cells) if bits >> n & 1])) for bits in range(64)}) == 34


@given(alignments, alignments, alignments)
def test_lattice_laws(a, b, c):
    for one, other in (refinement, coarsening), (coarsening, refinement):
        assert one(a, b) == one(b, a) == closed(one(a, b))
        assert one(a, one(b, c)) == one(one(a, b), c)
        assert one(a, a) == one(a, other(a, b)) == a
    assert refinement(a, b) <= a <= coarsening(a, b)
    assert coarsening(a, set()) == refinement(a, groups("01234:01234")) == a


@given(alignments, alignments, alignments)
def test_metric_laws(a, b, c):
    direct, first, second = Distances.between(a, c), Distances.between(a, b), Distances.between(b, c)
    assert direct == Distances.between(c, a)
    assert all((value == 0) == (a == c) for value in vars(direct).values())
    assert direct.unit_transfers <= first.unit_transfers + second.unit_transfers
    assert direct.divisions <= first.divisions + second.divisions


def test_the_thesis_formula_for_transfers_breaks_the_triangle_inequality():
    rows, columns, whole = partition("123 456 789"), partition("147 258 369"), partition("123456789")
    assert (transfers(rows, columns), transfers(rows, whole) + transfers(whole, columns)) == (6, 4)


def test_evaluate_gives_the_mean_for_a_pair():
    files = write("links", "0-0 1-1\n0-0\n"), write("gold", "0-0 0-1 1-0 1?1\n0-0\n")
    assert evaluate(*files, distances=True).distances == Distances(1, 0.5, 0.5)
