"""Takes a bid; returns what a stop and a trip of its own machine give on the issued waterway."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from specgen.core.errors import InputError
from specgen.project.changes import with_keys
from specgen.study.calculation import lots_of
from specgen.study.study import Lot
from specgen.study.transients.cases import run
from specgen.tender.bid import Bid, UnitOffer
from specgen.tender.evaluation.checks.remarks import BidUnderCheck
from specgen.tender.offered import with_offer

# The figures of a bid on which its transients depend. The closing time is handed to each run apart.
_OF_THE_MACHINE = (
    *("turbine", "speed", "jets", "max_flow", "overall_efficiency", "max_suction_head"),
    *("runaway_speed", "runaway_flow", "inertia"),
)
# A bid does not state the time of its deflector, and the specification's is only the longest allowed.
_QUICK_DEFLECTOR = 0.25


@dataclass(frozen=True)
class Trial:
    """What one size of unit does on the site. A figure is None where the bid lacks what it depends on."""

    stop_rise_m: float | None = None  # in a normal stop, at the rated speed
    trip_rise_m: float | None = None  # in a load rejection, with or without closure
    drop_m: float | None = None  # in any of those
    speed_rise: float | None = None  # in a load rejection with closure
    column_separates: bool = False
    closure_rise_m: float | None = None  # in the load rejection with closure alone

    @property
    def rise_m(self) -> float | None:
        """The highest pressure rise of all the cases that could be run."""
        return max((one for one in (self.stop_rise_m, self.trip_rise_m) if one is not None), default=None)


def try_on_site(cases: Sequence[BidUnderCheck]) -> tuple[Trial | None, ...]:
    """Simulates each size of unit that has a closing time. Call it while the issued tender is open."""
    times = [case.bid.closing_time for case in cases]
    if not any(case.estimate.transients.closure and time for case, time in zip(cases, times, strict=True)):
        return (None,) * len(cases)
    # The units trip together, and each stops its own share of the flow in its own time.
    timed = [(case.lot.total_flow_m3s, time) for case, time in zip(cases, times, strict=True) if time]
    together = sum(flow for flow, _time in timed) / sum(flow / time for flow, time in timed)
    lots = _offered_lots(cases)
    return tuple(_trial(case, lot, together) for case, lot in zip(cases, lots, strict=True))


def _offered_lots(cases: Sequence[BidUnderCheck]) -> Sequence[Lot | None]:
    """The issued project's lots with the bid's machine; each None if that cannot be calculated."""
    base = cases[0].estimate.study
    each = [{key: getattr(one.bid, key) for key in _OF_THE_MACHINE} for one in cases]
    if cases[1:]:
        units = (
            UnitOffer.model_construct(unit=case.lot.numbers[0], **own)
            for case, own in zip(cases, each, strict=True)
        )
        bid = Bid.model_construct(bidder="", units=tuple(units))
    else:
        bid = Bid.model_construct(bidder="", count=len(cases[0].lot.numbers), **each[0])
    given, ours = base.project.transients, base.largest.transients
    # With the strokes fixed, the calculation does not search for any.
    keys: dict[str, object] = {
        "transients.opening_time": ours.opening_time_s,
        "transients.deflector_time": _QUICK_DEFLECTOR * given.deflector_time,
    }
    if not given.closing_curve:
        keys["transients.closing_time"] = ours.simulated_closing_time_s
    try:
        return lots_of(with_keys(with_offer(bid, base, binding=True), keys), base)
    except InputError:
        return [None] * len(cases)


def _trial(case: BidUnderCheck, offered: Lot | None, together: float) -> Trial | None:
    """A stop hardly depends on the machine, so specgen's own stands in for one that cannot be calculated."""
    transients, closing = (offered or case.estimate).transients, case.bid.closing_time
    if not (closing and transients.closure):
        return None
    system, starting_time = transients.system, transients.mechanical_starting_time_s
    stop, trips, speed_rise = run(system, "closure", together, math.inf), [], None
    if offered and starting_time and transients.runaway and case.bid.inertia:
        trips = [run(system, "load_rejection", together, starting_time), transients.runaway]
        own = (
            trips[0]
            if math.isclose(closing, together)
            else run(system, "load_rejection", closing, starting_time)
        )
        speed_rise = own.overspeed
    if not transients.simulated:  # No pipe leads to the machine.
        return Trial(speed_rise=speed_rise)
    return Trial(
        stop_rise_m=stop.rise_m,
        trip_rise_m=max((one.rise_m for one in trips), default=None),
        drop_m=max(one.drop for one in (stop, *trips)) * system.gross_head,
        speed_rise=speed_rise,
        column_separates=any(one.column_separates for one in (stop, *trips)),
        closure_rise_m=(trips[0] if trips else stop).rise_m,
    )
