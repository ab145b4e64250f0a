"""Write a model's folder atomically, without overwriting the user's own files or edits."""

import hashlib
import json
import shutil
import uuid
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from rulealign.corpora.io.files import read_bytes, read_lines
from rulealign.runtime.errors import FileError
from rulealign.runtime.notes import log
from rulealign.runtime.writing import FilePath, replacing, unwritable

MODEL_FILES = MANIFEST, RULES, LEXICON = "model.json", "rules.pl", "lexicon.npz"
EXAMPLES = "examples.json"
# A whole new model is put here in one step, and its files are then moved up one by one.
_ARRIVING = ".arriving"


def model_file(folder: Path, name: str) -> Path:
    """Return the path of a model's file. After an interrupted save, it may still be in the staging folder."""
    return folder / _ARRIVING / name if (folder / _ARRIVING / name).is_file() else folder / name


def write_model(folder: Path, contents: Mapping[str, bytes]) -> None:
    check_destination(folder)
    draft = folder / f".{uuid.uuid4().hex}.part"
    try:
        _finish_arrival(folder)
        _keep_edits(folder)
        for name, content in contents.items():
            try:
                with replacing(draft / name) as stream:
                    stream.write(content)
            except FileError as error:
                raise FileError(folder, error.cause) from None
            if (folder / name).exists():
                shutil.copymode(folder / name, draft / name)
        draft.rename(folder / _ARRIVING)
        _finish_arrival(folder)
    except OSError as error:
        raise unwritable(folder, error) from None
    finally:
        shutil.rmtree(draft, ignore_errors=True)


def _finish_arrival(folder: Path) -> None:
    if (folder / _ARRIVING).is_dir():
        for file in sorted((folder / _ARRIVING).iterdir()):
            file.replace(folder / file.name)
        (folder / _ARRIVING).rmdir()


def check_destination(folder: FilePath) -> None:
    path = Path(folder)
    if str(folder) == "-" or (path.exists() and not path.is_dir()):
        raise FileError(f"'{folder}'", "is not a folder, and a model is one. Choose another name.")
    taken = [name for name in (*MODEL_FILES, EXAMPLES) if model_file(path, name).exists()]
    if taken and not _is_model(path):
        raise FileError(folder, f"is no model, but holds a {taken[0]}. Choose another folder.")


def _is_model(folder: Path) -> bool:
    """Return whether the folder holds a model. One with an unreadable manifest counts if it has all its files."""
    with suppress(FileError, ValueError, RecursionError, AttributeError):
        manifest = json.loads("\n".join(read_lines(model_file(folder, MANIFEST))))
        return str(manifest.get("written_by")).startswith("rulealign")
    return all(model_file(folder, name).is_file() for name in MODEL_FILES)


def is_edited(folder: Path) -> bool:
    """Return whether the folder's rules.pl has changed since the model was saved."""
    rules, manifest = model_file(folder, RULES), model_file(folder, MANIFEST)
    return rules.is_file() and hashlib.sha256(read_bytes(rules)).hexdigest().encode() not in read_bytes(manifest)


def _keep_edits(folder: Path) -> None:
    """Copy an edited rules.pl aside, since it holds the user's work."""
    if is_edited(folder):
        rules = read_bytes(folder / RULES)
        copy = folder / f"rules.edited-{hashlib.sha256(rules).hexdigest()[:8]}.pl"
        with replacing(copy) as stream:
            stream.write(rules)
        log.warning(f"your edited {RULES} is kept as {copy}.")
