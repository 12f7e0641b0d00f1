"""The `specgen` command. Exit 0: done. 1: a design check failed. 2: the input is refused."""

import argparse
import atexit
import gc
import io
import os
import sys
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from typing import NoReturn

from specgen.cli.no_plugins import skip_plugin_loader
from specgen.core.errors import InputError
from specgen.version import __version__

# Each has a module of its name with `add_arguments(parser)` and `run(arguments) -> int`.
COMMANDS = {
    "new": "write a commented project file",
    "calc": "print the design and its findings",
    "build": "write the documents",
    "evaluate": "check and rank bids",
    "accept": "hold a site test against the guarantees",
    "restore": "get the project back out of a design note",
    "template": "copy a template out for editing",
    "schema": "print the JSON Schema of the project file",
}
_INTERRUPTED, _PIPE_CLOSED = 130, 141


def command() -> NoReturn:
    """The whole process; a program calls `main`."""
    if sys.argv[1:2] != ["calc"] or sys.gettrace() or sys.getprofile():
        sys.exit(main())
    # It is short, makes little garbage and leaves nothing open, so Python need not tidy up.
    gc.disable()
    skip_plugin_loader()
    status = main()
    sys.stderr.flush()
    os._exit(status)


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    _tolerate_any_console()
    _start_lean()
    arguments = _parser(words[0] if words else "").parse_args(words)
    try:
        status: int = import_module(f"specgen.cli.{arguments.command}").run(arguments)
    except InputError as error:
        print(error, file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("Interrupted.", file=sys.stderr)
        return _INTERRUPTED
    except BrokenPipeError:
        # The reader, `head` say, has seen enough. Python would fail again when it flushes on leaving.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return _PIPE_CLOSED
    return status


def _parser(asked: str) -> argparse.ArgumentParser:
    """Only the command that was asked for is imported."""
    layout = partial(argparse.HelpFormatter, width=78)  # To ask for the terminal's would import shutil.
    parser = argparse.ArgumentParser(
        prog="specgen", description="Tender documents for a hydropower turbine.", formatter_class=layout
    )
    parser.add_argument("--version", action="version", version=f"specgen {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, summary in ({asked: COMMANDS[asked]} if asked in COMMANDS else COMMANDS).items():
        command = commands.add_parser(
            name, help=summary, description=f"{summary[0].upper()}{summary[1:]}.", formatter_class=layout
        )
        if name == asked:
            import_module(f"specgen.cli.{name}").add_arguments(command)
    return parser


def _start_lean() -> None:
    """Our arrays are too small for NumPy's threads, and importing makes many objects but no garbage."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")  # It would search every installed package.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)  # The last collections would take a fifth of a short run.


def _tolerate_any_console() -> None:
    """A file or a pipe gets UTF-8, and a console that lacks a character gets an escape, never a crash."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(
                encoding=stream.encoding if stream.isatty() else "utf-8", errors="backslashreplace"
            )
