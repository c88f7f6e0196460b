"""Runs the CAD kernel in a second process, so that nothing else waits for it to load."""

import pickle
import subprocess
import tempfile
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack, suppress
from functools import cached_property
from typing import IO

from lpda_cad.errors import DesignError
from lpda_cad.parts.kit import Solids
from lpda_solver.interpreter import start_python

# It is short-lived, so collecting garbage would only slow it.
_PROGRAM = "import gc; gc.disable(); from lpda_cad.solids.step import main; main()"


class Kernel(ExitStack):
    """It starts when it is first needed, and works in the background."""

    @cached_property
    def _running(self) -> tuple["subprocess.Popen[bytes]", IO[bytes], ThreadPoolExecutor]:
        log = self.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
        process = start_python(_PROGRAM, stdin=subprocess.PIPE, stderr=log)
        self.enter_context(process)
        thread = self.enter_context(ThreadPoolExecutor(1))
        self.callback(process.kill)
        return process, log, thread

    def step_files(self, kit: Solids, folder: str) -> Future[dict[str, bytes]]:
        """Those of model/ or print/."""
        process, log, thread = self._running

        def ask(question: bytes) -> dict[str, bytes]:
            assert process.stdin and process.stdout
            try:
                process.stdin.write(question)
                process.stdin.flush()
                files: dict[str, bytes] = pickle.load(process.stdout)
            except (OSError, ValueError, EOFError, pickle.UnpicklingError):
                with suppress(OSError):
                    process.stdin.close()
                process.wait()
                log.seek(0)
                raise kernel_error(log.read().decode(errors="replace")) from None
            return files

        return thread.submit(ask, pickle.dumps((kit, folder)))


def kernel_error(log: str) -> DesignError:
    cause = (log.strip().splitlines() or ["it stopped without a message"])[-1]
    if "libGL" in cause or "libX" in cause:
        fix = "On Debian or Ubuntu, run: sudo apt-get install libgl1 libx11-6 libxrender1"
    else:
        fix = "To build everything but the model, add --only drawings,print,flat"
    return DesignError(f"The CAD kernel failed ({cause}). {fix}")
