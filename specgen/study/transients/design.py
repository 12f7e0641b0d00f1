"""Takes the system; returns the limits, the times and the inertia, choosing what the project leaves open."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np

from specgen.core.notebook import UNWRITTEN, Sheet
from specgen.hydro import hammer
from specgen.project.models.transients import ClosingLaw
from specgen.study.transients.cases import MOST_STEPS, Case, Event, run
from specgen.study.transients.limits import (
    USUAL_DROP,
    USUAL_HEAVIEST_S,
    USUAL_SPEED_RISE,
    RiseLimits,
    borne_drop,
    carried_rise,
    rise_limits,
)
from specgen.study.transients.room import SLOW_STROKE_S, Room, room_of, usable_to_vapour
from specgen.study.transients.search import least, round_time, round_up
from specgen.study.transients.system import System

Reason: TypeAlias = Literal["pressure", "speed", "governing"]

# These figures are ours.
HEAVIEST_S = 20.0  # the longest Tm for which a flywheel is still a sensible remedy
_HEAVIEST_FOR_VAPOUR_S = 100.0  # beyond HEAVIEST_S it comes with a warning
SLOWEST_S = 3600.0
_FASTEST_S = 0.1
_RESERVE = 1.1
_ROUGHLY = 0.08  # for a value that gets a reserve anyway
_PROBES = 6  # longer strokes that are tried, over one period of the pipe's swing
_USED_ROOM = 0.95  # the rest is left for the strokes between those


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
    def flywheel_reason(self) -> Reason | None:
        """The limit that needs the most inertia; None if the unit's own is enough."""
        return max(self.needs, key=self.needs.__getitem__, default=None)


def part_load_time(system: System, allowed_rise: float, sheet: Sheet = UNWRITTEN) -> float | None:
    """The closing time that keeps the rise from small openings, which shut within one reflection time."""
    plant, column = system.plant, system.column()
    given = plant.project.transients
    by_opening = given.closing_law is ClosingLaw.LINEAR_OPENING and not given.closing_curve
    if column is None or not plant.duty.kind.regulated or not by_opening or system.relief:
        return None
    gross = system.gross_head
    time = hammer.michaud_time(column.length, column.velocity, plant.site.gravity_mps2, allowed_rise * gross)
    return float(sheet(hammer.part_load_time)(time, gross, system.turbine.head))


def swing_time(system: System) -> float:
    """The closing time with which the pipes bear the swing after a stop from any opening, after Michaud."""
    column, gross = system.column(), system.gross_head
    if column is None:
        return 0.0
    g, swing = system.plant.site.gravity_mps2, room_of(system).swing
    time = hammer.michaud_time(column.length, column.velocity, g, swing)
    return min(hammer.part_load_time(time, gross, system.turbine.head), SLOW_STROKE_S)


