"""Takes the compliant bids; returns the energy prices at which two of them change places."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

from specgen.tender.terms.terms import Terms


@dataclass(frozen=True)
class Contender:
    """What the ranking of a bid depends on: its price, and how far its efficiency lies behind the best."""

    bidder: str
    price: float
    points_behind: float
    pumping_points_behind: float


@dataclass(frozen=True)
class RankingChange:
    """A value of a point of efficiency at which two bids change places."""

    value_per_point: float
    energy_price: float | None  # None where the year's energy is not known
    ahead_below: str  # the cheaper bid
    ahead_above: str  # the more efficient one
    changes_best: bool


def ranking_changes(terms: Terms, bids: Sequence[Contender]) -> tuple[RankingChange, ...]:
    """Finds each value of a point at which two bids change places, the lowest first.

    An evaluated price rises in a straight line with that value, so two bids cross once at most.
    """
    slopes = {
        bid.bidder: bid.points_behind + _pumping_ratio(terms) * bid.pumping_points_behind for bid in bids
    }
    per_price = terms.energy_per_point_kwh and terms.energy_per_point_kwh * terms.annuity
    changes = []
    for cheap, dear in combinations(sorted(bids, key=lambda bid: bid.price), 2):
        gain = slopes[cheap.bidder] - slopes[dear.bidder]
        if gain > 1e-9 and dear.price > cheap.price:
            value = (dear.price - cheap.price) / gain
            lowest = min(bid.price + value * slopes[bid.bidder] for bid in bids)
            on_top = cheap.price + value * slopes[cheap.bidder] <= lowest * (1 + 1e-12)
            price = value / per_price if per_price else None
            changes.append(RankingChange(value, price, cheap.bidder, dear.bidder, on_top))
    return tuple(sorted(changes, key=lambda change: change.value_per_point))


def _pumping_ratio(terms: Terms) -> float:
    """What a point is worth when pumping, over its worth when generating."""
    pumping = terms.pumping
    if pumping and pumping.value_per_point and terms.value_per_point:
        return pumping.value_per_point / terms.value_per_point
    if pumping and pumping.energy_per_point_kwh and terms.energy_per_point_kwh:
        return pumping.energy_per_point_kwh / terms.energy_per_point_kwh
    return 1.0
