"""Helpers that several test files share."""

import json
import os
import subprocess
import sys
import threading
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from rulealign import Sentence
from rulealign.corpora.formats.chunks import CorpusFiles
from rulealign.ilp.database import Database
from rulealign.parsing.corpus import Corpus
from rulealign.propagation.rules.rule_file import read_rules

ROOT = Path(__file__).resolve().parent.parent


def write(name, content):
    Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return name


def _lasting_environment():
    return {name: value for name, value in os.environ.items() if name not in ("RULEALIGN_CACHE", "PYTEST_CURRENT_TEST")}


@cache
def _command_server():
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    return subprocess.Popen([sys.executable, ROOT / "tests/command_server.py"], cwd=ROOT, text=True, **pipes)


def run(*args, stdin=None, env=None):
    """Run a `rulealign` command in a process of its own.

    To save its start-up, that is a fork of command_server.py, unless `env` is given or the test has changed a variable.
    """
    args = list(map(str, args))
    if env is not None or sys.platform != "linux" or _lasting_environment() != _USUAL_ENVIRONMENT:
        command, env = [Path(sys.executable).with_name("rulealign"), *args], os.environ | (env or {})
        return subprocess.run(command, input=stdin, capture_output=True, encoding="utf-8", env=env)
    with TemporaryDirectory() as folder, _one_at_a_time:
        streams, server = [str(Path(folder, name)) for name in ("in", "out", "err")], _command_server()
        for path, text in zip(streams, (stdin or "", "", ""), strict=True):
            write(path, text)
        print(json.dumps([args, str(Path.cwd()), dict(os.environ), streams]), file=server.stdin, flush=True)
        status = int(server.stdout.readline())
        return subprocess.CompletedProcess(args, status, *(Path(path).read_text("utf-8") for path in streams[1:]))


_USUAL_ENVIRONMENT, _one_at_a_time = _lasting_environment(), threading.Lock()


def assert_refused(result, *phrases):
    errors = [line for line in result.stderr.splitlines() if not line.startswith("note: ")]
    assert result.returncode == 1
    assert len(errors) == 1, result.stderr
    assert errors[0].startswith("error: ")
    for phrase in phrases:
        assert phrase in errors[0]


def tree(text):
    """From words written `form/TAG/head/relation`, with heads from 1."""
    forms, tags, heads, relations = zip(*(word.split("/") for word in text.split()), strict=True)
    heads = tuple(int(head) - 1 for head in heads)
    return Sentence(forms, forms, tuple(range(len(forms))), forms, tags, ("_",) * len(forms), heads, relations)


def prolog(swipl, goal, *files):
    """What SWI-Prolog prints for a goal, once it has loaded the files without a warning."""
    loads = [f"consult('{file}')" for file in files]
    command = [swipl, "-q", "-g", ", ".join([*loads, goal]), "-t", "halt"]
    result = subprocess.run(command, capture_output=True, encoding="utf-8", stdin=subprocess.DEVNULL)
    assert (result.returncode, result.stderr) == (0, "")
    return result.stdout


def clause(body):
    """From the text of a body, whose head is `align(S, T)`."""
    return read_rules(write("clause.pl", f"align(S, T) :- {body}."))[0].clause


def corpus_of(*files):
    return Corpus(CorpusFiles(*map(str, files)), (None, None), None, False)


def cells(alignment):
    return [(link.source, link.target) for link in alignment.links]


def bare(side):
    return tuple(Sentence.from_tokens(sentence.tokens) for sentence in side)


def database_of(facts):
    """From facts such as `("parent", "ann", "bob")`."""
    ids, rows = {}, {}
    for predicate, *args in facts:
        rows.setdefault(predicate, []).append([ids.setdefault(arg, len(ids)) for arg in args])
    return Database({name: np.array(table, dtype=np.int64) for name, table in rows.items()}, 0, list(ids))
