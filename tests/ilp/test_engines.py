from concurrent.futures import ThreadPoolExecutor
from itertools import product

from hypothesis import given
from hypothesis import strategies as st
from support import database_of, prolog, write

from rulealign.ilp.engines.joins import JoinProver
from rulealign.ilp.engines.swi import SwiProver
from rulealign.ilp.logic import DIFFERENT, Literal, Var, variables_of
from rulealign.ilp.reader import Compound, read_statements
from rulealign.ilp.syntax import atom

X, Y, Z = map(Var, "XYZ")
AWKWARD = ["l'", "ñ", "\\", '"', "a b", "Big", "_", "[]", "%", "a.\nb", "12", "", "水", "😀", "\x00", "dynamic", "%p"]
FACTS = st.lists(st.tuples(st.sampled_from("pq"), st.sampled_from("abcd"), st.sampled_from("abcd")), unique=True)
TERMS = st.sampled_from([X, Y, Z, "a"])
BODIES = st.lists(st.builds(Literal, st.sampled_from("pq"), st.tuples(st.sampled_from([X, Y, Z]), TERMS)), max_size=3)


def proofs(prover, body):
    rows = prover.solve(body, variables_of(body)).tolist()
    return sorted(tuple(prover.database.symbols[term] for term in row) for row in rows)


@given(FACTS, BODIES)
def test_joins_agree_with_trying_every_substitution(facts, rest):
    body = (Literal("p", (X, Y)), *rest, Literal(DIFFERENT, (X, Y)))
    variables = variables_of(body)
    expected = []
    for values in product("abcd", repeat=len(variables)):
        bound = dict(zip(variables, values, strict=True))
        calls = [(literal.predicate, *(bound.get(arg, arg) for arg in literal.args)) for literal in body[:-1]]
        if bound[X] != bound[Y] and set(calls) <= set(facts):
            expected.append(values)
    assert proofs(JoinProver(database_of(facts)), body) == expected


@given(st.text())
def test_any_atom_reads_back(text):
    (statement,) = read_statements(f"form({atom(text)}).", "f")
    assert statement.head == Compound("form", (text,))


def test_swi_prolog_reads_our_atoms_as_the_same_text(swipl):
    write("atoms.pl", ":- encoding(utf8).\n" + "".join(f"w({atom(text)}).\n" for text in AWKWARD))
    printed = prolog(swipl, "forall(w(A), (atom_codes(A, C), write(C), nl))", "atoms.pl")
    assert printed.split() == [str([ord(c) for c in text]).replace(" ", "") for text in AWKWARD]


def test_text_stays_text_in_the_prolog_engine(swipl):
    with SwiProver(database_of(("form", f"w{n}", text) for n, text in enumerate(AWKWARD))) as prover:
        for n, text in enumerate(AWKWARD):
            assert proofs(prover, (Literal("form", (Var("Answer"), text)),)) == [(f"w{n}",)]


def test_prolog_runs_share_nothing_even_in_threads(swipl):
    def one(name):
        with SwiProver(database_of([("p", name)])) as prover:
            return proofs(prover, (Literal("p", (X,)),))

    assert list(ThreadPoolExecutor(2).map(one, "abc")) == [[("a",)], [("b",)], [("c",)]]
