"""Takes a project; returns its study, with the terms of its tender."""

from specgen.project.models.project import Project
from specgen.study import calculation
from specgen.tender.review import TenderStudy, with_tender


def calculate(project: Project) -> TenderStudy:
    """Raises `InputError` where the project describes no plant at all."""
    return with_tender(calculation.calculate(project))
