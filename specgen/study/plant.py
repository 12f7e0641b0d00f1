"""A plant whose machines are sized: what it gives at any flow."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeAlias, cast

import numpy as np

from specgen.core.maths import Array
from specgen.hydro import power
from specgen.hydro.curves import Curve
from specgen.hydro.hill import EstimatedHill, Hill, TroughHill
from specgen.hydro.site import Site
from specgen.machines.drive_train import DriveTrain
from specgen.machines.duty import Duty
from specgen.machines.existing import keeps_part
from specgen.machines.runner import Runner, measured_hill
from specgen.project.models.operation import Mode
from specgen.project.models.project import Project
from specgen.study.waterway.parts import Part
from specgen.study.waterway.path import Waterway

LARGEST_VILLAGE_KW = 100.0  # ours: of the whole plant

Heads: TypeAlias = tuple[Array, Array]  # the net and the effective head


@dataclass(frozen=True)
class Output:
    """How the plant runs at a flow. Powers are those of all the units that run, in kW."""

    net_head: Array
    effective_head: Array
    turbine_efficiency: Array
    drive_efficiency: Array
    generator_efficiency: Array
    hydraulic_power: Array
    shaft_power: Array
    power: Array  # at the terminals, or at the driven machine


@dataclass(frozen=True)
class Unit:
    """A sized machine: what it is asked to do, its runner, and its drive and generator."""

    duty: Duty
    runner: Runner
    train: DriveTrain

    @cached_property
    def hill(self) -> Hill:
        """The efficiency against flow and head: the maker's chart if there is one, or else an estimate."""
        machine, typical = self.duty.project.machine, self.duty.typical
        if machine.hill_chart and not typical:
            return measured_hill(self.duty)
        # A table against flow alone is taken as read at the site's own heads.
        is_table = isinstance(machine.efficiency, tuple) and not typical
        return self.hill_of(self.runner.efficiency, (1.0, 1.0) if is_table else (0.0, math.inf))

    @property
    def lowest_head(self) -> float:
        """The share of the design head below which the unit stops."""
        given = self.duty.project.machine.min_head
        return given / self.duty.head if given else self.hill.lowest_head

    def heads(
        self,
        plant_flow: float | Array,
        weight: float,
        river_flow: float | Array | None = None,
        headwater: Array | None = None,
        spare: Array | None = None,
    ) -> Heads:
        """The net and the effective head, while units of this total weight run.

        A unit's weight is its design flow over the mean of all units, so like units weigh 1 each.
        `headwater` is a reservoir's level, and `spare` is the available flow that the units leave.
        """
        duty, site = self.duty, self.duty.site
        river = site.river_flow(plant_flow) if river_flow is None else river_flow
        level, tailwater = site.headwaters(river) if headwater is None else headwater, site.rating.over(river)
        # A machine without a governor keeps its flow only if a valve takes the head that the others leave.
        loaded = weight if duty.kind.regulated else duty.count
        lost = duty.waterway.loss(plant_flow * loaded / weight, loaded)
        if spare is not None and self.has_open_bypass:
            lost = lost + cast(Waterway, duty.waterway).loss_by_bypass(
                plant_flow, self.bypassed(plant_flow, spare)
            )
        net_head = level - site.back_pressure_head_m - tailwater - lost
        return net_head, np.maximum(duty.effective(net_head, tailwater, plant_flow, weight), 0.0)

    @property
    def has_open_bypass(self) -> bool:
        """Whether a bypass takes water from the same waterway while the units run."""
        flows = self.duty.project.flows
        return bool(self.duty.given_pump.bypass_flow or (flows and flows.release))

    def bypassed(self, plant_flow: float | Array, spare: Array) -> Array:
        """What the bypass takes of `spare`: all that it can beside a pump, or the rest of a release."""
        flows = self.duty.project.flows
        owed = (flows.release or 0.0) - plant_flow if flows else 0.0
        return np.clip(spare, 0.0, np.maximum(owed, self.duty.given_pump.bypass_flow or 0.0))

    def output(self, flow: float | Array, running: int, weight: float, heads: Heads) -> Output:
        """The output of so many units like this, which share `flow` equally."""
        duty, site, (net_head, head) = self.duty, self.duty.site, heads
        share = flow / running / duty.flow
        turbine, drive = (
            self.hill.efficiency(share, head / duty.head),
            self.train.drive_efficiency.over(share),
        )
        hydraulic = power.hydraulic_power.over(site.density_kgm3, site.gravity_mps2, flow, head)
        shaft = power.shaft_power.over(turbine, hydraulic)
        load = shaft / running / (self.runner.efficiency.at(1) * duty.hydraulic_power)
        used = weight / duty.count if duty.project.machine.generator.shared else 1
        generator = self.train.generator_efficiency(share * used, load * used)
        given = power.electrical_power.over(drive, generator, shaft)
        return Output(net_head, head, turbine, drive, generator, hydraulic, shaft, given)

    def head_needed(self, flow: Array) -> Array:
        """The least head under which the unit passes a flow; both are shares of their design values."""
        heads = np.linspace(self.lowest_head, 1, 50)
        most = np.maximum.accumulate(self.hill.flows(heads)[1]) + 1e-9 * heads
        return np.asarray(np.interp(flow, most, heads))

    def hill_of(self, curve: Curve, corrected: tuple[float, float]) -> EstimatedHill:
        """This unit's hill chart around a curve against the flow."""
        kind, ratio = self.duty.kind, self.runner.runaway_ratio or math.inf
        if not kind.obeys_similitude:
            return TroughHill(curve, ratio, corrected)
        held_back = self.runner.runaway_flow_ratio if kind.is_standard_pump or kind.pumps else None
        return EstimatedHill(curve, ratio, corrected, held_back or 1.0, self.runner.best_head)


