"""Takes the scope; returns the figures of the contract that follow from others, and warns of conflicts."""

import math
from dataclasses import dataclass

from specgen.core.messages import Text, _
from specgen.core.notebook import Notebook
from specgen.project.models.commerce import Period, period
from specgen.project.models.tender import Tender
from specgen.tender.terms.scope import Scope

_BEFORE_DELIVERY = {
    "order": _("With the order"),
    "drawings": _("On approval of the drawings"),
    "materials": _("On arrival of the main castings and forgings at the works"),
    "works-test": _("On completion of the works tests"),
}
_EVENTS = _BEFORE_DELIVERY | {
    "delivery": _("On complete delivery to the site"),
    "erection": _("On completion of erection"),
    "taking-over": _("On taking over"),
    "acceptance": _("On acceptance"),
}
# Ours: a maker is not left to finance more than a year of manufacture.
_LONG_DELIVERY_DAYS = 365
_PROGRESS_PAYMENTS = (
    ("order", 0.1),
    ("drawings", 0.1),
    ("materials", 0.15),
    ("works-test", 0.15),
    ("delivery", 0.2),
    ("taking-over", 0.2),
    ("acceptance", 0.1),
)
_DELAY_WITHOUT_DAMAGES = period(26, "week")
_OWNERS_DELAY_MONTHS = 6
_TERMS_SHORT_OF_THE_SITE = ("EXW", "FCA", "FAS", "FOB", "CPT", "CIP", "CFR", "CIF")


@dataclass(frozen=True)
class Milestone:
    """An instalment: the event on which it falls due, and its share of the price."""

    event: str | None  # None for the project's own words
    title: Text
    share: float


@dataclass(frozen=True)
class Contract:
    """The payments, the securities and the longest delay. Each share is one of the contract price."""

    milestones: tuple[Milestone, ...]
    advance: float  # paid before delivery
    retention: float  # paid on acceptance
    performance_bond: float
    longest_delay: Period  # beyond which the Owner may terminate


def contract_of(scope: Scope) -> Contract:
    """Return the payments, the securities and the longest delay that the contract provides for."""
    tender = scope.lot.project.tender
    milestones = tuple(_milestone(due, share) for due, share in _payments(scope) if share)
    # The project's own events count as before delivery until one of ours says otherwise.
    delivered = next(
        (at for at, one in enumerate(milestones) if one.event and one.event not in _BEFORE_DELIVERY),
        len(milestones),
    )
    early = (one for at, one in enumerate(milestones) if at < delivered or one.event in _BEFORE_DELIVERY)
    return Contract(
        milestones=milestones,
        advance=sum(one.share for one in early),
        retention=sum(one.share for one in milestones if one.event == "acceptance"),
        performance_bond=tender.conditions.performance_bond if scope.prints("DEL-42") else 0.0,
        longest_delay=tender.conditions.longest_delay or _capped_delay(tender) or _DELAY_WITHOUT_DAMAGES,
    )


def worded_bonds(scope: Scope) -> tuple[str, ...]:
    """Return the clauses that ask for a security whose wording bidders get in an annex.

    A short specification with only the guarantee for the advance gives its terms in the clause instead.
    """
    tender, contract = scope.lot.project.tender, contract_of(scope)
    asked = {
        "DEL-08": contract.advance and tender.conditions.advance_guarantee,
        "DEL-42": contract.performance_bond,
        "DEL-09": tender.warranty_bond and scope.prints("DEL-09"),
    }
    bonds = tuple(name for name, is_asked in asked.items() if is_asked)
    return () if scope.short and bonds == ("DEL-08",) else bonds


def warranty_from_delivery(tender: Tender) -> Period:
    """Return the period after delivery at which the warranty ends at the latest.

    Unless the project gives it, it allows for the commissioning and for some delay by the Owner.
    """
    days = tender.warranty.days + (tender.commissioning.days if tender.commissioning else 0)
    months = math.ceil(days * 12 / 365 - 1e-9) + _OWNERS_DELAY_MONTHS
    return tender.warranty_from_delivery or period(months, "month")


def _payments(scope: Scope) -> tuple[tuple[str, float], ...]:
    tender = scope.lot.project.tender
    if tender.milestones:
        return tuple((one.due, one.share) for one in tender.milestones)
    given = tender.payments
    is_long = tender.delivery.days > _LONG_DELIVERY_DAYS if tender.delivery else scope.full
    if is_long and not given.model_fields_set:
        return _PROGRESS_PAYMENTS
    return (
        ("order", given.order),
        ("delivery", given.delivery),
        ("taking-over", given.commissioning),
        ("acceptance", given.acceptance),
    )


