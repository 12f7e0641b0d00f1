"""Takes the system of a plant on an isolated grid; returns how it holds the frequency."""

from dataclasses import dataclass, replace

import numpy as np

from specgen.core.messages import _, amount
from specgen.core.notebook import Notebook
from specgen.hydro import hammer
from specgen.hydro.governing import IsolatedUnit
from specgen.study.transients.design import HEAVIEST_S, ChosenSettings
from specgen.study.transients.search import least, round_up
from specgen.study.transients.system import System

# These figures are ours.
_HIGHEST_LOAD, _LOWEST_LOAD = 0.9, 0.05  # the governor needs some opening left to win the speed back
_USED_LIMIT = 0.9
_SMALLER_STEPS = (0.08, 0.06, 0.05, 0.04, 0.03, 0.02, 0.01)


@dataclass(frozen=True)
class LoadStep:
    """The worse of a step of load up and one down. Steps and deviations are shares of rated values."""

    step: float
    deviation: float
    allowed_deviation: float
    recovery_time_s: float | None  # until the frequency stays in its band; None if it never does
    allowed_recovery_time_s: float

    @property
    def use(self) -> float:
        """The larger share of the two limits that is used up."""
        late = 2.0 if self.recovery_time_s is None else self.recovery_time_s / self.allowed_recovery_time_s
        return max(self.deviation / self.allowed_deviation, late)


def holds_frequency(system: System) -> bool:
    """Whether the unit's governor has to hold the frequency, as on an isolated grid."""
    plant, duty = system.plant, system.plant.duty
    is_able = duty.generates and duty.kind.regulated
    return duty.project.operation.runs_alone and is_able and not plant.load_controlled


def water_starting_time(system: System, book: Notebook) -> float:
    """The starting time of the water, Tw. On an isolated grid, the machine's own passage counts too."""
    duty, whole, g = system.plant.duty, system.column(with_tailrace=True), system.plant.site.gravity_mps2
    sheet = book.sheet("starting-times")
    if not (holds_frequency(system) and system.outlet_velocity):
        if whole is None or not duty.generates:
            return 0.0
        return sheet(hammer.water_starting_time)(whole.length, whole.velocity, g, duty.net_head)
    note = _("$D$ and $v$ are those at the runner's outlet. The passage counts as four such diameters.")
    own = sheet(hammer.passage_starting_time, None, "T_u" if whole else "T_w", note=note)(
        system.plant.runner.throat, system.outlet_velocity, g, duty.net_head
    )
    if whole is None:
        return own
    in_pipes = sheet(hammer.water_starting_time, _("Starting time of the water in the pipes"), "T_L")
    return sheet(hammer.whole_starting_time)(in_pipes(whole.length, whole.velocity, g, duty.net_head), own)


