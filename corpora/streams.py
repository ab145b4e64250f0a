"""The bytes of a file or a pipe, unzipped, a block at a time.

An empty block is a pause: the pipe has nothing more for now. Every reader built on this one passes pauses on,
so that what has arrived can be answered.
"""

import sys
import threading
import zlib
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import chain
from pathlib import Path
from queue import Empty, Queue

from rulealign.corpora.errors import FileError

# Trades memory against the fixed cost of each block.
BLOCK_BYTES = 1 << 19
# The most that one read takes from a pipe, and how many such reads may wait to be used.
_PIPE_BYTES, _PIPE_READS = 1 << 16, 64
# Seconds of silence that make a pause. The short wait is what a line's answer is delayed by. The long one follows
# a flood, whose writer is more likely to be busy than to be waiting for us.
_SHORT_WAIT, _LONG_WAIT = 0.001, 0.1
_GZIP = b"\x1f\x8b"


def is_pipe(path: str) -> bool:
    """Whether it can be read only once."""
    try:
        return path == "-" or Path(path).is_fifo() or Path(path).is_char_device()
    except OSError:
        return False


def byte_blocks(path: str) -> Iterator[bytes]:
    """`-` is standard input. Gzip is known by its content."""
    try:
        if path == "-":
            blocks = _standard_input()
        else:
            blocks = _arrivals(_reads(path, _PIPE_BYTES)) if is_pipe(path) else _reads(path, BLOCK_BYTES)
        head = b""
        for block in blocks:
            head += block
            if head not in (b"", _GZIP[:1]):
                break
            yield b""
        if head.startswith(_GZIP):
            yield from _unzipped(chain([head], blocks))
        elif head:
            yield from chain([head], blocks)
    except FileNotFoundError:
        raise FileError(path, "no such file. Check the path.") from None
    except OSError as error:
        raise FileError(path, f"cannot be read ({error.strerror}). Give a readable file.") from None
    except (EOFError, zlib.error):
        raise FileError(path, "the gzip data is damaged or cut short. Copy the file again.") from None


def _reads(path: str, size: int) -> Iterator[bytes]:
    with Path(path).open("rb", buffering=0) as stream:
        yield from iter(partial(stream.read, size), b"")


def _standard_input() -> Iterator[bytes]:
    """Python aborts at exit if a thread is waiting on the buffer, so that is emptied here and then gone round."""
    buffer = sys.stdin.buffer
    yield b""
    if first := getattr(buffer, "read1", buffer.read)(BLOCK_BYTES):
        yield first
        read: Callable[[int], bytes] = getattr(buffer, "raw", buffer).read
        yield from _arrivals(iter(lambda: read(_PIPE_BYTES) or b"", b""))


def _arrivals(reads: Iterator[bytes]) -> Iterator[bytes]:
    """What a thread reads, with a pause whenever it falls silent, and again as long as it stays so."""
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


def _unzipped(blocks: Iterator[bytes]) -> Iterator[bytes]:
    """Members may follow one another, with zeros between them."""
    member = None
    for block in blocks:
        if not block:
            yield b""
        full = False
        while block or full:
            if member is None:
                if not (block := block.lstrip(b"\0")):
                    break
                member = zlib.decompressobj(16 + zlib.MAX_WBITS)
            if data := member.decompress(block, BLOCK_BYTES):
                yield data
            block, full = member.unconsumed_tail, len(data) == BLOCK_BYTES
            if member.eof:
                block, full, member = member.unused_data, False, None
    if member is not None:
        raise EOFError
