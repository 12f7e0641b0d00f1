"""Takes a duty; returns the figures that a maker gives in place of the estimates (PACER 1.5.3, 4.2.2)."""

from collections.abc import Callable
from dataclasses import replace

from specgen.core.messages import _, amount
from specgen.core.notebook import Notebook
from specgen.hydro import cavitation, runaway
from specgen.hydro.curves import Curve
from specgen.machines.drive_train import DriveTrain, table_curve
from specgen.machines.duty import Duty, Unworkable
from specgen.machines.runner import Runner
from specgen.project.changes import with_keys
from specgen.project.models.machine import EfficiencyPoint

_RUNAWAY_RATIOS = (1.1, 4.0)  # ours, and wider than any in PACER 3.3
_RUNAWAY_FLOW_RATIOS = (0.05, 4.0)
_BEST_TURBINE = 0.96  # ours: what a unit is said to reach beyond this is credited to its generator


def required_sigma(duty: Duty, estimate: Callable[[], float], diameter: float, book: Notebook) -> float:
    """The Thoma number that the runner needs: the maker's, or else the estimate."""
    machine, site = duty.project.machine, duty.site
    if duty.is_the_makers and machine.sigma:
        return machine.sigma
    if not duty.is_the_makers or machine.max_suction_head is None:
        return estimate()
    top, air = machine.max_suction_head + duty.top_of(diameter), site.atmospheric_head_m
    step = book.sheet("cavitation")(
        cavitation.plant_sigma,
        _("Thoma number at the maker's highest suction head"),
        "sigma",
        H_s="H_s_top_max" if duty.top_of(diameter) else "H_s_max",
        H_a="H_abs" if site.back_pressure_head_m else "H_a",
    )
    sigma = step(air + site.back_pressure_head_m, site.vapour_head_m, top, duty.sigma_head)
    if sigma <= 0:
        reason = _(
            "Water boils at a suction head of {height:head}; check the figure.",
            height=machine.max_suction_head,
        )
        raise Unworkable("machine.max_suction_head", reason)
    return sigma


def with_makers_runaway(duty: Duty, runner: Runner, book: Notebook) -> Runner:
    """The runner with the maker's runaway, from the two keys or from flow and torque against speed."""
    machine = duty.project.machine
    if not (duty.has_makers_runaway or (duty.is_the_makers and machine.runaway_flow)):
        return runner
    speed, flow, keys = machine.runaway_speed, machine.runaway_flow, ("runaway_speed", "runaway_flow")
    if machine.speed_curve:
        flows, torques = _against_speed(duty, runner)
        runner = replace(runner, flow_by_speed=flows, torque_by_speed=torques)
        speed, flow, keys = flows.x[-1] * runner.speed, flows.y[-1] * duty.flow, ("speed_curve",) * 2
    if speed and not _RUNAWAY_RATIOS[0] <= speed / runner.speed <= _RUNAWAY_RATIOS[1]:
        reason = _(
            "No machine that runs at {speed:speed} runs away at {runaway:speed}; check both speeds.",
            speed=runner.speed,
            runaway=speed,
        )
        raise Unworkable(f"machine.{keys[0]}", reason)
    if flow and not _RUNAWAY_FLOW_RATIOS[0] <= flow / duty.flow <= _RUNAWAY_FLOW_RATIOS[1]:
        reason = _(
            "No unit for {flow:flow} passes {runaway:flow} at runaway; check the figure and its unit.",
            flow=duty.flow,
            runaway=flow,
        )
        raise Unworkable(f"machine.{keys[1]}", reason)
    replaced = {symbol for symbol, given in (("k_n", speed), ("k_Q", flow)) if given}
    sheet = book.sheet("runaway")
    sheet.steps[:] = [step for step in sheet.steps if len(replaced) < 2 and step.symbol not in replaced]
    if speed:
        runner = replace(runner, runaway_ratio=sheet(runaway.makers_ratio)(speed, runner.speed))
    if flow:
        runner = replace(runner, runaway_flow_ratio=sheet(runaway.makers_flow_ratio)(flow, duty.flow))
    return runner


def _against_speed(duty: Duty, runner: Runner) -> tuple[Curve, Curve]:
    """Flow and torque against speed, each as a share of its value at the rated speed, up to runaway."""
    rows = duty.project.machine.speed_curve or ()
    flows = Curve.through((row.speed / runner.speed, row.flow) for row in rows)
    torques = Curve.through((row.speed / runner.speed, row.torque) for row in rows)
    if not flows.x[0] - 0.01 <= 1 < flows.x[-1] or abs(flows.at(1) / duty.flow - 1) > 0.25:
        reason = _(
            "The table has to pass near {flow:flow} at {speed:speed}, which is the design point of one unit.",
            flow=duty.flow,
            speed=runner.speed,
        )
        raise Unworkable("machine.speed_curve", reason)
    return flows.scaled(1 / flows.at(1)), torques.scaled(1 / torques.at(1))


def with_overall_efficiency(duty: Duty, runner: Runner, train: DriveTrain, book: Notebook) -> Duty:
    """The duty whose turbine and generator together have the unit's given efficiency on the net head.

    `runner` and `train` are sized on estimates, and say how the losses are shared between the parts.
    """
    machine, drive = duty.project.machine, train.drive_efficiency
    given, fall = machine.overall_efficiency, duty.head / duty.net_head
    assert given is not None
    is_table, shape = isinstance(given, tuple), runner.efficiency
    unit = table_curve(given) if isinstance(given, tuple) else shape.scaled(given / shape.at(1))
    rest = Curve(unit.x, tuple(y / fall / drive.at(x) for x, y in zip(unit.x, unit.y, strict=True)))
    generator = float(train.generator_efficiency(1, 1))
    if train.generator and machine.generator.efficiency is None:
        generator = min(0.99, max(generator, max(rest.y) / _BEST_TURBINE))
        title, value = _("Efficiency of the generator"), amount(generator, "efficiency")
        book.assume("machine.generator.efficiency", title, value, _("Its part in that of the whole unit"))
    # A table of the whole unit already holds what the generator loses at part load.
    by_flow = Curve((1.0,), (generator,)) if train.generator_by_load else train.generator_curve
    turbine = Curve(rest.x, tuple(y / by_flow.at(x) for x, y in zip(rest.x, rest.y, strict=True)))
    if max(turbine.y) > 1:
        reason = _("The turbine would need an efficiency above 100 % to give that of the unit; check it.")
        raise Unworkable("machine.overall_efficiency", reason)
    title, value = _("Efficiency of the turbine"), amount(turbine.at(1), "efficiency")
    book.assume("machine.efficiency", title, value, _("Its part in that of the whole unit"))
    changes: dict[str, object] = {"machine.efficiency": as_table(turbine) if is_table else turbine.at(1)}
    if train.generator and train.generator_by_load:
        changes["machine.generator.efficiency"] = as_table(by_flow) if is_table else generator
    return replace(duty, project=with_keys(duty.project, changes))


def as_table(curve: Curve) -> tuple[EfficiencyPoint, ...]:
    """A curve of efficiency against the share of the flow, as the rows of a key."""
    return tuple(
        EfficiencyPoint.model_construct(flow=x, value=y) for x, y in zip(curve.x, curve.y, strict=True)
    )
