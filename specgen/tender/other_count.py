"""Takes a variant with another number of units; returns it with the terms that hold for those units.

The units then divide the plant's flow equally. Where the tender has several sizes, the variant has one, and
takes the guarantee points of the largest, with the value and the damages of all sizes together.
"""

from dataclasses import replace

from specgen.tender.bid import Bid, overlaid
from specgen.tender.figures.table import FIGURES
from specgen.tender.form.marks import split_unit
from specgen.tender.issued.record import LotTerms, TenderRecord
from specgen.tender.offer import Offer

_GROW_WITH_THE_FLOW = ("flow", "power", "apparent_power")


def is_invited(count: int | None, record: TenderRecord) -> bool:
    """Whether the specification allows this other number of units as a variant."""
    return count != record.count and count in record.tender.variants.counts


def has_like_units(bid: Bid, count: int | None, record: TenderRecord) -> bool:
    """Whether a bid for `count` units has another number, all alike, where the tender has several sizes."""
    flows = {one.max_flow for one in bid.units if one.max_flow}
    return bool(record.lots[1:]) and count not in (None, record.count) and len(flows) <= 1


def as_meant(offer: Offer, record: TenderRecord) -> Bid:
    """The bid with the figures of its own units, though a form's rows name the units of the tender."""
    bid = offer.bid
    if not offer.form or bid.count in (None, record.count):
        return bid
    if has_like_units(bid, bid.count, record):
        return as_one_size(offer, record).bid
    return _in_shares(bid, record.largest.flow_m3s)


def as_one_size(offer: Offer, record: TenderRecord) -> Offer:
    """The offer with the figures of its one size of unit, under whichever size the bidder has typed them."""
    bid, largest = offer.bid, record.largest
    lots = {number: lot for lot in record.lots for number in lot.numbers}
    entries = sorted(bid.units, key=lambda one: (not one.max_flow, one.unit not in largest.numbers))
    notes: dict[str, str] = {}
    for key, text in (item for one in (bid, *entries) for item in one.notes.items()):
        name = split_unit(key)[1]
        notes[name] = f"{notes[name]}; {text}" if name in notes else text
    for entry in reversed(entries):
        bid = overlaid(bid, entry)
    head = {"head": None} if offer.form else {}  # A form gives each size its own.
    bid = bid.model_copy(update={"units": (), "count": offer.bid.count, "notes": notes, **head})
    if offer.form and entries:
        bid = _in_shares(bid, lots.get(entries[0].unit or 0, largest).flow_m3s)
    return replace(
        offer, bid=bid, unread=tuple(replace(one, key=split_unit(one.key)[1]) for one in offer.unread)
    )


def for_count(lot: LotTerms, offer: Offer, count: int, record: TenderRecord) -> tuple[LotTerms, Offer]:
    """The terms for `count` units, and the offer with its flows as they are meant."""
    factor = sum(one.total_flow_m3s for one in record.lots) / count / lot.flow_m3s
    terms = replace(
        with_values_of_all(lot, record).for_flow(factor),
        numbers=tuple(range(1, count + 1)),
        flow_ranges={kind: (factor * low, factor * high) for kind, (low, high) in lot.flow_ranges.items()},
        limits={
            key: limit * (factor if FIGURES[key].kind in _GROW_WITH_THE_FLOW else 1)
            for key, limit in lot.limits.items()
        },
    )
    return terms, replace(offer, bid=_in_shares(offer.bid, lot.flow_m3s)) if offer.form else offer


def with_values_of_all(lot: LotTerms, record: TenderRecord) -> LotTerms:
    """A lot's terms, with what a point is worth and costs in all units together."""

    def total(name: str) -> float | None:
        values = [getattr(one, name) for one in record.lots]
        return None if None in values else sum(values)

    return replace(
        lot,
        energy_per_point_kwh=total("energy_per_point_kwh"),
        value_per_point=total("value_per_point"),
        damages_per_point=total("damages_per_point"),
    )


def _in_shares(bid: Bid, flow: float) -> Bid:
    """The rows of a form name the flows of the main offer, and a variant keeps only their shares."""
    return bid.with_flows(lambda own: replace(own, value=own.share(flow), is_share=True))
