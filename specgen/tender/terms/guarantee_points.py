"""Takes a lot; returns the flows at which efficiency is guaranteed, with their heads and weights."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias, TypeVar

import numpy as np

from specgen.core.maths import Array
from specgen.core.messages import _, amount
from specgen.core.notebook import Notebook
from specgen.core.plain import UNLISTED
from specgen.hydro.curves import Curve
from specgen.hydro.guarantees import speed_deviation
from specgen.machines.registry import KINDS
from specgen.project.models.tender import GivenPoint, GuaranteeHead
from specgen.study.energy.dispatch import Dispatch
from specgen.study.energy.prices import tariff_prices
from specgen.study.study import Lot
from specgen.tender.terms.guarantee_levels import full_share, is_same_level, level_shares, quantiles
from specgen.tender.terms.scope import Scope

_KEY = "tender.guarantee_points"
_MOST_CLASSES = 5  # so many distinct flows are guaranteed as they are
_GRID = (0.2, 0.4, 0.6, 0.8)
_MOST_AT_A_LEVEL = 3  # where there are several levels
_WITHOUT_FLOWS = {1.0: 4.0, 0.8: 3.0, 0.6: 2.0, 0.4: 1.0}  # ours
_LARGEST_SHARE = 1.25
_Key = TypeVar("_Key", float, tuple[float, float])
_ByPoint: TypeAlias = dict[tuple[float, float], float]  # by the level above the normal one, and the share


@dataclass(frozen=True)
class GuaranteePoint:
    """A flow and head of one unit at which efficiency is guaranteed, with its weight."""

    share: float  # of its design flow
    flow_m3s: float
    head_m: float
    weight: float
    above_normal_m: float = field(default=0.0, metadata=UNLISTED)  # a reservoir's level, over its normal one

    @property
    def place(self) -> tuple[float, float]:
        """The level and the share of the flow, which together tell the point from the others."""
        return self.above_normal_m, self.share


def normal_heads(points: Iterable[GuaranteePoint]) -> dict[float, float]:
    """The specified head at the normal level, by the share of the design flow of each point."""
    nearest_last = sorted(points, key=lambda point: -abs(point.above_normal_m))
    return {point.share: point.head_m - point.above_normal_m for point in nearest_last}


def specified_head(points: Iterable[GuaranteePoint], share: float, above_normal: float) -> float:
    """The specified head at any share of the design flow and any level, read between these points."""
    return Curve.through(normal_heads(points).items()).at(share) + above_normal


def refers_to_net_head(lot: Lot) -> bool:
    """Whether types that lose different parts of the head compete, which is fair only on the net head."""
    types, variants = lot.machine.types, lot.project.tender.variants.types
    return len({*types, *variants}) > 1 and any(KINDS[name].is_impulse for name in types)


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
    """The guarantee points of the turbine, whose weights add up to 1.

    Those at the normal level come first, and then a reservoir's others from the highest level down. At each
    level they run from the largest flow down.
    """
    lot, given = scope.lot, scope.lot.project.tender.guarantee_points
    heads: _ByPoint = {}
    if not scope.regulated:
        weights = {(0.0, 1.0): 1.0}
    elif given:
        weights, heads = _given(lot, given)
    else:
        weights = _chosen(lot, year, book)
    follows = takes_site_heads(lot, (share for _level, share in weights))
    points = (
        GuaranteePoint(
            share,
            share * lot.machine.flow_m3s,
            heads.get((level, share)) or site_head(lot, share if follows else 1) + level,
            weight,
            level,
        )
        for (level, share), weight in sorted(weights.items(), reverse=True)
    )
    return tuple(sorted(points, key=lambda point: point.above_normal_m != 0))


def _given(lot: Lot, given: Sequence[GivenPoint]) -> tuple[_ByPoint, _ByPoint]:
    """The weights of the project's own points, and the heads of those that have one."""
    total = sum(point.weight for point in given)
    weights: _ByPoint = {}
    heads: _ByPoint = {}
    for index, point in enumerate(given):
        share, key = round(point.flow.share(lot.machine.flow_m3s), 9), f"{_KEY}.{index}.flow"
        if share > _LARGEST_SHARE:
            raise lot.project.refusal(
                key,
                f"is {100 * share:.0f} % of the design flow of one unit, {lot.machine.flow_m3s:.3g} m3/s; "
                "write a flow that one unit passes",
            )
        level = 0.0
        if point.head:
            own = _level_of(lot, share, point.head, f"{_KEY}.{index}.head")
            known = (0.0, *(other for other, _share in weights))
            level = next((other for other in known if is_same_level(lot, own, other)), own)
            heads[level, share] = point.head
        if any(at == level and abs(share - other) < 0.01 - 1e-9 for at, other in weights):
            near = ", at nearly the same head" if heads else ""
            raise lot.project.refusal(
                key, f"stands twice in the list{near}; keep one, with the sum of the weights"
            )
        weights[level, share] = point.weight / total
    if any(level for level, _share in weights):  # Flow and output are guaranteed at the design point.
        weights.setdefault((0.0, 1.0), 0.0)
    return weights, heads


