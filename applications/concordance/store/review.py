"""The sentence pairs of two documents, while they wait in the store to be reviewed. Search does not see them."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from rulealign.applications.concordance.store.tables import Conflict, Database
from rulealign.runtime.errors import RulealignError

# A pair that scores less is counted as doubtful.
DOUBTFUL = 0.8
_COLUMNS = "id, position, source, target, score, edited, dropped"
_KEPT = "NOT dropped AND source != '' AND target != ''"


@dataclass(frozen=True)
class ReviewPair:
    """`position` counts from 1 in the documents' order. A merged or split pair has a new `id`, and the old score."""

    id: int
    position: int
    source: str
    target: str
    score: float
    edited: bool
    dropped: bool


class Review(NamedTuple):
    """The documents' name, how they are to be added, and how many pairs there are, would go in, and are doubtful."""

    name: str
    settings: dict[str, Any]
    pairs: int
    kept: int
    doubtful: int


def start_review(database: Database, name: str, settings: Any, pairs: Iterable[tuple[str, str, float]]) -> None:
    refuse_second_review(database)
    database.execute("INSERT INTO review VALUES (?, ?)", (name, json.dumps(settings)))
    rows = ((position, *pair) for position, pair in enumerate(pairs, 1))
    database.executemany("INSERT INTO review_pairs VALUES (NULL, ?, ?, ?, ?, 0, 0)", rows)


def refuse_second_review(database: Database) -> None:
    if database.execute("SELECT 1 FROM review").fetchone():
        raise Conflict("two other documents are waiting for review. Add or discard those first.")


def end_review(database: Database) -> None:
    database.execute("DELETE FROM review")
    database.execute("DELETE FROM review_pairs")


def current_review(database: Database) -> Review | None:
    if not (row := database.execute("SELECT name, settings FROM review").fetchone()):
        return None
    select = f"SELECT COUNT(*), TOTAL({_KEPT}), TOTAL(score < ? AND NOT edited AND NOT dropped) FROM review_pairs"
    pairs, kept, doubtful = database.execute(select, [DOUBTFUL]).fetchone()
    return Review(row[0], json.loads(row[1]), pairs, int(kept), int(doubtful))


def _select(database: Database, rest: str, values: Sequence[object] = ()) -> list[ReviewPair]:
    rows = database.execute(f"SELECT {_COLUMNS} FROM review_pairs {rest}", values)
    return [ReviewPair(n, at, s, t, score, bool(edited), bool(dropped)) for n, at, s, t, score, edited, dropped in rows]


def review_pairs(database: Database, by_doubt: bool, offset: int, limit: int) -> list[ReviewPair]:
    return _select(database, f"ORDER BY {'score, ' * by_doubt}position LIMIT ? OFFSET ?", (limit, offset))


def kept_pairs(database: Database) -> list[tuple[str, str]]:
    """Return the pairs that would go in: those that are not dropped, and have text on both sides."""
    return [(pair.source, pair.target) for pair in _select(database, f"WHERE {_KEPT} ORDER BY position")]


def neighbour(database: Database, pair: ReviewPair, backwards: bool) -> ReviewPair | None:
    """Return the nearest pair after this one, or before it, that is not dropped."""
    beyond = "position < ? ORDER BY position DESC" if backwards else "position > ? ORDER BY position"
    return next(iter(_select(database, f"WHERE NOT dropped AND {beyond} LIMIT 1", [pair.position])), None)


def _pair(database: Database, number: int) -> ReviewPair:
    if not (found := _select(database, "WHERE id = ?", [number])):
        raise Conflict("this pair has been changed elsewhere. Load the page again.")
    return found[0]


def set_dropped(database: Database, number: int, dropped: bool) -> None:
    database.execute("UPDATE review_pairs SET dropped = ? WHERE id = ?", (dropped, _pair(database, number).id))


def merge(database: Database, number: int, backwards: bool) -> int:
    """Join a pair to its `neighbour`, and return the new pair's id."""
    pair = _pair(database, number)
    if not (other := neighbour(database, pair, backwards)):
        raise RulealignError(f"no pair comes {'before' if backwards else 'after'} this one. Merge it the other way.")
    first, second = (other, pair) if backwards else (pair, other)
    texts = f"{first.source} {second.source}", f"{first.target} {second.target}"
    _replace(database, second, [], 0)
    return _replace(database, first, [texts], min(first.score, second.score))


def split(database: Database, number: int, source_at: int, target_at: int) -> int:
    """Cut a pair in two, after so many characters of each side. Return the first part's id."""
    pair = _pair(database, number)
    parts = [(pair.source[:source_at], pair.target[:target_at]), (pair.source[source_at:], pair.target[target_at:])]
    if not all("".join(part).strip() for part in parts):
        raise RulealignError("one of the two parts would have no text. Choose other places to split at.")
    return _replace(database, pair, parts, pair.score)


def _replace(database: Database, pair: ReviewPair, parts: Sequence[tuple[str, str]], score: float) -> int:
    database.execute("DELETE FROM review_pairs WHERE id = ?", [pair.id])
    shift = "UPDATE review_pairs SET position = position + ? WHERE position > ?"
    database.execute(shift, (len(parts) - 1, pair.position))
    insert = "INSERT INTO review_pairs VALUES (NULL, ?, ?, ?, ?, 1, 0)"
    rows = [(at, source.strip(), target.strip(), score) for at, (source, target) in enumerate(parts, pair.position)]
    return min((database.execute(insert, row).lastrowid or 0 for row in rows), default=0)
