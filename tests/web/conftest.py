"""A running workbench server."""

import re
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import pytest


@pytest.fixture
def serve(store):
    """Starts `rulealign serve` on the store, and gives the process and its address."""
    pytest.importorskip("fastapi")
    with ExitStack() as stack:

        def start(*flags):
            command = [Path(sys.executable).with_name("rulealign"), "serve", store.path, "--port", "0", *flags]
            process = stack.enter_context(subprocess.Popen(command, stdout=subprocess.PIPE, text=True))
            stack.callback(process.kill)
            return process, re.search(r"http://\S+", process.stdout.readline())[0]

        yield start
