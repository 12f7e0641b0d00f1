"""Takes the system and a manoeuvre; returns the heads, the pressures and the speed that it gives."""

import math
from dataclasses import dataclass, field, replace
from typing import Literal, TypeAlias

import numpy as np

from specgen.core.maths import Array
from specgen.core.plain import UNLISTED
from specgen.hydro.characteristics import Heads, Manoeuvre, Transient
from specgen.hydro.surge import Swing
from specgen.project.models.transients import ClosingLaw
from specgen.study.transients.repeats import simulated
from specgen.study.transients.system import Points, System

Event: TypeAlias = Literal["start", "closure", "load_rejection", "runaway"]

# A run takes about this many steps at most. A short one takes fewer: 16 reaches, and 100 steps a stroke.
MOST_STEPS = 320
_LEAST_REACHES, _STEPS_A_STROKE = 16, 100
# A closing curve or a relief valve has a quick part and a slow one, and may take this many times the steps.
_UNEVEN_STEPS = 4


@dataclass(frozen=True)
class Envelope:
    """Levels of the pressure line at the points of one side, each under the water level that is worst."""

    highest: Array
    lowest: Array
    steady: Array  # at the design flow, under the same water level as `lowest`


@dataclass(frozen=True)
class Case:
    """A simulated event. Heads are at the inlet, from the lowest outlet level, at the highest headwater."""

    max_head_m: float
    min_head_m: float
    rise: float  # above the static level; this and the drop are shares of the highest gross head
    drop: float  # below the head at the design flow
    rise_m: float
    max_pressure_head_m: float | None  # over the atmosphere, anywhere along the pipes
    min_pressure_head_m: float | None
    column_separates: bool  # the pressure reaches that of vapour, after which no figure holds
    max_speed_rpm: float
    overspeed: float
    time: Array = field(metadata=UNLISTED)
    head: Array = field(metadata=UNLISTED)
    flow: Array = field(metadata=UNLISTED)  # of the plant, with that of the relief valves
    speed: Array = field(metadata=UNLISTED)
    above: Envelope = field(metadata=UNLISTED)
    below: Envelope = field(metadata=UNLISTED)


def run(system: System, event: Event, stroke: float, starting_time: float, steps: int = MOST_STEPS) -> Case:
    """Simulates an event. `stroke` is the opening or closing time, `starting_time` the unit's Tm."""
    site, turbine = system.plant.site, replace(system.turbine, starting_time=starting_time)
    moves = manoeuvre(system, event, stroke, starting_time, steps)
    result = simulated(system.above, system.below, turbine, moves, system.relief)
    swing = _swing(system, event, stroke, result)
    high, low = result.above.history.max(axis=0), result.above.history.min(axis=0)
    if swing is not None:
        # The tank's swing outlasts the simulation of the waves, which have died down by then.
        lost = (result.above.steady[0] - result.above.steady) * (result.flow[-1] / turbine.flow) ** 2
        high = np.maximum(high, swing.head.max())
        low = np.minimum(low, swing.head.min() - lost)
    above = _envelope_above(system, result.above, high, low)
    below = _envelope_below(system, result.below, result.flow)
    pressures = [
        (envelope.highest - points.level, envelope.lowest - points.level)
        for envelope, points in ((above, system.points_above), (below, system.points_below))
    ]
    most, least = (np.concatenate(sides) for sides in zip(*pressures, strict=True))
    gross = system.gross_head
    return Case(
        max_head_m=gross + float(high[-1]),
        min_head_m=gross + float(low[-1]),
        rise=max(0.0, float(high[-1]) / gross),
        rise_m=max(0.0, float(high[-1])),
        drop=max(0.0, (-system.loss_above - float(low[-1])) / gross),
        max_pressure_head_m=float(most.max()) if most.size else None,
        min_pressure_head_m=float(least.min()) if least.size else None,
        column_separates=bool(np.any(least <= site.vapour_gauge_head_m)),
        max_speed_rpm=float(result.speed.max()) * system.plant.runner.speed,
        overspeed=float(result.speed.max()) - 1,
        time=result.time,
        head=gross + result.above.history[:, -1],
        flow=result.flow,
        speed=result.speed * system.plant.runner.speed,
        above=above,
        below=below,
    )


