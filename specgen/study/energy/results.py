"""Takes the plant and its water; returns what it makes of the water in a year (PACER 5)."""

from dataclasses import dataclass, field, replace

import numpy as np

from specgen.core.messages import _
from specgen.core.notebook import Notebook
from specgen.core.plain import UNLISTED
from specgen.hydro import energy as formulas
from specgen.hydro.energy import YEAR_HOURS
from specgen.study.energy.dispatch import Dispatch, dispatch
from specgen.study.energy.exceedance import Exceedance, study_exceedance
from specgen.study.energy.periods import ClassEnergy, Month, Year, by_class, by_month, by_year
from specgen.study.energy.prices import mean_price, tariff_prices
from specgen.study.energy.release import Release, study_release
from specgen.study.hydrology.inflow import Inflow
from specgen.study.plant import Plant

_WIDE_RANGE = 0.1  # ours: levels that move the head by this share of it leave the energy open


@dataclass(frozen=True)
class WaterUse:
    """Where the water of a mean year goes. The parts add up to the river's."""

    river_m3: float
    residual_m3: float
    turbined_m3: float
    spilled_m3: float  # more than the units that run can take
    too_low_m3: float  # less than one unit's lowest flow
    flood_m3: float
    outage_m3: float

    def share(self, volume: float) -> float:
        """A volume as a share of the river's."""
        return volume / self.river_m3 if self.river_m3 else 0.0


@dataclass(frozen=True)
class UnitHours:
    """The hours of a mean year in which exactly so many units run."""

    units: int
    hours: float


@dataclass(frozen=True)
class EnergyRange:
    """The least and the most energy of a mean year, if the head stayed at one end of its range all year."""

    low_kwh: float
    high_kwh: float


@dataclass(frozen=True)
class Energy:
    """The production of the whole plant in a mean year. Months need dated flows, and years a record."""

    annual_kwh: float  # delivered, after outages, the transformer and the auxiliaries
    terminal_kwh: float  # after outages
    outage_loss_kwh: float
    transformer_loss_kwh: float
    auxiliary_loss_kwh: float
    hydraulic_kwh: float  # of the turbined water, at the effective head
    operating_hours: float  # with one unit or more
    full_load_hours: float
    capacity_factor: float
    annual_revenue: float | None  # None without a price
    mean_price: float | None  # the revenue over the energy delivered
    point_price: float | None  # of the kWh that a better efficiency adds: weighted by the largest lot's water
    exceedance: Exceedance | None  # from a record
    min_annual_kwh: float | None
    max_annual_kwh: float | None
    dry_year: Year | None  # the whole year with the least water that the plant could take
    wet_year: Year | None
    level_range: EnergyRange | None  # where the levels range widely, and nothing says when
    release: Release | None  # where one is owed downstream
    water: WaterUse
    hours_by_units: tuple[UnitHours, ...]
    classes: tuple[ClassEnergy, ...]
    months: tuple[Month, ...]
    years: tuple[Year, ...]
    dispatch: Dispatch = field(metadata=UNLISTED)


def delivered(plant: Plant, terminal_kwh: float) -> float:
    """A year's energy at the terminals, less the transformer's loss and the auxiliaries' use."""
    given = plant.project.operation
    return formulas.delivered_energy(
        given.transformer_loss, given.auxiliary_loss, terminal_kwh, given.auxiliary_power or 0.0
    )


def annual_energy(plant: Plant, inflow: Inflow) -> float:
    """The energy delivered in a mean year, in kWh. It is quick, for comparing many plants."""
    stops = plant.project.operation.flood_shutdown
    feels_surplus = plant.site.follows_river or stops or plant.unit.has_open_bypass
    year = inflow.merged if feels_surplus else inflow.merged.up_to(plant.duty.plant_flow)
    return delivered(plant, dispatch(plant, year).energy)


