"""Takes a plant that discharges into a main; returns the pressures at its outlet."""

from dataclasses import dataclass

from specgen.core.messages import _, listed
from specgen.core.notebook import Notebook
from specgen.hydro import similarity
from specgen.machines.registry import kinds_of
from specgen.study.plant import Plant
from specgen.study.transients.results import Transients
from specgen.study.unit.results import Machine
from specgen.study.waterway.profile import axis_level


@dataclass(frozen=True)
class WaterMain:
    """Pressures are gauge, at the machine's outlet and at the level of its axis."""

    back_pressure_bar: float  # at the level of the tailwater
    outlet_pressure_bar: float  # at the design point
    min_outlet_pressure_bar: float | None  # in the simulated cases; None without a pipe below the machine
    max_outlet_pressure_bar: float | None
    drained_gross_head_m: float  # the highest, once the main has lost its pressure
    drained_runaway_speed_rpm: float | None


def study_water_main(
    plant: Plant, machine: Machine, transients: Transients, book: Notebook
) -> WaterMain | None:
    """Works out the pressures at the outlet into a main; None if the site has no back-pressure."""
    site, duty, given = plant.site, plant.duty, plant.project.site.back_pressure
    if given is None:
        return None
    _check_types(machine, book)
    book.limit("The back-pressure is taken as the same at every flow, and as steady in the transients.")

    def pressure(level: float) -> float:
        return site.pressure(level - axis_level(plant))

    lowest = highest = None
    if envelopes := [case.below for case in transients.cases if case.below.lowest.size]:
        # The last point is the draft tube, and the one before it the pipe's end at the machine.
        lowest = pressure(min(float(one.lowest[-2]) for one in envelopes))
        highest = pressure(max(float(one.highest[-2]) for one in envelopes))
    loss = float(duty.waterway.loss_below(duty.plant_flow, duty.count))
    steady = pressure(duty.tailwater + site.back_pressure_head_m + loss)
    if (least := steady if lowest is None else lowest) < 0:
        book.warn(
            "main-under-pressure",
            "The pressure at the outlet falls to {pressure:pressure}, below the atmosphere, so the main may "
            "draw in air or dirt. Set the machine lower, close more slowly, or add an air vessel.",
            pressure=least,
        )
    gross = site.max_exceptional_head_m
    drained, runaway = gross + site.back_pressure_head_m, machine.runaway_speed_rpm
    return WaterMain(
        given, steady, lowest, highest, drained, runaway and similarity.speed_at_head(runaway, gross, drained)
    )


def _check_types(machine: Machine, book: Notebook) -> None:
    unable = tuple(kind.name for kind in kinds_of(machine.types) if not kind.holds_back_pressure)
    book.check(
        "back-pressure",
        _("The type holds the back-pressure"),
        passed=not unable,
        value=_("no") if unable else _("yes"),
        limit=_("yes"),
        failure=_(
            "A machine that discharges into the air cannot hold the back-pressure: {names}. Name a reaction "
            "turbine or a reversed pump, or let the water out into a tank.",
            names=listed(unable),
        ),
    )
