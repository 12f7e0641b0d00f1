"""Takes a design flow and some units; returns the project with those keys changed, sized and priced."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import repeat
from typing import NamedTuple

from specgen.core.errors import InputError
from specgen.core.messages import Message, _
from specgen.core.notebook import Notebook
from specgen.machines.duty import Duty, Unworkable
from specgen.machines.runner import outside_heads_and_flows
from specgen.project.changes import with_keys
from specgen.project.models.machine import OF_ONE_SIZE, MachineType, UnitInput
from specgen.project.models.project import Project
from specgen.study.energy.results import annual_energy, selling_price
from specgen.study.layout import Layout, layouts_of, size_unit
from specgen.study.lots import project_for_lot, total_flow
from specgen.study.plant import Plant, Unit
from specgen.study.sizing.figures import Figures, with_plant
from specgen.study.unit.objections import objections
from specgen.study.waterway.velocity_checks import loss_limit

_SLACK = 1e-6


class Units(NamedTuple):
    """Like units, each of which takes this share of the plant's flow."""

    type: MachineType
    number: int
    share: float


@dataclass(frozen=True, kw_only=True)
class SizeVariant(Figures):
    """One flow, type and number of units, on typical efficiencies."""

    flow_m3s: float
    type: MachineType
    count: int

    @property
    def name(self) -> Message:
        """The type's name, with the shares of the flow if the units differ."""
        assert self.machine_name
        return self.machine_name


def size_variant(base: Layout, flow: float, lots: Sequence[Units]) -> SizeVariant:
    """The plant of `base` with this design flow and these units: its energy and its worth, or why it is out.

    Only the first stage of the calculation runs, since a sweep has hundreds of variants.
    """
    assert base.inflow is not None
    each = [lot for lot in lots for _unit in range(lot.number)] if lots[1:] else []
    largest = max(range(len(lots)), key=lambda index: lots[index].share)
    out = SizeVariant(
        flow_m3s=flow,
        type=lots[largest].type,
        count=sum(lot.number for lot in lots),
        shares=tuple(lot.share for lot in each),
        types=tuple(lot.type for lot in each),
    )
    project = _resized(base.project, flow, lots)
    layouts = layouts_of(project, base.site, base.inflow, out.count)
    named = {name for keys in (base.project.machine, *base.project.machine.units) for name in keys.types}
    try:
        duties = [
            replace(one, type=lot.type, typical=True).duty_at(flow)
            for one, lot in zip(layouts, lots, strict=True)
        ]
        duty = duties[largest]
        # Asked before the machine is sized, which saves most of the time on such types.
        if (
            duty.kind.ranges
            and duty.head > 0
            and (reason := next(outside_heads_and_flows(duty, usual=duty.type not in named), None))
        ):
            return replace(out, reason=reason)
        units = _sized(duties, largest)
    except Unworkable as obstacle:
        return replace(out, reason=obstacle.reason)
    except InputError:
        return replace(
            out, reason=_("The waterway of the project does not fit this flow or number of units.")
        )
    plant = Plant(tuple((unit, lot.number) for unit, lot in zip(units, lots, strict=True)), largest)
    reasons: list[Message] = []
    for one in plant.from_each_lot:
        # A machine of one flow that the project asks for only loses energy on a river that varies.
        is_asked = one.duty.type in named or one.project.machine.regulated is False
        reasons += objections(one, None if is_asked else base.inflow)
    if reason := next(iter(reasons), None) or _beyond_the_projects_limits(plant, base.project):
        return replace(out, reason=reason)
    energy = annual_energy(plant, base.inflow)
    price = selling_price(plant, base.inflow, energy) if project.sizing.costs else None
    return with_plant(out, plant, energy, price)


def _sized(duties: Sequence[Duty], largest: int) -> list[Unit]:
    """The unit of each lot. On a shared generator, the largest sets the speed."""
    first = size_unit(duties[largest], Notebook())
    speed = first.runner.speed if first.duty.project.machine.generator.shared else None
    return [
        first if index == largest else size_unit(replace(duty, shaft_speed=speed), Notebook())
        for index, duty in enumerate(duties)
    ]


def _resized(project: Project, flow: float, lots: Sequence[Units]) -> Project:
    """The project with the keys of a swept size. Other units than its own take the keys of its largest."""
    entries = project.machine.units
    keys: dict[str, object] = dict.fromkeys(f"machine.{name}" for name in OF_ONE_SIZE)
    is_own = len(entries) == len(lots) and all(
        math.isclose(entry.flow / total_flow(entries), lot.share)
        for entry, lot in zip(entries, lots, strict=True)
    )
    if entries and not is_own:
        project = project_for_lot(project, max(range(len(entries)), key=lambda index: entries[index].flow))
    if not lots[1:]:
        keys |= {"machine.type": lots[0].type, "machine.count": lots[0].number}
    else:
        free: dict[str, object] = dict.fromkeys(OF_ONE_SIZE)
        units = (
            with_keys(entry, free | {"type": lot.type, "count": lot.number, "flow": lot.share * flow})
            for entry, lot in zip(
                entries if is_own else repeat(UnitInput.model_construct()), lots, strict=False
            )
        )
        keys |= {"machine.count": None, "machine.units": tuple(units)}
    if sum(lot.number for lot in lots) != 2:
        keys["machine.generator.shared"] = None
    # A flow would take `design.power` out, which has to go on capping the output.
    return with_keys(project, keys if project.design.power else keys | {"design.flow": flow})


def _beyond_the_projects_limits(plant: Plant, project: Project) -> Message | None:
    design, duty = project.design, plant.duty
    lost = duty.loss(duty.plant_flow, duty.count) / plant.site.gross_head(duty.plant_flow)
    if lost > loss_limit(plant) + 1e-9 and not design.net_head:
        return _("The waterway loses more than {limit:share} of the gross head.", limit=loss_limit(plant))
    # Typical efficiencies may lift the project's own flow a little over its cap, which is let pass.
    # Units with given flows may be larger than the cap, and are held to it as they run.
    if design.power and plant.power > 1.05 * design.power and not project.machine.units:
        return _("Its output exceeds the {limit:power} that the project allows.", limit=design.power)
    if design.net_head and plant.duty.net_head < design.net_head * (1 - _SLACK):
        return _("Its net head falls below the {limit:head} that the project imposes.", limit=design.net_head)
    return None