def selling_price(plant: Plant, inflow: Inflow, annual_kwh: float) -> float | None:
    """The mean price of the plant's `annual_kwh`: under a tariff, its revenue over that energy."""
    prices = tariff_prices(plant.project, inflow)
    if prices is None:
        return plant.project.tender.energy_price
    level = float(np.average(prices, weights=inflow.hours))
    # In a year with more hours where energy is dearer, the energy at the mean price is the revenue.
    year = replace(inflow, hours=inflow.hours * prices / level)
    return level * annual_energy(plant, year) / annual_kwh if annual_kwh else level


def study_energy(plant: Plant, inflow: Inflow, book: Notebook) -> Energy:
    """Runs the plant through a mean year, and gives its energy, its revenue and where the water goes."""
    operation, run = plant.project.operation, dispatch(plant, inflow)
    book.uses("energy", *(("electricity",) if plant.train.generator else ()))
    annual, full_load, capacity = _write_steps(plant, run, book)
    water = _water_use(inflow, run, operation.availability)
    _remark(plant, inflow, run, book)
    years = by_year(plant, inflow, run)
    ranked = (
        sorted(years, key=lambda year: (year.usable_flow_m3s, year.mean_flow_m3s)) if len(years) > 1 else []
    )
    price, own = selling_price(plant, inflow, annual), run.lots[plant.lot]
    return Energy(
        annual_kwh=annual,
        terminal_kwh=run.energy,
        outage_loss_kwh=run.energy * (1 / operation.availability - 1),
        transformer_loss_kwh=operation.transformer_loss * run.energy,
        auxiliary_loss_kwh=operation.auxiliary_loss * run.energy
        + YEAR_HOURS * (operation.auxiliary_power or 0),
        hydraulic_kwh=float(np.sum(run.hydraulic_power * run.hours)),
        operating_hours=float(run.hours.sum()),
        full_load_hours=full_load,
        capacity_factor=capacity,
        annual_revenue=price and price * annual,
        mean_price=price,
        point_price=mean_price(plant.project, inflow, own.hydraulic_power * own.hours),
        exceedance=study_exceedance([year.energy_kwh for year in years], book) if inflow.record else None,
        min_annual_kwh=min((year.energy_kwh for year in ranked), default=None),
        max_annual_kwh=max((year.energy_kwh for year in ranked), default=None),
        dry_year=ranked[0] if ranked else None,
        wet_year=ranked[-1] if ranked else None,
        level_range=_level_range(plant, inflow, annual),
        release=study_release(plant, inflow, run),
        water=water,
        hours_by_units=tuple(
            UnitHours(units, float(run.hours[run.running == units].sum()))
            for units in range(1, plant.count + 1)
        ),
        classes=by_class(plant, inflow, run),
        months=by_month(plant, inflow, run),
        years=years,
        dispatch=run,
    )


def _level_range(plant: Plant, inflow: Inflow, annual_kwh: float) -> EnergyRange | None:
    site, duty = plant.site, plant.duty
    levels = site.min_headwater_m, site.max_headwater_m
    if not site.has_levels and not duty.kind.is_impulse:  # Either level may be the one that moves.
        normal = site.headwater_m - site.gross_head(duty.plant_flow)
        levels = normal + site.min_gross_head_m, normal + site.max_gross_head_m
    if (
        inflow.headwater is not None
        or site.headwater_rating
        or levels[1] - levels[0] < _WIDE_RANGE * duty.head
    ):
        return None
    years = (replace(inflow.merged, headwater=np.full(len(inflow.merged.hours), level)) for level in levels)
    energies = [annual_kwh, *(annual_energy(plant, year) for year in years)]
    return EnergyRange(min(energies), max(energies))


