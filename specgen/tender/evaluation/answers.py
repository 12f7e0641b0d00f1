"""Takes an examined bid; returns what the bidder's answers have changed in it, for the report."""

import datetime
from collections.abc import Iterator
from dataclasses import dataclass, replace

from specgen.core.messages import Text, _, amount
from specgen.machines.registry import KINDS
from specgen.project.models.commerce import Period
from specgen.project.models.machine import MachineType
from specgen.study.lots import of_units
from specgen.tender.bid import Bid, Deviation, OwnLine
from specgen.tender.evaluation.checks.commercial import subject_of
from specgen.tender.evaluation.checks.remarks import BidUnderCheck, in_a_row
from specgen.tender.evaluation.examining import ExaminedBid
from specgen.tender.figures.table import FIGURES
from specgen.tender.figures.values import OfferedPoint
from specgen.tender.issued.basis import is_same
from specgen.tender.tables import ABSENT, amount_cell, cell, price_cell

_NOT_SHOWN = ("units", "qualified", "pumping", "prices", "unpriced", "notes", "deviations")


@dataclass(frozen=True)
class Change:
    """One thing that an answer has changed."""

    title: Text
    before: Text
    after: Text


def changes_by_answers(one: ExaminedBid) -> Iterator[Change]:
    """Each figure, price and text that differs from the submitted bid, then the answered requirements."""
    for case in one.cases:
        if before := case.offer.submitted:
            yield from _changed(case, before)
    for own in one.withdrawn:
        yield Change(subject_of(own) or _("Deviation"), own.remark or _("deviate"), _("comply"))
    for name in one.decided.complies:
        if not any(is_same(name, subject_of(own)) for own in one.withdrawn):
            title = _("All requirements without an answer") if name.casefold() == "all" else name
            yield Change(title, ABSENT, _("comply"))


def _changed(case: BidUnderCheck, before: Bid) -> Iterator[Change]:
    then = replace(case, offer=replace(case.offer, bid=before))
    keys = [*FIGURES, *(key for key in Bid.model_fields if key not in (*FIGURES, *_NOT_SHOWN))]
    keys += ["deviations"] if any(one not in before.deviations for one in case.bid.deviations) else []
    keys += (f"prices.{position.key}" for position in case.positions)
    for key in keys:
        is_of_lot = key in FIGURES and not FIGURES[key].of_the_plant
        old, new = _shown(then, key), _shown(case, key)
        if old != new and (is_of_lot or case.is_first):
            title = case.title(key)
            yield Change(
                of_units(case.lot.numbers, title) if is_of_lot and case.is_one_of_several else title, old, new
            )


def _shown(case: BidUnderCheck, key: str) -> Text:
    """What a bid says under a key, with any remark beside it."""
    bid, name = case.bid, key.removeprefix("prices.")
    if name != key:
        text = price_cell(bid, name)
    elif key in FIGURES and FIGURES[key].kind and not isinstance(getattr(bid, key, None), tuple | Period):
        value = bid.max_flow if key == "max_flow" else case.figure(key)
        text = cell(value, f"{FIGURES[key].kind}=")
    elif key == "discount_share" and bid.discount_share:
        text = amount(bid.discount_share, "percent=")
    else:
        text = _worded(getattr(bid, key))
    if key in bid.qualified:
        text = _("about {value}", value=text)
    note = bid.notes.get(key) or (bid.notes.get(name) if name != key else None)
    return in_a_row((text, note)) if note else text


def _worded(value: object) -> Text:
    match value:
        case None | ():
            return ABSENT
        case bool():
            return _("comply") if value else ABSENT
        case MachineType():
            return KINDS[value].name
        case str() | Period():
            return value
        case int() | float():
            return amount_cell(value)
        case datetime.date():
            return _("{value}", value=value)
        case OfferedPoint(head=float(head)):
            place = _("{flow} under {head:head}", flow=value.flow, head=head)
            return _("{value:fine_efficiency} at {flow}", value=value.value, flow=place)
        case OfferedPoint():
            return _("{value:fine_efficiency} at {flow}", value=value.value, flow=value.flow)
        case OwnLine():
            return _("{first}, {next}", first=value.title, next=_worded(value.price))
        case Deviation():
            return ": ".join(filter(None, (subject_of(value), value.remark)))
        case tuple():
            return in_a_row(map(_worded, value))
    return str(value)
