"""Where torch runs, and on how many threads. Call these only once torch is known to be installed."""

from collections.abc import Iterator
from contextlib import contextmanager


def has_gpu() -> bool:
    import torch

    return bool(torch.cuda.is_available())


@contextmanager
def one_torch_thread() -> Iterator[None]:
    """Run torch on one thread, so that results do not depend on the number of cores.

    A sum split among threads is rounded differently for each number of threads. Callers run batches in parallel
    instead.
    """
    import torch

    before = torch.get_num_threads()
    torch.set_num_threads(1)
    try:
        yield
    finally:
        torch.set_num_threads(before)
