"""Takes the compliant bids; returns the energy prices at which two of them change places."""

from collections.abc import Sequence
from itertools import combinations

from specgen.tender.evaluation.results import RankedBid, RankingChange
from specgen.tender.terms.terms import Terms


def ranking_changes(terms: Terms, bids: Sequence[RankedBid]) -> tuple[RankingChange, ...]:
    """Finds each value of a point at which two bids change places, the lowest first.

    An evaluated price rises in a straight line with that value, so two bids cross once at most.
    """
    prices, ratio = {bid.bidder: bid.compared_price or 0 for bid in bids}, _pumping_ratio(terms)
    slopes = {bid.bidder: (bid.points_behind or 0) + ratio * (bid.pumping_points_behind or 0) for bid in bids}
    per_price = terms.energy_per_point_kwh and terms.energy_per_point_kwh * terms.annuity
    changes = []
    for cheap, dear in combinations(sorted(prices, key=prices.__getitem__), 2):
        gain = slopes[cheap] - slopes[dear]
        if gain > 1e-9 and prices[dear] > prices[cheap]:
            value = (prices[dear] - prices[cheap]) / gain
            lowest = min(prices[name] + value * slopes[name] for name in prices)
            on_top = prices[cheap] + value * slopes[cheap] <= lowest * (1 + 1e-12)
            price = value / per_price if per_price else None
            changes.append(RankingChange(value, price, cheap, dear, on_top))
    return tuple(sorted(changes, key=lambda change: change.value_per_point))


def _pumping_ratio(terms: Terms) -> float:
    """What a point is worth when pumping, over its worth when generating."""
    pumping = terms.pumping
    if pumping and terms.value_per_point:  # Pumping without a price does not count at any price of energy.
        return (pumping.value_per_point or 0.0) / terms.value_per_point
    if pumping and pumping.energy_per_point_kwh and terms.energy_per_point_kwh:
        return pumping.energy_per_point_kwh / terms.energy_per_point_kwh
    return 1.0