@dataclass(frozen=True)
class Plant:
    """The units on their waterway, seen from one lot: `duty`, `runner` and `train` are those of its unit."""

    lots: tuple[tuple[Unit, int], ...]  # each size of unit, with how many there are of it
    lot: int = 0  # the index of the lot in question
    shared_rise: float | None = None  # the pressure rise to which unequal units are all held

    @property
    def unit(self) -> Unit:
        """A unit of the lot in question."""
        return self.lots[self.lot][0]

    @property
    def alike(self) -> int:
        """How many units the lot in question has."""
        return self.lots[self.lot][1]

    @property
    def unit_numbers(self) -> tuple[int, ...]:
        """The numbers of those units. The plant's units count from 1, lot after lot."""
        before = sum(alike for _unit, alike in self.lots[: self.lot])
        return tuple(range(before + 1, before + self.alike + 1))

    @property
    def from_each_lot(self) -> list["Plant"]:
        """The same plant, seen from each of its lots."""
        return [replace(self, lot=index) for index in range(len(self.lots))]

    @cached_property
    def units(self) -> tuple[Unit, ...]:
        """Every unit of the plant."""
        return tuple(unit for unit, alike in self.lots for _each in range(alike))

    @property
    def count(self) -> int:
        """How many units the plant has."""
        return len(self.units)

    @property
    def allowed_rise(self) -> float | None:
        """The highest limit on the pressure rise, as a share of the head. None leaves it to be proposed."""
        given = self.project.transients
        return self.shared_rise or (given.highest_rise if given.rises.runaway else None)

    @cached_property
    def load_controlled(self) -> bool:
        """Whether a ballast holds the frequency, in place of a governor.

        Unless the project says otherwise, it does so for a machine that cannot vary its flow, and for a
        village set. A project that names actuators, or keeps the governor, has asked for a governor.
        """
        project, kind = self.project, self.duty.kind
        if not (project.operation.runs_alone and kind.generates):
            return False
        if project.operation.load_controller is not None:
            return project.operation.load_controller
        is_village = project.operation.mode is Mode.ISLAND and self.power <= 1.001 * LARGEST_VILLAGE_KW
        return not kind.regulated or (is_village and not self._wants_governor)

    @property
    def hand_set(self) -> bool:
        """Whether this is a village set, which has no governor: its flow is set by hand, if at all."""
        is_isolated = self.project.operation.mode is Mode.ISLAND
        return is_isolated and self.load_controlled and not self._wants_governor

    @property
    def governed(self) -> bool:
        """Whether a governor varies the flow."""
        return self.duty.kind.regulated and not self.hand_set

    @property
    def _wants_governor(self) -> bool:
        project, kind = self.project, self.duty.kind
        named = project.tender.equipment.regulation.actuator or keeps_part(project, "governor")
        return kind.regulated and bool(named or kind.pumps)

    @property
    def duty(self) -> Duty:
        """What a unit of the lot in question is asked to do."""
        return self.unit.duty

    @property
    def runner(self) -> Runner:
        """The runner of the lot in question."""
        return self.unit.runner

    @property
    def train(self) -> DriveTrain:
        """The drive and the generator of the lot in question."""
        return self.unit.train

    @property
    def waterway(self) -> Waterway:
        """The waterway, which all lots share."""
        return cast(Waterway, self.duty.waterway)  # A duty declares only its losses.

    @property
    def project(self) -> Project:
        """The project, with the keys of the lot in question under `machine`."""
        return self.duty.project

    @property
    def site(self) -> Site:
        """The site, which all lots share."""
        return self.duty.site

    @property
    def min_flow(self) -> float:
        """The lowest flow at which a unit runs."""
        return min(unit.runner.efficiency.x[0] * unit.duty.flow for unit in self.units)

    @cached_property
    def power(self) -> float:
        """The output of the whole plant at the design point."""
        return sum(float(output.power) for output in self.design_outputs)

    @cached_property
    def design_outputs(self) -> tuple[Output, ...]:
        """The output of each lot, with every unit at its design flow."""
        flow, count = self.duty.plant_flow, self.count
        return tuple(
            unit.output(alike * unit.duty.flow, alike, count, unit.heads(flow, count))
            for unit, alike in self.lots
        )

    def flow_in(self, part: Part) -> float:
        """The flow in one line of an element, with every unit at its design flow."""
        return self.duty.plant_flow / part.line_count(self.duty.count)

    def output(self, flow: float | Array, running: int, river_flow: float | Array | None = None) -> Output:
        """The output at a `flow` that so many units like `unit` share equally, while the others stand."""
        weight = running * self.duty.weight
        return self.unit.output(flow, running, weight, self.unit.heads(flow, weight, river_flow))
