"""Takes the highest power of a unit; returns the load on its electrical machine, and the ratings to order."""

from specgen.core.messages import _, amount
from specgen.core.notebook import Notebook
from specgen.hydro import power, similarity
from specgen.study.plant import Plant

_ROUNDING = 1.005


def rate_generator(plant: Plant, highest_kw: float, book: Notebook) -> tuple[float, float]:
    """The highest load and the rating, in kVA. A nameplate or a maker's figure replaces the estimate."""
    machine, sheet = plant.project.machine, book.sheet("rating")
    if machine.generator.shared:
        highest_kw = plant.power * max(1.0, *map(_gain_by_head, plant.from_each_lot))
        book.limit("The drag of a turbine that idles on the shared generator is not counted.")
    load = sheet(power.apparent_power)(highest_kw, machine.generator.power_factor)
    if machine.existing and machine.existing.generator_rating:
        return load, machine.existing.generator_rating
    derating = sheet(power.altitude_derating)(plant.site.altitude_m)
    rating = machine.generator.rating
    if rating is None:
        rating = sheet(power.generator_rating)(power.RATING_MARGIN, load, derating)
        if plant.load_controlled:
            rating = sheet(power.controlled_rating)(rating, power.CONTROLLER_DERATING)
        return load, rating
    if plant.load_controlled:
        derating *= power.CONTROLLER_DERATING
    book.check(
        "generator-rating",
        _("Load on the generator"),
        passed=load <= rating * derating * _ROUNDING,
        value=amount(load, "apparent_power"),
        limit=_("at most {value:apparent_power}", value=rating * derating),
        failure=_(
            "The generator gives {rating:apparent_power} at this altitude, and the unit loads it with "
            "{load:apparent_power}. Ask for a larger one, or limit the output.",
            rating=rating * derating,
            load=load,
        ),
    )
    return load, rating


def _gain_by_head(plant: Plant) -> float:
    """A unit's output under the highest head, over that at the design point."""
    ratio = plant.duty.max_head / plant.duty.head
    # Without a governor, the flow rises with the head too.
    return ratio if plant.governed else similarity.power_at_head(1.0, 1.0, ratio)


def rate_ballast(plant: Plant, highest_kw: float, book: Notebook) -> float | None:
    """The power of one unit's ballast, in kW; None without a load controller."""
    if not plant.load_controlled:
        return None
    return book.sheet("rating")(power.ballast_power)(power.BALLAST_FACTOR, highest_kw)
