"""The `rulealign` command: its subcommands, its logging and its exit status."""

import atexit
import gc
import logging
import os
import platform
import signal
import sys
from typing import Annotated

import typer

from rulealign import __version__
from rulealign.cli import (
    align,
    annotations,
    contrast,
    demo,
    evaluate,
    explain,
    export,
    index,
    learn,
    parse,
    project,
    rules,
    search,
    sentences,
    serve,
)
from rulealign.runtime.errors import RulealignError
from rulealign.runtime.notes import log

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
for command in (
    demo.demo,
    sentences.sentences,
    parse.parse,
    learn.learn,
    align.align,
    evaluate.evaluate,
    rules.rules,
    explain.explain,
    contrast.contrast,
    index.index,
    search.search,
    serve.serve,
    annotations.compare,
):
    app.command()(command)
app.add_typer(project.app, name="project")
app.add_typer(export.app, name="export")


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"rulealign {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[bool, typer.Option("--version", callback=_show_version, help="Show the version.")] = False,
) -> None:
    """Align the words of a parallel text, and say why."""


def _tune_process() -> None:
    """Tune the interpreter for speed. These settings affect the whole process, so the library leaves them alone."""
    # We make many objects and few cycles. At the default of 700, the collector takes a large share of the time.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)  # skips a last, slow collection at exit
    # Shortens the wait for the GIL when a thread returns from a compiled kernel.
    sys.setswitchinterval(0.0005)
    # OpenBLAS's idle threads spin on cores that our workers need. Only on x86: elsewhere torch relies on OpenBLAS.
    if platform.machine().lower() in ("x86_64", "amd64"):
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


class _OnlyOnce(logging.Filter):
    """Drop repeated notes: a file may be read twice, and each of its chunks may cause the same note."""

    def __init__(self) -> None:
        self._said: set[str] = set()

    def filter(self, record: logging.LogRecord) -> bool:
        said = record.getMessage() in self._said
        self._said.add(record.getMessage())
        return not said


def main() -> None:
    _tune_process()
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))  # to clean up temporary files and workers
    handler = logging.StreamHandler()
    handler.setFormatter(logging.Formatter("note: %(message)s"))
    handler.addFilter(_OnlyOnce())
    log.handlers = [handler]
    log.setLevel(logging.INFO)
    log.propagate = False
    try:
        app(evaluate.join_corpus_files(sys.argv[1:]), prog_name="rulealign")
    except SystemExit as ending:
        # Typer exits with 1 on a closed pipe, as for bad input. Shells expect 141, for SIGPIPE.
        sys.exit(141 if isinstance(ending.__context__, BrokenPipeError) else ending.code)
    except SystemError as error:  # numba wraps an exception that a signal raises inside a kernel
        while isinstance(cause := error.__cause__, SystemError):
            error = cause
        if not isinstance(cause, KeyboardInterrupt | SystemExit):
            raise
        sys.exit(getattr(cause, "code", 130))
    except RulealignError as error:
        sys.exit(f"error: {error}")
    except MemoryError:
        sys.exit("error: out of memory. Learn from part of the corpus, then align it all with --model and few --jobs.")
    except OSError as error:
        sys.exit(f"error: {error.filename or 'output'}: {error.strerror}. Check the path and the disk.")
