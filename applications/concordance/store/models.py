"""The models in a store, each a zip of its folder, and the history of which one was in use."""

import hashlib
import io
import json
import zipfile
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from rulealign.applications.concordance.store.tables import Database
from rulealign.corpora.io.unpacking import ZIP_ERRORS, check_unpacked_size
from rulealign.models.folder import EXAMPLES, MODEL_FILES
from rulealign.models.model import Model, read_model
from rulealign.runtime.errors import RulealignError, first_line

# So many steps of the history are kept, with their models. Trades room on the disk against how far one can go back.
KEPT_STEPS = 6


class ModelUse(NamedTuple):
    """A step of the history. `model` is the model's number, and `confirmed` has the confirmed pairs it learned from.

    `given` is the number of the user's own model, if `model` is that one or was built on it. `relearned` marks a step
    that added no text, and so can be taken back.
    """

    model: int
    given: int | None
    relearned: bool
    confirmed: frozenset[int]


def zipped(model: Model) -> bytes:
    packed = io.BytesIO()
    with TemporaryDirectory() as folder, zipfile.ZipFile(packed, "w") as archive:
        model.save(folder)
        for name in *MODEL_FILES, EXAMPLES:
            archive.writestr(zipfile.ZipInfo(name), Path(folder, name).read_bytes(), zipfile.ZIP_DEFLATED)
    return packed.getvalue()


def put_folder(database: Database, folder: bytes) -> int:
    """Store a `zipped` model unless the store has it, and return its number."""
    digest = hashlib.sha256(folder).hexdigest()
    if row := database.execute("SELECT id FROM models WHERE digest = ?", [digest]).fetchone():
        return int(row[0])
    return int(database.execute("INSERT INTO models VALUES (NULL, ?, ?)", (digest, folder)).lastrowid or 0)


def get_model(database: Database, number: int) -> Model:
    if not (row := database.execute("SELECT folder FROM models WHERE id = ?", [number]).fetchone()):
        raise RulealignError("the store has no model yet. Add some text to it first.")
    with TemporaryDirectory() as folder:
        try:
            with zipfile.ZipFile(io.BytesIO(row[0])) as archive:
                check_unpacked_size(archive)
                archive.extractall(folder, [*MODEL_FILES, EXAMPLES])
        except (KeyError, *ZIP_ERRORS) as error:
            raise RulealignError(
                f"the store's model is damaged ({first_line(error)}). Restore it from a copy."
            ) from None
        return read_model(folder)


def current_use(database: Database) -> ModelUse:
    """Return the last step of the history. In an empty store its model is 0."""
    select = "SELECT model, given, relearned, confirmed FROM model_history ORDER BY id DESC LIMIT 1"
    model, given, relearned, confirmed = database.execute(select).fetchone() or (0, None, False, "[]")
    return ModelUse(model, given, bool(relearned), frozenset(json.loads(confirmed)))


def use_model(database: Database, use: ModelUse) -> None:
    row = use.model, use.given, use.relearned, json.dumps(sorted(use.confirmed))
    step = database.execute("INSERT INTO model_history VALUES (NULL, ?, ?, ?, ?)", row).lastrowid or 0
    database.execute("DELETE FROM model_history WHERE id <= ?", [step - KEPT_STEPS])


def can_go_back(database: Database) -> bool:
    return current_use(database).relearned and database.execute("SELECT COUNT(*) FROM model_history").fetchone()[0] > 1


def drop_last_use(database: Database) -> None:
    if not can_go_back(database):
        raise RulealignError("there is no earlier model to go back to. Only learning again can be taken back.")
    database.execute("DELETE FROM model_history WHERE id = (SELECT MAX(id) FROM model_history)")


def drop_unused_models(database: Database) -> None:
    database.execute(
        "DELETE FROM models WHERE id NOT IN (SELECT model FROM pairs UNION SELECT model FROM model_history "
        "UNION SELECT given FROM model_history WHERE given IS NOT NULL)"
    )
