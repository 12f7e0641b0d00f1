"""Takes a project with an existing turbine; says whether it stays, and what becomes of each part."""

from specgen.project.models.equipment import ValveType
from specgen.project.models.existing import TURBINE_PARTS, Work
from specgen.project.models.machine import Arrangement, DriveType
from specgen.project.models.project import Project


def asks_for_direct_drive(project: Project) -> bool:
    """Whether the project rules out a belt and a gearbox, by its drive or by its arrangement."""
    machine = project.machine
    return machine.drive.type is DriveType.DIRECT or machine.arrangement not in (None, Arrangement.GEARED)


def keeps_speed(project: Project) -> bool:
    """Whether something holds the speed, so that it cannot follow the head."""
    machine, existing = project.machine, project.machine.existing
    return existing is not None and bool(
        machine.speed
        or asks_for_direct_drive(project)
        or not project.tender.equipment.generator
        or existing.parts
        or existing.generator_rating
        or existing.second_hand is False
    )


def stays_in_place(project: Project) -> bool:
    """Whether the existing turbine is refurbished where it stands, and not brought from another site."""
    existing = project.machine.existing
    return existing is not None and keeps_speed(project) and not existing.second_hand


def work_on(project: Project, part: str) -> Work:
    """What becomes of a part, named as in `machine.existing.parts`. All parts of a new plant are new."""
    existing, equipment = project.machine.existing, project.tender.equipment
    if existing is None:
        return Work.NEW
    if existing.parts:
        return getattr(existing.parts, part) or Work.KEEP
    if part in TURBINE_PARTS:
        return Work.OVERHAUL
    moved, generator = not stays_in_place(project), equipment.generator and not existing.generator_rating
    is_new = {
        "governor": True,
        "valve": (moved or equipment.valve.model_fields_set) and equipment.valve.type is not ValveType.NONE,
        "pipe": moved or equipment.connecting_pipe.model_fields_set,
        "drive": moved or generator,
        "generator": generator,
        "control": equipment.control,
    }
    return Work.NEW if is_new[part] else Work.KEEP


def keeps_part(project: Project, part: str) -> bool:
    """Whether the old part goes on working, overhauled or not."""
    return work_on(project, part) is not Work.NEW
