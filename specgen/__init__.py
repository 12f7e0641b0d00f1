"""Tender documents for a hydropower turbine, from one project file.

study = specgen.calculate(specgen.load("project.yaml"))
"""

from importlib import import_module
from typing import TYPE_CHECKING

from specgen.core.errors import Fault, InputError
from specgen.version import __version__

__all__ = ["Fault", "InputError", "__version__", "build", "calculate", "load"]

if TYPE_CHECKING:
    from specgen.project.loading import load
    from specgen.publishing.building import build
    from specgen.tender.calculation import calculate
else:
    # Every command and every worker runs this file first, and many of them calculate nothing.
    _HOMES = {"load": "project.loading", "build": "publishing.building", "calculate": "tender.calculation"}

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'specgen' has no attribute {name!r}")
        return getattr(import_module(f"specgen.{_HOMES[name]}"), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