def manoeuvre(
    system: System, event: Event, stroke: float, starting_time: float, steps: int = MOST_STEPS
) -> Manoeuvre:
    """The opening of the machine against time in an event, with a time step fine enough to simulate it."""
    plant, turbine = system.plant, system.turbine
    given = plant.project.transients
    travel = max(system.above.travel_time, system.below.travel_time)
    inertia = float(system.above.inertance[-1] + system.below.inertance[-1])
    water_time, spin_up = inertia * turbine.flow / turbine.head, (turbine.runaway_ratio - 1) * starting_time
    delay = given.dead_time if event == "load_rejection" else 0.0
    if event == "runaway":
        stroke, duration = spin_up, 6 * (spin_up + travel + water_time)
    else:
        settling = 3 * water_time if event == "start" else 0.0
        duration = 1.1 * (delay + stroke) + 6 * travel + settling
    closes, valve = event in ("closure", "load_rejection"), system.relief
    quickest, most = stroke * given.quickest_share if closes else stroke, steps
    if valve and (closes or valve.set_rise):
        quickest = min(quickest, 10 * valve.opening_time or math.inf)
    if closes and not given.closes_evenly:
        most *= _UNEVEN_STEPS
        duration += 1.1 * valve.closing_time if valve else 0.0
        # A valve that holds its set rise stays open until that rise has stopped the water.
        duration += inertia * turbine.flow / valve.set_rise if valve and valve.set_rise else 0.0
    fine = min(quickest / _STEPS_A_STROKE, travel / _LEAST_REACHES or math.inf) * MOST_STEPS / steps
    step = max(min(fine, spin_up / 20) if event == "load_rejection" else fine, duration / most)
    if travel > step / 2:
        step = travel / math.ceil(travel / step)
    time = step * np.arange(math.ceil(duration / step) + 1.0)
    if event == "runaway":
        return Manoeuvre(step, np.ones_like(time), drive=np.ones_like(time))
    moved = ((time - delay) / stroke).clip(0, 1)
    if closes and given.closing_curve and system.follows_curve:
        # A longer or shorter stroke stretches the curve.
        times, openings = np.array([(one.time, one.opening) for one in given.closing_curve]).T
        moved = 1 - np.interp(moved * times[-1], times, openings)
    drive = None
    if event == "load_rejection":
        # Averaged over each step, which may be longer than the deflector's stroke.
        travelled = (time - delay) / given.deflector_time
        summed = travelled.clip(0, 1) ** 2 / 2 + (travelled - 1).clip(min=0)
        deflected = np.diff(summed, prepend=0.0) * given.deflector_time / step
        drive = 1 - deflected * plant.duty.kind.has_deflector
    sets_flow = given.closing_law is ClosingLaw.LINEAR_FLOW
    return Manoeuvre(step, moved if event == "start" else 1 - moved, sets_flow, drive)


def _swing(system: System, event: Event, stroke: float, result: Transient) -> Swing | None:
    if system.tank is None:
        return None
    full = system.turbine.flow
    if event == "runaway":
        return system.tank.after_change(full, float(result.flow[-1]), float(result.time[-1]) / 3)
    if event == "start":
        return system.tank.after_change(0.0, full, stroke)
    return system.tank.after_change(full, 0.0, stroke * system.given.quickest_share)


def _along(points: Points, nodes: Array, values: Array, tunnel: float = 0.0) -> Array:
    """Values at the nodes, read at the points; nil at the reservoir before a tank."""
    if tunnel:
        nodes, values = np.append(-tunnel, nodes), np.append(0.0, values)
    return np.asarray(np.interp(points.inertance, nodes + 1e-12 * np.arange(len(nodes)), values))


def _envelope_above(system: System, heads: Heads, high: Array, low: Array) -> Envelope:
    site, points = system.plant.site, system.points_above
    tunnel = system.tank.inertance if system.tank else 0.0
    steady = site.min_headwater_m - points.loss
    fallen = _along(points, heads.inertance, (low - heads.steady).clip(max=0), tunnel)
    risen = _along(points, heads.inertance, high.clip(min=0), tunnel)
    return Envelope(site.max_headwater_m + risen, steady + fallen, steady)


def _envelope_below(system: System, heads: Heads, flow: Array) -> Envelope:
    site, points = system.plant.site, system.points_below
    steady = site.min_outlet_level_m + points.loss
    fallen = _along(points, heads.inertance, (heads.history.max(axis=0) - heads.steady).clip(min=0))
    risen = np.maximum(points.loss, -_along(points, heads.inertance, heads.history.min(axis=0)))
    lowest = steady - fallen
    if points.stretches:
        # The last point lies under the runner. More than the design flow cavitates there, but parts nothing.
        velocity_head = system.outlet_velocity**2 / (2 * site.gravity_mps2)
        passing = velocity_head * (flow / system.turbine.flow).clip(max=1) ** 2
        deepest = float(np.max(heads.history[:, -1] - heads.steady[-1] + passing))
        lowest[-1] = steady[-1] - max(deepest, velocity_head)
        steady[-1] -= velocity_head
    return Envelope(site.max_outlet_level_m + risen, lowest, steady)
