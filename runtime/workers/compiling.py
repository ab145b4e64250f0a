"""Compile kernels before they are needed, on several cores and with a progress bar. Only a first run has any to do."""

from collections.abc import Iterable
from importlib import import_module

from rulealign.runtime.collector import collector_paused
from rulealign.runtime.notes import progress
from rulealign.runtime.workers.parallel import Workers, open_workers

# Each process must first load numba's compiler. With more than this, the longest kernel sets the time anyway.
_MOST_PROCESSES = 4
_ready: set[str] = set()


def compile_ahead(modules: Iterable[str], workers: Workers) -> None:
    """Compile the kernels of these modules that are not cached, on as many cores as `workers` have on this machine."""
    if not (workers.cores and (wanted := [module for module in modules if module not in _ready])):
        return
    from rulealign.runtime import compiled

    missing = [
        kernel for module in wanted for kernel in compiled.kernels_of(module) if not compiled.load_cached(kernel)
    ]
    if missing:
        compiled.say_once(compiled.COMPILING)
        sizes = {(kernel.__module__, kernel.__name__): len(kernel.__code__.co_code) for kernel in missing}
        with (
            open_workers(min(workers.cores, _MOST_PROCESSES), processes=True) as compilers,
            progress("compiling", len(sizes), transient=True) as advance,
        ):
            # The longest first, so that the processes end together.
            for _ in compilers.map(_compile, None, sorted(sizes, key=sizes.__getitem__, reverse=True)):
                advance(1)
    _ready.update(wanted)


def _compile(_: None, name: tuple[str, str]) -> None:
    from rulealign.runtime.compiled import signature_of

    kernel = getattr(import_module(name[0]), name[1])
    with collector_paused():
        kernel.compile(signature_of(kernel))
