"""The routes that review two documents' sentence pairs before they are added."""

from typing import Annotated, Literal

from fastapi import APIRouter, Path, Query
from pydantic import BaseModel, Field

from rulealign.applications.concordance.store import review
from rulealign.applications.concordance.store.review import ReviewPair
from rulealign.web.bench import Bench
from rulealign.web.schemas import MOST_PAIRS

api = APIRouter(prefix="/api/review")
Id = Annotated[int, Path(ge=1, le=MOST_PAIRS)]


class InContext(BaseModel):
    """A pair, and the nearest pairs before and after it that are not dropped."""

    pair: ReviewPair
    doubtful: bool
    previous: ReviewPair | None
    next: ReviewPair | None


class Review(BaseModel):
    """Of `total` pairs, `kept` would be added. `pairs` has those asked for. With nothing to review, `total` is 0."""

    name: str = ""
    total: int = 0
    kept: int = 0
    doubtful: int = 0
    pairs: list[InContext] = []


class Cut(BaseModel):
    """How many characters (code points) of each side go to the first part."""

    source: int = Field(ge=0)
    target: int = Field(ge=0)


class Changed(BaseModel):
    """The id of the merged pair, or of the first part of a split one."""

    id: int


@api.get("")
def waiting(
    bench: Bench,
    order: Literal["doubt", "document"] = "doubt",
    offset: Annotated[int, Query(ge=0, le=MOST_PAIRS)] = 0,
    limit: Annotated[int, Query(ge=0, le=500)] = 20,
) -> Review:
    """The pairs that wait for review, the most doubtful first."""
    with bench.store.reading() as database:
        if not (found := review.current_review(database)):
            return Review()
        pairs = [
            InContext(
                pair=pair,
                doubtful=pair.score < review.DOUBTFUL,
                previous=review.neighbour(database, pair, backwards=True),
                next=review.neighbour(database, pair, backwards=False),
            )
            for pair in review.review_pairs(database, order == "doubt", offset, limit)
        ]
    return Review(name=found.name, total=found.pairs, kept=found.kept, doubtful=found.doubtful, pairs=pairs)


@api.post("/{id}/merge")
def merge(bench: Bench, id: Id, backwards: bool = False) -> Changed:
    """Join a pair to the next one, or to the previous one."""
    with bench.store.writing() as database:
        return Changed(id=review.merge(database, id, backwards))


@api.post("/{id}/split")
def split(bench: Bench, id: Id, cut: Cut) -> Changed:
    """Cut a pair in two."""
    with bench.store.writing() as database:
        return Changed(id=review.split(database, id, cut.source, cut.target))


@api.post("/{id}/drop")
def drop(bench: Bench, id: Id, dropped: bool = True) -> Changed:
    """Leave a pair out, or with `dropped=false` take it back."""
    with bench.store.writing() as database:
        review.set_dropped(database, id, dropped)
    return Changed(id=id)


@api.delete("")
def discard(bench: Bench) -> Review:
    """Discard all the pairs that wait for review."""
    with bench.store.writing() as database:
        review.end_review(database)
    return Review()
