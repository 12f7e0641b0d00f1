"""Holds the highest power that a bid guarantees for pumping against its own flows and efficiencies."""

from collections.abc import Iterator

from specgen.core.messages import _
from specgen.hydro import pumps
from specgen.tender.evaluation.checks.remarks import WHICH_BINDS, BidUnderCheck, Remark

_ROUNDED = 0.01


def check(case: BidUnderCheck) -> Iterator[Remark]:
    """Finds a point inside the range of heads at which the pump draws more than its guaranteed highest."""
    own, site, estimate = case.guarantees[-1], case.record.site, case.estimate.pumping
    stated = case.figure("max_input")
    if not (estimate and stated and own.flow and own.weighted and own.service.service == "pump"):
        return
    points = [(own.flow, own.service.head_m, own.weighted)] + [
        (point.flow, point.head, point.efficiency or own.weighted)
        for point in case.bid.pumping.curve
        if estimate.min_head_m <= point.head <= estimate.max_head_m
    ]
    drawn, head = max(
        (pumps.pump_power(site.density_kgm3, site.gravity_mps2, *point), point[1]) for point in points
    )
    if drawn > stated * (1 + _ROUNDED):
        message = _(
            "The highest power drawn is given as {stated:power}, and the bid's flow and efficiency against "
            "{head:head} need {drawn:power}.",
            stated=stated,
            head=head,
            drawn=drawn,
        )
        key = "pumping.max_input" if case.lot.pumping else "max_input"
        yield Remark("inconsistent", "warning", message, WHICH_BINDS, key)
