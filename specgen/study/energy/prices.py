"""Takes the project's prices and its water; returns what a kWh is worth, month by month and on the whole."""

import numpy as np

from specgen.core.maths import Array
from specgen.project.models.project import Project
from specgen.project.models.tariff import monthly_prices
from specgen.study.hydrology.inflow import Inflow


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
