"""Tender documents for a hydropower turbine, from one project file.

study = specgen.calculate(specgen.load("project.yaml"))
"""

from importlib import import_module
from typing import TYPE_CHECKING

from specgen.core.errors import Fault, InputError
from specgen.version import __version__

if TYPE_CHECKING:
    from specgen.project.loading import load
    from specgen.publishing.building import build
    from specgen.tender.calculation import calculate

__all__ = ["Fault", "InputError", "__version__", "build", "calculate", "load"]

# Imported on first use, so that `--help` and `calc` do not wait for the writers.
_HOMES = {"load": "project.loading", "calculate": "tender.calculation", "build": "publishing.building"}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'specgen' has no attribute '{name}'")
    return getattr(import_module(f"specgen.{_HOMES[name]}"), name)