def _milestone(due: str, share: float) -> Milestone:
    event = "-".join(due.lower().replace("_", " ").split())
    return Milestone(event, _EVENTS[event], share) if event in _EVENTS else Milestone(None, due, share)


def _capped_delay(tender: Tender) -> Period | None:
    """The delay at which the sum for it reaches its cap."""
    damages = tender.damages
    if not (damages.delay and damages.delay_cap):
        return None
    return period(math.ceil(damages.delay_cap / damages.delay - 1e-9), "week")


def review_contract(scope: Scope, contract: Contract, book: Notebook) -> None:
    """Warns of terms that defeat each other."""
    _review_securities(scope, contract, book)
    _review_times(scope.lot.project.tender, book)
    if (term := scope.lot.project.tender.incoterm).upper().startswith(_TERMS_SHORT_OF_THE_SITE):
        book.warn(
            "incoterm",
            "Under {term} the risk passes before the site, and the contract leaves it with the Supplier "
            "until taking over. Write DAP, DPU or DDP for tender.incoterm.",
            term=term,
        )


def _review_securities(scope: Scope, contract: Contract, book: Notebook) -> None:
    tender = scope.lot.project.tender
    conditions, damages = tender.conditions, tender.damages
    caps = damages.cap + (damages.delay_cap if damages.delay else 0.0)
    if scope.prints("CON-02") and conditions.liability_cap < caps - 1e-9:
        book.warn(
            "liability-cap",
            "Liability is capped at {cap:percent} of the price, below the {sums:percent} that delay and "
            "shortfall may cost. Raise tender.conditions.liability_cap.",
            cap=conditions.liability_cap,
            sums=caps,
        )
    held = contract.retention + contract.performance_bond
    if held < damages.cap - 1e-9:
        book.warn(
            "unsecured-damages",
            "A shortfall may cost the Supplier {cap:percent} of the price, and the Owner holds only "
            "{held:percent} at the acceptance test. Pay more on acceptance, or raise "
            "tender.conditions.performance_bond.",
            cap=damages.cap,
            held=held,
        )
    if contract.advance and not conditions.advance_guarantee and not scope.short:
        book.warn(
            "unsecured-advance",
            "The Owner pays {advance:percent} of the price before delivery, with no guarantee for it. "
            "Ask for tender.conditions.advance_guarantee, or pay later.",
            advance=contract.advance,
        )


def _review_times(tender: Tender, book: Notebook) -> None:
    conditions, capped = tender.conditions, _capped_delay(tender)
    latest, erection = tender.warranty_from_delivery, tender.commissioning
    if latest and erection and latest.days < tender.warranty.days + erection.days:
        book.warn(
            "warranty-cut",
            "Erection may take {erection}, so any delay by the Owner cuts the warranty short. Raise "
            "tender.warranty_from_delivery, or leave it out.",
            erection=erection,
        )
    if tender.acceptance.deadline.days > tender.warranty.days:
        book.warn(
            "test-after-warranty",
            "The acceptance test may take place after the warranty has ended. Shorten "
            "tender.acceptance.deadline, or lengthen tender.warranty.",
        )
    if capped and conditions.longest_delay and conditions.longest_delay.days > capped.days:
        book.warn(
            "free-delay",
            "Delay costs the Supplier nothing more after {capped}, and the Owner may terminate only after "
            "{longest}. Shorten tender.conditions.longest_delay, or raise tender.damages.delay_cap.",
            capped=capped,
            longest=conditions.longest_delay,
        )
    if (
        tender.delivery
        and tender.equipment.drawings_due.days + conditions.approval.days >= tender.delivery.days
    ):
        book.warn(
            "no-time-to-build",
            "The drawings and their approval take up the whole delivery time. Shorten "
            "tender.equipment.drawings_due, or lengthen tender.delivery.",
        )
    visit, deadline = tender.site_visit, tender.deadline
    if visit and deadline and deadline.toordinal() - visit.toordinal() < tender.questions.days:
        book.warn(
            "visit-after-questions",
            "The site visit comes after the last day for questions. Move tender.site_visit forward, or "
            "shorten tender.questions.",
        )
