"""Takes the path of a project file; returns the project."""

from os import PathLike
from pathlib import Path

from specgen.project.models.project import Project
from specgen.project.validation import read_model


def load(path: str | PathLike[str]) -> Project:
    """Read and validate a project file. Raises `InputError` with every fault."""
    project, origin = read_model(Path(path), Project)
    return project.read_from(origin)
