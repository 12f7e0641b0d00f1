"""Takes the system; tries strokes on it, and returns those that keep its limits."""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TypeAlias

import numpy as np

from specgen.core.notebook import UNWRITTEN, Sheet
from specgen.hydro import hammer
from specgen.project.models.transients import ClosingLaw
from specgen.study.transients.cases import Case, Event, run
from specgen.study.transients.limits import (
    USUAL_DROP,
    RiseLimits,
    borne_drop,
    rise_limits,
)
from specgen.study.transients.room import SLOW_STROKE_S, Room, room_of, usable_to_vapour
from specgen.study.transients.search import least, round_time
from specgen.study.transients.system import System

# An event with the starting time Tm of the unit in it. That is infinite where the speed is held.
Trial: TypeAlias = tuple[Event, float]
STOP: Trial = ("closure", math.inf)
START: Trial = ("start", math.inf)

# These figures are ours.
SLOWEST_S = 3600.0
RESERVE = 1.1
USED_ROOM = 0.95  # the rest is left for the strokes between those that are tried
_FASTEST_S = 0.1
_PROBES = 6  # longer strokes that are tried, over one period of the pipe's swing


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
class Trials:
    """Simulates events against the limits on pressure. Each is run once, however often a search asks."""

    system: System
    allowed_rise: float
    done: dict[tuple[Event, float, float], Case] = field(default_factory=dict)
    for_trips: bool = False  # A normal stop gets a slower stroke of its own, so its limit does not count.

    @property
    def limits(self) -> RiseLimits:
        """The allowed rise in each case."""
        limits = rise_limits(self.system, self.allowed_rise)
        return replace(limits, normal=limits.trip) if self.for_trips else limits

    def case(self, event: Event, stroke: float = 0.0, starting_time: float = math.inf) -> Case:
        """The event, simulated with this stroke and this starting time Tm."""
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
        """How far the pressure may fall in the pipes above the machine."""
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
            air = air if air_use(runaway) < USED_ROOM else 0.0
            drop = max(drop, runaway.drop / USED_ROOM)
        return max(air, case.drop / drop)

    def lengthened(self, time: float, *events: Trial) -> float:
        """The first stroke from `time` up that keeps the room in the pipes, as every longer one does.

        The swing that a stroke leaves behind comes and goes with its time, so one time that passes proves
        nothing about the next, and a specification allows any longer one. The times are therefore walked
        through upwards, and each is tried over a whole period. If none keeps the drop that is borne, the
        atmosphere alone counts, and if none keeps that either, `time` is returned.
        """
        return self._walk(time, events, True) or self._walk(time, events, False) or time

    def _walk(self, time: float, events: tuple[Trial, ...], with_drop: bool) -> float | None:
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
            if worst <= USED_ROOM:
                if tried == time or self._keeps(tried, events):
                    return tried
                worst = 1.0
            tried = round_time(tried * min(max(worst, RESERVE), 2.0))
        return None

    def shortest(self, event: Event, guess: float, within: float = 0.02) -> float | None:
        """The shortest stroke that keeps the limits at rated speed; None if none does."""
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
        """The largest share of a limit that a loss of the load uses up, with or without the closing."""
        return max(
            self.use("runaway", 0.0, starting_time), self.use("load_rejection", closing_time, starting_time)
        )

    def proposed(self, shortest: float, floor: float, *events: Trial) -> float:
        """A round stroke that keeps the limits, with a reserve over `shortest` and no less than `floor`."""
        time = round_time(max(RESERVE * shortest, floor, self.system.shortest_stroke))
        # The peaks of a swinging pipe do not fall steadily with the time.
        tried = (time, round_time(1.15 * time), round_time(1.4 * time))
        return next((one for one in tried if self._keeps(one, events)), shortest)

    def stroke(self, shortest: float, floor: float, *events: Trial) -> float:
        """The stroke to specify: the one that is `proposed`, and then `lengthened`."""
        return self.lengthened(self.proposed(shortest, floor, *events), *events)

    def _keeps(self, stroke: float, events: tuple[Trial, ...]) -> bool:
        return all(self.use(event, stroke, inertia) <= 1 for event, inertia in events)


def even_closing_time(
    system: System, allowed_rise: float, first_time: float, starting_time: float | None = None
) -> float:
    """The time of an even closing that keeps the limits from any flow, without a relief valve.

    `first_time` is Michaud's time, from which the search starts. With a `starting_time`, a load rejection has
    to keep the limits too.
    """
    trials = Trials(replace(system, relief=None, follows_curve=False), allowed_rise)
    floor = hammer.part_load_time(first_time, system.gross_head, system.turbine.head)
    shortest = trials.shortest("closure", 0.7 * first_time) or floor
    if starting_time:
        shortest = trials.shortest_with(starting_time, shortest) or shortest
    time = trials.proposed(shortest, max(floor, swing_time(system)), STOP)
    return trials.lengthened(round_time(time), STOP)
