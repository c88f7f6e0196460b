"""Shares a large model's NEC runs among the cores.

PyNEC holds the interpreter's lock, so threads cannot. A worker is kept for the next runs, and ends
when this process does.
"""

import atexit
import os
import pickle
import subprocess
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import Any, TypeVar

from lpda_solver import cores
from lpda_solver.interpreter import start_python
from lpda_solver.wire.model import NecWire

R = TypeVar("R")
Worker = subprocess.Popen[bytes]
_PROGRAM = "from lpda_solver.wire.processes import main; main()"
_WORTH_A_PROCESS = 350_000  # runs times segments squared: about the time to start one
_idle: dict[int, list[Worker]] = {}  # by the process that started them, since a fork copies this


def shared(work: Callable[..., R], wires: Sequence[NecWire], runs: Sequence[Any]) -> list[R]:
    """Returns `work(wires, *run)` for each run. This process and its workers take turns."""
    idle, size = _idle.setdefault(os.getpid(), []), sum(wire.segments for wire in wires)
    count = min(
        cores.count(), len(runs), max(1 + len(idle), len(runs) * size**2 // _WORTH_A_PROCESS)
    )
    busy: dict[int, Worker] = {}
    try:
        for turn in range(1, count):
            with suppress(OSError):
                busy[turn] = worker = idle.pop() if idle else _started()
                _ask(worker, (work, wires, runs[turn::count]))
        answers, found = {turn: _answers(worker) for turn, worker in busy.items()}, []
        for n, run in enumerate(runs):
            answer = next(answers.get(n % count, iter(())), None)
            if answer is None and n % count in busy:
                _stop(busy.pop(n % count))
            # What a worker fails to answer is run here, where an error can be reported.
            found.append(work(wires, *run) if answer is None else answer)
        idle += busy.values()
        busy.clear()
        return found
    finally:
        for worker in busy.values():
            _stop(worker)


def _started() -> Worker:
    return start_python(_PROGRAM, stdin=subprocess.PIPE, stderr=subprocess.DEVNULL)


def _ask(worker: Worker, question: object) -> None:
    assert worker.stdin
    pickle.dump(question, worker.stdin)
    worker.stdin.flush()


def _answers(worker: Worker) -> Iterator[Any]:
    """Yields a worker's answers as they come. They end if it fails."""
    assert worker.stdout
    with suppress(EOFError, pickle.UnpicklingError):
        while True:
            yield pickle.load(worker.stdout)


def _stop(worker: Worker) -> None:
    with suppress(OSError), worker:
        worker.kill()


@atexit.register
def stop_workers() -> None:
    for worker in _idle.pop(os.getpid(), []):
        _stop(worker)


def main() -> None:
    """Sends each answer at once, so that a worker whose parent has gone stops at the next."""
    while True:  # until it is killed, or its input is closed
        work, wires, runs = pickle.load(sys.stdin.buffer)
        for run in runs:
            pickle.dump(work(wires, *run), sys.stdout.buffer)
            sys.stdout.buffer.flush()
