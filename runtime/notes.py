"""Notes and progress for the user, kept off standard output."""

import logging
import os
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar

from rulealign.runtime.worker_state import in_worker

log = logging.getLogger("rulealign")

_bar_shown = threading.Lock()
# If set, this is called with a task's label, the amount done and the total, and no bar is drawn.
progress_watcher: ContextVar[Callable[[str, int, int | None], None] | None] = ContextVar("watcher", default=None)


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def some(numbers: Sequence[int]) -> str:
    """Return the first five line or pair numbers, for a message."""
    return ", ".join(map(str, numbers[:5])) + (", …" if len(numbers) > 5 else "")


def printable(text: str) -> str:
    """Replace unprintable characters, which could control a terminal, with spaces. Zero-width joiners stay."""
    return "".join(c if c.isprintable() or c in "\u200c\u200d" else " " for c in text)


def stage(label: str) -> None:
    """Tell the `progress_watcher`, if there is one, of a step whose progress cannot be measured."""
    if watcher := progress_watcher.get():
        watcher(label, 0, None)


@contextmanager
def progress(label: str, total: int | None, transient: bool = False) -> Iterator[Callable[[int], None]]:
    """Show a progress bar on standard error, and yield the function that advances it.

    The bar shows only on a terminal, and if INFO notes are on. Nested bars and bars in workers are hidden. A
    `transient` bar is erased when it ends.
    """
    if watcher := progress_watcher.get():
        total_done = 0

        def tell(more: int) -> None:
            nonlocal total_done
            watcher(label, total_done := total_done + more, total)

        tell(0)
        yield tell
        return
    if not (log.isEnabledFor(logging.INFO) and _on_terminal() and not in_worker() and _bar_shown.acquire(False)):
        yield lambda done: None
        return
    try:
        with _bar(label, total, transient) as advance:
            yield advance
    finally:
        _bar_shown.release()


def _on_terminal() -> bool:
    return sys.stderr is not None and sys.stderr.isatty() and os.environ.get("TERM") != "dumb"


@contextmanager
def _bar(label: str, total: int | None, transient: bool) -> Iterator[Callable[[int], None]]:
    from rich import progress as bars
    from rich.console import Console

    terminal = sys.stderr
    handlers = [h for h in log.handlers if isinstance(h, logging.StreamHandler) and h.stream is terminal]
    columns = (
        (*bars.Progress.get_default_columns(), bars.MofNCompleteColumn())
        if total is not None
        else ("{task.description}", bars.BarColumn(), "{task.completed:,}", bars.TimeElapsedColumn())
    )
    console = Console(file=terminal, soft_wrap=True)
    with bars.Progress(*columns, console=console, transient=transient, redirect_stdout=False) as bar:
        task = bar.add_task(label, total=total)
        # rich has replaced sys.stderr with a stream that prints above the bar. Other streams would garble the bar.
        for handler in handlers:
            handler.setStream(sys.stderr)
        try:
            yield lambda done: bar.advance(task, done)
        finally:
            for handler in handlers:
                handler.setStream(terminal)
