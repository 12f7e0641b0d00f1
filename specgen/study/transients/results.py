"""Takes the plant and its machine; returns the limits on pressure and speed, and how they are kept."""

import math
from dataclasses import dataclass, field, replace

from specgen.core.maths import Array
from specgen.core.messages import _
from specgen.core.notebook import UNWRITTEN, Notebook
from specgen.core.plain import UNLISTED
from specgen.hydro import hammer, pipes, power
from specgen.project.models.machine import Intake
from specgen.project.models.transients import ClosingLaw
from specgen.study.plant import Plant
from specgen.study.transients.cases import Case
from specgen.study.transients.checks import check_cases, check_part_load, check_speed
from specgen.study.transients.closing import PartLoadClosure, worst_part_load
from specgen.study.transients.design import ChosenSettings, choose
from specgen.study.transients.governing import (
    LoadStep,
    check_governing,
    holds_frequency,
    specified_step,
    time_for_load_step,
    water_starting_time,
)
from specgen.study.transients.inertia import own_inertia
from specgen.study.transients.limits import (
    RiseLimits,
    borne_drop,
    rise_limits,
    runs_away,
    speed_limit,
    usual_drop,
    usual_rise,
)
from specgen.study.transients.notes import note_limits, note_scope, note_times
from specgen.study.transients.relief import Relief, study_relief, with_relief
from specgen.study.transients.search import round_pressure, round_time, round_up
from specgen.study.transients.system import System, system_of
from specgen.study.transients.trials import part_load_time, swing_time
from specgen.study.transients.walls import PipeCheck, check_connecting_pipe, check_pipes, design_line
from specgen.study.unit.results import Machine
from specgen.study.waterway.profile import axis_level


@dataclass(frozen=True, kw_only=True)
class Transients:
    """Pressures, times and inertia. Pressures are gauge, at the inlet; a flume or a siphon has none.

    The rise counts from the highest static level, and the drop from the head at the design flow. As
    fractions, both are shares of the highest gross head. Inertia is one unit's, at the runner's speed.
    """

    simulated: bool = False  # whether the water hammer in a pipe was
    inlet_diameter_m: float | None = None
    allowed_rise: float = 0.0  # the highest, where the cases have limits of their own
    allowed_rise_m: float = 0.0
    allowed_drop: float = 0.0
    allowed_drop_m: float = 0.0
    closing_law: ClosingLaw
    pipes: tuple[PipeCheck, ...] = ()
    system: System = field(metadata=UNLISTED)
    design_line: Array = field(metadata=UNLISTED)  # at the points above the machine
    allowed_rises: RiseLimits | None = None  # this and the next only where the cases' limits differ
    allowed_rises_m: RiseLimits | None = None
    borne_drop_m: float | None = None  # the most that the pipes above the machine are sure to bear
    static_pressure_bar: float | None = None
    design_pressure_bar: float | None = None
    test_pressure_bar: float | None = None
    nominal_pressure_bar: float | None = None
    max_pressure_bar: float | None = None
    min_pressure_bar: float | None = None
    closing_time_s: float | None = None  # None where neither a pipe nor the project fixes one
    stopping_time_s: float | None = None  # of a normal stop, if that is not the closing time
    shortest_closing_time_s: float | None = None
    opening_time_s: float | None = None
    reflection_time_s: float | None = None
    joukowsky_rise_m: float | None = None
    michaud_rise_m: float | None = None
    allievi_rise_m: float | None = None  # where the opening closes evenly, in more than the reflection time
    michaud_closing_time_s: float | None = None
    part_load_closing_time_s: float | None = None  # keeps the rise from any opening, without a cushion
    water_starting_time_s: float = 0.0  # on an isolated grid, with the machine's own water passage
    # A storage pump or a screw has none of the rest.
    simulated_closing_time_s: float | None = None
    deflector_time_s: float | None = None
    speed_rise_limit: float | None = None  # None where a trip is a runaway and the project sets no limit
    allowed_overspeed: float | None = None  # that limit, or without one the rise to `max_speed_rpm`
    trip_is_runaway: bool = False  # a load rejection with closure all but reaches the runaway speed
    own_inertia_kgm2: float | None = None  # given or estimated
    inertia_kgm2: float | None = None  # with which the cases were run
    flywheel_inertia_kgm2: float | None = None  # what the limits need on top of the unit's own
    flywheel_reason: str | None = None
    mechanical_starting_time_s: float | None = None
    max_speed_rpm: float | None = None  # the steady runaway speed, or the peak of a trip if that is higher
    load_step: LoadStep | None = None  # on an isolated grid
    part_load_closure: PartLoadClosure | None = None  # the worst, with a curve or a relief valve
    relief_valve: Relief | None = None
    start: Case | None = None
    closure: Case | None = None  # at rated speed, as in a normal stop
    load_rejection: Case | None = None
    runaway: Case | None = None

    @property
    def cases(self) -> tuple[Case, ...]:
        """The cases that were simulated."""
        return tuple(case for case in (self.start, self.closure, self.load_rejection, self.runaway) if case)


