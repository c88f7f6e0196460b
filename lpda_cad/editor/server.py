"""Listens on loopback, and opens the browser."""

import os
import socket
import webbrowser
from contextlib import suppress

import uvicorn

from lpda_cad.design_file.file import DesignFile
from lpda_cad.editor.app import application
from lpda_cad.editor.guard import LOOPBACK
from lpda_cad.errors import DesignError


def serve(design: DesignFile | None, port: int, browser: bool) -> None:
    """Serves the editor until it is interrupted. Port 0 is any that is free."""
    with _listening(port) as listener:
        _, port = listener.getsockname()
        app, address = application(design, port), f"http://{LOOPBACK}:{port}/"
        print(address, "Open that in a browser. Press Ctrl+C to stop.", sep="\n", flush=True)
        if browser:
            webbrowser.open(address)
        config = uvicorn.Config(app, log_level="warning", timeout_graceful_shutdown=1, ws="none")
        app.state.server = server = uvicorn.Server(config)
        with suppress(KeyboardInterrupt):
            server.run([listener])


def _listening(port: int) -> socket.socket:
    listener = socket.socket()
    try:
        if os.name == "posix":  # so that it can restart at once; on Windows this shares the port
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        listener.bind((LOOPBACK, port))
        listener.listen()
    except (OSError, OverflowError) as error:
        listener.close()
        why = getattr(error, "strerror", None) or "ports run from 0 to 65535"
        raise DesignError(
            f"--port {port}: cannot be used ({why}). If the port is busy, stop the program that "
            "has it, or give another. --port 0 takes any that is free."
        ) from None
    return listener
