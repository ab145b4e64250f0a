"""The bytes of a file or a pipe, a block at a time.

An empty block is a pause: the pipe has nothing more for now. Every reader built on this one passes pauses on,
so that a program which writes a line and waits gets that line's output.
"""

import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from queue import Empty, Queue

from rulealign.runtime.errors import FileError

# Trades memory against the fixed cost of each block.
BLOCK_BYTES = 1 << 19
# The most that one read takes from a pipe, and how many such reads may wait to be used.
_PIPE_BYTES, _PIPE_READS = 1 << 16, 64
# Seconds of silence that count as a pause. The short wait applies after a little input, and delays each line's output.
# The long one applies after a lot, when the writer is more likely to be busy than to be waiting for us.
_SHORT_WAIT, _LONG_WAIT = 0.001, 0.1


def is_pipe(path: str) -> bool:
    """Return whether the path can be read only once, like standard input or a FIFO."""
    try:
        return path == "-" or Path(path).is_fifo() or Path(path).is_char_device()
    except OSError:
        return False


def byte_blocks(path: str) -> Iterator[bytes]:
    """Yield a file's bytes in blocks. `-` is standard input."""
    try:
        if path == "-":
            yield from _standard_input()
        else:
            yield from _arrivals(_reads(path, _PIPE_BYTES)) if is_pipe(path) else _reads(path, BLOCK_BYTES)
    except FileNotFoundError:
        raise FileError(path, "no such file. Check the path.") from None
    except OSError as error:
        raise FileError(path, f"cannot be read ({error.strerror}). Give a readable file.") from None


def _reads(path: str, size: int) -> Iterator[bytes]:
    with Path(path).open("rb", buffering=0) as stream:
        yield from iter(partial(stream.read, size), b"")


def _standard_input() -> Iterator[bytes]:
    """Yield the bytes of standard input.

    Python aborts at exit if a thread is blocked on `sys.stdin.buffer`. So this thread drains the buffer, and the
    reading thread then uses the raw stream beneath it.
    """
    buffer = sys.stdin.buffer
    yield b""
    if first := getattr(buffer, "read1", buffer.read)(BLOCK_BYTES):
        yield first
        read: Callable[[int], bytes] = getattr(buffer, "raw", buffer).read
        yield from _arrivals(iter(lambda: read(_PIPE_BYTES) or b"", b""))


def _arrivals(reads: Iterator[bytes]) -> Iterator[bytes]:
    """Run `reads` in a thread and yield its blocks. Yield an empty block whenever none arrives in time."""
    queue: Queue[bytes | Exception | None] = Queue(_PIPE_READS)
    unwanted = threading.Event()

    def fill() -> None:
        try:
            for block in reads:
                if unwanted.is_set():
                    return
                queue.put(block)
            queue.put(None)
        except Exception as error:  # raised again in the thread that waits
            queue.put(error)

    threading.Thread(target=fill, daemon=True).start()
    since_pause = 1
    try:
        while True:
            try:
                block = queue.get(timeout=_SHORT_WAIT if 0 < since_pause < _PIPE_BYTES else _LONG_WAIT)
            except Empty:
                block = b""
            if block is None:
                return
            if isinstance(block, Exception):
                raise block
            since_pause = since_pause + len(block) if block else 0
            yield block
    finally:
        unwanted.set()
        with suppress(Empty):
            while True:
                queue.get_nowait()
