"""Faults that lie between the sections of a project, and so escape the models."""

import math
from collections.abc import Iterator

from specgen.core.errors import InputError
from specgen.machines.builds import WITH_CELLS, built_as
from specgen.machines.existing import keeps_part, stays_in_place, work_on
from specgen.machines.registry import KINDS, kinds_of
from specgen.project.models.equipment import ValveType
from specgen.project.models.machine import Arrangement, DriveType, Intake
from specgen.project.models.operation import Mode
from specgen.project.models.project import Project
from specgen.study.lots import number_of, project_for_lot, total_flow
from specgen.study.unit.layout_faults import layout_faults

# The energy is found by trying each choice of running units, whose number doubles with each size.
_MOST_SIZES, _MOST_CHOICES = 6, 100


def require_consistent(project: Project) -> None:
    """Raises `InputError` with every key that contradicts another, before anything is calculated."""
    _require_few_sizes(project)
    flows = _units_faults if project.machine.units else _design_faults
    asked = [(project, faults) for faults in (flows, _count_faults, _sizing_faults, _price_faults)]
    for index in range(len(project.machine.units) or 1):
        lot = project_for_lot(project, index)
        asked += [
            (lot, faults) for faults in (_machine_faults, layout_faults, _existing_faults, _pump_faults)
        ]
    found = [keys.origin.fault(*one) for keys, faults in asked for one in faults(keys)]
    if found:
        raise InputError(found)


def _require_few_sizes(project: Project) -> None:
    units = project.machine.units
    if len(units) > _MOST_SIZES:
        raise project.refusal(
            "machine.units",
            f"lists {len(units)} sizes, and at most {_MOST_SIZES} can be calculated; give like units one "
            "entry, with count",
        )
    if (choices := math.prod(number_of(unit) + 1 for unit in units)) > _MOST_CHOICES:
        raise project.refusal(
            "machine.units",
            f"gives {choices} choices of running units, and at most {_MOST_CHOICES} can be tried; list fewer "
            "sizes or fewer units",
        )


def _units_faults(project: Project) -> Iterator[tuple[str, str]]:
    design, machine = project.design, project.machine
    flow = total_flow(machine.units)
    if len(machine.units) < 2:
        yield "machine.units", "lists one size only; write design.flow and machine.count instead"
    if design.flow and not math.isclose(design.flow, flow, rel_tol=0.005):
        yield "design.flow", f"differs from the {flow:.4g} m3/s that the units add up to; take this key out"
    for key in ("net_head", "exceedance", "pumping_flow"):
        if getattr(design, key) is not None:
            yield (
                f"design.{key}",
                "cannot go with machine.units, whose flows fix the design flow; take this key out",
            )
    if "count" in machine.model_fields_set:
        yield (
            "machine.count",
            "cannot go with units; give count to an entry that stands for several like units",
        )
    for index, unit in enumerate(machine.units):
        if unit.count == "auto":
            yield f"machine.units.{index}.count", "cannot be auto beside a given flow; write a number"
        if "shared" in unit.generator.model_fields_set:
            yield (
                f"machine.units.{index}.generator.shared",
                "concerns both units; write it under machine.generator",
            )
        if any(kind.pumps for kind in kinds_of(unit.types or machine.types)):
            yield f"machine.units.{index}", "machines that pump have to be alike; write machine.count instead"


def _count_faults(project: Project) -> Iterator[tuple[str, str]]:
    machine = project.machine
    count = sum(map(number_of, machine.units)) or machine.count
    pumps = any(kind.pumps for kind in kinds_of(machine.types))
    if count == "auto" and (pumps or machine.existing or (machine.pump and machine.pump.is_chosen)):
        yield "machine.count", "can be auto only for turbines still to be built; write a number"
    if machine.generator.shared and (count != 2 or pumps or project.operation.mode is Mode.MECHANICAL):
        yield (
            "machine.generator.shared",
            "needs two turbines and a generator; write count: 2, or list two units",
        )
    if machine.generator.shared and len({unit.speed for unit in machine.units} - {None}) > 1:
        yield (
            "machine.generator.shared",
            "needs both turbines at one speed; give the speed once, under machine",
        )


