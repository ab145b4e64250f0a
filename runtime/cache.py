"""The folder for cached parses and compiled code."""

import os
from pathlib import Path


def cache_folder() -> Path:
    home = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    return Path(os.environ.get("RULEALIGN_CACHE") or home / "rulealign")
