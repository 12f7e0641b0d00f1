"""Looks for figures that cannot be read, that are not firm, or that look as if they were in another unit."""

from collections.abc import Iterator

from specgen.core.messages import _, amount
from specgen.machines.registry import KINDS
from specgen.tender.evaluation.checks.remarks import (
    CHANGES_NOTHING,
    EFFICIENCIES,
    PRICED,
    STATE_IT,
    Bearing,
    BidUnderCheck,
    Remark,
    implausible,
)
from specgen.tender.figures.row import Size
from specgen.tender.figures.table import FIGURES
from specgen.tender.offer import Unread


def check(case: BidUnderCheck) -> Iterator[Remark]:
    """Finds the figures about which the bidder has to be asked before they can be judged."""
    yield from (_unread(case, one) for one in case.offer.unread)
    yield from _other_units(case)
    yield from _loose(case)


def _unread(case: BidUnderCheck, cell: Unread) -> Remark:
    message, key = cell.reason(case.title(cell.key)), cell.key
    question = _("State it plainly, in the unit that the form gives.")
    if key in case.requirements:
        question = _("Answer with “comply” or “deviate”.")
    elif key == "complies":
        question = _("Answer with “comply”, or answer each requirement.")
    code = "implausible" if cell.contradicts else "unreadable"
    is_counted = not key.startswith("prices.option") and key.partition(".")[0] in PRICED
    bears_on: Bearing = "price" if is_counted else "efficiency" if key in EFFICIENCIES else ""
    return Remark(code, "warning", message, question, key, bears_on=bears_on)


def _other_units(case: BidUnderCheck) -> Iterator[Remark]:
    service = case.lot
    hydraulic = case.hydraulic_power(service.flow_m3s)
    whole = hydraulic * sum(lot.total_flow_m3s for lot in case.record.lots) / service.flow_m3s
    for item in case.items:
        size = Size(service.flow_m3s, hydraulic, KINDS[case.type], case.limit(item.key), whole)
        value, believed = case.figure(item.key), FIGURES[item.key].plausible(size)
        if value is not None and believed and (question := believed.doubt(value)):
            yield implausible(item.key, item.title, amount(value, f"{item.kind}="), question)


def _loose(case: BidUnderCheck) -> Iterator[Remark]:
    guaranteed = {*EFFICIENCIES, *(one.key for one in case.items if one.guaranteed)}
    for key, qualifier in case.bid.qualified.items():
        if key not in guaranteed:
            continue
        if qualifier == "about":
            message = _("{item}: the figure is given as approximate.", item=case.title(key))
            bears_on: Bearing = "efficiency" if key in EFFICIENCIES else ""
            yield Remark("not-firm", "warning", message, STATE_IT, key, bears_on=bears_on)
        else:
            message = _("{item}: a range is given, of which the worse end counts.", item=case.title(key))
            yield Remark("range", "note", message, subject=key)
    for key, text in case.bid.notes.items():
        message = _("{item}: the bid remarks “{remark}”", item=case.title(key), remark=text)
        is_position = any(position.key == key for position in case.positions)
        subject = f"prices.{key}" if is_position else key
        yield Remark(
            "remark", "warning", message, CHANGES_NOTHING, subject, about=case.title(key), words=text
        )
