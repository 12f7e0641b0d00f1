"""Warns of values that are possible, but more likely mistyped."""

from specgen.core.notebook import Notebook
from specgen.project.models.project import Project


def warn_of_implausible_input(project: Project, book: Notebook) -> None:
    pass
