"""Takes a lot; returns the flows at which efficiency is guaranteed, with their heads and weights."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from specgen.core.maths import Array
from specgen.core.messages import _, amount
from specgen.core.notebook import Notebook
from specgen.hydro.guarantees import speed_deviation
from specgen.machines.registry import KINDS
from specgen.project.models.tender import GivenPoint, GuaranteeHead
from specgen.study.energy.dispatch import Dispatch
from specgen.study.energy.prices import tariff_prices
from specgen.study.study import Lot
from specgen.tender.terms.scope import Scope

_KEY = "tender.guarantee_points"
_MOST_CLASSES = 5  # so many distinct flows are guaranteed as they are
_GRID = (0.2, 0.4, 0.6, 0.8)
_WITHOUT_FLOWS = {1.0: 4.0, 0.8: 3.0, 0.6: 2.0, 0.4: 1.0}  # ours
_LARGEST_SHARE = 1.25


@dataclass(frozen=True)
class GuaranteePoint:
    """A flow and head of one unit at which efficiency is guaranteed, with its weight."""

    share: float  # of its design flow
    flow_m3s: float
    head_m: float
    weight: float


def refers_to_net_head(lot: Lot) -> bool:
    """Whether types that lose different parts of the head compete, which is fair only on the net head."""
    types = lot.machine.types
    return len(types) > 1 and any(KINDS[name].is_impulse for name in types)


def site_head(lot: Lot, share: float) -> float:
    """The head of the guarantees that the site gives with every unit at this share of its design flow."""
    duty = lot.plant.duty
    net_head = duty.head_at(share * duty.flow)
    if refers_to_net_head(lot):
        return net_head
    flow = share * duty.plant_flow
    return float(duty.effective(net_head, duty.site.tailwater(flow), flow, duty.count))


def offset_from_design_head(lot: Lot, share: float) -> float:
    """How far a test at this share of the flow would be off in n/√H, if it referred to the design head."""
    return abs(speed_deviation(1, site_head(lot, share), 1, site_head(lot, 1)))


def takes_site_heads(lot: Lot, shares: Iterable[float]) -> bool:
    """Whether each point gets the site's own head, since the design head could not be tested at one."""
    tender = lot.project.tender
    if tender.guarantee_head:
        return tender.guarantee_head is GuaranteeHead.SITE
    return any(offset_from_design_head(lot, share) > tender.acceptance.speed_tolerance for share in shares)


def turbine_points(scope: Scope, year: Dispatch | None, book: Notebook) -> tuple[GuaranteePoint, ...]:
    """The guarantee points of the turbine, from the largest flow down. The weights add up to 1."""
    lot, given = scope.lot, scope.lot.project.tender.guarantee_points
    if not scope.regulated:
        weights = {1.0: 1.0}
    elif given:
        weights = _given(lot, given)
    else:
        weights = _chosen(lot, year, book)
    follows = takes_site_heads(lot, weights)
    return tuple(
        GuaranteePoint(share, share * lot.machine.flow_m3s, site_head(lot, share if follows else 1), weight)
        for share, weight in sorted(weights.items(), reverse=True)
    )


def _given(lot: Lot, given: Sequence[GivenPoint]) -> dict[float, float]:
    total = sum(point.weight for point in given)
    weights: dict[float, float] = {}
    for index, point in enumerate(given):
        share, key = round(point.flow.share(lot.machine.flow_m3s), 9), f"{_KEY}.{index}.flow"
        if share > _LARGEST_SHARE:
            raise lot.project.refusal(
                key,
                f"is {100 * share:.0f} % of the design flow of one unit, {lot.machine.flow_m3s:.3g} m3/s; "
                "write a flow that one unit passes",
            )
        if any(abs(share - other) < 0.01 - 1e-9 for other in weights):
            raise lot.project.refusal(key, "stands twice in the list; keep one, with the sum of the weights")
        weights[share] = point.weight / total
    return weights


def _chosen(lot: Lot, year: Dispatch | None, book: Notebook) -> dict[float, float]:
    lowest = min(1.0, math.ceil(100 * lot.machine.min_flow_m3s / lot.machine.flow_m3s - 1e-6) / 100)
    if year is None or not np.any(year.hours * year.hydraulic_power > 0):
        raw = {share: weight for share, weight in _WITHOUT_FLOWS.items() if share >= lowest}
        reason = _("Usual weights, for want of flows")
    else:
        prices = tariff_prices(lot.project, lot.inflow)
        energy = year.hours * year.hydraulic_power * (1.0 if prices is None else prices)
        raw = energy_weights(year.opening[energy > 0], energy[energy > 0], lowest)
        reason = _("In proportion to hours × flow × head")
        if prices is not None:
            reason = _("In proportion to hours × flow × head × price")
    weights = {share: weight for share, weight in in_hundredths(raw).items() if weight or share == 1}
    shares = tuple(amount(share, "percent") for share in sorted(weights, reverse=True))
    book.assume(_KEY, _("Guarantee points"), _("{value}", value=shares), reason)
    return weights


def energy_weights(shares: Array, energy: Array, lowest: float) -> dict[float, float]:
    """Weights from energy: each flow's goes to the points on either side of it, by its nearness.

    For a curve that is straight between the points, the weighted efficiency is then the year's energy
    over its hydraulic energy.
    """
    distinct = {max(lowest, min(1.0, round(share, 2))) for share in set(shares.tolist())} | {1.0}
    if len(distinct) > _MOST_CLASSES:
        first = min(distinct)
        distinct = {first, 1.0, *(share for share in _GRID if share >= first + 0.1 - 1e-9)}
    points = sorted(distinct)
    return {
        point: float(np.sum(energy * np.interp(shares, points, one_hot)))
        for point, one_hot in zip(points, np.eye(len(points)), strict=True)
    }


def in_hundredths(weights: dict[float, float]) -> dict[float, float]:
    """Weights as a contract prints them, still adding up to 1: the largest remainders are rounded up."""
    total = sum(weights.values())
    exact = {share: 100 * weight / total for share, weight in weights.items()}
    whole = {share: math.floor(value + 1e-9) for share, value in exact.items()}
    by_remainder = sorted(exact, key=lambda share: (whole[share] - exact[share], -share))
    for share in by_remainder[: 100 - sum(whole.values())]:
        whole[share] += 1
    return {share: count / 100 for share, count in whole.items()}
