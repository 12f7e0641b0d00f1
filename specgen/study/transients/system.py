"""Takes the plant; returns it as the simulation sees it: two lines, a machine, and points to watch."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from specgen.core.maths import Array
from specgen.core.notebook import Notebook
from specgen.hydro import hammer, power
from specgen.hydro.characteristics import NO_CONDUIT, Conduit, Turbine
from specgen.hydro.relief import Valve
from specgen.hydro.surge import Tank
from specgen.project.models.transients import TransientsInput
from specgen.study.plant import Plant
from specgen.study.transients.tank_levels import SUDDEN_S, quickest_surges
from specgen.study.transients.tank_stability import inertance, study_stability
from specgen.study.transients.unit_size import shortest_stroke
from specgen.study.unit.results import Machine
from specgen.study.waterway.parts import Part, under_pressure
from specgen.study.waterway.profile import Stretch, axis_level, design_loss, stretches

_POINTS = 40  # along a line, besides the ends of its pipes


@dataclass(frozen=True)
class Points:
    """The points along the pipes of one side, in order from the free surface to the machine."""

    stretches: tuple[Stretch, ...]
    stretch: NDArray[np.intp]  # the one that each point lies in
    chainage: Array
    level: Array
    known: NDArray[np.bool_]  # whether the level rests on the project's
    inertance: Array  # from the free surface; negative in the tunnel before a tank
    loss: Array  # from the reservoir, at the design flow


@dataclass(frozen=True)
class WaterColumn:
    """The one pipe with the same length, travel time and inertia as a line."""

    length: float
    velocity: float
    wave_speed: float


@dataclass(frozen=True)
class System:
    """The waterway and all units as one machine, at the design flow and under the highest gross head."""

    plant: Plant
    machine: Machine
    above: Conduit
    below: Conduit
    points_above: Points
    points_below: Points
    turbine: Turbine
    relief: Valve | None = None
    follows_curve: bool = True  # else it closes evenly, whatever curve the project gives

    @property
    def given(self) -> TransientsInput:
        """The project's section `transients`."""
        return self.plant.project.transients

    @property
    def tank(self) -> Tank | None:
        """The surge tank above the machine, if there is one."""
        return self.above.tank

    @property
    def gross_head(self) -> float:
        """The highest gross head, of which rises and drops are shares."""
        return self.plant.site.max_gross_head_m

    @property
    def has_pipes(self) -> bool:
        """Whether a pipe on either side of the machine can carry water hammer."""
        return bool(self.points_above.stretches or self.points_below.stretches)

    @property
    def loss_above(self) -> float:
        """The head lost above the machine at the design flow."""
        resistance = float(self.above.resistance[-1]) + (self.tank.resistance if self.tank else 0.0)
        return resistance * self.turbine.flow**2

    @property
    def shortest_stroke(self) -> float:
        """The shortest stroke that is asked of this unit's servomotor."""
        return shortest_stroke(self.plant)

    @property
    def inertia_per_second(self) -> float:
        """The inertia of one unit that gives one second of starting time Tm, in kg·m²."""
        speed = power.angular_speed(self.machine.speed_rpm)
        return 1 / hammer.mechanical_starting_time(1.0, speed, self.machine.shaft_power_kw)

    @property
    def outlet_velocity(self) -> float:
        """The velocity with which the design flow enters the draft tube; nil for an impulse runner."""
        duty, section = self.plant.duty, math.pi * self.plant.runner.throat**2 / 4
        return 0.0 if duty.kind.is_impulse else duty.flow / (self.plant.runner.entries * section)

    @cached_property
    def upsurge(self) -> float:
        """The rise of the head under the tank, after the quickest stop at the worst moment."""
        if self.tank is None:
            return 0.0
        surges = quickest_surges(self.plant, self.tank, 0.0)
        stops = [one for one in surges if one.event in ("rejection", "start-trip", "pump-stop")]
        return max(0.0, *(float(one.swing.head.max()) for one in stops))

    @cached_property
    def downsurge(self) -> float:
        """The fall of the tank's level below its steady one, after the flow starts at once."""
        if self.tank is None:
            return 0.0
        lowest = float(self.tank.after_change(0.0, self.turbine.flow, SUDDEN_S).level.min())
        return max(0.0, -lowest - self.tank.resistance * self.turbine.flow**2)

    @property
    def drop_after_pumping(self) -> float:
        """The fall in head however slowly the pumps stop: the losses vanish, and a tank swings down.

        A reversible unit has one lowest pressure for both services, so its drop counts from generating.
        """
        duty = self.plant.duty
        if not duty.kind.pumps:
            return 0.0
        flow = duty.when_pumping.plant_flow
        lowest = float(self.tank.after_change(-flow, 0.0, SUDDEN_S).head.min()) if self.tank else 0.0
        return (-self.loss_above if duty.generates else duty.loss(flow, duty.count)) - lowest

    def column(self, *, with_tailrace: bool = False) -> WaterColumn | None:
        """The pipes above the machine as one equivalent pipe, for the hand formulas; None without any."""
        sides = ((self.above, self.points_above), (self.below, self.points_below))[: 1 + with_tailrace]
        length = sum(
            points.stretches[index].pipe.length
            for _line, points in sides
            for index in dict.fromkeys(points.stretch[points.inertance > 0].tolist())
        )
        if not length:
            return None
        inertia = sum(float(line.inertance[-1]) for line, _points in sides)
        velocity = self.plant.site.gravity_mps2 * inertia * self.turbine.flow / length
        return WaterColumn(length, velocity, length / sum(line.travel_time for line, _points in sides))


