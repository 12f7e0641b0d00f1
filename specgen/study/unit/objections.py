"""Takes a sized plant; returns why its machine does not suit the site."""

from collections.abc import Iterator

from specgen.core.messages import Message, _
from specgen.machines.runner import head_objection
from specgen.machines.speed import highest_setting
from specgen.project.models.machine import Intake
from specgen.study.hydrology.inflow import Inflow
from specgen.study.plant import Plant


def objections(plant: Plant, inflow: Inflow | None) -> tuple[Message, ...]:
    """Every reason why the machine does not suit the site; empty if it does."""
    of_the_kind = (*back_pressure_objection(plant), *plant.runner.objections, *layout_objection(plant))
    return (*of_the_kind, *setting_objections(plant), *flow_objection(plant, inflow))


def back_pressure_objection(plant: Plant) -> tuple[Message, ...]:
    """A reason if the site has a back-pressure that this kind of machine cannot hold."""
    if plant.site.back_pressure_head_m and not plant.duty.kind.holds_back_pressure:
        return (_("It discharges into the air, and cannot hold the back-pressure."),)
    return ()


def unusual_head(plant: Plant) -> tuple[Message, ...]:
    """Why the head is not a usual one for the type, though such units may have been built."""
    return tuple(head_objection(plant.duty, usual=True)) if plant.duty.kind.ranges else ()


def unusual_in_siphon(plant: Plant) -> tuple[Message, ...]:
    """Why the type does not suit a siphon that is low enough to have its runner above the headwater."""
    duty, site = plant.duty, plant.site
    if (
        duty.kind.is_impulse
        and duty.intake is Intake.SIPHON
        and site.max_gross_head_m < site.atmospheric_head_m
    ):
        return (_("Its runner turns in air, and cannot stand in a siphon."),)
    return ()


def max_suction_head(plant: Plant) -> float | None:
    """The highest suction head that cavitation allows; None for a runner without a Thoma number."""
    runner = plant.runner
    if runner.required_sigma is None:
        return None
    return highest_setting(plant.duty, runner.required_sigma, runner.throat)


def water_over_runner(plant: Plant) -> float:
    """How far the lowest water before the machine stands above the top of the runner."""
    duty, runner = plant.duty, plant.runner
    return duty.inlet_level - runner.suction_head - duty.top_of(runner.throat)


def layout_objection(plant: Plant) -> tuple[Message, ...]:
    """A reason if this kind of machine is not built in the layout that the project names."""
    if plant.project.machine.is_tubular and not plant.duty.kind.is_axial:
        return (_("The layout that the project names is built with axial turbines only."),)
    return ()


def flow_objection(plant: Plant, inflow: Inflow | None) -> tuple[Message, ...]:
    """A reason if the machine runs at one flow only, and the river does not offer that steadily."""
    duty = plant.duty
    if not duty.kind.regulated and duty.generates and inflow and not inflow.is_steady(duty.plant_flow):
        return (_("It runs at one flow only, and the flow here varies and is not stored."),)
    return ()


def setting_objections(plant: Plant) -> Iterator[Message]:
    """Yields the reasons why the machine cannot stand at its height."""
    duty, given, highest = plant.duty, plant.runner.suction_head, max_suction_head(plant)
    if not duty.kind.has_setting:
        return
    if highest is None:
        if given <= duty.highest_pit + duty.top_of(plant.runner.diameter):
            yield _("The runner must turn in air, and the highest tailwater reaches it.")
        return
    if given > highest + 1e-9:
        yield _(
            "At {speed:speed} cavitation allows a suction head of {highest:head}, and the setting has "
            "{given:head}.",
            speed=plant.runner.speed,
            highest=highest,
            given=given,
        )
    if duty.generates and duty.intake is not Intake.SIPHON and water_over_runner(plant) <= 0:
        yield _("The runner stands above the lowest headwater, and only a siphon would fill it.")
