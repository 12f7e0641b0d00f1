"""Holds the parts that are kept against the power, the pressure and the speed that they will meet."""

from specgen.core.messages import _, amount
from specgen.core.notebook import Notebook
from specgen.hydro import power
from specgen.machines.existing import keeps_part, stays_in_place
from specgen.study.plant import Plant
from specgen.study.transients.results import Transients
from specgen.study.unit.results import Machine


def check_kept_parts(plant: Plant, machine: Machine, transients: Transients, book: Notebook) -> float | None:
    """Checks each limit that the project gives. Returns the shaft power that the generator takes."""
    project, given = plant.project, plant.project.machine.existing
    assert given is not None
    # Each limit, with whether the unit meets such a load at all and the parts that bear it.
    limits = {
        "generator_rating": (machine.generator_load_kva, ("generator",)),
        "rated_pressure": (transients.static_pressure_bar, ("casing", "valve", "pipe")),
        "max_speed": (machine.runaway_speed_rpm, ("runner", "shaft", "generator")),
    }
    missing = []
    for key, (load, parts) in limits.items():
        if getattr(given, key) and not load:
            raise project.refusal(f"machine.existing.{key}", "does not apply to this unit; take it out")
        if load and not getattr(given, key) and any(keeps_part(project, part) for part in parts):
            missing.append(f"machine.existing.{key}")
    if missing and stays_in_place(project):
        book.warn(
            "kept-unchecked",
            "The parts that are kept are not checked without these values: {keys}. Take them from the "
            "nameplates or the old drawings.",
            keys=tuple(missing),
        )
    if given.rated_pressure:
        _check_pressure(plant, transients, given.rated_pressure, book)
    if given.max_speed:
        _check_speed(transients.max_speed_rpm or 0.0, given.max_speed, book)
    return _check_generator(plant, machine, given.generator_rating, book) if given.generator_rating else None


def _check_generator(plant: Plant, machine: Machine, rating: float, book: Notebook) -> float:
    if not stays_in_place(plant.project):  # Its nameplate was not written for this altitude.
        rating *= power.altitude_derating(plant.site.altitude_m)
    most, needed = rating * plant.project.machine.generator.power_factor, machine.generator_load_kva or 0.0
    at_design_point = machine.output_power_kw > most * (1 + 1e-6)
    can_be_limited = machine.kind.regulated and not at_design_point
    book.check(
        "generator-rating",
        _("Load on the kept generator"),
        passed=needed <= rating * (1 + 1e-6),
        value=amount(needed, "apparent_power"),
        limit=_("at most {value:apparent_power}", value=rating),
        failure=_(
            "Under the highest head the turbine would overload the kept generator, so the opening has to be "
            "limited to {most:power}. The energy does not allow for that. To count it, give design.power.",
            most=most,
        )
        if can_be_limited
        else _(
            "The turbine gives up to {power:power}, and the kept generator takes {most:power}. Limit the "
            "output, run at a higher power factor, or renew the generator. The limit is design.power.",
            power=machine.max_output_power_kw,
            most=most,
        ),
        severity="warning" if can_be_limited else "error",
    )
    return most * machine.shaft_power_kw / machine.output_power_kw


def _check_pressure(plant: Plant, transients: Transients, rated: float, book: Notebook) -> None:
    rise = max([transients.allowed_rise_m, *(case.rise_m for case in transients.cases)])
    reached = (transients.static_pressure_bar or 0.0) + plant.site.pressure(rise)
    book.check(
        "kept-pressure",
        _("Pressure on the kept parts"),
        passed=reached <= rated + 1e-9,
        value=amount(reached, "pressure"),
        limit=_("at most {value:pressure}", value=rated),
        failure=_(
            "The kept parts are rated for {rated:pressure} and will see {reached:pressure}. Allow a smaller "
            "rise, have them proven for more, or renew them.",
            rated=rated,
            reached=reached,
        ),
    )


def _check_speed(reached: float, allowed: float, book: Notebook) -> None:
    book.check(
        "kept-runaway",
        _("Highest speed after a trip"),
        passed=reached <= allowed,
        value=amount(reached, "rough_speed"),
        limit=_("at most {value:speed}", value=allowed),
        failure=_(
            "After a trip the unit may reach {reached:rough_speed}, and the kept parts are built for "
            "{allowed:speed}. Have them proven for more, or renew them.",
            reached=reached,
            allowed=allowed,
        ),
    )