def system_of(plant: Plant, machine: Machine) -> System:
    """Builds the two lines and the machine that the simulation takes, from the sized plant."""
    duty, runner, site, placed = plant.duty, plant.runner, plant.site, stretches(plant)
    stability = study_stability(plant, Notebook())
    before, _tank, after = plant.waterway.around_tank
    tank = None
    if stability:
        in_canal = stability.canal_loss / duty.plant_flow**2
        tank = replace(stability.tank, resistance=stability.tank.resistance + in_canal)
    above = _conduit(plant, after, placed, tank)
    # An impulse runner discharges into air, so no wave passes it.
    tailrace = () if duty.kind.is_impulse else plant.waterway.below[::-1]
    net_head = site.max_gross_head_m - duty.head_loss
    return System(
        plant,
        machine,
        above,
        _conduit(plant, tailrace, placed, None) if tailrace else NO_CONDUIT,
        _points(plant, before, after, placed, with_the_flow=True),
        _points(plant, (), tailrace, placed, with_the_flow=False),
        Turbine(
            duty.plant_flow,
            float(duty.effective(net_head, site.min_tailwater_m, duty.plant_flow, duty.count)),
            duty.head,
            runner.runaway_ratio or Turbine.runaway_ratio,
            runner.runaway_flow_ratio or Turbine.runaway_flow_ratio,
            flow_by_speed=runner.flow_by_speed,
            torque_by_speed=runner.torque_by_speed,
        ),
    )


def _conduit(plant: Plant, parts: tuple[Part, ...], placed: dict[str, Stretch], tank: Tank | None) -> Conduit:
    closed = {part.key for part in under_pressure(parts)}
    rows = [(0.0, 0.0, 0.0)]
    for part in parts:
        resistance = design_loss(plant, part) / plant.duty.plant_flow**2
        if part.key in closed:
            stretch = placed[part.key]
            rows.append((stretch.pipe.length / stretch.wave_speed(), inertance(plant, part), resistance))
        else:
            rows.append((0.0, 0.0, resistance))
    travel, inertia, resistances = np.cumsum(rows, axis=0).T
    return Conduit(travel, inertia, resistances, tank)


def _points(
    plant: Plant,
    tunnel: tuple[Part, ...],
    line: tuple[Part, ...],
    placed: dict[str, Stretch],
    *,
    with_the_flow: bool,
) -> Points:
    in_tunnel = under_pressure(tunnel)
    closed = {part.key: placed[part.key] for part in in_tunnel + under_pressure(line)}
    total = sum(stretch.pipe.length for stretch in closed.values())
    inertia, lost = -sum(inertance(plant, part) for part in in_tunnel), 0.0
    rows: list[tuple[float, ...]] = []
    count = 0
    for index, part in enumerate(tunnel + line):
        if index == len(tunnel):
            inertia = 0.0
        loss = design_loss(plant, part)
        if stretch := closed.get(part.key):
            own, pieces = inertance(plant, part), math.ceil(_POINTS * stretch.pipe.length / total)
            for share in (piece / pieces for piece in range(pieces + 1)):
                along = share if with_the_flow else 1 - share
                level = stretch.start_level + along * (stretch.end_level - stretch.start_level)
                place = inertia + share * own
                chainage = stretch.start + along * stretch.pipe.length
                place = min(place, 0.0) if index < len(tunnel) else place
                rows.append((count, chainage, level, stretch.surveyed, place, lost + share * loss))
            inertia, count = inertia + own, count + 1
        lost += loss
    if rows and not with_the_flow:
        # The draft tube, which the runner's setting puts above the pipe.
        rows.append((count - 1, rows[-1][1], axis_level(plant), True, inertia, lost))
    index_of, chainages, levels, surveyed, places, losses = np.array(rows).reshape(-1, 6).T
    known = surveyed.astype(np.bool_)
    known[-1:] = True
    return Points(tuple(closed.values()), index_of.astype(np.intp), chainages, levels, known, places, losses)
