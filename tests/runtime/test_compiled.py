import os
import subprocess
import sys
from pathlib import Path

from support import write

MODULE = """
from rulealign.runtime.compiled import kernel

@kernel
def double(x):
    return 2 * x
"""


def test_compiled_code_is_kept_when_neither_the_install_nor_the_home_can_be_written():
    write("loops.py", MODULE)
    blocked = str(Path(write("__pycache__", "")).resolve())  # a file stops root too, as permissions would not
    env = os.environ | {"HOME": blocked, "XDG_CACHE_HOME": blocked, "NUMBA_CACHE_DIR": ""}
    command = [sys.executable, "-c", "from loops import double; print(double(2), len(double.stats.cache_hits))"]
    assert [subprocess.check_output(command, env=env, text=True) for _ in range(2)] == ["4 0\n", "4 1\n"]
    assert list(Path("cache/kernels").rglob("*.nbi"))
