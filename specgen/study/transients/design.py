"""Takes the system; returns the limits, the times and the inertia, choosing what the project leaves open."""

import math
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from specgen.study.transients.cases import MOST_STEPS, Case, Event, run
from specgen.study.transients.limits import (
    USUAL_HEAVIEST_S,
    USUAL_SPEED_RISE,
    RiseLimits,
    carried_rise,
    usual_speed_rise,
)
from specgen.study.transients.room import SLOW_STROKE_S
from specgen.study.transients.search import least, round_time, round_up
from specgen.study.transients.system import System
from specgen.study.transients.trials import (
    RESERVE,
    SLOWEST_S,
    START,
    STOP,
    USED_ROOM,
    Trials,
    part_load_time,
    swing_time,
)

Reason: TypeAlias = Literal["pressure", "speed", "governing"]

# These figures are ours.
HEAVIEST_S = 20.0  # the longest Tm for which a flywheel is still a sensible remedy
_HEAVIEST_FOR_VAPOUR_S = 100.0  # beyond HEAVIEST_S it comes with a warning
_ROUGHLY = 0.08  # for a value that gets a reserve anyway


@dataclass(frozen=True)
class ChosenSettings:
    """The times, the allowed rise and the inertia that were chosen. Inertia is the starting time Tm."""

    allowed_rise: float  # the highest of the limits
    limits: RiseLimits
    rise_is_raised: bool  # above the default, since no flywheel would do
    closing_time: float
    stopping_time: float  # of a normal stop, which may be slower than the closing on a trip
    shortest_closing_time: float | None  # None if no time keeps the limits
    opening_time: float
    starting_time: float
    needs: dict[Reason, float]  # the starting times that limits need, where the unit's own falls short
    cases: dict[Event, Case]

    @property
    def needed_time(self) -> float:
        """The starting time that keeps every limit. It exceeds `starting_time` if the inertia is given."""
        return max([self.starting_time, *self.needs.values()])

    @property
    def flywheel_reason(self) -> Reason | None:
        """The limit that needs the most inertia; None if the unit's own is enough."""
        return max(self.needs, key=self.needs.__getitem__, default=None)


def choose(
    system: System, allowed_rise: float, own_time: float, for_governing: float, first_time: float
) -> ChosenSettings:
    """Chooses times and inertia. `own_time` is Tm without a flywheel, `first_time` Michaud's time.

    The inertia keeps the usual speed rise only where the rise is above it, and a moderate flywheel will do.
    """
    project = system.plant.project
    given, free = project.transients, project.machine.inertia is None
    trials = Trials(system, allowed_rise, for_trips=given.stops_apart)
    needs: dict[Reason, float] = {}
    if own_time < min(for_governing, HEAVIEST_S):
        needs["governing"] = min(for_governing, HEAVIEST_S)

    def inertia() -> float:
        return max([own_time, *needs.values()]) if free else own_time

    held = trials.shortest("closure", 0.7 * first_time)
    # What a relief valve leaves to the unit's own closing: none of the flow, unless it is linked and small.
    valve = system.relief
    left = 1.0 if valve is None else 0.0 if valve.set_rise else max(0.0, 1 - valve.capacity)
    unrelieved = left * first_time
    # A flywheel is sized for a closing twice as slow as the pipe alone would need.
    slow = given.whole_closing_time or max(2 * (held or unrelieved), system.shortest_stroke)
    slow = slow if trials.use("closure", slow) <= 1 else 2 * (held or slow)
    if held and system.plant.hand_set and trials.unloaded(slow, own_time) > 1:
        slow = _without_flywheel(trials, held, own_time) or slow
        held = trials.shortest("closure", held)
    if held is not None and trials.unloaded(slow, inertia()) > 1:
        heaviest = max(HEAVIEST_S, inertia())
        needed = least(lambda time: trials.unloaded(slow, time), inertia(), heaviest, heaviest, _ROUGHLY)
        if needed:
            ample = min(RESERVE * needed, heaviest)
            needs["pressure"] = ample if trials.unloaded(slow, ample) <= 1 else needed
        unavoidable = RESERVE**2 * trials.case("runaway", 0.0, inertia()).rise
        if system.plant.allowed_rise is None and not (needed and free) and unavoidable > allowed_rise:
            ample, carried = round_up(unavoidable, 0.05), carried_rise(system)
            # The reserve gives way to a weak pipe. One that is too weak even so fails its own check.
            trials.allowed_rise = min(ample, carried) if carried > unavoidable / RESERVE**2 else ample
            if not given.rises.trip:  # A trip with a limit of its own still needs the flywheel.
                needs.pop("pressure", None)
            held = trials.shortest("closure", held)
        if "pressure" not in needs and (against_vapour := _for_vapour(trials, 2 * slow, inertia())):
            needs["pressure"] = against_vapour
    if free and (against_air := _for_atmosphere(trials, inertia())):
        needs["pressure"] = against_air

    def closing(starting_time: float) -> tuple[float, float | None]:
        if not system.has_pipes:  # No time is imposed, so the speed must allow for a slow servomotor.
            return given.whole_closing_time or round_time(2 * system.shortest_stroke), None
        shortest = trials.shortest_with(starting_time, held)
        if given.whole_closing_time or shortest is None:
            return given.whole_closing_time or round_time(slow), shortest
        from_part_load = part_load_time(replace(system, relief=None), trials.limits.closing)
        floor = left * max(from_part_load, swing_time(system)) if from_part_load else 0.0
        return trials.stroke(shortest, floor, STOP, ("load_rejection", starting_time)), shortest

    closing_time, shortest = closing(inertia())
    limit = given.allowed_overspeed or usual_speed_rise(system)
    heaviest = 100 * SLOWEST_S if given.allowed_overspeed else USUAL_HEAVIEST_S

    def keeps_speed(time: float, starting_time: float) -> bool:
        rise = trials.case("load_rejection", time, starting_time).overspeed
        return rise <= (given.allowed_overspeed or USUAL_SPEED_RISE)

    if limit and inertia() < heaviest and not keeps_speed(closing_time, inertia()):
        needed = _for_speed(trials, closing_time, inertia(), limit, heaviest)
        # A flywheel may allow a faster closing, which in turn needs less of a flywheel.
        if free and held and (needed or keeps_speed(held, heaviest)):
            faster, _shortest = closing(needed or heaviest)
            if faster < closing_time and (lighter := _for_speed(trials, faster, inertia(), limit, heaviest)):
                needed, closing_time = lighter, faster
        if needed and needed > inertia():
            needs["speed"] = needed
        if needed and system.has_pipes:
            shortest = trials.shortest_with(inertia(), held)
    normal, stopping_time = replace(trials, for_trips=False), max(given.stopping_time or 0.0, closing_time)
    if given.stops_apart and not given.stopping_time and normal.limits.normal < trials.limits.normal:
        stopping_time = _stopping_time(normal, closing_time)
    opening_time = given.opening_time
    if opening_time is None:
        quickest = normal.shortest("start", 0.7 * first_time, _ROUGHLY) or closing_time
        opening_time = normal.stroke(quickest, 0.0, START)
    starting_time, closure = inertia(), trials.case("closure", stopping_time)
    if given.whole_closing_time and given.closes_evenly and len(system.points_above.stretches) > 1:
        # Nothing was searched for on the coarse grid, and a finer one places the changes of pipe better.
        closure = run(system, "closure", stopping_time, math.inf, 4 * MOST_STEPS)
    return ChosenSettings(
        allowed_rise=trials.allowed_rise,
        limits=normal.limits,
        rise_is_raised=trials.allowed_rise > allowed_rise,
        closing_time=closing_time,
        stopping_time=stopping_time,
        shortest_closing_time=shortest,
        opening_time=opening_time,
        starting_time=starting_time,
        needs=needs,
        cases={
            "start": trials.case("start", opening_time),
            "closure": closure,
            "load_rejection": trials.case("load_rejection", closing_time, starting_time),
            "runaway": trials.case("runaway", 0.0, starting_time),
        },
    )


