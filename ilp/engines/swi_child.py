"""The child process that runs SWI-Prolog. It reads a goal on each line and writes its `Answer`, both as JSON."""

import json
import sys

from rulealign.ilp.syntax import atom

# pyswip converts every variable of a query, and fails on some terms. This wrapper shows it only one atom.
_ASK = """ask(Text, Answer) :-
    atom_to_term(Text, Goal, Names), call(Goal), (memberchk('Answer' = Answer, Names) -> true ; Answer = '')"""


def serve() -> None:
    replies, sys.stdout = sys.stdout, sys.stderr  # pyswip prints a warning at each query if Prolog has no threads
    from pyswip import Prolog
    from pyswip.prolog import PrologError

    list(Prolog.query(f"assertz(({_ASK}))", normalize=False))
    for line in sys.stdin:
        try:
            proofs = list(Prolog.query(f"ask({atom(json.loads(line))}, Answer)", maxresult=1))
            reply = {"answer": proofs[0]["Answer"]} if proofs else {"error": "a goal had no proof"}
        except PrologError as error:
            reply = {"error": str(error).rpartition("Returned: ")[2][:200]}
        print(json.dumps(reply), file=replies, flush=True)


if __name__ == "__main__":
    serve()