@dataclass
class _Trials:
    system: System
    allowed_rise: float
    done: dict[tuple[Event, float, float], Case] = field(default_factory=dict)
    for_trips: bool = False  # A normal stop gets a slower stroke of its own, so its limit does not count.

    @property
    def limits(self) -> RiseLimits:
        limits = rise_limits(self.system, self.allowed_rise)
        return replace(limits, normal=limits.trip) if self.for_trips else limits

    def case(self, event: Event, stroke: float = 0.0, starting_time: float = math.inf) -> Case:
        key = (event, stroke, starting_time)
        if key not in self.done:
            self.done[key] = run(self.system, *key)
        return self.done[key]

    def use(self, event: Event, stroke: float = 0.0, starting_time: float = math.inf) -> float:
        """The largest share of a limit on the pressure that is used up."""
        system, case = self.system, self.case(event, stroke, starting_time)
        drop = system.given.allowed_drop
        drop = drop or (USUAL_DROP + system.downsurge / system.gross_head if event == "start" else math.inf)
        vapour = self.vapour_use(event, stroke, starting_time)
        return max(case.rise / self.limits.of(event), case.drop / drop, vapour)

    def vapour_use(self, event: Event, stroke: float, starting_time: float) -> float:
        """The largest share that is used up of the room to vapour pressure, less its reserve."""
        system, site, case = self.system, self.system.plant.site, self.case(event, stroke, starting_time)
        uses = []
        for side, points in (("above", system.points_above), ("below", system.points_below)):
            envelope = getattr(case, side)
            room = envelope.steady - points.level + site.atmospheric_head_m - site.vapour_head_m
            usable = usable_to_vapour(room)
            if event == "load_rejection":  # No closing wins back what the runaway alone takes of the reserve.
                taken = envelope.steady - getattr(self.case("runaway", 0.0, starting_time), side).lowest
                usable = np.where(taken > usable, (taken + room) / 2, usable)
            # An assumed profile asks for no flywheel, and for no stroke as slow as a tank's swing.
            watched = (room > 0) & (points.known | (event in ("start", "closure") and not system.tank))
            uses.append(
                float(np.max((envelope.steady - envelope.lowest)[watched] / usable[watched], initial=0))
            )
        return max(uses)

    @cached_property
    def room(self) -> Room:
        return room_of(self.system)

    @cached_property
    def borne_drop(self) -> float:
        """What the default limit on the drop may be at most. A limit that is given counts in `use`."""
        given = self.system.given.allowed_drop
        return math.inf if given else max(borne_drop(self.system), 1e-3)

    def room_use(self, event: Event, stroke: float, starting_time: float, with_drop: bool = True) -> float:
        """The largest share that is used up of the room to the atmosphere, or of the drop that is borne."""

        def air_use(case: Case) -> float:
            fallen = (case.above.steady - case.above.lowest)[self.room.kept]
            return float(np.max(fallen / self.room.pressure[self.room.kept], initial=0))

        case = self.case(event, stroke, starting_time)
        air, drop = air_use(case), self.borne_drop if with_drop else math.inf
        if event == "load_rejection":  # No closing wins back what the runaway alone takes.
            runaway = self.case("runaway", 0.0, starting_time)
            air = air if air_use(runaway) < _USED_ROOM else 0.0
            drop = max(drop, runaway.drop / _USED_ROOM)
        return max(air, case.drop / drop)

    def lengthened(self, time: float, *events: tuple[Event, float]) -> float:
        """The first stroke from `time` up that keeps the room in the pipes, as every longer one does.

        The swing that a stroke leaves behind comes and goes with its time, so one time that passes proves
        nothing about the next, and a specification allows any longer one. The times are therefore walked
        through upwards, and each is tried over a whole period. If none keeps the drop that is borne, the
        atmosphere alone counts, and if none keeps that either, `time` is returned.
        """
        return self._walk(time, events, True) or self._walk(time, events, False) or time

    def _walk(self, time: float, events: tuple[tuple[Event, float], ...], with_drop: bool) -> float | None:
        def use(stroke: float) -> float:
            return max(self.room_use(event, stroke, inertia, with_drop) for event, inertia in events)

        tried, period = time, 4 * self.system.above.travel_time
        # A machine that closed more slowly than its relief valve would have no use for that valve.
        valve = None if events[0][0] == "start" else self.system.relief
        while period and tried <= (valve.closing_time if valve else SLOW_STROKE_S):
            worst = use(tried)
            rise = max(self.case(event, tried, inertia).rise_m for event, inertia in events)
            # A swing goes no further down than the stroke drove it up, so a pipe with much room is safe.
            if worst <= 1 and (worst > 0.7 or rise > self.room.swing / 2):
                longer = (tried + period * index / _PROBES for index in range(1, _PROBES))
                worst = max(worst, *map(use, longer))
            if worst <= _USED_ROOM:
                if tried == time or all(self.use(event, tried, inertia) <= 1 for event, inertia in events):
                    return tried
                worst = 1.0
            tried = round_time(tried * min(max(worst, _RESERVE), 2.0))
        return None

    def shortest(self, event: Event, guess: float, within: float = 0.02) -> float | None:
        if not self.system.has_pipes:
            return _FASTEST_S
        return least(lambda time: self.use(event, time), _FASTEST_S, SLOWEST_S, guess, within)

    def shortest_with(self, starting_time: float, held: float | None) -> float | None:
        """The shortest closing in a load rejection. `held` is the shortest one at rated speed."""
        if held is None:
            return None
        # Where the runaway alone passes a limit, only the long steps of a very slow closing would hide it.
        runaway = self.case("runaway", 0.0, starting_time)
        hopeless = runaway.rise > self.limits.trip or runaway.column_separates
        slowest = min(10 * held, SLOWEST_S) if hopeless else SLOWEST_S
        return least(lambda time: self.use("load_rejection", time, starting_time), held, slowest, held)

    def unloaded(self, closing_time: float, starting_time: float) -> float:
        return max(
            self.use("runaway", 0.0, starting_time), self.use("load_rejection", closing_time, starting_time)
        )

    def propose(self, shortest: float, use: Callable[[float], float], floor: float = 0.0) -> float:
        time = round_time(max(_RESERVE * shortest, floor, self.system.shortest_stroke))
        # The peaks of a swinging pipe do not fall steadily with the time.
        return next(
            (one for one in (time, round_time(1.15 * time), round_time(1.4 * time)) if use(one) <= 1),
            shortest,
        )


def even_closing_time(
    system: System, allowed_rise: float, first_time: float, starting_time: float | None = None
) -> float:
    """The time of an even closing that keeps the limits from any flow, without a relief valve.

    `first_time` is Michaud's time, from which the search starts. With a `starting_time`, a load rejection has
    to keep the limits too.
    """
    trials = _Trials(replace(system, relief=None, follows_curve=False), allowed_rise)
    floor = hammer.part_load_time(first_time, system.gross_head, system.turbine.head)
    shortest = trials.shortest("closure", 0.7 * first_time) or floor
    if starting_time:
        shortest = trials.shortest_with(starting_time, shortest) or shortest
    floor = max(floor, swing_time(system))
    time = round_time(trials.propose(shortest, lambda time: trials.use("closure", time), floor))
    return trials.lengthened(time, ("closure", math.inf))


