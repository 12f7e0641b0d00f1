"""The energy by flow class, by month and by year."""

import calendar
from dataclasses import dataclass

import numpy as np

from specgen.core.maths import Array
from specgen.core.messages import Message
from specgen.hydro.energy import MONTH_DAYS
from specgen.project.models.tariff import monthly_prices
from specgen.study.energy.dispatch import Dispatch
from specgen.study.hydrology.inflow import Inflow, residual_flows
from specgen.study.hydrology.seasons import MONTHS
from specgen.study.plant import Plant

# A year counts as whole with this many days, in all and in each month.
WHOLE_YEAR_DAYS = 330
WHOLE_MONTH_DAYS = 15


@dataclass(frozen=True)
class ClassEnergy:
    """The energy of one class of flow, at the terminals and before outages, as PACER sets it out."""

    days: float
    flow_m3s: float  # turbined
    units: int
    head_m: float
    efficiency: float
    power_kw: float
    hours: float
    energy_kwh: float


@dataclass(frozen=True)
class Month:
    """The flows and the energy of one month of a mean year."""

    month: int
    mean_flow_m3s: float
    residual_m3s: float
    turbined_flow_m3s: float
    operating_hours: float
    energy_kwh: float  # delivered
    price: float | None  # of a kWh

    @property
    def revenue(self) -> float | None:
        """The month's energy at its price."""
        return self.price and self.price * self.energy_kwh

    @property
    def name(self) -> Message:
        """The name of the month, for the papers."""
        return MONTHS[self.month - 1]


@dataclass(frozen=True)
class Year:
    """The flows and energy of a calendar year. A gap takes the mean of the rest of its month."""

    year: int
    valid_days: int
    mean_flow_m3s: float
    usable_flow_m3s: float  # the mean of what is available, up to the design flow
    energy_kwh: float  # delivered


def by_class(plant: Plant, inflow: Inflow, run: Dispatch) -> tuple[ClassEnergy, ...]:
    """The energy of each class of flow. It is empty unless the project gives classes or daily volumes."""
    if inflow.months is not None or inflow.curves:
        return ()
    hours = run.hours / plant.project.operation.availability
    efficiency = run.power / np.where(run.running, run.hydraulic_power, 1.0)
    columns = (
        inflow.hours / 24,
        run.flow,
        run.running,
        run.head,
        efficiency,
        run.power,
        hours,
        run.power * hours,
    )
    return tuple(ClassEnergy(*row) for row in zip(*(column.tolist() for column in columns), strict=True))


def _delivered_power(plant: Plant, inflow: Inflow, run: Dispatch) -> Array:
    """The power that is delivered, as the mean over each entry's hours."""
    given = plant.project.operation
    kept = 1 - given.transformer_loss - given.auxiliary_loss
    return kept * run.power * run.hours / inflow.hours - (given.auxiliary_power or 0.0)


def by_month(plant: Plant, inflow: Inflow, run: Dispatch) -> tuple[Month, ...]:
    """The energy of each month. It is empty unless the flows are monthly or dated."""
    flows, tender = plant.project.flows, plant.project.tender
    if inflow.months is None or flows is None:
        return ()
    months, hours = inflow.months, 24 * np.array(MONTH_DAYS)
    columns = (
        np.arange(1, 13),
        np.bincount(months, inflow.river * inflow.hours) / hours,
        (np.bincount(months, residual_flows(flows, inflow.river, months) * inflow.hours) / hours).round(12),
        np.bincount(months, run.flow * run.hours) / hours,
        np.bincount(months, run.hours),
        np.bincount(months, _delivered_power(plant, inflow, run) * inflow.hours),
        np.array(monthly_prices(tender.tariff) if tender.tariff else 12 * [tender.energy_price]),
    )
    return tuple(Month(*row) for row in zip(*(column.tolist() for column in columns), strict=True))


def by_year(plant: Plant, inflow: Inflow, run: Dispatch) -> tuple[Year, ...]:
    """The flows and energy of each whole calendar year."""
    if inflow.days is None:
        return ()
    first, last = inflow.days[0].item().year, inflow.days[-1].item().year
    size = 12 * (last - first + 1)
    starts = np.datetime64(f"{first:04}-01") + np.arange(size + 1)
    counts = np.diff(np.searchsorted(inflow.days, starts.astype("datetime64[D]"))).reshape(-1, 12)
    months = np.repeat(np.arange(size), counts.ravel())
    river, usable, power = (
        np.bincount(months, values, size).reshape(-1, 12) / np.maximum(counts, 1)
        for values in (
            inflow.river,
            np.minimum(inflow.available, plant.duty.plant_flow),
            _delivered_power(plant, inflow, run),
        )
    )
    years = []
    whole = (counts.sum(axis=1) >= WHOLE_YEAR_DAYS) & (counts.min(axis=1) >= WHOLE_MONTH_DAYS)
    for index in np.flatnonzero(whole).tolist():
        days = np.array(MONTH_DAYS)
        days[1] += calendar.isleap(first + index)
        mean, used = (round(float((one[index] * days).sum() / days.sum()), 12) for one in (river, usable))
        years.append(
            Year(first + index, int(counts[index].sum()), mean, used, float(24 * days @ power[index]))
        )
    return tuple(years)
