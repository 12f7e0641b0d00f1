"""Takes a bid and the terms; returns what the bid guarantees in each service."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from specgen.core.errors import InputError
from specgen.hydro.curves import Curve
from specgen.machines.registry import KINDS
from specgen.study.energy.dispatch import dispatch
from specgen.study.plant import Plant, Unit
from specgen.study.study import Study
from specgen.tender.bid import Bid
from specgen.tender.issued.record import LotTerms
from specgen.tender.offer import Offer
from specgen.tender.terms.terms import Service, Terms, terms_of

ROUNDING = 0.005  # A flow that was copied from the specification has three digits.


@dataclass(frozen=True)
class Guarantee:
    """The flow, output and efficiencies that a bid guarantees in one service, as turbine or as pump."""

    service: Service
    one_flow: bool
    flow: float | None  # the highest
    output: float | None
    curve: Curve | None  # efficiency against the share of the specified design flow
    efficiencies: tuple[float | None, ...]  # at the guarantee points; nil where the machine does not run
    lowest_share: float | None = None

    @property
    def weighted(self) -> float | None:
        """The weighted efficiency; None if the bid leaves a guarantee point open."""
        pairs = zip(self.service.guarantee_points, self.efficiencies, strict=True)
        terms = [point.weight * value for point, value in pairs if value is not None]
        return sum(terms) if len(terms) == len(self.efficiencies) else None


def price_of(bid: Bid) -> float | None:
    """The price without options; None for a form whose prices add up to nothing."""
    total = bid.price if bid.price is not None else sum_of_positions(bid)
    return total if total > 0 else None


def sum_of_positions(bid: Bid) -> float:
    """The listed prices and the bidder's own items, less the discounts. Options do not count."""
    return round(_before_discount(bid) - discount_of(bid), 2)


def discount_of(bid: Bid) -> float:
    """The discounts as one amount. That in per cent is taken of the sum of the prices."""
    return round((bid.discount or 0) + (bid.discount_share or 0) * _before_discount(bid), 2)


def is_itemised(bid: Bid) -> bool:
    """Whether the bid prices any item of the schedule, and gives more than a lump sum."""
    return any(not key.startswith("option") for key in bid.prices)


def _before_discount(bid: Bid) -> float:
    listed = sum(price for key, price in bid.prices.items() if not key.startswith("option"))
    return listed + sum(line.price or 0 for line in bid.own_items)


def guarantees_of(terms: LotTerms, offer: Offer) -> tuple[Guarantee, ...]:
    """What a bid guarantees for each of `terms.services`."""
    bid, curve = offer.bid, _unit_curve(terms, offer)
    pumped = Curve((1.0,), (bid.pumping.efficiency,)) if bid.pumping.efficiency else None
    if terms.service == "pump":
        return (_one_flow(terms, bid.max_flow or bid.pumping.flow, None, curve or pumped),)
    if not KINDS[bid.turbine or terms.type].regulated:
        own = _one_flow(terms, bid.max_flow, bid.max_output, curve)
    else:
        own = _regulated(terms, bid, curve)
    return (own, _one_flow(terms.pumping, bid.pumping.flow, None, pumped)) if terms.pumping else (own,)


def _one_flow(service: Service, flow: float | None, output: float | None, curve: Curve | None) -> Guarantee:
    """The guarantee of a machine that has its efficiency at one flow, and stands still at part load."""
    share = flow / service.flow_m3s if flow else 1.0
    value = curve.at(share) if curve else None
    values = tuple(value if point.share >= 1 - ROUNDING else 0.0 for point in service.guarantee_points)
    return Guarantee(service, True, flow, output, Curve((share,), (value,)) if value else None, values, share)


def _regulated(service: Service, bid: Bid, curve: Curve | None) -> Guarantee:
    lowest = bid.min_flow.share(service.flow_m3s) if bid.min_flow else None
    runs_on = curve
    if curve and lowest and bid.min_flow_efficiency and lowest < curve.x[0] * (1 - ROUNDING):
        runs_on = Curve((lowest, *curve.x), (bid.min_flow_efficiency, *curve.y))

    table = bid.overall_efficiency or bid.turbine_efficiency
    idle = (
        [one.flow.share(service.flow_m3s) for one in table if not one.value]
        if isinstance(table, tuple)
        else []
    )

    def at(share: float) -> float | None:
        if (lowest and share < lowest * (1 - ROUNDING)) or any(is_at(one, share) for one in idle):
            return 0.0
        if curve is None or not curve.x[0] * (1 - ROUNDING) <= share <= curve.x[-1] * (1 + ROUNDING):
            return None
        return next((y for x, y in zip(curve.x, curve.y, strict=True) if is_at(x, share)), curve.at(share))

    values = tuple(at(point.share) for point in service.guarantee_points)
    return Guarantee(service, False, bid.max_flow, bid.max_output, runs_on, values, lowest)


