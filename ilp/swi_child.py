"""The process that owns SWI-Prolog: a goal in on each line, and the value of its `Answer` out, as JSON."""

import json
import sys


def serve() -> None:
    from pyswip import Prolog
    from pyswip.prolog import PrologError

    for line in sys.stdin:
        try:
            proofs = list(Prolog.query(json.loads(line), maxresult=1))
            reply = {"answer": proofs[0].get("Answer", "")} if proofs else {"error": "a goal had no proof"}
        except PrologError as error:
            reply = {"error": str(error).rpartition("Returned: ")[2][:200]}
        print(json.dumps(reply), flush=True)


if __name__ == "__main__":
    serve()
