"""Takes a bid and the terms; returns what the bid guarantees in each service."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from specgen.core.errors import InputError
from specgen.core.maths import Array
from specgen.hydro.curves import Curve
from specgen.study.energy.dispatch import dispatch
from specgen.study.plant import Plant, Unit
from specgen.study.study import Study
from specgen.tender.bid import Bid
from specgen.tender.issued.record import LotTerms
from specgen.tender.offer import Offer
from specgen.tender.offered_levels import at_design_head, at_level
from specgen.tender.terms.guarantee_points import GuaranteePoint
from specgen.tender.terms.terms import Service, Terms, terms_of

ROUNDING = 0.005  # A flow that was copied from the specification has three digits.
_HALF_A_PER_CENT = 0.005  # of the design flow: a guarantee point stands for the flows that round to it
_NEARLY_OPEN = 0.02  # of the design flow: a point at a low level is rounded down from the full opening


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
    by_level: tuple[tuple[float, Curve], ...] = ()  # where the points lie at several levels of a reservoir

    def curve_at(self, level: float) -> Curve | None:
        """The efficiency against the share of the design flow, at one of the service's levels."""
        return dict(self.by_level).get(level) if self.service.levels[1:] else self.curve

    @property
    def weighted(self) -> float | None:
        """The weighted efficiency; None if the bid leaves a guarantee point open."""
        pairs = zip(self.service.guarantee_points, self.efficiencies, strict=True)
        terms = [point.weight * value for point, value in pairs if value is not None]
        return sum(terms) if len(terms) == len(self.efficiencies) else None


def guarantees_of(terms: LotTerms, offer: Offer) -> tuple[Guarantee, ...]:
    """What a bid guarantees for each of `terms.services`."""
    bid, curve = offer.bid, _unit_curve(terms, offer)
    pumped = Curve((1.0,), (bid.pumping.efficiency,)) if bid.pumping.efficiency else None
    if terms.service == "pump":
        return (_one_flow(terms, bid.max_flow or bid.pumping.flow, None, curve or pumped),)
    levels = terms.levels if terms.levels[1:] else ()
    by_level = tuple((level, found) for level in levels if (found := _unit_curve(terms, offer, level)))
    if not terms.kind_of(bid.turbine or terms.type).regulated:
        own = _one_flow(terms, bid.max_flow, bid.max_output, curve, by_level)
    else:
        own = _regulated(terms, bid, curve, by_level)
    return (own, _one_flow(terms.pumping, bid.pumping.flow, None, pumped)) if terms.pumping else (own,)


def _one_flow(
    service: Service,
    flow: float | None,
    output: float | None,
    curve: Curve | None,
    by_level: tuple[tuple[float, Curve], ...] = (),
) -> Guarantee:
    """The guarantee of a machine that has its efficiency at one flow, and stands still at part load."""
    share = flow / service.flow_m3s if flow else 1.0
    value = curve.at(share) if curve else None

    def at(point: GuaranteePoint) -> float | None:
        if not point.above_normal_m:
            return value if point.share >= 1 - ROUNDING else 0.0
        if point.share < math.sqrt(min(1.0, point.head_m / service.head_m)) - _NEARLY_OPEN:
            return 0.0
        own = dict(by_level).get(point.above_normal_m)
        return own.at(share) if own else None

    values, runs_on = tuple(map(at, service.guarantee_points)), Curve((share,), (value,)) if value else None
    return Guarantee(service, True, flow, output, runs_on, values, share, by_level)


def _regulated(
    service: Service, bid: Bid, curve: Curve | None, by_level: tuple[tuple[float, Curve], ...]
) -> Guarantee:
    lowest = bid.min_flow.share(service.flow_m3s) if bid.min_flow else None
    runs_on = curve
    if curve and lowest and bid.min_flow_efficiency and lowest < curve.x[0] * (1 - ROUNDING):
        runs_on = Curve((lowest, *curve.x), (bid.min_flow_efficiency, *curve.y))

    table = bid.overall_efficiency or bid.turbine_efficiency
    guarantee = Guarantee(service, False, bid.max_flow, bid.max_output, curve, (), lowest, by_level)

    def at(point: GuaranteePoint) -> float | None:
        share, curve = point.share, guarantee.curve_at(point.above_normal_m)
        rows = at_level(
            table if isinstance(table, tuple) else (), service, service.flow_m3s, point.above_normal_m
        )
        idle = [one for one, value in rows.items() if not value]
        if (lowest and share < lowest * (1 - ROUNDING)) or any(is_at(one, share) for one in idle):
            return 0.0
        if curve is None or not curve.x[0] * (1 - ROUNDING) <= share <= curve.x[-1] * (1 + ROUNDING):
            return None
        return next((y for x, y in zip(curve.x, curve.y, strict=True) if is_at(x, share)), curve.at(share))

    return replace(guarantee, curve=runs_on, efficiencies=tuple(map(at, service.guarantee_points)))


