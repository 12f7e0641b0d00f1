"""Takes the sized machine; returns the inertia of one unit without a flywheel."""

from specgen.core.messages import _
from specgen.core.notebook import Notebook
from specgen.hydro import hammer
from specgen.machines.drive_train import generator_share
from specgen.study.plant import Plant
from specgen.study.transients.unit_size import size_weight
from specgen.study.unit.results import Machine


def own_inertia(plant: Plant, machine: Machine, book: Notebook) -> float:
    """The given inertia of one unit, or else an estimate for its runner and generator, in kg·m²."""
    if plant.project.machine.inertia is not None:
        return plant.project.machine.inertia
    sheet, speed = book.sheet("inertia"), machine.generator_speed_rpm
    book.limit(
        "The inertia is estimated from the power and the speed, and a real unit may have half or twice "
        "as much. Enter the bidder's figure as machine.inertia."
    )
    if speed is None or machine.generator_rating_kva is None:
        note = _("The driven machine is not counted, which is on the safe side.")
        return sheet(hammer.runner_inertia, None, "J_0", note=note)(machine.shaft_power_kw, machine.speed_rpm)
    runner = sheet(hammer.runner_inertia)(machine.shaft_power_kw, machine.speed_rpm)
    # Of a generator for two turbines, each counts the part that it drives.
    rating = machine.generator_rating_kva * generator_share(plant.duty)
    weight, power = size_weight(plant), machine.shaft_power_kw
    if weight == 0:
        generator = sheet(hammer.small_generator_inertia)(power, speed)
    elif weight == 1:
        generator = sheet(hammer.large_generator_inertia)(rating, speed)
    else:
        small = sheet(hammer.small_generator_inertia, _("Inertia by the formula for small generators"), "J_1")
        large = sheet(hammer.large_generator_inertia, _("Inertia by the formula for large generators"), "J_2")
        generator = sheet(hammer.blended_generator_inertia)(small(power, speed), large(rating, speed), weight)
    return sheet(hammer.unit_inertia)(runner, generator, speed, machine.speed_rpm)
