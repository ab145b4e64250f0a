"""Write files so that a failure never leaves one half written."""

import errno
import gzip
import io
import os
import shutil
import sys
import uuid
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from typing import BinaryIO

from rulealign.runtime.errors import FileError

FilePath = str | os.PathLike[str]
_LINES_AT_ONCE = 1000


@contextmanager
def replacing(path: FilePath) -> Iterator[BinaryIO]:
    """Yield a temporary file to write, which replaces `path` only if the block ends without an error."""
    try:
        if Path(path).exists() and not Path(path).is_file():  # a pipe or a device cannot be replaced
            with Path(path).open("wb") as stream:
                yield stream
            return
        final = Path(path).resolve()
        final.parent.mkdir(parents=True, exist_ok=True)
        draft = final.with_name(f".{uuid.uuid4().hex}.part")
        try:
            with draft.open("wb") as stream:
                yield stream
                stream.flush()
                os.fsync(stream.fileno())
            if final.exists():
                shutil.copymode(final, draft)
            draft.replace(final)
        finally:
            draft.unlink(missing_ok=True)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise unwritable(path, error) from None


def unwritable(path: FilePath, error: OSError) -> FileError:
    remedy = "Free some space" if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG) else "Choose another path"
    return FileError(path, f"cannot be written ({error.strerror}). {remedy}.")


@contextmanager
def _output(path: FilePath | None) -> Iterator[BinaryIO | io.BufferedIOBase]:
    if path is None or str(path) == "-":
        sys.stdout.flush()
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
        return
    with replacing(path) as stream:
        if str(path).endswith(".gz"):
            with gzip.GzipFile("", "wb", fileobj=stream, mtime=0) as zipped:
                yield zipped
                zipped.flush()
        else:
            yield stream


def write_lines(path: FilePath | None, lines: Iterable[str]) -> None:
    """Write UTF-8 lines, gzipped if the name ends in .gz. None and `-` are standard output."""
    lines = iter(lines)
    with writing(path) as write:
        while some := list(islice(lines, _LINES_AT_ONCE)):
            write("\n".join([*some, ""]).encode())


@contextmanager
def writing(path: FilePath | None) -> Iterator[Callable[[bytes], None]]:
    """Yield a function that writes bytes and flushes them, for streamed output. `path` is as in `write_lines`."""
    with _output(path) as stream:

        def write(data: bytes) -> None:
            view = memoryview(data)
            while view:  # under PYTHONUNBUFFERED, standard output may take only a part
                view = view[stream.write(view) :]
            if not isinstance(stream, gzip.GzipFile):  # flushing gzip would change the compressed bytes
                stream.flush()

        yield write
