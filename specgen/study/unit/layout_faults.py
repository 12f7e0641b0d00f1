"""Keys that contradict a low-head layout, or a machine in an open trough."""

from collections.abc import Iterator

from specgen.machines.existing import asks_for_direct_drive
from specgen.machines.registry import kinds_of
from specgen.project.models.machine import Intake, Shaft, UnitLayout
from specgen.project.models.project import Project
from specgen.project.models.waterway.elements import SurgeTankInput


def layout_faults(project: Project) -> Iterator[tuple[str, str]]:
    """Yields each key that contradicts the layout or a screw, with what to do about it."""
    machine, kinds = project.machine, kinds_of(project.machine.types)
    layout = machine.layout
    if machine.is_tubular and not all(kind.is_axial for kind in kinds):
        yield (
            "machine.layout",
            "is built with axial turbines only; write kaplan, semi-kaplan or propeller as the type",
        )
    intakes = (layout.intake,) if layout and layout.intake else (Intake.PIPE, Intake.OPEN_FLUME)
    if layout and machine.intake not in (None, *intakes):
        yield "machine.intake", f"does not fit the layout {layout}; take one of the two out"
    if layout is UnitLayout.PIT and asks_for_direct_drive(project):
        yield "machine.layout", "a pit holds a belt or a gearbox; for a direct drive, write bulb"
    if kinds and not any(kind.has_trough for kind in kinds) and machine.inclination:
        yield "machine.inclination", "is the slope of a screw; take it out, or write shaft: inclined"
    if kinds and all(kind.has_trough for kind in kinds):
        yield from _trough_faults(project)


def _trough_faults(project: Project) -> Iterator[tuple[str, str]]:
    machine, tender = project.machine, project.tender
    for key in ("axis_level", "suction_head"):
        if getattr(machine, key) is not None:
            yield f"machine.{key}", "the ends of a screw follow the two water levels; take this key out"
    for key in ("existing", "model"):
        if getattr(machine, key) is not None:
            yield (
                f"machine.{key}",
                "the laws of similarity do not hold for a screw; give its efficiency instead",
            )
    if machine.given_intake not in (None, Intake.OPEN_FLUME):
        yield (
            f"machine.{'intake' if machine.intake else 'layout'}",
            "a screw lies in an open trough; take this key out",
        )
    if machine.shaft not in (None, Shaft.INCLINED):
        yield "machine.shaft", "a screw is inclined; take this key out, and give its inclination"
    if tender.equipment.valve.diameter or tender.equipment.connecting_pipe.model_fields_set:
        key = "valve.diameter" if tender.equipment.valve.diameter else "connecting_pipe"
        yield f"tender.equipment.{key}", "a screw has a gate, and no valve or pipe; take this key out"
    for key in sorted(project.transients.model_fields_set - {"closing_time"}):
        yield f"transients.{key}", "is not calculated for a screw, which a brake and a gate stop; take it out"
    for index, element in enumerate(project.waterway):
        if isinstance(element, SurgeTankInput):
            yield f"waterway.{index}", "a screw takes no pressure, and needs no surge tank; take it out"
