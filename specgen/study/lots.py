"""The keys that hold for each lot of like units, and how a text names the units of a lot."""

from collections.abc import Sequence
from dataclasses import replace

from specgen.core.messages import Message, _
from specgen.project.changes import differences, with_keys
from specgen.project.models.machine import MachineKeys, UnitInput
from specgen.project.models.project import Project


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
    keys = differences(MachineKeys.model_construct(), project.machine.units[index])
    own = with_keys(project, {"machine.units": None} | {f"machine.{key}": keys[key] for key in keys})
    origin, entry = project.origin, ("machine", "units", index)
    lines = {("machine", *path[3:]): line for path, line in origin.lines.items() if path[:3] == entry}
    return own.read_from(replace(origin, lines=origin.lines | lines))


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
