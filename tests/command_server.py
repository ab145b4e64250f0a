"""Runs `rulealign` commands for the tests, each in a fork of this process, which has done the slow imports once.

A request is a line of JSON: arguments, folder, environment, and the files for the three standard streams.
The answer is the exit status.
"""

import json
import os
import sys
import traceback
from importlib import import_module
from importlib.util import find_spec

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the command does, before NumPy is loaded


def warm_up(args):
    from rulealign.propagation.weighted.method import kernel_modules
    from rulealign.runtime.compiled import kernels_of, load_cached

    for name in "rulealign.cli.main", "rulealign.learning", "rulealign.display.link_output", "scipy.sparse":
        import_module(name)
    if {"--lang", "--langs"} & set(args) and find_spec("stanza"):
        import_module("stanza")
    for module in kernel_modules(rules=True, learning=True):
        for kernel in kernels_of(module):
            load_cached(kernel)


def command(args, folder, environment, streams):
    os.chdir(folder)
    os.environ.update(environment)
    for number, path in enumerate(streams):
        os.dup2(os.open(path, os.O_WRONLY if number else os.O_RDONLY), number)
    sys.argv = ["rulealign", *args]
    try:
        import_module("rulealign.cli.main").main()
    except SystemExit as ending:
        if not isinstance(ending.code, str):
            return ending.code or 0
        print(ending.code, file=sys.stderr)
    except BaseException:
        traceback.print_exc()
    return 1


if __name__ == "__main__":
    # Not sys.stdin and sys.stdout, whose buffers the commands will inherit.
    for line in os.fdopen(os.dup(0)):
        request = json.loads(line)
        warm_up(request[0])
        if not (child := os.fork()):
            status = command(*request)
            sys.stdout.flush()
            sys.stderr.flush()
            os._exit(status)
        os.write(1, b"%d\n" % os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))
