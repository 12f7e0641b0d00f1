"""Takes the project's prices and its water; returns what a kWh is worth, month by month and on the whole."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from specgen.core.maths import Array
from specgen.machines.registry import kinds_of
from specgen.project.models.project import Project
from specgen.project.models.tariff import monthly_prices
from specgen.study.hydrology.inflow import Inflow


def price_faults(project: Project) -> Iterator[tuple[str, str]]:
    """The keys of prices that contradict the rest of the project, each with what to do about it."""
    tender, kinds = project.tender, kinds_of(project.machine.types)
    if tender.tariff and tender.energy_price:
        yield "tender.tariff", "cannot go with energy_price, since each prices the energy; keep one"
    elif tender.tariff and not (project.flows and project.flows.has_months):
        yield (
            "tender.tariff",
            "needs the flows by month; give flows.monthly or flows.record, or write energy_price",
        )
    if tender.pumping_price and not any(kind.pumps for kind in kinds):
        yield "tender.pumping_price", "needs a machine that pumps; take it out, or write energy_price"
    elif tender.pumping_price and kinds[0].generates and not (tender.energy_price or tender.tariff):
        yield "tender.pumping_price", "values pumping alone; also give energy_price, for generating"


def tariff_prices(project: Project, inflow: Inflow | None) -> Array | None:
    """The price at each entry of the inflow; None without a tariff."""
    if not project.tender.tariff or inflow is None or inflow.months is None:
        return None
    return np.array(monthly_prices(project.tender.tariff))[inflow.months]


def mean_price(project: Project, inflow: Inflow, energy: Array) -> float | None:
    """The mean price of a kWh, where each entry of the inflow counts with its share of `energy`."""
    prices = tariff_prices(project, inflow)
    if prices is None:
        return project.tender.energy_price
    return float(np.average(prices, weights=energy if energy.sum() > 0 else inflow.hours))


def weighted_by_price(project: Project, inflow: Inflow) -> tuple[Inflow, float] | None:
    """The year with more hours where energy is dearer, and the mean price. None without a tariff.

    The energy of that year at that price is the revenue, so the code for energy gives the revenue too.
    """
    prices = tariff_prices(project, inflow)
    if prices is None:
        return None
    level = float(np.average(prices, weights=inflow.hours))
    return replace(inflow, hours=inflow.hours * prices / level), level
