"""Starts a second Python that imports what this one does.

It is a plain subprocess, which needs no `if __name__` guard in a user's script or notebook.
"""

import os
import subprocess
import sys
from typing import IO


def start_python(
    program: str, stdin: IO[bytes] | int, stderr: IO[bytes] | int
) -> "subprocess.Popen[bytes]":
    """Starts `program`, which answers through its `stdout` and keeps BLAS to one core."""
    paths = os.pathsep.join(filter(None, sys.path))
    return subprocess.Popen(
        [sys.executable, "-P", "-c", program],
        stdin=stdin,
        stdout=subprocess.PIPE,
        stderr=stderr,
        env=os.environ | {"OPENBLAS_NUM_THREADS": "1", "PYTHONPATH": paths},
    )
