"""Tender documents for a hydropower turbine, from one project file.

study = specgen.calculate(specgen.load("project.yaml"))
"""

from specgen.core.errors import Fault, InputError
from specgen.project.loading import load
from specgen.publishing.building import build
from specgen.tender.calculation import calculate
from specgen.version import __version__

__all__ = ["Fault", "InputError", "__version__", "build", "calculate", "load"]
