"""Shares work among the cores, in fixed pieces, so that every run gives the same answer."""

import os
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager
from functools import cache
from typing import TypeVar

import numpy as np
from threadpoolctl import ThreadpoolController

from lpda_solver.sweep import Floats

T = TypeVar("T")
R = TypeVar("R")
_MOST = 8  # beyond this, memory is the limit


def count() -> int:
    return min(_MOST, os.cpu_count() or 1)


def one_thread_each() -> AbstractContextManager[object]:
    """Keeps BLAS to one thread, for while the solver shares out its own work."""
    return _libraries().limit(limits=1, user_api="blas")  # type: ignore[no-any-return]


def all_threads() -> AbstractContextManager[object]:
    """Gives BLAS every core, for a factorisation, which only it can share out."""
    return _libraries().limit(limits=count(), user_api="blas")  # type: ignore[no-any-return]


@cache
def _libraries() -> ThreadpoolController:
    import scipy.linalg  # noqa: F401  # it has a library of its own, which must be loaded to be found

    return ThreadpoolController()


def each(work: Callable[[T], R], pieces: Iterable[T]) -> list[R]:
    """Does the work on each piece in a pool of threads, and returns the results in order."""
    pool = ThreadPoolExecutor(count())
    try:
        return list(pool.map(work, pieces))
    finally:
        pool.shutdown(cancel_futures=True)  # so that an interrupt does not wait for the rest


def slices(total: int, size: int) -> list[slice]:
    return [slice(start, min(start + size, total)) for start in range(0, total, size)]


def product(left: Floats, right: Floats) -> Floats:
    """Returns left @ right, shared among the cores by rows."""
    return np.vstack(each(lambda rows: left[rows] @ right, slices(len(left), 512)))
