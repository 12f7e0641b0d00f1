"""Takes a plant with an existing turbine; returns the work on each part, and the turbine at this site."""

from dataclasses import dataclass

from specgen.core.messages import Message, _
from specgen.core.notebook import Notebook
from specgen.hydro import similarity
from specgen.machines.existing import keeps_part, keeps_speed, stays_in_place, work_on
from specgen.project.models.existing import ExistingMachine, Parts, Work
from specgen.project.models.machine import DriveType, Intake
from specgen.study.existing.checks import check_kept_parts
from specgen.study.plant import Plant
from specgen.study.transients.results import Transients
from specgen.study.unit.results import Machine

_MOST_UPRATING = 1.15  # ours: the flow of a new runner over what the old passages were built for


@dataclass(frozen=True)
class PartWork:
    part: str  # its key in `machine.existing.parts`
    title: Message
    work: Work


@dataclass(frozen=True)
class Existing:
    """An existing turbine at this site, and the work on each of its parts."""

    in_place: bool  # else it is second-hand
    keeps_speed: bool
    new_runner: bool
    full_flow_m3s: float  # of one old runner, fully open under the design head
    max_shaft_power_kw: float | None  # that a kept generator takes, if its rating is given
    parts: tuple[PartWork, ...]  # those that the plant has; none for a second-hand turbine


def study_existing(plant: Plant, machine: Machine, transients: Transients, book: Notebook) -> Existing | None:
    """What an existing turbine does at this site, and what becomes of its parts; None for a new one."""
    project, given = plant.project, plant.project.machine.existing
    if given is None:
        return None
    in_place, new_runner = stays_in_place(project), not keeps_part(project, "runner")
    full = _at_this_site(plant, given, book)
    _check_flow(plant, full, new_runner, book)
    if in_place:
        _note_unknowns(plant, machine, transients, book)
    most = check_kept_parts(plant, machine, transients, book)
    parts = _parts(plant, machine, given) if in_place else ()
    return Existing(in_place, keeps_speed(project), new_runner, full, most, parts)


def _at_this_site(plant: Plant, given: ExistingMachine, book: Notebook) -> float:
    duty, sheet = plant.duty, book.sheet("nameplate")
    flow = sheet(similarity.flow_at_head)(given.flow, given.head, duty.head)
    if not keeps_speed(plant.project):
        sheet(similarity.speed_at_head)(given.speed, given.head, duty.head)
        if given.power:
            sheet(similarity.power_at_head)(given.power, given.head, duty.head)
    if duty.max_head > given.head * 1.001:
        book.warn(
            "existing-overloaded",
            "The machine was built for {built:head} and will see {head:head}: have its casing, "
            "shaft and bearings checked for that head.",
            built=given.head,
            head=duty.max_head,
        )
    return flow


def _check_flow(plant: Plant, full: float, new_runner: bool, book: Notebook) -> None:
    duty, design = plant.duty, plant.project.design
    share, lowest = duty.flow / full, duty.kind.part_load.x[0]
    if new_runner:
        book.limit(
            "A new runner gets the efficiency of a new turbine. Old water passages may cost some of it."
        )
        if share > _MOST_UPRATING and any(
            keeps_part(plant.project, one) for one in ("casing", "distributor")
        ):
            book.warn(
                "uprating",
                "The new runner is to pass {more:share} more water than the old passages were built for. Ask "
                "makers early whether they allow it.",
                more=share - 1,
            )
    elif not lowest * 0.99 <= share <= 1.01:
        raise plant.project.refusal(
            f"design.{design.flow_key}",
            f"asks {duty.flow:.3g} m3/s of a runner that passes {lowest * full:.3g} to {full:.3g} m3/s; take "
            "this key out, or write runner: new under machine.existing.parts",
        )


def _note_unknowns(plant: Plant, machine: Machine, transients: Transients, book: Notebook) -> None:
    """Says where a value that a new plant leaves free is a fact that the project has not given."""
    project, given = plant.project, plant.project.machine
    unknown = {
        "machine.suction_head": plant.duty.given_suction_head is None,
        "machine.runner_diameter": given.runner_diameter is None,
        "machine.inertia": given.inertia is None and keeps_part(project, "generator"),
        "transients.closing_time": project.transients.whole_closing_time is None
        and transients.simulated
        and keeps_part(project, "governor"),
    }
    if keys := tuple(key for key, is_unknown in unknown.items() if is_unknown):
        book.warn(
            "existing-estimated",
            "The plant exists, and these values are estimated as for a new one: {keys}. Measure and "
            "give them.",
            keys=keys,
        )
    if machine.generator_type and not (given.drive.type or given.arrangement):
        names = {
            DriveType.DIRECT: _("Direct"),
            DriveType.BELT: _("Belt drive"),
            DriveType.GEARBOX: _("Gearbox"),
        }
        book.assume("machine.drive.type", _("Drive"), names[machine.drive], _("Usual at this speed"))


def _parts(plant: Plant, machine: Machine, given: ExistingMachine) -> tuple[PartWork, ...]:
    kind = machine.kind
    absent = {
        "draft_tube": not kind.has_draft_tube,
        "governor": not kind.regulated,
        "pipe": machine.intake is Intake.OPEN_FLUME,
        "drive": machine.drive is DriveType.DIRECT,
        "generator": machine.generator_type is None,
    }
    titles = {name: Message(field.title or name) for name, field in Parts.model_fields.items()}
    if kind.has_jets:
        titles["distributor"] = _("Nozzles and deflectors")
    elif kind.has_guide_vanes:
        titles["distributor"] = _("Guide vanes and their linkage")
    titles["drive"] = _("Belt drive") if machine.drive is DriveType.BELT else _("Gearbox")
    titles["valve"] = _("Intake gate") if machine.intake is Intake.OPEN_FLUME else _("Inlet valve")
    if machine.intake is Intake.SIPHON:
        titles |= {"valve": _("Vacuum breaker and priming system"), "pipe": _("Siphon")}
    for name in titles:
        if absent.get(name) and given.parts and getattr(given.parts, name):
            raise plant.project.refusal(f"machine.existing.parts.{name}", "this unit has none; take it out")
    return tuple(
        PartWork(name, title, work_on(plant.project, name))
        for name, title in titles.items()
        if not absent.get(name)
    )
