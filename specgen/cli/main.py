"""The `specgen` command. Exit 0: done. 1: a design check failed. 2: the input is refused. 3: a bug."""

import argparse
import errno
import io
import os
import re
import sys
import traceback
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path
from types import ModuleType

from specgen.core.errors import UNFORESEEN, InputError, unforeseen
from specgen.project.reading.litter import is_litter
from specgen.version import __version__

# Each has a module of its name with `add_arguments(parser)` and `run(arguments) -> int`.
COMMANDS = {
    "serve": "open a project as a page in the browser, or start one there",
    "new": "write a commented project file, or a worked example",
    "calc": "print the design and its findings",
    "build": "write the documents",
    "offers": "compare budget offers, and propose a shortlist and a budget",
    "issue": "keep a revision for good, and write its addendum",
    "take-edits": "take the requirements that were changed in Word into the project",
    "diff": "show what changed between two revisions",
    "evaluate": "check and rank bids",
    "award": "keep the contract for good, and write the letters to the bidders",
    "take-over": "write the taking-over certificate",
    "accept": "hold a site test against the guarantees",
    "restore": "get the project back out of a design note",
    "template": "copy a template out for editing",
    "schema": "print the JSON Schema of the project file",
}
_INTERRUPTED, _PIPE_CLOSED = 130, 141


def main(argv: Sequence[str] | None = None) -> int:
    """Runs the command that the words name, and returns its exit status."""
    _set_output_encoding()
    try:
        status = _run(list(sys.argv[1:] if argv is None else argv))
        sys.stdout.flush()
    except OSError as error:
        return _PIPE_CLOSED if _is_closed_pipe(error) else _failed(error)
    return status


def _run(words: list[str]) -> int:
    try:
        arguments = _arguments(words)
        status: int = module_of(arguments.command).run(arguments)
    except InputError as error:
        print(error, file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("Interrupted.", file=sys.stderr)
        return _INTERRUPTED
    except OSError:
        raise  # It may be a closed pipe, which `main` looks into.
    except Exception as error:
        return _failed(error)
    return status


def _failed(error: Exception) -> int:
    if os.environ.get("SPECGEN_TRACEBACK"):
        traceback.print_exception(error)
    print(unforeseen(error), file=sys.stderr)
    return UNFORESEEN


def _is_closed_pipe(error: OSError) -> bool:
    """Whether the error came from a reader, such as `head`, that has seen enough.

    Windows calls that an invalid argument, as it does much else. So each stream is tried once more.
    """
    for stream in (sys.stdout, sys.stderr) if error.errno in (errno.EPIPE, errno.EINVAL) else ():
        try:
            print(file=stream, flush=True)
        except OSError:
            # Python would fail again when it flushes the streams on leaving.
            for one in (sys.stdout, sys.stderr):
                os.dup2(os.open(os.devnull, os.O_WRONLY), one.fileno())
            return True
    return False


def _arguments(words: list[str]) -> argparse.Namespace:
    arguments = _parsed(words)
    for name, value in vars(arguments).items():
        if isinstance(value, list) and all(isinstance(item, Path) for item in value):
            setattr(arguments, name, [match for path in value for match in _expanded(path)])
    return arguments


def _expanded(path: Path) -> list[Path]:
    """The files that match a `*` or a `?`, which the shells of Windows leave to the program."""
    if not {"*", "?"} & set(str(path)) or os.path.lexists(path):
        return [path]
    pattern = str(path.relative_to(path.anchor)).replace("[", "[[]")
    matches = Path(path.anchor).glob(re.sub(r"\*+", "*", pattern))
    return sorted(one for one in matches if not is_litter(one)) or [path]


def _parsed(words: list[str]) -> argparse.Namespace:
    """Reads the words. Only the command asked for is imported, so that `calc` loads no writer."""
    parser = argparse.ArgumentParser(prog="specgen", description="Tender documents for a hydropower turbine.")
    parser.add_argument("--version", action="version", version=f"specgen {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, summary in COMMANDS.items():
        command = commands.add_parser(name, help=summary, description=f"{summary[0].upper()}{summary[1:]}.")
        if words[:1] == [name]:
            module_of(name).add_arguments(command)
            if name == "accept":  # Otherwise an option after the bid would leave out the optional file.
                return command.parse_intermixed_args(words[1:], argparse.Namespace(command=name))
    return parser.parse_args(words)


def module_of(command: str) -> ModuleType:
    """Imports the module of a command."""
    return import_module(f"specgen.cli.{command.replace('-', '_')}")


def _set_output_encoding() -> None:
    """Write UTF-8 to a file or a pipe, and an escape for a character that a console lacks."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(
                encoding=stream.encoding if stream.isatty() else "utf-8", errors="backslashreplace"
            )