def study_transients(plant: Plant, machine: Machine, book: Notebook) -> Transients:
    """Chooses the limits, strokes and inertia that the project leaves open, and simulates each case."""
    system, given, g = system_of(plant, machine), plant.project.transients, plant.site.gravity_mps2
    if not plant.duty.kind.has_pressure:
        book.limit(
            "The inertia, runaway and braking of a screw are not calculated. The specification asks the "
            "Supplier for them."
        )
        line, closing = design_line(system, 0.0), given.closing_time
        return Transients(
            closing_law=given.closing_law, system=system, design_line=line, closing_time_s=closing
        )
    gross, column, whole = system.gross_head, system.column(), system.column(with_tailrace=True)
    rise = plant.allowed_rise or usual_rise(system)
    closing_rise = rise_limits(system, rise).closing * gross
    first = hammer.michaud_time(whole.length, whole.velocity, g, closing_rise) if whole else 0.0
    water_time = water_starting_time(system, book)
    system = with_relief(system, rise, first)
    choice, own = None, 0.0
    if plant.duty.generates:
        own = own_inertia(plant, machine, book)
        choice = _settings(system, rise, own / system.inertia_per_second, water_time, first)
        rise = choice.allowed_rise
    cases = tuple(choice.cases.values()) if choice else ()
    drop = given.allowed_drop or usual_drop(system, cases)
    line, limits = design_line(system, rise), rise_limits(system, rise)
    above = [part for part in plant.waterway.above if part.diameter]
    result = Transients(
        simulated=bool(choice) and system.has_pipes,
        inlet_diameter_m=above[-1].diameter if above else None,
        allowed_rise=rise,
        allowed_rise_m=rise * gross,
        allowed_rises=limits if limits.differ else None,
        allowed_rises_m=limits.times(gross) if limits.differ else None,
        allowed_drop=drop,
        allowed_drop_m=drop * gross,
        closing_law=given.closing_law,
        pipes=check_pipes(system, line, cases, book),
        system=system,
        design_line=line,
        borne_drop_m=borne_drop(system) * gross if column else None,
        closing_time_s=given.whole_closing_time
        or (round_time(max(first, swing_time(system), system.shortest_stroke)) if whole else None),
        opening_time_s=given.opening_time,
        water_starting_time_s=water_time,
    )
    if choice:
        result = _with_cases(result, choice, own, book)
    if machine.intake is Intake.PIPE and axis_level(plant) < plant.site.max_headwater_m:
        result = _with_pressures(result, max((one.rise for one in cases), default=0.0), book)
        check_connecting_pipe(plant, result.design_pressure_bar or 0.0, book)
    if column:
        result = _with_hand_checks(result, book)
    note_scope(system, result.static_pressure_bar is not None, book)
    if system.has_pipes or result.static_pressure_bar is not None:
        note_limits(system, rise, drop, cases, bool(choice and choice.rise_is_raised), book)
        note_times(system, result.closing_time_s, result.stopping_time_s, result.opening_time_s, book)
    if choice and result.simulated:
        check_cases(system, choice, drop, book)
        if worst := worst_part_load(system, choice.closing_time):
            check_part_load(worst, limits.normal * gross, choice, book)
        result = replace(
            result, part_load_closure=worst, relief_valve=study_relief(system, choice, first, book)
        )
    if choice and holds_frequency(system):
        step = specified_step(system, choice, water_time, book)
        check_governing(choice, water_time, step, book)
        result = replace(result, load_step=step)
    return result


def _settings(
    system: System, rise: float, own_time: float, water_time: float, first: float
) -> ChosenSettings:
    if not holds_frequency(system):
        return choose(system, rise, own_time, 0.0, first)
    by_ratio = hammer.ISLAND_TIME_RATIO * water_time * 1.001
    choice = choose(system, rise, own_time, by_ratio, first)
    # The load step needs the strokes, which in turn follow from the inertia.
    needed = time_for_load_step(system, choice, water_time)
    if needed <= choice.starting_time:
        return choice
    return choose(system, rise, own_time, max(by_ratio, needed), first)