def _design_faults(project: Project) -> Iterator[tuple[str, str]]:
    design, machine = project.design, project.machine
    pumps = any(kind.pumps for kind in kinds_of(machine.types))
    key = design.flow_key
    if stays_in_place(project):
        pass  # Its flow is that of the full opening, unless the project gives one.
    elif machine.existing or (machine.pump and machine.pump.is_chosen and not pumps):
        if key:
            yield f"design.{key}", "a given machine finds its own operating point; take this key out"
    elif not key and not (pumps and design.pumping_flow):
        remedy = (
            "write pumping_flow, as in 8 m3/s"
            if pumps
            else "write flow, as in 2 m3/s, or power, net_head or exceedance"
        )
        yield "design", f"the design flow is missing; {remedy}"
    if design.pumping_flow and not pumps:
        yield "design.pumping_flow", "needs a machine that pumps; write type: storage-pump or pump-turbine"
    if design.exceedance is not None and project.flows is None:
        yield "design.exceedance", "needs the flows section; add it, or write the flow"
    if not all(kind.generates for kind in kinds_of(machine.types)):
        if key and (key != "flow" or design.pumping_flow):
            yield f"design.{key}", "a storage pump does not generate; give pumping_flow alone"
        if project.flows:
            yield "flows", "a storage pump gives no energy; take this section out"
    if pumps and project.operation.mode is Mode.MECHANICAL:
        yield "operation.mode", "a machine that pumps needs a motor; write grid or island"


def _machine_faults(project: Project) -> Iterator[tuple[str, str]]:
    machine, kinds = project.machine, kinds_of(project.machine.types)
    if len(kinds) > 1 and any(kind.pumps for kind in kinds):
        yield "machine.type", "a storage pump or a pump-turbine is tendered alone; keep one type"
    if machine.ternary and not any(kind.pumps and kind.generates for kind in kinds):
        yield "machine.ternary", "is a variant of a pump-turbine; write type: pump-turbine, or take it out"
    if machine.jets is not None and kinds and not any(kind.has_jets for kind in kinds):
        with_jets = " or ".join(name for name, kind in KINDS.items() if kind.has_jets)
        yield "machine.jets", f"this type has no jets; take the key out, or write type: {with_jets}"
    yield from _build_faults(project)
    yield from _model_faults(project)
    if machine.axis_level is not None and project.site.gross_head is not None:
        yield (
            "machine.axis_level",
            "needs the site's levels; give headwater and tailwater, or write suction_head",
        )
    if machine.existing and len(kinds) != 1:
        yield "machine.type", "an existing machine needs its type; write one turbine type, such as kaplan"
    elif machine.existing and (kinds[0].pumps or kinds[0].is_standard_pump):
        yield "machine.type", "cannot go with existing, which is for turbines alone; take one of the two out"
    if project.site.back_pressure and machine.intake not in (None, Intake.PIPE):
        yield "machine.intake", "is open to the air, and cannot go with site.back_pressure; write pipe"
    if machine.model and machine.efficiency is not None:
        yield "machine.model", "cannot go with efficiency, since each fixes it; keep one"
    if machine.hill_chart and (machine.model or machine.efficiency is not None):
        yield (
            "machine.hill_chart",
            "cannot go with efficiency or model, since each fixes the efficiency; keep one",
        )
    if machine.hill_chart and (len(kinds) != 1 or not kinds[0].generates):
        yield "machine.hill_chart", "belongs to one type of turbine; write it under type, as in kaplan"
    geared, direct = machine.arrangement is Arrangement.GEARED, machine.drive.type is DriveType.DIRECT
    if machine.arrangement and machine.drive.type and geared == direct:
        yield (
            "machine.arrangement",
            "does not fit the drive; geared goes with a belt or a gearbox, the others with direct",
        )


def _build_faults(project: Project) -> Iterator[tuple[str, str]]:
    machine = project.machine
    if machine.cells and machine.types and WITH_CELLS not in machine.types:
        yield "machine.cells", f"this type has no cells; take the key out, or write type: {WITH_CELLS}"
    is_pump = machine.pump and machine.pump.is_chosen and not machine.types
    if machine.regulated and is_pump:
        yield "machine.regulated", "a standard pump has one flow; take the key out"
    for kind in (built_as(name, machine.regulated) for name in machine.types):
        if machine.regulated in (None, kind.regulated):
            continue
        advice = "take the key out"
        if kind.has_adjustable_blades:
            advice = "write type: propeller if nothing moves, or semi-kaplan without it if the blades do"
        elif kind.is_standard_pump:
            advice += "; a pump-as-turbine has one flow, and a pat-francis has guide vanes that move"
        yield "machine.regulated", f"a {kind.type} is not built that way; {advice}"


