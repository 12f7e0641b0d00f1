"""`specgen serve`: opens a project as a page in the browser."""

import argparse
import signal
import sys
import threading
import webbrowser
from pathlib import Path

from specgen.cli.workers import cores, executor_with
from specgen.project.loading import project_file
from specgen.publishing.manifest import PROJECT
from specgen.web.server import serve

_SUFFIXES = (".yaml", ".yml")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declares the project and the options of the server."""
    add = parser.add_argument
    add(
        "file",
        type=Path,
        nargs="?",
        default=Path(),
        metavar="FILE",
        help="a project file or its folder; the page starts one that is not there yet",
    )
    add("--port", type=int, default=0, metavar="N", help="the port on 127.0.0.1; any free one if absent")
    add("--no-browser", action="store_true", help="only print the address")


def run(arguments: argparse.Namespace) -> int:
    """Serves the page until the user stops it with Ctrl+C."""

    def announce(address: str) -> None:
        signal.signal(signal.SIGTERM, signal.default_int_handler)  # It ends as on Ctrl+C, with its workers.
        print(address, flush=True)
        print("Leave this window open while you work on the page. Ctrl+C stops it.", file=sys.stderr)
        if not arguments.no_browser:  # A browser in the terminal would not return.
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()

    file = _file(arguments.file)
    with executor_with(min(cores(), 3)) as executor:
        serve(file, arguments.port, executor, announce)
    return 0


def _file(path: Path) -> Path:
    """The project file, which need not exist yet."""
    if path.is_dir():
        has_project = any(file.suffix.lower() in _SUFFIXES for file in path.glob("*"))
        return project_file(path) if has_project else path / PROJECT
    return path if path.exists() or path.suffix.lower() in _SUFFIXES else path / PROJECT
