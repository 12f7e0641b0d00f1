"""Holds a bid against the issue that it answers, and its form against the blank."""

import datetime
from collections.abc import Iterator

from specgen.core.messages import _
from specgen.tender.evaluation.checks.remarks import Bearing, BidUnderCheck, Remark
from specgen.tender.issued.basis import answers_revision, other_names

_AGAIN = _("Confirm the bid on the present form.")


def check(case: BidUnderCheck) -> Iterator[Remark]:
    """Finds a bid that answers another tender or revision, and each alteration of its form."""
    yield from _origin(case)
    question = _("Withdraw the change, or state it as a deviation or in a free row of the form.")
    for one in case.offer.alterations:
        place = case.title(one.place)  # A removed row is known by its key.
        message = _("The form was altered at {place}. {change}", place=place, change=one.message)
        bears_on: Bearing = "price" if one.may_change_price else ""
        yield Remark("form-altered", "warning", message, question, one.place, bears_on=bears_on)
    yield from _weights(case)


def late(case: BidUnderCheck, received: datetime.date | None) -> Iterator[Remark]:
    """Finds a bid that came after the deadline: by its arrival if that is recorded, or else by its date."""
    tender, dated = case.record.tender, case.bid.date
    values = {"day": received or dated, "deadline": tender.deadline}
    if received and tender.is_late(received):
        message = _("The bid arrived on {day}, after the deadline of {deadline}.", **values)
        yield Remark("late", "error", message)
    elif not received and dated and tender.is_late(dated):
        message = _("The bid is dated {day}, after the deadline of {deadline}.", **values)
        yield Remark("late", "error", message, _("When did the bid reach the address for bids?"))


def _origin(case: BidUnderCheck) -> Iterator[Remark]:
    """Finds a bid that was made for another project, another revision or other data."""
    bid, record, form = case.bid, case.record, case.offer.form
    other_data = form is not None and record.fingerprint not in (None, form.fingerprint)
    if others := other_names(bid, record):
        # A project that was only renamed still has the same data.
        message = _("The bid was made for another project: {name}.", name=others)
        yield Remark("other-project", "error" if other_data else "warning", message, _AGAIN)
    elif not answers_revision(bid, record):
        message = _(
            "The bid answers revision {theirs}, and the present one is {ours}.",
            theirs=bid.revision,
            ours=record.revision,
        )
        yield Remark("other-revision", "warning", message, _AGAIN, bears_on="price")
    elif other_data and record.is_issued:
        message = _("The form was made for other site data, guarantee points or items than those issued.")
        yield Remark("other-revision", "warning", message, _AGAIN, bears_on="price")
    elif form and not record.is_issued and (other_data or form.differences):
        message = _(
            "A form's data, limits or wording differ from today's calculation. The tender as it went out "
            "was not at hand."
        )
        yield Remark("other-revision" if other_data else "other-wording", "note", message)


def _weights(case: BidUnderCheck) -> Iterator[Remark]:
    """The marks of a first-format form hold no weights, but its fingerprint does."""
    form, points = case.offer.form, case.lot.guarantee_points
    if form is None or form.is_verified or form.fingerprint != case.record.fingerprint:
        return
    if any(
        abs(theirs.weight - ours.weight) > 1e-3 for theirs, ours in zip(form.points, points, strict=False)
    ):
        message = _("The weights of the guarantee points were changed in the form.")
        question = _("Confirm that the published weights hold.")
        yield Remark("form-altered", "warning", message, question, "weights")
