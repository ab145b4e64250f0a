"""The route that searches the store."""

from typing import Annotated, Literal

from fastapi import APIRouter, Query

from rulealign.applications.concordance.search import MAX_QUERY_CHARACTERS, Answer, search
from rulealign.web.bench import Bench

api = APIRouter(prefix="/api")


@api.get("/search")
def translations(
    bench: Bench,
    query: Annotated[str, Query(min_length=1, max_length=MAX_QUERY_CHARACTERS)],
    side: Literal["source", "target"] | None = None,
    examples: Annotated[int, Query(ge=0, le=50)] = 3,
    everything: Annotated[bool, Query(alias="all")] = False,
    filtered: bool = True,
    lemma: bool = False,
) -> Answer:
    """A word or phrase's translations, the commonest first. `econom*` is a prefix, and `lemma` finds inflections."""
    with bench.store.reading() as database:
        return search(database, query, side, examples, everything, filtered, lemma)