def is_at(share: float, point: float) -> bool:
    """Whether a share of the design flow is that of a guarantee point, but for rounding."""
    return abs(share - point) <= ROUNDING * point


def _unit_curve(terms: Terms, offer: Offer) -> Curve | None:
    """The unit's efficiency: as the bid gives it, or the product of the parts within the guarantee."""
    overall = _curve(terms, offer, "overall_efficiency")
    if overall or offer.form:  # In the form, the efficiencies of the parts are only informative.
        return overall
    machine, drive, generator = (
        _curve(terms, offer, f"{name}_efficiency") for name in ("turbine", "drive", "generator")
    )
    if machine is None or (generator is None and terms.boundary == "terminals"):
        return None
    parts = [part for part in (drive, generator if terms.boundary == "terminals" else None) if part]
    for part in parts:
        machine = Curve(machine.x, tuple(y * part.at(x) for x, y in zip(machine.x, machine.y, strict=True)))
    return machine


def _curve(terms: Terms, offer: Offer, key: str) -> Curve | None:
    given = getattr(offer.bid, key)
    if not isinstance(given, tuple):
        return Curve((1.0,), (given,)) if given else None
    rows: dict[float, float] = {}
    for index, point in enumerate(given):
        share = round(point.flow.share(terms.flow_m3s), 9)
        if share in rows:
            raise InputError(offer.fault(f"{key}.{index}.flow", "stands twice in the table; keep one row"))
        rows[share] = point.value
    running = [(share, value) for share, value in rows.items() if value]
    return Curve.through(running) if running else None


def annual_energy(study: Study, guarantees: Sequence[Guarantee], counts: Sequence[int]) -> float | None:
    """A year's energy with the offered efficiencies and flows; None if the flows or a curve are unknown.

    `guarantees` and `counts` have an entry for each lot: what the bid guarantees, and for how many units.
    """
    offered = [found for guarantee in guarantees if (found := _flow_and_curve(guarantee))]
    if study.inflow is None or len(offered) < len(guarantees):
        return None
    total = sum(flow * count for (flow, _curve), count in zip(offered, counts, strict=True))
    lots: list[tuple[Unit, int]] = []
    models = study.all_lots if offered[1:] else (study.largest,)  # A variant may have units that are alike.
    for lot, (flow, _curve), count in zip(models, offered, counts, strict=True):
        duty = lot.plant.duty
        # Only the head of this duty is used, and on the net head nothing is lost below the runner.
        is_net = terms_of(lot).head_basis == "net"
        kind = replace(duty.kind, head_lost_below=None, regulated=True) if is_net else duty.kind
        own = replace(duty, plant_flow=total, count=sum(counts), kind=kind, share=duty.share and flow / total)
        lots.append((replace(lot.plant.unit, duty=own), count))
    cap = study.project.design.power
    if (
        cap and terms_of(study).boundary == "shaft"
    ):  # The cap holds at the terminals, or at the driven machine.
        cap /= study.largest.machine.generator_efficiency or 1.0
    return dispatch(Plant(tuple(lots)), study.inflow, [curve for _flow, curve in offered], cap).energy


def _flow_and_curve(guarantee: Guarantee) -> tuple[float, Curve] | None:
    """A unit's highest flow, and its efficiency against the share of that, down to its lowest."""
    curve, design = guarantee.curve, guarantee.service.flow_m3s
    if curve is None or guarantee.service.service == "pump":
        return None
    # A regulated machine is not credited with more than the design flow, which the water right may cap.
    top = curve.x[0] if guarantee.one_flow else min(1.0, (guarantee.flow or design) / design)
    lowest = min(top, max(curve.x[0], guarantee.lowest_share or 0))
    shares = sorted({lowest, top, *(share for share in curve.x if lowest < share < top)})
    return top * design, Curve.through((share / top, curve.at(share)) for share in shares)