def choose(
    system: System,
    allowed_rise: float,
    own_time: float,
    for_governing: float,
    first_time: float,
    usual_speed_rise: float | None,
) -> ChosenSettings:
    """Chooses times and inertia. `own_time` is Tm without a flywheel, `first_time` Michaud's time.

    The inertia keeps `usual_speed_rise` only where the rise is above the usual one, and a moderate
    flywheel will do.
    """
    project = system.plant.project
    given, free = project.transients, project.machine.inertia is None
    stops_apart = bool(given.stopping_time) or (given.closes_evenly and given.closing_time is None)
    trials = _Trials(system, allowed_rise, for_trips=stops_apart)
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
            ample = min(_RESERVE * needed, heaviest)
            needs["pressure"] = ample if trials.unloaded(slow, ample) <= 1 else needed
        unavoidable = _RESERVE**2 * trials.case("runaway", 0.0, inertia()).rise
        if system.plant.allowed_rise is None and not (needed and free) and unavoidable > allowed_rise:
            ample, carried = round_up(unavoidable, 0.05), carried_rise(system)
            # The reserve gives way to a weak pipe. One that is too weak even so fails its own check.
            trials.allowed_rise = min(ample, carried) if carried > unavoidable / _RESERVE**2 else ample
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
        time = trials.propose(
            shortest,
            lambda time: max(trials.use("closure", time), trials.use("load_rejection", time, starting_time)),
            left * max(from_part_load, swing_time(system)) if from_part_load else 0.0,
        )
        return trials.lengthened(time, ("closure", math.inf), ("load_rejection", starting_time)), shortest

    closing_time, shortest = closing(inertia())
    limit = given.allowed_overspeed or usual_speed_rise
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
    if stops_apart and not given.stopping_time and normal.limits.normal < trials.limits.normal:
        stopping_time = _stopping_time(normal, closing_time)
    opening_time = given.opening_time
    if opening_time is None:
        quickest = normal.shortest("start", 0.7 * first_time, _ROUGHLY) or closing_time
        opening_time = normal.propose(quickest, lambda time: normal.use("start", time))
        opening_time = normal.lengthened(opening_time, ("start", math.inf))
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


def _without_flywheel(trials: _Trials, held: float, own_time: float) -> float | None:
    """The closing time with which a village set keeps the limits on its own inertia; None if none does.

    If the project leaves the allowed rise open, `trials` gets as much as the runaway needs and the pipe
    carries.
    """
    system, usual = trials.system, trials.allowed_rise
    if system.plant.allowed_rise is None:
        needed = round_up(_RESERVE**2 * trials.case("runaway", 0.0, own_time).rise, 0.05)
        trials.allowed_rise = max(usual, min(needed, carried_rise(system)))
    time = system.given.whole_closing_time or trials.shortest_with(own_time, held)
    if time and time <= SLOW_STROKE_S and trials.unloaded(time, own_time) <= 1:
        return time
    trials.allowed_rise = usual
    return None


def _stopping_time(trials: _Trials, closing_time: float) -> float:
    """The time of a normal stop that keeps its own limit from any opening. It is no quicker than a trip."""
    shortest = trials.shortest("closure", closing_time)
    if shortest is None or not trials.system.has_pipes:
        return closing_time
    floor = max(closing_time, part_load_time(trials.system, trials.limits.normal) or 0.0)
    time = trials.propose(
        max(shortest, closing_time / _RESERVE), lambda one: trials.use("closure", one), floor
    )
    return trials.lengthened(time, ("closure", math.inf))


def _for_vapour(trials: _Trials, closing_time: float, own_time: float) -> float | None:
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


def _for_atmosphere(trials: _Trials, own_time: float, *, with_drop: bool = True) -> float | None:
    """The starting time with which a runaway keeps the drop that is borne, or at least the atmosphere.

    A fast runner draws more water as it speeds up, which no stroke can prevent. None if the unit's own
    inertia will do, or no sensible flywheel.
    """

    def use(time: float) -> float:
        return trials.room_use("runaway", 0.0, time, with_drop)

    if not trials.room.kept.any() or own_time >= HEAVIEST_S or use(own_time) <= 1:
        return None
    needed = least(lambda time: _RESERVE * use(time), own_time, HEAVIEST_S, HEAVIEST_S, _ROUGHLY)
    return needed or (_for_atmosphere(trials, own_time, with_drop=False) if with_drop else None)


def _for_speed(
    trials: _Trials, closing_time: float, own_time: float, limit: float, heaviest: float
) -> float | None:
    """The starting time that keeps the speed rise, and does not spoil a pressure that was kept."""
    possible = trials.use("closure", closing_time) <= 1
    has_room = trials.room_use("closure", closing_time, math.inf) <= _USED_ROOM

    def use(time: float) -> float:
        speed = trials.case("load_rejection", closing_time, time).overspeed / (0.97 * limit)
        room = trials.room_use("load_rejection", closing_time, time) if has_room else 0.0
        return max(speed, room, trials.use("load_rejection", closing_time, time) if possible else 0.0)

    return least(use, own_time, heaviest, closing_time / (2 * limit))
