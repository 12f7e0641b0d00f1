"""Takes a project file and a port; serves the page until it is interrupted."""

import logging
import secrets
import socket
from collections.abc import Callable
from concurrent.futures import Executor
from pathlib import Path

from waitress.server import create_server

from specgen.core.errors import Fault, InputError
from specgen.web.app import create_app
from specgen.web.folder import MAX_UPLOAD_MB
from specgen.web.guard import HOST

_THREADS = 8  # more than the six connections of a browser, so that an edit never waits for pictures


def serve(file: Path, port: int, executor: Executor, announce: Callable[[str], None]) -> None:
    """Serve the page until Ctrl+C. `announce` gets its address, and port 0 means any free port."""
    try:
        listener = socket.create_server((HOST, port))
    except (OSError, OverflowError):
        message = f"{port} is taken or not allowed; write another, or leave it out for any free port"
        raise InputError(Fault("--port", None, "", message)) from None
    logging.getLogger("waitress").setLevel(logging.ERROR)
    with listener:
        port, token = listener.getsockname()[1], secrets.token_urlsafe(24)
        server = create_server(
            create_app(file, executor, port, token),
            sockets=[listener],
            threads=_THREADS,
            max_request_body_size=MAX_UPLOAD_MB * 10**6,
        )
        announce(f"http://{HOST}:{port}/?token={token}")
        server.run()
