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
    """The CAD kernel's process, which starts when first needed and works in the background."""

    @cached_property
    def _running(self) -> tuple["subprocess.Popen[bytes]", IO[bytes], ThreadPoolExecutor]:
        log = self.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
        process = start_python(_PROGRAM, stdin=subprocess.PIPE, stderr=log)
        self.enter_context(process)
        thread = self.enter_context(ThreadPoolExecutor(1))
        self.callback(process.kill)
        return process, log, thread

    def step_files(self, kit: Solids, folder: str) -> Future[dict[str, bytes]]:
        """Starts to write the STEP files of one folder, "model" or "print"."""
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
                raise KernelError(log.read().decode(errors="replace")) from None
            return files

        return thread.submit(ask, pickle.dumps((kit, folder)))


class KernelError(DesignError):
    """The CAD kernel could not load, or stopped. `log` is what it printed."""

    def __init__(self, log: str) -> None:
        cause = (log.strip().splitlines() or ["it stopped without a message"])[-1]
        self.failure = f"The CAD kernel failed ({cause})."
        if "libGL" in cause or "libX" in cause:
            install = "sudo apt-get install libgl1 libx11-6 libxrender1"
            self.failure += f" On Debian or Ubuntu, run: {install}"
            super().__init__(self.failure)
        else:
            way_round = "To build everything but the model, add --only drawings,print,flat"
            super().__init__(f"{self.failure} {way_round}")
