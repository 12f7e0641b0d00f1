"""Loads WeasyPrint, which needs the system's Pango."""

import contextlib
import io
import sys
import warnings
from importlib import import_module

_REMEDIES = {
    "win32": "install MSYS2 from msys2.org, run `pacman -S mingw-w64-x86_64-pango` in its shell, "
    r"and set WEASYPRINT_DLL_DIRECTORIES to C:\msys64\mingw64\bin",
    "darwin": "run `brew install pango`",
}
_LINUX = "run `sudo apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0`, or your system's like"


class PangoMissing(Exception):
    def __str__(self) -> str:
        remedy = _REMEDIES.get(sys.platform, _LINUX)
        return f"No PDF was written, because the Pango library is missing. To get the PDF files, {remedy}."


def load_engine() -> None:
    # WeasyPrint prints advice of its own, and warns of a machine without fonts, though we bring ours.
    try:
        with contextlib.redirect_stdout(io.StringIO()), warnings.catch_warnings(action="ignore"):
            import_module("weasyprint")
    except OSError:
        raise PangoMissing from None
