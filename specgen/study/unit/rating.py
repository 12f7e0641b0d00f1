"""Takes the highest power of a unit; returns the load on its electrical machine, and the rating to order."""

from specgen.core.notebook import Notebook
from specgen.hydro import power
from specgen.study.plant import Plant


def rate_generator(plant: Plant, highest_kw: float, book: Notebook) -> tuple[float, float]:
    """The highest load and the rating, in kVA. A kept generator has the rating on its nameplate, if known."""
    machine, sheet = plant.project.machine, book.sheet("rating")
    if machine.generator.shared:
        highest_kw = plant.power * max(1.0, *(one.duty.max_head / one.duty.head for one in plant.units))
        book.limit("The drag of a turbine that idles on the shared generator is not counted.")
    load = sheet(power.apparent_power)(highest_kw, machine.generator.power_factor)
    if machine.existing and machine.existing.generator_rating:
        return load, machine.existing.generator_rating
    derating = sheet(power.altitude_derating)(plant.site.altitude_m)
    return load, sheet(power.generator_rating)(power.RATING_MARGIN, load, derating)
