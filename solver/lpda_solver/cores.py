"""Shares work among the cores, in fixed pieces, so that every run gives the same answer."""

import os
import threading
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager
from functools import cache
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray
from threadpoolctl import ThreadpoolController

T = TypeVar("T")
R = TypeVar("R")
N = TypeVar("N", np.float32, np.float64)
_MOST = 8  # beyond this, memory is the limit
_WORKER = "lpda-core"  # the name of the pool's threads


def count() -> int:
    """Returns how many cores this process may use."""
    allowed = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(_MOST, allowed or 1)


def one_thread_each() -> AbstractContextManager[object]:
    """Keeps BLAS to one thread, for while the solver shares out its own work."""
    return _libraries().limit(limits=1, user_api="blas")  # type: ignore[no-any-return]


@cache
def _libraries() -> ThreadpoolController:
    import scipy.linalg  # noqa: F401  # it has a library of its own, which must be loaded to be found

    return ThreadpoolController()


def each(work: Callable[[T], R], pieces: Iterable[T]) -> list[R]:
    """Does the work on each piece in a pool of threads, and returns the results in order."""
    pieces = list(pieces)
    if len(pieces) < 2 or threading.current_thread().name.startswith(_WORKER):
        return [work(piece) for piece in pieces]  # in a worker, the other cores are busy already
    return list(_pool(os.getpid(), count()).map(work, pieces))


@cache
def _pool(process: int, threads: int) -> ThreadPoolExecutor:
    """Returns a pool for each process, since a fork does not copy its threads."""
    return ThreadPoolExecutor(threads, _WORKER)


def slices(total: int, size: int) -> list[slice]:
    return [slice(start, min(start + size, total)) for start in range(0, total, size)]


def product(left: NDArray[N], right: NDArray[N]) -> NDArray[N]:
    """Returns left @ right, shared among the cores by rows."""
    found = np.empty((len(left), right.shape[1]), left.dtype)
    each(lambda rows: np.matmul(left[rows], right, out=found[rows]), slices(len(left), 256))
    return found
