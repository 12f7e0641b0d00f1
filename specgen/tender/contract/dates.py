"""Takes an agreement and the date of the order; returns the days on which things fall due."""

import calendar
from dataclasses import dataclass
from datetime import date, timedelta

from specgen.project.models.commerce import Period
from specgen.tender.contract.agreement import Agreement


@dataclass(frozen=True)
class Timetable:
    """The dates of the contract before any extension. One that the contract leaves open is None."""

    order: date | None
    delivery: date | None
    trial_run: date | None
    taking_over: date | None
    # The latest ends of two securities, which allow for the longest delay that the Owner has to bear.
    advance_guarantee: date | None
    performance_bond: date | None


def after(day: date, *periods: Period) -> date:
    """The day that lies these periods later. A month ends on the same day, or else on its last."""
    for one in periods:
        if one.unit in ("day", "week"):
            day += timedelta(days=one.days)
        else:
            year, month = divmod(
                12 * day.year + day.month - 1 + one.count * (12 if one.unit == "year" else 1), 12
            )
            day = date(year, month + 1, min(day.day, calendar.monthrange(year, month + 1)[1]))
    return day


def timetable_of(agreement: Agreement, order: date | None) -> Timetable:
    """Works out the dates from that of the order."""

    def later(day: date | None, period: Period | None) -> date | None:
        return after(day, period) if day and period else None

    delivery, longest = later(order, agreement.delivery), agreement.terms.contract.longest_delay
    trial_run = later(delivery, agreement.commissioning)
    taking_over = later(trial_run, agreement.tender.acceptance.trial_run)
    latest = later(taking_over, longest)
    return Timetable(
        order,
        delivery,
        trial_run,
        taking_over,
        later(delivery, longest),
        latest and last_payment(agreement, latest),
    )


def last_payment(agreement: Agreement, taken_over: date) -> date:
    """The day by which the last payment falls due, unless the Supplier holds up the acceptance."""
    tender = agreement.tender
    tested = (
        after(taken_over, tender.acceptance.deadline) if agreement.terms.contract.retention else taken_over
    )
    return after(tested, tender.payment_term)
