"""Warns of a machine that can be sized, but that an engineer would not order as it stands."""

from specgen.core.notebook import Notebook
from specgen.hydro import similarity
from specgen.study.plant import Plant
from specgen.study.waterway.profile import axis_level

_POOR_EFFICIENCY = 0.6  # ours


def check_machine(plant: Plant, book: Notebook) -> None:
    """Warns of a poor efficiency, a runner that floods reach, or an output that nothing limits."""
    duty, efficiency = plant.duty, plant.runner.efficiency.at(1)
    if efficiency < _POOR_EFFICIENCY and plant.project.machine.efficiency is None:
        book.warn(
            "low-efficiency",
            "The machine's efficiency is estimated at only {value:share}. Ask makers for another type, "
            "size or speed.",
            value=efficiency,
        )
    book.findings += plant.runner.findings
    flood = plant.site.flood_level_m
    if duty.kind.is_impulse and flood is not None and flood >= axis_level(plant):
        book.note(
            "runner-flooded",
            "The flood level reaches the runner, which must turn in air: the unit has to stop then.",
        )
    if not duty.kind.regulated and duty.generates:
        _check_ungoverned(plant, book)


def _check_ungoverned(plant: Plant, book: Notebook) -> None:
    duty, cap = plant.duty, plant.project.design.power
    highest = duty.head_under(plant.site.max_gross_head_m, duty.plant_flow, duty.count)
    most = similarity.power_at_head(plant.power, duty.head, highest)
    if cap and most > 1.01 * cap and not plant.hand_set:  # For a village set the power is only an aim.
        book.warn(
            "power-cap",
            "Nothing governs this machine, so under the highest head the plant gives about {most:power}, "
            "more than the {cap:power} allowed. Throttle it then, or choose a smaller one.",
            most=most,
            cap=cap,
        )
    if duty.count > 1 and duty.head_loss:
        book.limit("While some units stand still, the others are taken as throttled to their design flow.")
