import os
import pty
import subprocess
import sys
from contextlib import suppress

SCRIPT = """
import logging, sys
from rulealign.runtime.notes import log, progress
from rulealign.runtime.workers.parallel import open_workers

def work(label, _):
    with progress(label, 3) as advance:
        advance(3)

log.addHandler(logging.StreamHandler())
log.setLevel(logging.INFO)
with progress("outer", None) as advance:
    work("nested", 0)
    advance(1234)
    log.info("a [bold]note")
with open_workers(2) as workers:
    list(workers.map(work, "worker", range(2)))
work("later", 0)
print("rich" in sys.modules)
"""


def test_a_log_gets_no_progress():
    env = os.environ | {"FORCE_COLOR": "1"}
    result = subprocess.run([sys.executable, "-c", SCRIPT], capture_output=True, text=True, env=env)
    assert (result.stdout, result.stderr) == ("False\n", "a [bold]note\n")


def test_a_terminal_gets_the_outermost_bar():
    screen, terminal = pty.openpty()
    env, shown = os.environ | {"TERM": "xterm"}, b""
    with subprocess.Popen([sys.executable, "-c", SCRIPT], stdout=subprocess.PIPE, stderr=terminal, env=env) as script:
        os.close(terminal)
        with suppress(OSError), os.fdopen(screen, "rb", buffering=0) as stream:
            while part := stream.read(4096):
                shown += part
    assert script.returncode == 0
    assert all(text in shown for text in (b"outer", b"1,234", b"\x1b[2Ka [bold]note", b"later", b"3/3"))
    assert b"nested" not in shown
    assert b"worker" not in shown
