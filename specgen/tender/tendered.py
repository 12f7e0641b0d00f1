"""Takes the study of a plant; returns it with the terms of its tender."""

from dataclasses import dataclass, fields
from typing import Any

from specgen.core.notebook import Notebook
from specgen.study.study import RESULTS, Lot, Study
from specgen.tender.terms.pitfalls import review_cap, review_terms
from specgen.tender.terms.positions import scope_of
from specgen.tender.terms.terms import TenderLot, Terms, draw_up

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


def with_tender(plant: Study) -> TenderStudy:
    """Adds the tender's terms. Raises `InputError` if the guarantee points cannot be this plant's."""
    study, book = TenderStudy(**_values(plant)).with_lots(map(_with_terms, plant.all_lots)), Notebook()
    review_cap(study, book)
    return study.noting(book)


def has_same_terms(one: Study, other: Study) -> bool:
    """Whether two studies that differ only under `documents` come to the same terms and notes on them.

    They need not: a clause that the project names is printed in any profile, and brings its term with it.
    """
    first, second = (list(map(_terms_with_notes, study.for_bidders.all_lots)) for study in (one, other))
    return first == second


def _terms_with_notes(lot: Lot) -> tuple[Terms, Notebook]:
    book = Notebook()
    terms = draw_up(lot, book)
    review_terms(lot, terms, book)
    book.uses(*scope_of(lot).features)
    return terms, book


def _with_terms(lot: Lot) -> TenderLot:
    terms, book = _terms_with_notes(lot)
    return TenderLot(**_values(lot), tender=terms).with_notes(lot, book)


def _values(result: Study | Lot) -> dict[str, Any]:
    return {field.name: getattr(result, field.name) for field in fields(result)}