def _write_steps(plant: Plant, run: Dispatch, book: Notebook) -> tuple[float, float, float]:
    """The energy delivered, the full-load hours and the capacity factor. A loss of nil gets no step."""
    given, sheet = plant.project.operation, book.sheet("energy")
    hours, outages = float(run.hours.sum()), given.availability < 1
    losses = given.transformer_loss, given.auxiliary_loss, given.auxiliary_power or 0.0
    name = "E_0" if outages or any(losses) else "E"
    energy = sheet(
        formulas.energy,
        _("Energy before outages and losses") if name == "E_0" else _("Energy in a mean year"),
        name,
        note=_("$P_m$ is the mean output over the $t$ hours with water to run on."),
    )(run.energy / hours if hours else 0.0, hours / given.availability)
    if outages:
        name = "E_1" if any(losses) else "E"
        energy = sheet(formulas.available_energy, None, name)(given.availability, energy)
    if any(losses):
        energy = sheet(formulas.delivered_energy, E_1=name)(losses[0], losses[1], energy, losses[2])
    full_load = sheet(formulas.full_load_hours)(energy, plant.power)
    return energy, full_load, sheet(formulas.capacity_factor)(full_load)


def _water_use(inflow: Inflow, run: Dispatch, availability: float) -> WaterUse:
    offered, turbined = 3600 * inflow.hours * inflow.available, 3600 * run.hours * run.flow
    river, runs = float(np.sum(3600 * inflow.hours * inflow.river)), run.running > 0
    parts = {
        "residual_m3": river - offered.sum(),
        "turbined_m3": turbined.sum(),
        "spilled_m3": (offered - turbined / availability)[runs].sum(),
        "too_low_m3": offered[~runs & ~run.flooded].sum(),
        "flood_m3": offered[run.flooded].sum(),
        "outage_m3": turbined.sum() * (1 / availability - 1),
    }
    return WaterUse(
        river, **{name: float(part) if part > 1e-8 * river else 0.0 for name, part in parts.items()}
    )


def _remark(plant: Plant, inflow: Inflow, run: Dispatch, book: Notebook) -> None:
    duty, site = plant.duty, plant.site
    if not run.energy:
        message = _(
            "The plant never runs: the available water does not reach a unit's minimum discharge of "
            "{flow:flow}, or comes only in floods. Check the flows and their unit, the residual flow and "
            "the design flow.",
            flow=plant.min_flow,
        )
        book.find("no-energy", "error", message)
    elif not inflow.stored and inflow.available.max() < 0.95 * duty.plant_flow:
        book.warn(
            "design-flow-not-reached",
            "The design flow of {flow:flow} is never available; the most is {most:flow}. Check both, or "
            "choose a smaller plant.",
            flow=duty.plant_flow,
            most=float(inflow.available.max()),
        )
    if duty.kind.pumps:
        book.note(
            "energy-without-pumping",
            "The energy is that of the given flows alone. Water that the plant pumps, and the energy that "
            "pumping draws, are not counted.",
        )
    if len(plant.lots) > 1:
        book.limit(
            "At each flow the best choice of units runs, either all at the same share of their flow, or "
            "with one size taking what the others leave when full."
        )
    elif duty.count > 1:
        book.limit("The units that run share the flow equally.")
    if site.headwater_rating:
        book.limit(
            "The headwater follows the river's flow by its table, whatever the units take of that flow."
        )
    if inflow.headwater is not None:
        book.limit(
            "The levels of the reservoir are taken as given. The plant's own draw does not change them."
        )
    if site.has_rating:
        beyond = float(run.hours[inflow.river > site.rating.x[-1] * (1 + 1e-9)].sum())
        if beyond > 0.05 * YEAR_HOURS:
            book.warn(
                "tailwater-table-short",
                "For {hours:hours} a year the plant runs while the river exceeds the tailwater table, which "
                "ends at {flow:flow}. Its last level is kept, so the energy is too high: extend the table.",
                hours=beyond,
                flow=site.rating.x[-1],
            )
    elif inflow.headwater is not None or site.headwater_rating:
        if site.min_tailwater_m < site.max_tailwater_m:
            book.limit("The energy is taken at the normal tailwater, since no table ties it to the flow.")
    elif site.min_gross_head_m < site.max_gross_head_m:
        book.limit("The energy is taken at the normal levels, since no table ties the tailwater to the flow.")