def load_step(
    system: System, choice: ChosenSettings, water_time: float, step: float | None = None
) -> LoadStep:
    """Simulates a step of load, by default that of `tender.equipment.regulation`."""
    duty, asked = system.plant.duty, system.plant.project.tender.equipment.regulation
    loss = float(system.above.resistance[-1] + system.below.resistance[-1]) * duty.plant_flow**2 / duty.head
    unit = IsolatedUnit(water_time, choice.starting_time, loss, choice.opening_time, choice.closing_time)
    step = step or asked.load_step
    low = max(_HIGHEST_LOAD - step, _LOWEST_LOAD)
    runs = [unit.after_step(low, low + step)]
    if not duty.kind.has_deflector:  # which sheds load at once, and moves no water
        runs.append(unit.after_step(min(low + step, 0.99), low))
    outside = [(time, np.abs(speed) > asked.frequency_band) for time, speed in runs]
    recovery = max(float(time[out].max(initial=0.0)) for time, out in outside)
    return LoadStep(
        step=step,
        deviation=max(float(np.abs(speed).max()) for _time, speed in runs),
        allowed_deviation=asked.frequency_deviation,
        recovery_time_s=None if any(out[-len(out) // 5 :].any() for _time, out in outside) else recovery,
        allowed_recovery_time_s=asked.recovery_time,
    )


def specified_step(system: System, choice: ChosenSettings, water_time: float, book: Notebook) -> LoadStep:
    """The step that GOV-07 asks for: the project's, or else the largest up to the default that is held.

    Slow water needs longer than the default time to win the frequency back. That time is then lengthened,
    unless it is given, before the step is made smaller.
    """
    asked = system.plant.project.tender.equipment.regulation
    steps = (asked.load_step, *(() if "load_step" in asked.model_fields_set else _SMALLER_STEPS))
    tried = (_with_time_to_recover(system, load_step(system, choice, water_time, step)) for step in steps)
    held = next((one for one in tried if one.use <= 1), None) or load_step(system, choice, water_time)
    key, reason = "tender.equipment.regulation", _("What the proposed unit can hold")
    if held.step != asked.load_step:
        book.assume(f"{key}.load_step", _("Load step"), amount(held.step, "percent"), reason)
        book.note(
            "small-load-step",
            "The unit cannot hold the frequency after the usual load step of {usual:percent}, so the "
            "specification asks for {step:percent}. Larger loads need a ballast load or a wider pipe.",
            usual=asked.load_step,
            step=held.step,
        )
    if held.allowed_recovery_time_s != asked.recovery_time:
        time = amount(held.allowed_recovery_time_s, "time")
        book.assume(f"{key}.recovery_time", _("Recovery time after the load step"), time, reason)
    return held


def _with_time_to_recover(system: System, step: LoadStep) -> LoadStep:
    """Allows as long as the unit needs with a reserve, unless the project gives the time."""
    given = system.plant.project.tender.equipment.regulation.model_fields_set
    if "recovery_time" in given or step.recovery_time_s is None:
        return step
    needed = round_up(step.recovery_time_s / _USED_LIMIT, 10)
    return replace(step, allowed_recovery_time_s=max(step.allowed_recovery_time_s, needed))


def time_for_load_step(system: System, choice: ChosenSettings, water_time: float) -> float:
    """The Tm that keeps the limits of the load step with a reserve, or else the longest sensible one."""

    def use(time: float) -> float:
        step = load_step(system, replace(choice, starting_time=time), water_time)
        return _with_time_to_recover(system, step).use / _USED_LIMIT

    own = choice.starting_time
    return least(use, own, max(own, HEAVIEST_S), own) or max(own, HEAVIEST_S)


def check_governing(choice: ChosenSettings, water_time: float, step: LoadStep, book: Notebook) -> None:
    """Checks the ratio of the starting times, and the frequency after the load step."""
    book.uses("island")
    book.limit(
        "The load step is simulated with a rigid water column, a governor of usual tuning, and a load that "
        "takes the same power at any frequency. The Supplier's governor may do better."
    )
    if water_time:
        _check_ratio(choice.starting_time, water_time, book)
    value = _("{deviation:efficiency}, not settling", deviation=step.deviation)
    if step.recovery_time_s is not None:
        value = _(
            "{deviation:efficiency}, {time:rough_time}", deviation=step.deviation, time=step.recovery_time_s
        )
    limit = _(
        "at most {deviation:percent}, {time:time}",
        deviation=step.allowed_deviation,
        time=step.allowed_recovery_time_s,
    )
    book.check(
        "load-step",
        _("Deviation and recovery of the frequency after a load step"),
        passed=step.use <= 1,
        value=value,
        limit=limit,
        failure=_(
            "After a load step of {step:percent}, the frequency strays further or longer ({value}) than the "
            "specification allows ({limit}). Add inertia, govern by a ballast load, or ask for less in "
            "tender.equipment.regulation.",
            step=step.step,
            value=value,
            limit=limit,
        ),
        severity="warning",
    )


def _check_ratio(starting_time: float, water_time: float, book: Notebook) -> None:
    ratio = starting_time / water_time
    book.check(
        "governing",
        _("Ratio of the starting times $T_m$/$T_w$"),
        passed=ratio >= hammer.ISLAND_TIME_RATIO,
        value=amount(ratio, "number"),
        limit=_("at least {value:count}", value=hammer.ISLAND_TIME_RATIO),
        failure=_(
            "The water is too slow for the rotating parts to hold the frequency of an isolated grid: $T_m$ "
            "is {mechanical:time} and $T_w$ is {water:time}. Add inertia, widen the pipe, or govern by a "
            "ballast load.",
            mechanical=starting_time,
            water=water_time,
        ),
        severity="warning",
    )