def _level_of(lot: Lot, share: float, head: float, key: str) -> float:
    """How far above the normal level the site gives this head. Refuses a head that it never gives."""
    site, normal, gross = lot.site, site_head(lot, share), lot.design.gross_head_m
    low, high = site_head(lot, 1) + site.min_gross_head_m - gross, normal + site.max_gross_head_m - gross
    if not 0.98 * low <= head <= 1.02 * high:
        raise lot.project.refusal(
            key, f"never occurs at this site; write a head from {low:.4g} to {high:.4g} m"
        )
    level = round(head - normal, 3)
    if level < 0 and not is_same_level(lot, level, 0.0) and share > (most := full_share(lot, level)) + 0.02:
        raise lot.project.refusal(
            key,
            f"lets a unit pass about {100 * most:.0f} % of its design flow; write that flow, or more head",
        )
    return level


def _chosen(lot: Lot, year: Dispatch | None, book: Notebook) -> _ByPoint:
    lowest = min(1.0, math.ceil(100 * lot.machine.min_flow_m3s / lot.machine.flow_m3s - 1e-6) / 100)
    if year is None or not np.any(year.hours * year.hydraulic_power > 0):
        raw = {(0.0, share): weight for share, weight in _WITHOUT_FLOWS.items() if share >= lowest}
        reason = _("Usual weights, for want of flows")
    else:
        prices = tariff_prices(lot.project, lot.inflow)
        energy = year.hours * year.hydraulic_power * (1.0 if prices is None else prices)
        raw = _by_level(lot, year.opening, energy, lowest)
        reason = _("In proportion to hours × flow × head")
        if prices is not None:
            reason = _("In proportion to hours × flow × head × price")
    weights = {point: weight for point, weight in in_hundredths(raw).items() if weight or point == (0, 1)}
    shares = tuple(amount(share, "percent") for share in sorted({at[1] for at in weights}, reverse=True))
    book.assume(_KEY, _("Guarantee points"), _("{value}", value=shares), reason)
    return weights


def _by_level(lot: Lot, openings: Array, energy: Array, lowest: float) -> _ByPoint:
    """Shares the energy of each entry of the year among the levels, and then among the flows at each."""
    parts, weights = level_shares(lot, energy), {(0.0, 1.0): 0.0}
    for level, part in parts.items():
        if (runs := part > 0).any():
            full = max(lowest, full_share(lot, level))
            shares, several = full * openings[runs], len(parts) > 1
            own = (
                _few_weights(shares, part[runs], lowest)
                if several
                else energy_weights(shares, part[runs], lowest)
            )
            weights |= {(level, share): weight for share, weight in own.items()}
    return weights


def _few_weights(shares: Array, energy: Array, lowest: float) -> dict[float, float]:
    """The same as `energy_weights`, with fewer points, which lie where nearly all of this energy is made."""
    shares = np.maximum(shares, lowest)
    points = np.unique(shares.round(2)).tolist()
    if len(points) > _MOST_AT_A_LEVEL:
        low, high = quantiles(shares, energy, (0.05, 0.95)).tolist()
        points = np.linspace(low, high, _MOST_AT_A_LEVEL).round(2).tolist()
    kept = [points[-1]]
    for point in reversed(points):
        if kept[0] - point >= 0.1 - 1e-9:
            kept.insert(0, point)
    return _shared_among(kept, shares, energy)


def _shared_among(points: Sequence[float], shares: Array, energy: Array) -> dict[float, float]:
    """Gives the energy at each share of the flow to the points on either side of it, by its nearness."""
    return {
        point: float(np.sum(energy * np.interp(shares, points, one_hot)))
        for point, one_hot in zip(points, np.eye(len(points)), strict=True)
    }


def energy_weights(shares: Array, energy: Array, lowest: float) -> dict[float, float]:
    """Weights from energy: each flow's goes to the points on either side of it, by its nearness.

    For a curve that is straight between the points, the weighted efficiency is then the year's energy
    over its hydraulic energy.
    """
    distinct = {max(lowest, min(1.0, round(share, 2))) for share in set(shares.tolist())} | {1.0}
    if len(distinct) > _MOST_CLASSES:
        first = min(distinct)
        distinct = {first, 1.0, *(share for share in _GRID if share >= first + 0.1 - 1e-9)}
    return _shared_among(sorted(distinct), shares, energy)


def in_hundredths(weights: dict[_Key, float]) -> dict[_Key, float]:
    """Weights as a contract prints them, still adding up to 1: the largest remainders are rounded up."""
    total = sum(weights.values())
    exact = {share: 100 * weight / total for share, weight in weights.items()}
    whole = {share: math.floor(value + 1e-9) for share, value in exact.items()}
    by_remainder = sorted(sorted(exact, reverse=True), key=lambda share: whole[share] - exact[share])
    for share in by_remainder[: 100 - sum(whole.values())]:
        whole[share] += 1
    return {share: count / 100 for share, count in whole.items()}