def _with_cases(result: Transients, choice: ChosenSettings, own: float, book: Notebook) -> Transients:
    system, given, machine = result.system, result.system.given, result.system.machine
    needed, inertia = (
        time * system.inertia_per_second for time in (choice.needed_time, choice.starting_time)
    )
    step = book.sheet("starting-times")(hammer.mechanical_starting_time)
    starting_time = step(inertia, power.angular_speed(machine.speed_rpm), machine.shaft_power_kw)
    trip = choice.cases["load_rejection"]
    steady = min(float(choice.cases["runaway"].speed[-1]), machine.runaway_speed_rpm or math.inf)
    runaway_rise = steady / machine.speed_rpm - 1
    # A village set has no governor to keep a limit with, and is built to run away.
    is_hand_set = system.plant.hand_set
    overspeed = given.allowed_overspeed or (None if is_hand_set else speed_limit(system, trip, runaway_rise))
    check_speed(system, choice, overspeed, runaway_rise, own, book)
    fastest = max(machine.runaway_speed_rpm or 0.0, *(one.max_speed_rpm for one in choice.cases.values()))
    return replace(
        result,
        closing_time_s=choice.closing_time if system.has_pipes else given.whole_closing_time,
        stopping_time_s=choice.stopping_time if choice.stopping_time != choice.closing_time else None,
        simulated_closing_time_s=choice.closing_time,
        shortest_closing_time_s=choice.shortest_closing_time,
        opening_time_s=choice.opening_time if system.has_pipes else given.opening_time,
        deflector_time_s=given.deflector_time if machine.any_deflector else None,
        speed_rise_limit=overspeed,
        allowed_overspeed=overspeed or round_up(fastest / machine.speed_rpm - 1, 0.01),
        trip_is_runaway=is_hand_set or runs_away(system, trip, runaway_rise),
        own_inertia_kgm2=own,
        inertia_kgm2=inertia,
        flywheel_inertia_kgm2=needed - own if choice.needs else 0.0,
        flywheel_reason=choice.flywheel_reason,
        mechanical_starting_time_s=starting_time,
        max_speed_rpm=fastest,
        start=choice.cases["start"],
        closure=choice.cases["closure"],
        load_rejection=trip,
        runaway=choice.cases["runaway"],
    )


def _with_pressures(result: Transients, reached: float, book: Notebook) -> Transients:
    """Adds the pressures. The design pressure also covers a case or a flood beyond the allowed rise."""
    system, sheet = result.system, book.sheet("pressure")
    plant, site = system.plant, system.plant.site
    rho, g, axis = site.density_kgm3, site.gravity_mps2, axis_level(plant)
    static = site.static_level_m - axis
    book.uses("pressure")
    note = _("$h_st$ is the height of the highest headwater above the machine's axis.")
    static_pressure = sheet(pipes.pressure, _("Static pressure"), "p_st", note=note, h="h_st")(rho, g, static)
    rise = sheet(hammer.allowed_rise)(result.allowed_rise, system.gross_head)
    covered, remark = rise, None
    if reached > result.allowed_rise:
        covered = reached * system.gross_head
        remark = _("The calculated rise is taken, since it exceeds the allowed one.")
    if site.flood_headwater_m is not None and site.flood_headwater_m > site.static_level_m + covered:
        covered = site.flood_headwater_m - site.static_level_m
        remark = _("The rise of the headwater in a flood is taken, since it exceeds the allowed one.")
    design = round_pressure(sheet(pipes.design_pressure, note=remark)(rho, g, static, covered))
    proof = sheet(pipes.proof_pressure)(plant.project.transients.test_pressure_factor, design)
    lowest = site.min_headwater_m - system.loss_above - result.allowed_drop_m - axis
    return replace(
        result,
        static_pressure_bar=static_pressure,
        design_pressure_bar=design,
        test_pressure_bar=round_pressure(proof),
        nominal_pressure_bar=pipes.nominal_pressure(design) or math.ceil(design),
        max_pressure_bar=pipes.design_pressure(rho, g, static, rise),
        min_pressure_bar=pipes.pressure(rho, g, max(lowest, site.vapour_gauge_head_m)),
    )


def _with_hand_checks(result: Transients, book: Notebook) -> Transients:
    system, sheet, column = result.system, book.sheet("hand-checks"), result.system.column()
    assert column and result.closing_time_s
    length, velocity, g = column.length, column.velocity, system.plant.site.gravity_mps2
    note = None
    if len(system.points_above.stretches) > 1:
        note = _("$L$, $a$ and $v$ are those of one pipe with the same travel time and inertia.")
    closing, gross = result.stopping_time_s or result.closing_time_s, system.gross_head
    limits = rise_limits(system, result.allowed_rise)
    limit = limits.trip if result.stopping_time_s else limits.closing
    reflection = sheet(hammer.reflection_time, note=note)(length, column.wave_speed)
    by_opening = result.simulated and result.closing_law is ClosingLaw.LINEAR_OPENING
    is_even = system.given.closes_evenly
    result = replace(
        result,
        reflection_time_s=reflection,
        joukowsky_rise_m=sheet(hammer.joukowsky)(column.wave_speed, velocity, g),
        michaud_closing_time_s=sheet(hammer.michaud_time)(length, velocity, g, limit * gross),
        part_load_closing_time_s=part_load_time(system, limit, sheet),
    )
    if not is_even:
        return result
    michaud = (UNWRITTEN if by_opening else sheet)(hammer.michaud)(length, velocity, g, closing)
    result = replace(result, michaud_rise_m=michaud)
    if not by_opening or closing <= reflection:
        return result
    constant = sheet(hammer.pipe_constant)(column.wave_speed, velocity, g, gross)
    first = sheet(hammer.allievi_first)(gross, constant, sheet(hammer.opening_left)(reflection, closing))
    last = sheet(hammer.allievi_last)(gross, sheet(hammer.closing_constant)(constant, reflection, closing))
    return replace(result, allievi_rise_m=max(first, last))
