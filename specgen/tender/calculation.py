"""Takes a project, or its file; returns its study, with the terms of its tender."""

from os import PathLike

from specgen.project.loading import load
from specgen.project.models.project import Project
from specgen.study import calculation
from specgen.tender.terms.review import TenderStudy, with_tender


def calculate(project: Project | str | PathLike[str], *, brief: bool = False) -> TenderStudy:
    """The study of a project. Raises `InputError` where the project describes no plant at all.

    `brief` leaves the other sizes out of `sizing` unless there are costs; nothing else then hangs on them.
    """
    loaded = project if isinstance(project, Project) else load(project)
    return with_tender(calculation.calculate(loaded, brief=brief))
