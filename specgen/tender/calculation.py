"""Takes a project, or its file; returns its study, with the terms of its tender and with its variants."""

from collections.abc import Sequence
from dataclasses import replace
from os import PathLike
from typing import TYPE_CHECKING

from specgen.core.errors import Fault, InputError
from specgen.core.messages import _
from specgen.core.notebook import Notebook
from specgen.project.changes import with_keys
from specgen.project.loading import load
from specgen.project.models.project import Project
from specgen.project.variants import in_variant, typed_changes
from specgen.study import calculation
from specgen.study.calculation import Unbuildable
from specgen.study.comparison import held_against, variant_of
from specgen.study.sizing.figures import Variant
from specgen.study.sizing.first_price import Quote
from specgen.study.study import AdoptedOffer, Study
from specgen.tender.tendered import TenderStudy, with_tender
from specgen.tender.terms.terms import terms_of, with_terms

if TYPE_CHECKING:  # The models of an offer are slow to load, and most projects name none.
    from specgen.tender.adoption import Adoption

_OFFERS = ("machine.offer", "sizing.offers")


def calculate(project: Project | str | PathLike[str], *, brief: bool = False) -> TenderStudy:
    """The study of a project. Raises `InputError` where the project describes no plant at all.

    `brief` leaves the other sizes out of `sizing` unless there are costs; nothing else then hangs on them.
    """
    loaded = project if isinstance(project, Project) else load(project)
    book, design, plain, adoption = Notebook(), loaded, None, None
    quotes: Sequence[Quote] = ()
    if loaded.machine.offer or loaded.sizing.offers:
        from specgen.tender.adoption import adopt
        from specgen.tender.price_level import quotes_of, with_level

        plain = _without_offer(loaded)
        quotes = quotes_of(loaded, plain, book)
        adoption = adopt(loaded, plain, book) if loaded.machine.offer else None
        design = with_level(adoption.design if adoption else loaded, quotes)
    study = with_tender(calculation.calculate(design, brief=brief, quotes=quotes)).noting(book)
    if adoption:
        study = _hiding_the_maker(study, adoption, loaded)
    if not loaded.variants:
        return study
    own = variant_of(_("The project"), study)
    return replace(study, as_designed=own, variants=_variants(loaded, plain or study, own, quotes))


def _without_offer(project: Project, base: Study | None = None) -> Study:
    """The plant with the machine that specgen proposes, against which offers are read."""
    return calculation.calculate(with_keys(project, {"machine.offer": None}), base=base, sweep=False)


def _hiding_the_maker(study: TenderStudy, adoption: "Adoption", as_written: Project) -> TenderStudy:
    """The study of the maker's machine, with the terms of a second study that holds none of its figures."""
    neutral = with_tender(calculation.calculate(adoption.concept, base=study))
    # Whether the papers are drafts is decided by the machine that the design goes on with.
    failures = tuple(one for one in study.findings if one.severity == "error")
    source = AdoptedOffer(adoption.bidder, as_written, replace(neutral, findings=failures))
    return replace(with_terms(study, [terms_of(lot) for lot in neutral.all_lots]), offer=source)


def _variants(project: Project, base: Study, own: Variant, quotes: Sequence[Quote]) -> tuple[Variant, ...]:
    """Keys that contradict each other are a fault of the file. A plant that does not work is a result."""
    from specgen.tender.adoption import adopt
    from specgen.tender.price_level import quotes_of, with_level

    faults: list[Fault] = []
    variants = []
    for index, given in enumerate(project.variants):
        changed = with_keys(project, given.changes).read_from(given.origin or project.origin)
        book, offers = Notebook(), {key: given.changes[key] for key in _OFFERS if key in given.changes}
        try:
            # The makers priced the project's plant, whatever else the variant changes.
            levels = quotes_of(with_keys(project, offers), base, book) if offers else quotes
            if changed.machine.offer:
                changed = adopt(changed, _without_offer(changed, base), book).design
            study = calculation.calculate(with_level(changed, levels), base=base, quotes=levels)
            variant = variant_of(given.name, with_tender(study).noting(book), given.extra_cost)
        except Unbuildable as error:
            variant = Variant(name=given.name, reason=error.reason)
        except InputError as error:
            faults += in_variant(error, project.origin, index, given.name).faults
            continue
        variants.append(held_against(replace(variant, changes=tuple(typed_changes(given.set))), own))
    if faults:
        raise InputError(faults)
    return tuple(variants)
