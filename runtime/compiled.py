"""Compile inner loops with numba, and cache the machine code on disk. Importing this module loads numba.

A kernel is compiled again when its own file changes, and not when a file that it imports does.
"""

from collections.abc import Callable
from contextlib import suppress
from functools import cache
from typing import Any, TypeVar, cast

import numba
from numba.core import event

from rulealign.runtime.cache import cache_folder
from rulealign.runtime.notes import log

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    """Compile a function with numba, releasing the GIL.

    The code is cached where numba can write (beside the source, or in the user's cache), or else in our cache folder.
    """
    usual = numba.config.CACHE_DIR
    for folder in usual, str(cache_folder() / "kernels"):
        numba.config.CACHE_DIR = folder
        try:
            with suppress(RuntimeError):
                return cast(Function, numba.njit(cache=True, nogil=True, error_model="numpy")(function))
        finally:
            numba.config.CACHE_DIR = usual
    _say_once("no folder can keep compiled code, so each run compiles it. Set RULEALIGN_CACHE to a writable folder.")
    return cast(Function, numba.njit(nogil=True, error_model="numpy")(function))


def inlined(function: Function) -> Function:
    """Compile a helper function into each kernel that calls it."""
    return cast(Function, numba.njit(inline="always", error_model="numpy")(function))


@cache
def _say_once(note: str) -> None:
    log.info(note)


class _Notice(event.Listener):  # type: ignore[misc]
    def on_start(self, compiling: Any) -> None:
        if compiling.data["dispatcher"].py_func.__module__.startswith("rulealign."):
            _say_once("compiling the inner loops for this machine. Only the first run waits for this.")

    def on_end(self, compiled: Any) -> None:
        pass


event.register("numba:compile", _Notice())
