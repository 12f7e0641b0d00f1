"""Takes a project, or its file; returns its study, with the terms of its tender and with its variants."""

from collections.abc import Sequence
from dataclasses import replace
from os import PathLike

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
from specgen.tender.adoption import adopt
from specgen.tender.price_level import quotes_of, with_level
from specgen.tender.tendered import TenderStudy, with_tender
from specgen.tender.terms.terms import terms_of, with_terms

_OFFERS = ("machine.offer", "sizing.offers")


def calculate(project: Project | str | PathLike[str], *, brief: bool = False) -> TenderStudy:
    """The study of a project. Raises `InputError` where the project describes no plant at all.

    `brief` leaves the other sizes out of `sizing` unless there are costs; nothing else then hangs on them.
    """
    loaded = project if isinstance(project, Project) else load(project)
    book = Notebook()
    quotes = quotes_of(loaded, book)
    study = _study(loaded, quotes, book, brief=brief)
    if not loaded.variants:
        return study
    own = variant_of(_("The project"), study)
    return replace(study, as_designed=own, variants=_variants(loaded, study, own, quotes))


def _study(
    project: Project,
    quotes: Sequence[Quote],
    book: Notebook,
    *,
    brief: bool = False,
    base: Study | None = None,
) -> TenderStudy:
    """With an offer, the study has the maker's machine, and the terms of a second study that hides it."""
    adoption = adopt(project, book, base) if project.machine.offer else None
    own = with_level(adoption.design if adoption else project, quotes)
    study = with_tender(calculation.calculate(own, brief=brief, base=base, quotes=quotes)).noting(book)
    if adoption is None:
        return study
    neutral = with_tender(calculation.calculate(adoption.concept, base=study))
    # Whether the papers are drafts is decided by the machine that the design goes on with.
    failures = tuple(one for one in study.findings if one.severity == "error")
    source = AdoptedOffer(adoption.bidder, project, replace(neutral, findings=failures))
    return replace(with_terms(study, [terms_of(lot) for lot in neutral.all_lots]), offer=source)


def _variants(project: Project, base: Study, own: Variant, quotes: Sequence[Quote]) -> tuple[Variant, ...]:
    """Keys that contradict each other are a fault of the file. A plant that does not work is a result."""
    faults: list[Fault] = []
    variants = []
    for index, given in enumerate(project.variants):
        changed = with_keys(project, given.changes).read_from(given.origin or project.origin)
        book, offers = Notebook(), {key: given.changes[key] for key in _OFFERS if key in given.changes}
        try:
            # The makers priced the project's plant, whatever else the variant changes.
            levels = quotes_of(with_keys(project, offers), book, base) if offers else quotes
            variant = variant_of(given.name, _study(changed, levels, book, base=base), given.extra_cost)
        except Unbuildable as error:
            variant = Variant(name=given.name, reason=error.reason)
        except InputError as error:
            faults += in_variant(error, project.origin, index, given.name).faults
            continue
        variants.append(held_against(replace(variant, changes=tuple(typed_changes(given.set))), own))
    if faults:
        raise InputError(faults)
    return tuple(variants)
