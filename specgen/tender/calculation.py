"""Takes a project, or its file; returns its study, with the terms of its tender."""

from dataclasses import dataclass, fields, replace
from os import PathLike
from typing import Any

from specgen.core.notebook import Notebook
from specgen.project.loading import load
from specgen.project.models.project import Project
from specgen.study import calculation
from specgen.study.study import RESULTS, Lot, Study
from specgen.tender.terms.pitfalls import review_cap, review_terms
from specgen.tender.terms.positions import scope_of
from specgen.tender.terms.terms import TenderLot, draw_up

# What the manual shows as results of the study, though each lot has its own.
_OF_THE_LARGEST = (*RESULTS, "tender", "plant", "unit_numbers", "energy_price")


@dataclass(frozen=True)
class TenderStudy(Study):
    """A study whose lots have the terms of their tender. This is what `specgen.calculate` returns."""

    def __getattr__(self, name: str) -> Any:
        """Lets templates and scripts write `study.machine` for `study.largest.machine`, and so on."""
        if name in _OF_THE_LARGEST:
            return getattr(self.largest, name)
        raise AttributeError(f"a study has no attribute {name!r}")


def calculate(project: Project | str | PathLike[str], *, brief: bool = False) -> TenderStudy:
    """The study of a project. Raises `InputError` where the project describes no plant at all.

    `brief` leaves the other sizes out of `sizing` unless there are costs; nothing else then hangs on them.
    """
    loaded = project if isinstance(project, Project) else load(project)
    plant, book = calculation.calculate(loaded, brief=brief), Notebook()
    study = TenderStudy(**_values(plant)).with_lots(map(_with_terms, plant.all_lots))
    review_cap(study, book)
    lots = tuple(lot.with_notes(lot, book) for lot in study.all_lots)
    return replace(study, all_lots=lots).with_notes(study, book)


def _with_terms(lot: Lot) -> TenderLot:
    book = Notebook()
    terms = draw_up(lot, book)
    review_terms(lot, terms, book)
    book.uses(*scope_of(lot).features)
    return TenderLot(**_values(lot), tender=terms).with_notes(lot, book)


def _values(result: Study | Lot) -> dict[str, Any]:
    return {field.name: getattr(result, field.name) for field in fields(result)}
