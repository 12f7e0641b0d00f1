"""File operations that also work on Windows and on network drives."""

import errno
import time
from collections.abc import Callable
from pathlib import Path
from typing import ParamSpec, TypeVar

P = ParamSpec("P")
T = TypeVar("T")
_PAUSES_S = (0.01, 0.02, 0.05, 0.1, 0.2, 0.4, 0.8, 1.4)  # three seconds in all


def is_held(error: OSError) -> bool:
    """Whether this is the error that a file gives while another program has it open."""
    return isinstance(error, PermissionError) or error.errno in (errno.EBUSY, errno.ETXTBSY)


def patiently(operation: Callable[P, T], *args: P.args, **kwargs: P.kwargs) -> T:
    """Calls a file operation, and tries it again for a few seconds while another program is in the way.

    Windows refuses to rename a file that anybody reads, such as a virus scanner, OneDrive or our own page.
    """
    for pause in _PAUSES_S:
        try:
            return operation(*args, **kwargs)
        except OSError as error:
            if not is_held(error):
                raise
        time.sleep(pause)
    return operation(*args, **kwargs)


def is_same_file(one: Path, other: Path) -> bool:
    """Whether two existing paths lead to one file or folder.

    `Path.samefile` trusts the files' numbers alone. A network drive may give every file the same number,
    or a new one each time.
    """
    if one.resolve() == other.resolve():
        return True
    first, second = ((at.st_ino, at.st_dev, at.st_size, at.st_mtime_ns) for at in (one.stat(), other.stat()))
    return first == second and first[0] != 0
