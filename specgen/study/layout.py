"""Takes a site and a type; returns the plant: its design flow, its waterway and its sized machines."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

from specgen.core.maths import find_root
from specgen.core.messages import _
from specgen.core.notebook import Notebook
from specgen.hydro import similarity
from specgen.hydro.site import Site
from specgen.machines.builds import built_as
from specgen.machines.drive_train import fit_drive_train
from specgen.machines.duty import IMPULSE_CLEARANCE_M, Duty, Unworkable
from specgen.machines.families.reversed_pump import chosen_pump_flow
from specgen.machines.makers_figures import with_overall_efficiency
from specgen.machines.model_curves import with_model_curves
from specgen.machines.registry import KINDS, size_runner
from specgen.project.changes import with_keys
from specgen.project.models.machine import OF_ONE_SIZE, Preference, UnitInput
from specgen.project.models.machine import MachineType as Type
from specgen.project.models.operation import Mode
from specgen.project.models.project import Project
from specgen.study.hydrology.inflow import Inflow
from specgen.study.lots import number_of, project_for_lot, total_flow
from specgen.study.plant import Plant, Unit
from specgen.study.waterway.path import has_auto_diameter, lay_out

_LEAST_FLOW = 1e-6


def size_plant(duty: Duty) -> Plant:
    """Sizes a plant of like units as a trial, whose steps and findings are not kept."""
    return Plant(((size_unit(duty, Notebook()), duty.count),))


def size_unit(duty: Duty, book: Notebook) -> Unit:
    """Sizes a unit. Raises `Unworkable` if the type cannot be sized at all."""
    _require_head(duty)
    if duty.kind.is_impulse and duty.given_suction_head is None:
        # Its rim stays a radius above the water, so a large runner stands higher and has less head.
        diameter = size_runner(duty, Notebook()).diameter
        duty = replace(duty, clearance=max(IMPULSE_CLEARANCE_M, math.ceil(10 * diameter) / 10))
        _require_head(duty)
    if duty.project.machine.overall_efficiency is not None and duty.generates and not duty.typical:
        usual = _unit(duty, Notebook())
        duty = with_overall_efficiency(duty, usual.runner, usual.train, book)
    return _unit(with_model_curves(duty, book), book)


def _unit(duty: Duty, book: Notebook) -> Unit:
    runner = size_runner(duty, book)
    shaft_power = runner.efficiency.at(1) * duty.hydraulic_power
    return Unit(duty, runner, fit_drive_train(duty, runner.speed, shaft_power, book))


def _require_head(duty: Duty) -> None:
    loss, gross = duty.head_loss, duty.site.min_gross_head_m
    if duty.generates and loss >= gross:
        reason = _(
            "The head loss of {loss:head} at {flow:flow} uses up the gross head of {head:head}; write "
            "a wider pipe or a smaller flow.",
            loss=loss,
            flow=duty.plant_flow,
            head=gross,
        )
        raise Unworkable("waterway" if duty.project.waterway else "tailrace", reason)
    if duty.head <= 0 or duty.max_head <= 0:
        reason = _(
            "Standing {height:head} above the tailwater, the runner loses all the head; set it lower.",
            height=duty.impulse_suction_head,
        )
        key = "machine.suction_head" if duty.project.machine.axis_level is None else "machine.axis_level"
        raise Unworkable(key, reason)


@dataclass(frozen=True)
class Layout:
    """A type on a site, with its design flow still to be found."""

    project: Project
    site: Site
    inflow: Inflow | None
    type: Type
    count: int  # of all the plant's units
    typical: bool = False
    shaft_speed: float | None = None  # set by another turbine on the same generator
    # Where the units differ, their flows are given.
    entry: UnitInput | None = None  # of `machine.units`, for the lot in question
    plant_flow: float = 0.0

    @property
    def share(self) -> float | None:
        """The share of the plant's flow that one unit takes, if the units differ."""
        return self.entry.flow / self.plant_flow if self.entry else None

    @property
    def alike(self) -> int:
        """How many units of this size the plant has."""
        return number_of(self.entry) if self.entry else self.count

    def duty_at(self, flow: float) -> Duty:
        """What a unit has to do in a plant with this design flow."""
        waterway = lay_out(self.project, self.site, flow, self.count, self.inflow)
        machine = self.project.machine
        regulated = False if self._needs_no_regulation(flow) else machine.regulated
        return Duty(
            self.project,
            self.site,
            waterway,
            built_as(self.type, regulated, machine.cells),
            self.count,
            flow,
            self.typical,
            share=self.share,
            shaft_speed=self.shaft_speed,
            regulated=regulated,
        )

    @property
    def may_have_one_flow(self) -> bool:
        """Whether the flows are known, and nothing in the plant's service calls for a governor."""
        project, flows, operation = self.project, self.project.flows, self.project.operation
        return bool(flows and self.inflow) and not (
            operation.mode is not Mode.GRID
            or operation.islanding
            or "control" in operation.model_fields_set
            or project.design.power
            or (flows and (flows.release or flows.has_levels))
        )

    def _needs_no_regulation(self, flow: float) -> bool:
        """Whether the least cost is preferred, and the water and the service let the opening be fixed."""
        machine = self.project.machine
        if machine.prefer is not Preference.COST or not (self.inflow and self.may_have_one_flow):
            return False
        tables = (machine.efficiency, machine.overall_efficiency, machine.hill_chart)
        is_described = (
            machine.regulated is not None
            or bool(machine.cells or machine.existing or (machine.model and machine.model.points))
            or any(isinstance(one, tuple) for one in tables)
        )
        return not (is_described or built_as(self.type, False).regulated) and self.inflow.is_steady(flow)

    def duty(self) -> Duty:
        """What a unit has to do at the design flow, which follows from whichever key of `design` is given."""
        design, machine = self.project.design, self.project.machine
        if self.entry:
            return self.duty_at(self.plant_flow)
        if machine.existing and not design.flow_key:
            return self._where(self._existing_surplus, machine.existing.flow * self.count)
        if machine.pump and machine.pump.is_chosen and KINDS[self.type].is_standard_pump:
            return self.duty_at(chosen_pump_flow(self.duty_at))
        if design.power is not None:
            return self._for_power(design.power)
        if design.net_head is not None:
            return self._for_net_head(design.net_head)
        if design.exceedance is not None and self.inflow is not None:
            flow = self.inflow.flow_exceeded(design.exceedance)
            if flow < _LEAST_FLOW:
                raise self.project.refusal(
                    "design.exceedance", "no water is available for so long; write a smaller share"
                )
            return self.duty_at(flow)
        flows = (design.flow, design.pumping_flow)
        return self.duty_at(
            next(flow for flow in (flows if KINDS[self.type].generates else flows[::-1]) if flow)
        )

    def _existing_surplus(self, duty: Duty) -> float:
        existing = self.project.machine.existing
        assert existing is not None
        return similarity.flow_at_head(existing.flow, existing.head, max(duty.head, 0)) - duty.flow

    def _where(self, surplus: Callable[[Duty], float], start: float) -> Duty:
        """The duty at which a surplus, which falls as the flow grows, is nil."""
        if surplus(self.duty_at(_LEAST_FLOW)) <= 0:
            _require_head(self.duty_at(_LEAST_FLOW))
        while surplus(self.duty_at(start)) >= 0:
            start *= 2
        return self.duty_at(find_root(lambda flow: surplus(self.duty_at(flow)), _LEAST_FLOW, start))

    def _for_net_head(self, head: float) -> Duty:
        refusal = self.project.refusal
        if has_auto_diameter(self.project):
            raise refusal(
                "design.net_head", "fixes no flow while a diameter is auto; give the diameter, or the flow"
            )
        still = self.duty_at(_LEAST_FLOW).net_head
        if head >= still:
            raise refusal(
                "design.net_head", f"is not below the gross head of {still:.4g} m; write a lower head"
            )
        if self.duty_at(1e5).net_head >= head:
            raise refusal(
                "design.net_head",
                "fixes no flow, since nothing loses head; add the waterway, or give the flow",
            )
        return self._where(lambda duty: duty.net_head - head, 1.0)

    def _for_power(self, target: float) -> Duty:
        """The duty that gives this output; of two, the smaller, since it climbs from the lossless flow."""
        site = self.site
        flow = 1000 * target / (site.density_kgm3 * site.gravity_mps2 * site.max_gross_head_m)
        for _step in range(200):
            duty = self.duty_at(flow)
            try:
                power = size_plant(duty).power
            except Unworkable as error:
                if error.key not in ("waterway", "tailrace"):
                    raise
                break
            if power >= target * (1 - 1e-9):
                return duty if power <= target * (1 + 1e-9) else self._trimmed(duty, target)
            flow *= max(target / power, 1.001)
        raise Unworkable(
            "design.power",
            _(
                "The head losses keep the output below {target:power}; write a wider pipe or a smaller "
                "power.",
                target=target,
            ),
        )

    @staticmethod
    def _trimmed(duty: Duty, target: float) -> Duty:
        """Keeps the pipe that was found, and turns the flow down to the power."""

        def excess(flow: float) -> float:
            return size_plant(replace(duty, plant_flow=flow)).power - target

        flow = duty.plant_flow
        for _step in range(8):  # Newton's steps settle it, unless the power jumps.
            if abs(surplus := excess(flow)) <= 1e-9 * target:
                return replace(duty, plant_flow=flow)
            flow -= surplus * 1e-6 * flow / ((surplus - excess(flow * (1 - 1e-6))) or surplus)
            if not duty.plant_flow / 2 < flow < duty.plant_flow:
                break
        flow = find_root(excess, duty.plant_flow / 2, duty.plant_flow, tolerance=1e-9)
        # Where a change of speed or drive makes the power jump, stay on the side below the cap.
        return replace(duty, plant_flow=flow if excess(flow) <= 1e-6 * target else flow * (1 - 2e-9))


def layouts_of(project: Project, site: Site, inflow: Inflow | None, count: int) -> list[Layout]:
    """A layout for `count` like units, or else one for each entry of `machine.units`. Types are left open."""
    entries = project.machine.units
    if not entries:
        return [Layout(project, site, inflow, Type.AUTO, count)]
    count, flow = sum(map(number_of, entries)), total_flow(entries)
    return [
        Layout(project_for_lot(project, index), site, inflow, Type.AUTO, count, entry=entry, plant_flow=flow)
        for index, entry in enumerate(entries)
    ]


def free_layout(layout: Layout) -> Layout:
    """The same layout without the speed and dimensions that the project gives, on typical efficiencies.

    Those values belong to the project's own machine, so a plant of another size must not inherit them.
    """
    free = with_keys(layout.project, dict.fromkeys(f"machine.{name}" for name in OF_ONE_SIZE))
    return replace(layout, project=free, typical=True, shaft_speed=None)