def _without_flywheel(trials: Trials, held: float, own_time: float) -> float | None:
    """The closing time with which a village set keeps the limits on its own inertia; None if none does.

    If the project leaves the allowed rise open, `trials` gets as much as the runaway needs and the pipe
    carries.
    """
    system, usual = trials.system, trials.allowed_rise
    if system.plant.allowed_rise is None:
        needed = round_up(RESERVE**2 * trials.case("runaway", 0.0, own_time).rise, 0.05)
        trials.allowed_rise = max(usual, min(needed, carried_rise(system)))
    time = system.given.whole_closing_time or trials.shortest_with(own_time, held)
    if time and time <= SLOW_STROKE_S and trials.unloaded(time, own_time) <= 1:
        return time
    trials.allowed_rise = usual
    return None


def _stopping_time(trials: Trials, closing_time: float) -> float:
    """The time of a normal stop that keeps its own limit from any opening. It is no quicker than a trip."""
    shortest = trials.shortest("closure", closing_time)
    if shortest is None or not trials.system.has_pipes:
        return closing_time
    floor = max(closing_time, part_load_time(trials.system, trials.limits.normal) or 0.0)
    return trials.stroke(max(shortest, closing_time / RESERVE), floor, STOP)


def _for_vapour(trials: Trials, closing_time: float, own_time: float) -> float | None:
    """The starting time that keeps a trip from parting the column, for which no design pressure allows."""

    def use(time: float) -> float:
        return max(
            trials.vapour_use("runaway", 0.0, time), trials.vapour_use("load_rejection", closing_time, time)
        )

    if use(own_time) <= 1:
        return None
    for heaviest in (max(HEAVIEST_S, own_time), max(_HEAVIEST_FOR_VAPOUR_S, own_time)):
        if needed := least(use, own_time, heaviest, heaviest, _ROUGHLY):
            return needed
    return None


def _for_atmosphere(trials: Trials, own_time: float, *, with_drop: bool = True) -> float | None:
    """The starting time with which a runaway keeps the drop that is borne, or at least the atmosphere.

    A fast runner draws more water as it speeds up, which no stroke can prevent. None if the unit's own
    inertia will do, or no sensible flywheel.
    """

    def use(time: float) -> float:
        return trials.room_use("runaway", 0.0, time, with_drop)

    if not trials.room.kept.any() or own_time >= HEAVIEST_S or use(own_time) <= 1:
        return None
    needed = least(lambda time: RESERVE * use(time), own_time, HEAVIEST_S, HEAVIEST_S, _ROUGHLY)
    return needed or (_for_atmosphere(trials, own_time, with_drop=False) if with_drop else None)


def _for_speed(
    trials: Trials, closing_time: float, own_time: float, limit: float, heaviest: float
) -> float | None:
    """The starting time that keeps the speed rise, and does not spoil a pressure that was kept."""
    possible = trials.use("closure", closing_time) <= 1
    has_room = trials.room_use("closure", closing_time, math.inf) <= USED_ROOM

    def use(time: float) -> float:
        speed = trials.case("load_rejection", closing_time, time).overspeed / (0.97 * limit)
        room = trials.room_use("load_rejection", closing_time, time) if has_room else 0.0
        return max(speed, room, trials.use("load_rejection", closing_time, time) if possible else 0.0)

    return least(use, own_time, heaviest, closing_time / (2 * limit))
