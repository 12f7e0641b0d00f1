"""Takes the contract and the facts of taking over; returns the damages for delay, and the end dates."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date

from specgen.core.errors import Fault, InputError
from specgen.core.plain import UNLISTED
from specgen.project.models.commerce import Period
from specgen.tender.contract.agreement import Agreement, OfUnits
from specgen.tender.contract.dates import after, last_payment, timetable_of
from specgen.tender.decisions import Decisions, TakingOver


@dataclass(frozen=True)
class TakenOver(OfUnits):
    """The units that were taken over on one day."""

    units: tuple[int, ...]
    share: float  # of the price
    taken_over: date
    delivered: date
    extension: Period | None
    due: date | None  # with the extension; None if the contract leaves a time open
    weeks_late: int  # full ones
    damages: float  # before the cap
    warranty_ends: date
    warranty_is_cut: bool  # by its latest end from delivery
    corrosion_warranty_ends: date | None  # None if it ends with the other warranty
    pitting_guarantee_ends: date | None  # at the latest
    test_by: date
    defects: tuple[tuple[str, date | None], ...]  # each with the day by which it is to be made good


@dataclass(frozen=True)
class Certificate:
    """All that has been taken over so far. The bonds get their end once every unit has been."""

    supplier: str
    currency: str | None
    price: float
    order_date: date
    parts: tuple[TakenOver, ...]  # in order of time
    is_complete: bool
    uncapped_damages: float
    damages_cap: float
    damages: float
    advance_guarantee_ends: date | None
    performance_bond_ends: date | None
    warranty_bond_ends: date | None
    agreement: Agreement = field(metadata=UNLISTED)


def certificate_of(agreement: Agreement, order: date | None, decisions: Decisions) -> Certificate:
    """Works out the certificate. `order` is the date that the contract gives. Raises `InputError`."""
    order = order or decisions.award_date
    faults = list(_faults(agreement, order, decisions))
    if faults or order is None:
        raise InputError(faults)
    entries = sorted(decisions.taking_over, key=lambda one: one.date)
    parts = tuple(_taken_over(agreement, order, one) for one in entries)
    is_complete = sum(len(one.units) for one in parts) == len(agreement.units)
    uncapped, cap = sum(one.damages for one in parts), agreement.amount(agreement.tender.damages.delay_cap)

    def end(share: float, day: date) -> date | None:
        return day if share and is_complete else None

    return Certificate(
        supplier=agreement.bidder,
        currency=agreement.currency,
        price=agreement.price,
        order_date=order,
        parts=parts,
        is_complete=is_complete,
        uncapped_damages=uncapped,
        damages_cap=cap,
        damages=min(uncapped, cap),
        advance_guarantee_ends=end(agreement.advance_guarantee, max(one.delivered for one in parts)),
        performance_bond_ends=end(agreement.performance_bond, last_payment(agreement, parts[-1].taken_over)),
        warranty_bond_ends=end(agreement.warranty_bond, max(one.warranty_ends for one in parts)),
        agreement=agreement,
    )


def _faults(agreement: Agreement, order: date | None, decisions: Decisions) -> Iterator[Fault]:
    fault, left = decisions.origin.fault, set(agreement.units)
    if order is None:
        yield fault("award_date", "is missing; the times run from the day on which the contract was signed")
    if not decisions.taking_over:
        yield fault("taking_over", "is missing; add it, as in {date: 2028-09-15, delivered: 2028-06-01}")
    for index, one in enumerate(decisions.taking_over):
        units = one.units or agreement.units
        if len(set(units)) < len(units) or not left >= set(units):
            names = ", ".join(map(str, sorted(left))) or "none is left"
            yield fault(
                f"taking_over.{index}.units", f"each unit is taken over once; name some of these: {names}"
            )
        left -= set(units)
        if order and one.delivered < order:
            yield fault(
                f"taking_over.{index}.delivered", f"lies before the order of {order}; write a later day"
            )


def _taken_over(agreement: Agreement, order: date, entry: TakingOver) -> TakenOver:
    tender, units = agreement.tender, tuple(sorted(entry.units)) or agreement.units
    share = sum(
        one.share / len(one.lot.numbers)
        for one in agreement.supplies
        for number in one.lot.numbers
        if number in units
    )
    due = timetable_of(agreement, order).taking_over
    due = after(due, entry.extension) if due and entry.extension else due
    weeks = max(0, (entry.date - due).days // 7) if due else 0
    full, latest = after(entry.date, tender.warranty), _latest_end_of_warranty(agreement, entry, due)
    pits = any(one.figures["pitting_depth"].is_guaranteed for one in agreement.supplies)
    return TakenOver(
        units=units,
        share=round(share, 12),
        taken_over=entry.date,
        delivered=entry.delivered,
        extension=entry.extension,
        due=due,
        weeks_late=weeks,
        damages=round(weeks * tender.damages.delay * agreement.amount(share), 2),
        warranty_ends=min(full, latest or full),
        warranty_is_cut=bool(latest and latest < full),
        corrosion_warranty_ends=after(entry.date, coating)
        if (coating := agreement.corrosion_warranty)
        else None,
        pitting_guarantee_ends=after(entry.date, tender.cavitation.period) if pits else None,
        test_by=after(entry.date, tender.acceptance.deadline),
        defects=tuple((one.defect, one.due) for one in entry.defects),
    )


def _latest_end_of_warranty(agreement: Agreement, entry: TakingOver, due: date | None) -> date | None:
    """DEL-10 cuts the warranty short only where taking over was delayed through no fault of the Supplier."""
    if entry.extension is None or (due and entry.date > due):
        return None
    latest = after(entry.delivered, agreement.terms.warranty_from_delivery)
    is_included = agreement.tender.commissioning or agreement.tender.warranty_from_delivery
    return latest if is_included or not agreement.commissioning else after(latest, agreement.commissioning)