def is_at(share: float, point: float) -> bool:
    """Whether a share of the design flow is that of a guarantee point, but for rounding."""
    return abs(share - point) <= ROUNDING * point


def _unit_curve(terms: Terms, offer: Offer, level: float | None = None) -> Curve | None:
    """The unit's efficiency: as the bid gives it, or the product of the parts within the guarantee.

    Without a `level`, it is the one curve that stands for the machine.
    """
    overall = _curve(terms, offer, "overall_efficiency", level)
    if overall or offer.form:  # In the form, the efficiencies of the parts are only informative.
        return overall
    machine, drive, generator = (
        _curve(terms, offer, f"{name}_efficiency", level) for name in ("turbine", "drive", "generator")
    )
    if machine is None or (generator is None and terms.boundary == "terminals"):
        return None
    parts = [part for part in (drive, generator if terms.boundary == "terminals" else None) if part]
    for part in parts:
        machine = Curve(machine.x, tuple(y * part.at(x) for x, y in zip(machine.x, machine.y, strict=True)))
    return machine


def _curve(terms: Terms, offer: Offer, key: str, level: float | None) -> Curve | None:
    given = getattr(offer.bid, key)
    if not isinstance(given, tuple):
        return Curve((1.0,), (given,)) if given else None
    places = [(round(point.flow.share(terms.flow_m3s), 9), point.head) for point in given]
    for index, place in enumerate(places):
        if place in places[:index]:
            remedy = "give each row its head" if terms.levels[1:] and not place[1] else "keep one row"
            raise InputError(offer.fault(f"{key}.{index}.flow", f"stands twice in the table; {remedy}"))
    flow = terms.flow_m3s
    rows = at_design_head(given, terms, flow) if level is None else at_level(given, terms, flow, level)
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
    # The cap holds at the terminals, or at the driven machine.
    if cap and terms_of(study).boundary == "shaft":
        cap /= study.largest.machine.generator_efficiency or 1.0
    year = dispatch(Plant(tuple(lots)), study.inflow, [curve for _flow, curve in offered], cap)
    if study.inflow.headwater is None or not any(guarantee.by_level for guarantee in guarantees):
        return year.energy
    above = np.nan_to_num(study.inflow.headwater - study.site.headwater_m)
    power = sum(
        run.hydraulic_power * _over_levels(guarantee, run.unit_flow, above)
        if guarantee.by_level
        else run.power
        for guarantee, run in zip(guarantees, year.lots, strict=True)
    )
    return float(np.sum(year.hours * np.minimum(power, cap or np.inf)))


def _over_levels(guarantee: Guarantee, flows: Array, above: Array) -> Array:
    """The guaranteed efficiency at these flows of a unit and these levels, read between the two nearest."""
    curves = sorted(guarantee.by_level, key=lambda one: one[0])
    levels, shares = [level for level, _curve in curves], flows / guarantee.service.flow_m3s
    parts = zip(curves, np.eye(len(curves)), strict=True)
    return np.asarray(
        sum(np.interp(above, levels, one_hot) * curve.over(shares) for (_level, curve), one_hot in parts)
    )


def _flow_and_curve(guarantee: Guarantee) -> tuple[float, Curve] | None:
    """A unit's highest flow, and its efficiency against the share of that, down to its lowest."""
    curve, design = guarantee.curve, guarantee.service.flow_m3s
    if curve is None or guarantee.service.service == "pump":
        return None
    # A regulated machine is not credited with more than the design flow, which the water right may cap.
    top = curve.x[0] if guarantee.one_flow else min(1.0, (guarantee.flow or design) / design)
    lowest = min(top, max(curve.x[0] - _HALF_A_PER_CENT, guarantee.lowest_share or 0))
    shares = sorted({lowest, top, *(share for share in curve.x if lowest < share < top)})
    return top * design, Curve.through((share / top, curve.at(share)) for share in shares)
