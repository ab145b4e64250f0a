"""A function's results in a dictionary, for loops in which even the call to an `lru_cache` takes too long."""

from collections.abc import Callable
from typing import TypeVar

Key = TypeVar("Key")
Value = TypeVar("Value")


class Memo(dict[Key, Value]):
    """`memo[key]` is `function(key)`. When it holds `size` results it starts afresh, so that memory stays bounded."""

    def __init__(self, function: Callable[[Key], Value], size: int) -> None:
        self._function, self._size = function, size

    def __missing__(self, key: Key) -> Value:
        if len(self) >= self._size:
            self.clear()
        self[key] = value = self._function(key)
        return value
