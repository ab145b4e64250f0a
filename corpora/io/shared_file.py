"""A file that another machine may read too, if it has the very same file at the same path."""

import hashlib
import os
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO

# The hash covers this many samples, spread evenly over the file. Trades the cost of each read against certainty.
_SAMPLES, _SAMPLE_BYTES = 16, 1024


@dataclass(frozen=True)
class SharedFile:
    """A regular file. `name` is the user's path, for messages. `stamp` is its size, its time and a hash of samples."""

    name: str
    path: str
    stamp: tuple[int, int, bytes]

    @classmethod
    def at(cls, name: str) -> "SharedFile | None":
        """Return the file of this name, or None if it is not a regular file that can be read."""
        try:
            if name == "-" or not Path(name).is_file():
                return None
            with Path(name).open("rb", buffering=0) as stream:
                return cls(name, str(Path(name).resolve()), _stamp(stream))
        except OSError:
            return None

    @property
    def size(self) -> int:
        return self.stamp[0]

    def read(self, start: int, end: int) -> bytes | None:
        """Return the bytes from `start` to `end`, or None if the file is missing on this machine, or differs."""
        try:
            if not Path(self.path).is_file():  # opening a pipe would wait for its writer
                return None
            with Path(self.path).open("rb") as stream:
                stream.seek(start)
                data = stream.read(end - start)
                return data if _stamp(stream) == self.stamp else None
        except OSError:
            return None


def _stamp(stream: BinaryIO) -> tuple[int, int, bytes]:
    status, digest = os.fstat(stream.fileno()), hashlib.blake2b(digest_size=16)
    for sample in range(_SAMPLES):
        stream.seek(max(0, status.st_size - _SAMPLE_BYTES) * sample // (_SAMPLES - 1))
        digest.update(stream.read(_SAMPLE_BYTES))
    return status.st_size, status.st_mtime_ns, digest.digest()