def _model_faults(project: Project) -> Iterator[tuple[str, str]]:
    machine, kinds = project.machine, kinds_of(project.machine.types)
    model, key = machine.model, "machine.model.points"
    if not (model and model.points):
        return
    if len(kinds) != 1 or kinds[0].ranges is None:
        yield key, "belong to one type of turbine, and not to a pump; write it under type, as in francis"
    if not (model.speed and machine.speed and machine.runner_diameter):
        yield (
            key,
            "are scaled by speed and size; give model.speed, machine.speed and runner_diameter",
        )
    if len({(one.head or model.head, one.flow) for one in model.points}) < len(model.points):
        yield key, "a flow stands twice under one head; keep one of its rows"
    if max(one.value for one in model.points) > model.efficiency + 1e-9:
        yield key, "a point lies above the model's peak efficiency; check both"


def _existing_faults(project: Project) -> Iterator[tuple[str, str]]:
    existing, equipment = project.machine.existing, project.tender.equipment
    if existing is None:
        return
    if existing.generator_rating and not keeps_part(project, "generator"):
        yield "machine.existing.generator_rating", "is for a generator that is kept; take it out"
    for key, part, is_bought in (
        ("generator", "generator", equipment.generator),
        ("control", "control", equipment.control),
        ("valve", "valve", equipment.valve.type is not ValveType.NONE),
        ("connecting_pipe", "pipe", True),
    ):
        if key in equipment.model_fields_set and existing.parts and is_bought == keeps_part(project, part):
            yield (
                f"tender.equipment.{key}",
                f"disagrees with machine.existing.parts, where {part} is {work_on(project, part)}; take this "
                "key out, or change that one",
            )


def _pump_faults(project: Project) -> Iterator[tuple[str, str]]:
    pump, kinds = project.machine.pump, kinds_of(project.machine.types)
    if pump is None:
        return
    if kinds and not any(kind.pumps or kind.is_standard_pump for kind in kinds):
        yield (
            "machine.pump",
            "does not fit the machine's type; write type: pump-as-turbine, or take the pump out",
        )
    elif pump.is_chosen and len(kinds) > 1:
        yield "machine.type", "a given pump is one machine; write pump-as-turbine or pat-francis"
    if any(kind.is_standard_pump and kind.has_guide_vanes for kind in kinds) and (pump.stages or 1) > 1:
        yield (
            "machine.pump.stages",
            "a multistage pump cannot become a PAT-Francis, since guide vanes cannot be fitted between "
            "its stages; choose a single-stage pump, or write type: pump-as-turbine",
        )
    has_one_flow = all(kind.has_catalogue_flow for kind in kinds) if kinds else pump.is_chosen
    if pump.bypass_flow and not has_one_flow:
        yield "machine.pump.bypass_flow", "is for a pump without guide vanes; write type: pump-as-turbine"
    if any(kind.pumps for kind in kinds):
        for key in ("head", "head_factor", "flow_factor", "turbine_curve", "catalogue"):
            if getattr(pump, key) is not None:
                yield (
                    f"machine.pump.{key}",
                    "is for a pump run as a turbine; take it out, and give design.pumping_flow",
                )


def _sizing_faults(project: Project) -> Iterator[tuple[str, str]]:
    sizing = project.sizing
    named = {f"sizing.types.{index}": name for index, name in enumerate(sizing.types)}
    for index, one in enumerate(sizing.costs.by_type if sizing.costs else ()):
        named[f"sizing.costs.by_type.{index}.type"] = one.type
    for key, name in named.items():
        if name not in KINDS or KINDS[name].pumps:
            yield key, f"{name} cannot be compared here; write a type of turbine, such as francis"


def _price_faults(project: Project) -> Iterator[tuple[str, str]]:
    """The keys of prices that contradict the rest of the project, each with what to do about it."""
    tender, kinds = project.tender, kinds_of(project.machine.types)
    if tender.tariff and tender.energy_price:
        yield "tender.tariff", "cannot go with energy_price, since each prices the energy; keep one"
    elif tender.tariff and not (project.flows and project.flows.has_months):
        yield (
            "tender.tariff",
            "needs the flows by month; give flows.monthly or flows.record, or write energy_price",
        )
    if tender.pumping_price and not any(kind.pumps for kind in kinds):
        yield "tender.pumping_price", "needs a machine that pumps; take it out, or write energy_price"
    elif tender.pumping_price and kinds[0].generates and not (tender.energy_price or tender.tariff):
        yield "tender.pumping_price", "values pumping alone; also give energy_price, for generating"
