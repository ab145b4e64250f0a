"""List the packages by searching the folders that pyproject.toml names, so that no new sub-package is left out."""

import tomllib
from pathlib import Path

from setuptools import setup

folders = tomllib.loads(Path("pyproject.toml").read_text(encoding="utf-8"))["tool"]["setuptools"]["package-dir"]
packages = {
    ".".join([name, *module.parent.relative_to(folder).parts])
    for name, folder in folders.items()
    for module in Path(folder).rglob("*.py")
}
setup(packages=sorted(packages))
