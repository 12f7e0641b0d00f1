"""The keys that hold for each lot of like units, and how a text names the units of a lot."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

from pydantic import BaseModel

from specgen.core.messages import Message, _
from specgen.project.models.machine import UnitInput
from specgen.project.models.project import Project

Model = TypeVar("Model", bound=BaseModel)


def number_of(unit: UnitInput) -> int:
    """How many like units an entry of `machine.units` stands for."""
    return unit.count if isinstance(unit.count, int) else 1


def total_flow(units: Sequence[UnitInput]) -> float:
    """The design flow of a plant with these entries under `machine.units`."""
    return sum(unit.flow * number_of(unit) for unit in units)


def project_for_lot(project: Project, index: int) -> Project:
    """The project with one entry of `machine.units` laid over the keys beside the list.

    So `project.machine.jets` gives this lot's jets, in code and in templates, and a fault of that key
    names the entry's line. Nothing else changes, and every value is one that the user wrote.
    """
    if not project.machine.units:
        return project
    machine = _overlaid(project.machine.model_copy(update={"units": ()}), project.machine.units[index])
    machine.model_fields_set.discard("units")
    origin, entry = project.origin, ("machine", "units", index)
    lines = {("machine", *path[3:]): line for path, line in origin.lines.items() if path[:3] == entry}
    own = project.model_copy(update={"machine": machine})
    return own.read_from(replace(origin, lines=origin.lines | lines))


def _overlaid(base: Model, given: BaseModel) -> Model:
    """The keys of `given` over those of `base`, key by key in `drive` and `generator`."""
    changes = {name: getattr(given, name) for name in given.model_fields_set & set(type(base).model_fields)}
    for name in changes.keys() & {"drive", "generator"}:
        changes[name] = _overlaid(getattr(base, name), changes[name])
    if changes.keys() & {"axis_level", "suction_head"}:  # Either replaces the other.
        changes = {"axis_level": None, "suction_head": None} | changes
    copy = base.model_copy(update=changes)
    copy.model_fields_set.difference_update(name for name, value in changes.items() if value is None)
    return copy


def unit_label(numbers: Sequence[int]) -> Message:
    """The name of some units, such as "Unit 1" or "Units 2 and 3"."""
    if len(numbers) == 1:
        return _("Unit {number}", number=numbers[0])
    return _("Units {numbers}", numbers=tuple(map(str, numbers)))


def unit_tag(numbers: Sequence[int]) -> Message:
    """What follows a figure that holds for some units only, such as "(unit 1)"."""
    if len(numbers) == 1:
        return _("(unit {number})", number=numbers[0])
    return _("(units {numbers})", numbers=tuple(map(str, numbers)))


def of_units(numbers: Sequence[int], text: object) -> Message:
    """A text after the name of its units, as in "Unit 1: Runner"."""
    return _("{whole}: {part}", whole=unit_label(numbers), part=text)
