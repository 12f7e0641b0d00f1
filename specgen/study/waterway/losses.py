"""Takes the plant; returns the loss of each element, for each number of units running."""

from dataclasses import dataclass, replace
from itertools import accumulate

from specgen.core.formula import Step
from specgen.core.messages import Text, _
from specgen.core.notebook import Notebook, Sheet
from specgen.hydro import losses
from specgen.project.models.waterway import elements as given
from specgen.study.plant import Plant
from specgen.study.waterway.as_sold import is_auto
from specgen.study.waterway.checks import note_defaults
from specgen.study.waterway.names import MATERIALS, name_of, number_of, sold_as
from specgen.study.waterway.parts import Part
from specgen.study.waterway.path import diameter_rule
from specgen.study.waterway.profile import Stretch, chainages, label_of, stretches

WORKED_ELEMENTS = 16  # of a longer list, only those that lose most are worked in print


@dataclass(frozen=True)
class ElementLoss:
    """The loss of an element at the design flow. Flow, area and velocity are those of one line."""

    number: int
    kind: str
    name: Text
    length_m: float | None
    diameter_m: float | None
    outside_diameter_m: float | None  # of a pipe that is given as it is sold
    sdr: float | None
    auto_diameter: bool
    diameter_rule: str | None  # what sized it, if it is auto: loss, cost or velocity
    lines: int  # side by side, with every unit running
    material: Text | None  # this and the thickness only where the project gives them
    sold_as: Text | None  # the material of a plastic pipe, with its outside diameter and class
    thickness_m: float | None
    width_m: float | None
    depth_m: float | None
    slope: float | None
    bar_spacing_m: float | None
    blocked: float | None  # the share of a rack
    start_level_m: float | None
    end_level_m: float | None
    chainage_m: float  # of its start
    flow_m3s: float
    velocity_mps: float | None
    head_loss_m: float
    head_loss_by_units_m: tuple[float, ...]  # with 1, 2, … units at full flow
    wave_speed_mps: float | None


def study_losses(plant: Plant, book: Notebook) -> tuple[tuple[ElementLoss, ...], tuple[ElementLoss, ...]]:
    """The loss of each element of the waterway, and of each element of the tailrace."""
    waterway, placed, starts = plant.waterway, stretches(plant), chainages(plant)
    rows = [_row(plant, part, placed.get(part.key), starts[part.key]) for part in waterway.parts]
    if len(plant.lots) > 1 and any(part.per_unit for part in waterway.parts):
        book.limit(
            "An element of each unit is given for a unit of the mean flow, and taken to lose as much in "
            "each unit at its own design flow."
        )
    largest = sorted(rows, key=lambda row: -row.head_loss_m)[:WORKED_ELEMENTS]
    _work(plant, [waterway.parts[number - 1] for number in sorted(row.number for row in largest)], book)
    note_defaults(plant, book)
    return tuple(rows[: len(waterway.above)]), tuple(rows[len(waterway.above) :])


def _row(plant: Plant, part: Part, stretch: Stretch | None, chainage: float) -> ElementLoss:
    duty, element = plant.duty, part.element
    by_units = tuple(
        float(part.loss(flow / part.line_count(flow / duty.flow * duty.weight)))
        for flow in accumulate(sorted((unit.duty.flow for unit in plant.units), reverse=True))
    )
    flow = plant.flow_in(part)
    material = getattr(element, "material", None)
    return ElementLoss(
        number=number_of(part, len(plant.waterway.above)),
        kind=element.kind,
        name=name_of(part),
        length_m=part.length or None,
        diameter_m=element.diameter if isinstance(element, given.SurgeTankInput) else part.diameter,
        outside_diameter_m=getattr(element, "outside_diameter", None),
        sdr=getattr(element, "sdr", None),
        auto_diameter=is_auto(element),
        diameter_rule=diameter_rule(plant.project) if is_auto(element) else None,
        lines=round(part.line_count(duty.count)),
        material=MATERIALS[material] if material else None,
        sold_as=sold_as(part),
        thickness_m=getattr(element, "thickness", None),
        width_m=getattr(element, "width", None),
        depth_m=getattr(element, "depth", None),
        slope=getattr(element, "slope", None),
        bar_spacing_m=getattr(element, "bar_spacing", None),
        blocked=getattr(element, "blocked", None),
        start_level_m=getattr(element, "start_level", None),
        end_level_m=getattr(element, "end_level", None),
        chainage_m=chainage,
        flow_m3s=flow,
        velocity_mps=part.velocity(flow) if part.area else None,
        head_loss_m=by_units[-1],
        head_loss_by_units_m=by_units,
        wave_speed_mps=stretch.wave_speed() if stretch else None,
    )


def _work(plant: Plant, parts: list[Part], book: Notebook) -> None:
    written = book.sheet("losses").steps
    velocity: Step | None = None
    for part in parts:
        sheet = Sheet([])
        part.loss(plant.flow_in(part), sheet)
        for step in sheet.steps:
            if step.formula is losses.pipe_velocity:
                if velocity and velocity.values == step.values:
                    continue
                velocity = step
            elif step.formula is losses.section_velocity:
                velocity = None
            written.append(
                replace(step, title=_("{name}: {step}", name=label_of(plant, part), step=step.title))
            )
