"""Notes and progress for the user, kept off standard output."""

import logging
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

log = logging.getLogger("rulealign")


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def some(numbers: Sequence[int]) -> str:
    """The first few of a list of line or pair numbers."""
    return ", ".join(map(str, numbers[:5])) + (", …" if len(numbers) > 5 else "")


def printable(text: str) -> str:
    """With nothing that would steer a terminal. Joiners, which some scripts need, stay."""
    return "".join(c if c.isprintable() or c in "\u200c\u200d" else " " for c in text)


@contextmanager
def progress(label: str, total: int, transient: bool = False) -> Iterator[Callable[[int], None]]:
    """A bar on standard error, shown when notes of level INFO are. Yields the function that advances it.

    A `transient` bar shows only on a terminal, and leaves nothing behind.
    """
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    console = Console(stderr=True)
    with Progress(
        *Progress.get_default_columns(),
        MofNCompleteColumn(),
        console=console,
        transient=transient,
        redirect_stdout=False,
        disable=not log.isEnabledFor(logging.INFO) or (transient and not console.is_terminal),
    ) as bar:
        task = bar.add_task(label, total=total)
        yield lambda done: bar.advance(task, done)
