"""Takes the system and its cases; returns the limits on pressure and speed that the project leaves open."""

from collections.abc import Iterable
from dataclasses import dataclass

from specgen.hydro.pipes import USUAL_RISE
from specgen.machines.existing import keeps_part
from specgen.study.transients.cases import Case, Event
from specgen.study.transients.room import room_of
from specgen.study.transients.search import round_down, round_up
from specgen.study.transients.system import System
from specgen.study.transients.walls import rise_that_kept_parts_carry, rise_that_pipes_carry

# These figures are ours.
USUAL_DROP = 0.25
USUAL_SPEED_RISE, USUAL_FROM_KW, USUAL_HEAVIEST_S = 0.6, 1000.0, 10.0  # not confirmed
_LEAST_RISE = 0.01
_RISE_OVER_SURGE = 0.1  # the lower end of PACER's range, left for the waves
_MARGIN = 1.1  # on a calculated value that becomes a limit
_NEAR_RUNAWAY = 0.9  # of the way from the rated speed to runaway


@dataclass(frozen=True)
class RiseLimits:
    """The allowed pressure rise in each of PACER's three cases."""

    normal: float
    trip: float
    runaway: float

    def of(self, event: Event) -> float:
        """The limit that holds in a simulated event."""
        return {"load_rejection": self.trip, "runaway": self.runaway}.get(event, self.normal)

    @property
    def closing(self) -> float:
        """The limit for a stroke that serves both a normal stop and a trip."""
        return min(self.normal, self.trip)

    @property
    def differ(self) -> bool:
        """Whether the cases have different limits."""
        return len({self.normal, self.trip, self.runaway}) > 1

    def times(self, head: float) -> "RiseLimits":
        """The limits in metres, from limits that are shares of this head."""
        return RiseLimits(self.normal * head, self.trip * head, self.runaway * head)


def rise_limits(system: System, highest: float) -> RiseLimits:
    """The limit of each case: the one that the project gives, or else `highest`."""
    given = system.given.rises
    return RiseLimits(given.normal or highest, given.trip or highest, given.runaway or highest)


def carried_rise(system: System) -> float:
    """The largest rise that the pipes and the kept parts carry, in whole percent of the gross head."""
    return round_down(min(rise_that_pipes_carry(system), rise_that_kept_parts_carry(system), 10.0), 0.01)


def usual_rise(system: System) -> float:
    """The pressure rise that is allowed unless the project gives one, as a share of the gross head.

    It is less than the usual one for a weak pipe, and more where a surge or a pump's losses take most of it.
    A pipe that is too weak for any stroke fails its own check, against the rise that the waterway needs.
    """
    taken = max(system.upsurge, 0.0 if system.plant.duty.generates else system.loss_above) / system.gross_head
    needed, carried = round_up(taken + _RISE_OVER_SURGE, 0.05) if taken else 0.05, carried_rise(system)
    usual = min(max(USUAL_RISE, needed), carried) if carried >= taken + _LEAST_RISE else needed
    return max(usual, system.given.highest_rise)


def borne_drop(system: System) -> float:
    """The largest drop that the pipes bear, as a round share of the gross head."""
    share = min(room_of(system).drop / system.gross_head, 1.0)
    return round_down(share, 0.01 if share > 0.1 else 0.001)


def usual_drop(system: System, cases: Iterable[Case]) -> float:
    """The default drop: more if a case needs it, less if the pipes bear no more.

    Where a case that no proposed time can change needs more than they are sure to bear, the limit is that
    case's own drop, whose pressures are checked along the pipes. It is no limit on a pump's trip.
    """
    needed = max([system.drop_after_pumping / system.gross_head, *(case.drop for case in cases)])
    ample = round_up(max(USUAL_DROP, _MARGIN * needed), 0.05)
    return min(1.0, max(min(ample, borne_drop(system)), round_up(needed, 0.001)))


def usual_speed_rise(system: System) -> float | None:
    """The speed rise for which a new unit of 1 MW or more gets its inertia, unless the project gives one."""
    project = system.plant.project
    is_open = project.transients.allowed_overspeed is None and project.machine.inertia is None
    if not is_open or keeps_part(project, "generator") or system.machine.shaft_power_kw < USUAL_FROM_KW:
        return None
    return min(USUAL_SPEED_RISE, round_down(_NEAR_RUNAWAY * (system.turbine.runaway_ratio - 1), 0.05))


def runs_away(system: System, trip: Case, runaway_rise: float) -> bool:
    """Whether a load rejection with closure all but reaches the steady runaway speed.

    A high rise counts with the margin that its default limit would get, since such a limit limits nothing.
    """
    has_margin = system.given.allowed_overspeed is None and trip.overspeed > USUAL_SPEED_RISE
    return trip.overspeed * (_MARGIN if has_margin else 1) >= _NEAR_RUNAWAY * runaway_rise


def speed_limit(system: System, trip: Case, runaway_rise: float) -> float | None:
    """The default limit on the speed rise, which lies below the runaway. None if a trip is a runaway."""
    if runs_away(system, trip, runaway_rise):
        return None
    ample, usual = round_up(_MARGIN * trip.overspeed + 1e-6, 0.05), usual_speed_rise(system)
    if usual and trip.overspeed <= usual:
        ample = min(ample, usual)
    return ample if ample < runaway_rise else max(round_down(_MARGIN * trip.overspeed, 0.01), trip.overspeed)
