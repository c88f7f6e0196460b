"""Runs the CAD kernel in a second process, so that nothing else waits for it to load.

It is a plain subprocess, which needs no `if __name__` guard in a user's script or notebook.
"""

import os
import pickle
import subprocess
import sys
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager

from lpda_cad.errors import DesignError
from lpda_cad.parts.kit import Kit

# It is short-lived, so collecting garbage would only slow it.
_PROGRAM = "import gc; gc.disable(); from lpda_cad.solids.step import main; main()"


@contextmanager
def step_writer(kit: Kit) -> Iterator[Future[dict[str, bytes]]]:
    """Starts on the Kit's STEP files at once."""
    with (
        subprocess.Popen(
            [sys.executable, "-P", "-c", _PROGRAM],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            env=os.environ
            | {"OPENBLAS_NUM_THREADS": "1", "PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
        ) as process,
        ThreadPoolExecutor(1) as thread,
    ):

        def write(kit: bytes) -> dict[str, bytes]:
            answer, log = process.communicate(kit)
            if process.returncode:
                raise kernel_error(log.decode(errors="replace"))
            files: dict[str, bytes] = pickle.loads(answer)
            return files

        try:
            yield thread.submit(write, pickle.dumps(kit))
        finally:
            process.kill()


def kernel_error(log: str) -> DesignError:
    cause = (log.strip().splitlines() or ["it stopped without a message"])[-1]
    if "libGL" in cause or "libX" in cause:
        fix = "On Debian or Ubuntu, run: sudo apt-get install libgl1 libx11-6 libxrender1"
    else:
        fix = "To build everything but the model, add --only drawings,print,flat"
    return DesignError(f"The CAD kernel failed ({cause}). {fix}")
