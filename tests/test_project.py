"""The layout, and the wheel."""

import ast
import os
import shutil
import subprocess
import sys
import zipfile
from importlib import import_module
from pathlib import Path

import pytest
from support import ROOT, run

import rulealign
from rulealign.evaluation.resampling import DEFAULT_SAMPLES

LAYERS = [
    "corpora",
    "parsing",
    "seeding",
    "ilp",
    "propagation",
    "evaluation",
    "sentences",
    "concordance",
    "api",
    "web",
    "cli",
]


def imported_layers(file):
    for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import | ast.ImportFrom):
            assert not getattr(node, "level", 0), f"{file} has a relative import"
            for name in [node.module] if isinstance(node, ast.ImportFrom) else [a.name for a in node.names]:
                package, layer, *_ = [*name.split("."), ""]
                if package == "rulealign":
                    yield layer if layer in LAYERS else "api"


@pytest.mark.parametrize("folder", LAYERS)
def test_a_folder_imports_only_from_those_above_it(folder):
    used = {layer for file in (ROOT / folder).glob("*.py") for layer in imported_layers(file)}
    assert used
    assert used <= set(LAYERS[: LAYERS.index(folder) + 1])


def loaded_by(code):
    listing = f"import atexit, sys; atexit.register(lambda: print(*sys.modules, file=sys.stderr)); {code}"
    return set(
        subprocess.run([sys.executable, "-c", listing], text=True, capture_output=True, check=True).stderr.split()
    )


def test_nothing_heavy_is_imported_until_needed():
    loaded = loaded_by("from rulealign import *; import rulealign.streaming")
    assert "rulealign.model" in loaded
    assert not loaded & {"torch", "stanza", "pyswip", "scipy", "numba", "transformers", "distributed"}


@pytest.mark.parametrize("args", [["--help"], ["evaluate", "--help"], ["--version"]])
def test_help_loads_no_arrays_and_no_model(args):
    loaded = loaded_by(f"sys.argv[1:] = {args}; from rulealign.cli.main import main; main()")
    assert "typer" in loaded
    assert not loaded & {"numpy", "rich", "rulealign.model", "rulealign.corpora.bitext"}


def test_help_spells_out_a_default_that_it_cannot_import():
    assert f"{DEFAULT_SAMPLES:,}" in run("evaluate", "--help").stdout


def test_every_public_name_is_there():
    assert set(rulealign.__all__) <= set(dir(rulealign))
    assert all(getattr(rulealign, name) for name in rulealign.__all__)
    assert not hasattr(rulealign, "absent")


def lend_compiled_kernels(site):
    """Or they would be compiled again. numba knows a source file by its size and time."""
    for name in "seeding", "ilp", "propagation":
        ours, theirs = Path(import_module(f"rulealign.{name}").__file__).parent, site / "rulealign" / name
        if (ours / "__pycache__").is_dir():
            shutil.copytree(
                ours / "__pycache__", theirs / "__pycache__", ignore=shutil.ignore_patterns("*.pyc", "*.tmp*")
            )
        for file in theirs.glob("*.py"):
            shutil.copystat(ours / file.name, file)


def test_the_wheel_runs_the_demo_outside_the_checkout(tmp_path, weighted_model):
    for folder in LAYERS:
        shutil.copytree(ROOT / folder, tmp_path / "source" / folder, ignore=shutil.ignore_patterns("__pycache__"))
    for file in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / file, tmp_path / "source")
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "-o", "dist", "source"]
    subprocess.run(build, check=True, capture_output=True)
    zipfile.ZipFile(next((tmp_path / "dist").glob("*.whl"))).extractall("site")
    shutil.rmtree("source")
    lend_compiled_kernels(tmp_path / "site")
    code = "import rulealign.cli.main as m; print(m.__file__); m.main()"
    env = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
    output = subprocess.check_output([sys.executable, "-c", code, "demo"], encoding="utf-8", env=env)
    assert output.startswith(str(tmp_path / "site"))
    assert "align(S, T) :- " in output
    assert "AER on the 40 pairs" in output
    assert (tmp_path / "site/rulealign/data/models/en-fr/lexicon.npz").is_file()
    for file in [*(ROOT / "web/static").iterdir(), *(ROOT / "web/templates").iterdir()]:
        assert (tmp_path / "site/rulealign" / file.relative_to(ROOT)).is_file()
    assert "model-written and model-labelled" in output
