"""Takes a project; returns its study."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

from specgen.core.errors import Fault, InputError
from specgen.core.messages import Message, _, amount
from specgen.core.notebook import Notebook
from specgen.machines import pump_as_turbine as given_pump
from specgen.machines.duty import Unworkable
from specgen.machines.registry import kinds_of
from specgen.project.changes import with_keys
from specgen.project.models.machine import MachineType as Type
from specgen.project.models.project import Project
from specgen.study.consistency import require_consistent
from specgen.study.design import study_design
from specgen.study.energy.results import study_energy
from specgen.study.existing.results import study_existing
from specgen.study.first_layout import study_first_layout
from specgen.study.hydrology.inflow import read_inflow
from specgen.study.hydrology.results import study_hydrology
from specgen.study.layout import Layout, layouts_of, size_unit
from specgen.study.plant import Plant, Unit
from specgen.study.plausibility import warn_of_implausible_input
from specgen.study.pumps.as_turbine import study_pump_as_turbine
from specgen.study.pumps.pumping import study_pumping
from specgen.study.selection import Selection, select
from specgen.study.site import study_site
from specgen.study.sizing.first_price import Quote, study_first_price
from specgen.study.sizing.returns import study_returns
from specgen.study.sizing.sweep import study_sizing
from specgen.study.study import Lot, Study
from specgen.study.transients.results import study_transients
from specgen.study.transients.surge_tank import study_surge_tank
from specgen.study.transients.walls import heavier_classes
from specgen.study.unit.cavitation import study_cavitation
from specgen.study.unit.results import study_machine
from specgen.study.unit.suitability import check_type
from specgen.study.unit.vibration import study_vibration
from specgen.study.unit_count import choose_count
from specgen.study.water_main import study_water_main
from specgen.study.waterway.canal_surge import study_canal_surge
from specgen.study.waterway.checks import check_elements
from specgen.study.waterway.intake import study_intake
from specgen.study.waterway.losses import study_losses
from specgen.study.waterway.penstock import study_penstock
from specgen.study.waterway.velocity_checks import check_loss, check_velocity


class Unbuildable(InputError):
    """The keys make sense, but no machine works with them. Of a variant that is a result, and no fault."""

    reason: Message

    @classmethod
    def of(cls, fault: Fault, reason: Message) -> Self:
        """The error, with its reason as a message that a paper can print in its own language."""
        error = cls(fault)
        error.reason = reason
        return error


@dataclass(frozen=True)
class _Sized:
    """A lot whose type is chosen and whose unit is sized, with the notes on that."""

    layout: Layout
    selection: Selection
    unit: Unit
    book: Notebook


def calculate(
    project: Project,
    *,
    brief: bool = False,
    base: Study | None = None,
    sweep: bool = True,
    quotes: Sequence[Quote] = (),
) -> Study:
    """Calculates the plant. Raises `InputError` where the project describes no plant at all.

    The site and its water come first, then each lot, and last what the lots do together, such as the energy.
    `base` is the study of which the project is a variant. Its water is taken over unless the flows differ,
    and the sizes are not swept again. `quotes` set the level of the first price.
    """
    on_input, on_site, on_losses, book = Notebook(), Notebook(), Notebook(), Notebook()
    layouts = _layouts(project, base, on_site)
    warn_of_implausible_input(project, on_input)
    site, inflow, sized = layouts[0].site, layouts[0].inflow, _sized_lots(layouts)
    largest = max(range(len(sized)), key=lambda index: sized[index].unit.duty.flow)
    plant = _plant(sized, largest)
    waterway, tailrace = study_losses(plant, on_losses)
    lots = _study_lots(plant, sized, on_site)
    # A heavier class of plastic pipe has a smaller bore, so everything is worked out again.
    if heavier := heavier_classes(pipe for lot in lots for pipe in lot.transients.pipes):
        return calculate(with_keys(project, heavier), brief=brief, base=base, sweep=sweep, quotes=quotes)

    plant, machine = lots[largest].plant, lots[largest].machine
    study = Study(
        project=project,
        inflow=inflow,
        site=site,
        waterway=waterway,
        tailrace=tailrace,
        design=study_design(plant, machine, book),
        intake=study_intake(plant, book),
        penstock=study_penstock(plant, book, inflow),
        surge_tank=study_surge_tank(plant, lots[largest].transients, book),
        canal_surge=study_canal_surge(plant, book),
        hydrology=study_hydrology(plant, inflow, book) if inflow else None,
        energy=(energy := study_energy(plant, inflow, book) if inflow else None),
        sizing=None
        if base or not sweep
        else study_sizing(Layout(project, site, inflow, machine.type, plant.count), plant, book, brief=brief),
        returns=study_returns(plant, energy, book),
        first_price=study_first_price(plant, quotes, book),
    )
    on_water = inflow.notes if inflow else Notebook()
    return study.with_lots(
        lot.with_notes(on_input, on_site, on_water, one.book, on_losses, lot, book)
        for lot, one in zip(lots, sized, strict=True)
    )


def plant_of(project: Project, base: Study) -> Plant:
    """Only the first stage of `calculate` for a variant of `base`: the sized machines on their waterway."""
    return _plant(_sized_lots(_layouts(project, base, Notebook())))


def lots_of(project: Project, base: Study) -> list[Lot]:
    """Only the lots of a variant of `base` whose pipes are fixed. They belong to no study."""
    sized = _sized_lots(_layouts(project, base, Notebook()))
    return _study_lots(_plant(sized), sized, Notebook())


def _plant(sized: Sequence[_Sized], lot: int = 0) -> Plant:
    return Plant(tuple((one.unit, one.layout.alike) for one in sized), lot)


def _layouts(project: Project, base: Study | None, book: Notebook) -> list[Layout]:
    """Each lot on the site and its water, with its number of units, and its type if no other is compared."""
    require_consistent(project)
    site = study_site(project, book)
    if base and base.project.flows == project.flows and base.project.site.headwater == project.site.headwater:
        inflow = base.inflow
    else:
        inflow = read_inflow(project)
    count = project.machine.count
    layouts = [
        replace(one, type=_sole_type(one.project, is_variant=base is not None))
        for one in layouts_of(project, site, inflow, 1 if count == "auto" else count)
    ]
    return [replace(layouts[0], count=choose_count(layouts[0], book))] if count == "auto" else layouts


def _sized_lots(layouts: Sequence[Layout]) -> list[_Sized]:
    """Chooses the type of each lot and sizes its unit. The largest goes first, since it may set the speed."""
    sized: dict[int, _Sized] = {}
    for index in sorted(range(len(layouts)), key=lambda index: -(layouts[index].share or 1)):
        layout, book, given = layouts[index], Notebook(), layouts[index].project.machine
        if sized and given.generator.shared and given.speed is None:
            (larger,) = sized.values()
            layout = replace(layout, shaft_speed=larger.unit.runner.speed)
            reason = _("That of the other turbine on the generator")
            book.assume("machine.speed", _("Speed"), amount(larger.unit.runner.speed, "speed"), reason)
        try:
            selection = select(layout, book)
            layout = replace(layout, type=selection.type)
            unit = size_unit(layout.duty(), book)
        except Unworkable as obstacle:
            fault = layout.project.origin.fault(obstacle.key, str(obstacle.reason))
            raise Unbuildable.of(fault, obstacle.reason) from None
        check_type(Plant(((unit, layout.alike),)), layout.inflow, book)
        sized[index] = _Sized(layout, selection, unit, book)
    return [sized[index] for index in range(len(layouts))]


def _study_lots(plant: Plant, sized: Sequence[_Sized], book: Notebook) -> list[Lot]:
    """Studies each lot. They share their pipes, so all are held to the largest rise that any needs."""

    def each(whole: Plant) -> list[Lot]:
        return [_study_lot(replace(whole, lot=index), one.selection) for index, one in enumerate(sized)]

    lots = each(plant)
    rise = max(lot.transients.allowed_rise for lot in lots)
    if all(lot.transients.allowed_rise == rise or not lot.machine.kind.has_pressure for lot in lots):
        return lots
    reason = _("The most that any unit needs")
    book.assume("transients.allowed_rise", _("Allowed pressure rise"), amount(rise, "share"), reason)
    book.findings += [one for lot in lots for one in lot.findings if one.code == "high-pressure-rise"][:1]
    return each(replace(plant, shared_rise=rise))


def _study_lot(plant: Plant, selection: Selection) -> Lot:
    book = Notebook()
    check_elements(plant, book)  # These and the next checks of the waterway depend on the machine.
    pumping = study_pumping(plant, book)
    machine = study_machine(plant, selection.reason, pumping, book)
    check_velocity(plant, book)
    check_loss(plant, book)
    return Lot(
        plant=plant,
        unit_numbers=plant.unit_numbers,
        candidates=selection.candidates,
        pumping=pumping,
        machine=machine,
        first_layout=study_first_layout(plant, machine, book),
        cavitation=study_cavitation(plant, book),
        vibration=study_vibration(plant, machine.runaway_speed_rpm, book),
        transients=(transients := study_transients(plant, machine, book)),
        pump_as_turbine=study_pump_as_turbine(plant, transients.max_speed_rpm, book),
        water_main=study_water_main(plant, machine, transients, book),
        existing=study_existing(plant, machine, transients, book),
    ).with_notes(book)


def _sole_type(project: Project, *, is_variant: bool) -> Type:
    """The type of a machine that is not compared with others; else `auto`."""
    machine = project.machine
    if machine.pump and machine.pump.is_chosen and not machine.types:
        return given_pump.KIND.type
    if is_variant and len(machine.types) == 1:  # Nobody reads the other candidates of a variant.
        return machine.types[0]
    given = machine.existing or (machine.pump and machine.pump.is_chosen)
    return machine.types[0] if given or any(kind.pumps for kind in kinds_of(machine.types)) else Type.AUTO
