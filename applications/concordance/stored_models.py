"""The models in a store. Each is a zip of its folder."""

import io
import zipfile
from pathlib import Path
from tempfile import TemporaryDirectory

from rulealign.applications.concordance.store import Database
from rulealign.corpora.io.unpacking import ZIP_ERRORS, check_unpacked_size
from rulealign.models.folder import EXAMPLES, MODEL_FILES
from rulealign.models.model import Model, read_model
from rulealign.runtime.errors import RulealignError, first_line


def put_model(database: Database, model: Model, given: bool) -> int:
    """Store a model and return its number. `given` marks one from the user, learned on text that the store lacks."""
    packed = io.BytesIO()
    with TemporaryDirectory() as folder, zipfile.ZipFile(packed, "w") as archive:
        model.save(folder)
        for name in *MODEL_FILES, EXAMPLES:
            archive.writestr(zipfile.ZipInfo(name), Path(folder, name).read_bytes(), zipfile.ZIP_DEFLATED)
    return int(database.execute("INSERT INTO models VALUES (NULL, ?, ?)", (given, packed.getvalue())).lastrowid or 0)


def get_model(database: Database, number: int) -> Model:
    if not (row := database.execute("SELECT folder FROM models WHERE id = ?", [number]).fetchone()):
        raise RulealignError("the store has no model. Add a corpus with `rulealign index`.")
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


def latest_model(database: Database) -> tuple[int, bool]:
    """The newest model's number, or 0 if there is none, and whether the user gave it."""
    number, given = database.execute("SELECT id, given FROM models ORDER BY id DESC LIMIT 1").fetchone() or (0, False)
    return number, bool(given)
