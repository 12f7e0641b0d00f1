"""Takes the plant, its energy and the user's costs; returns what the investment earns."""

from dataclasses import dataclass

from specgen.core.notebook import Notebook
from specgen.hydro import economics
from specgen.study.energy.results import Energy
from specgen.study.plant import Plant
from specgen.study.sizing.costs import note_use_of_costs, plant_investment, running_cost


@dataclass(frozen=True)
class Returns:
    """The returns of the plant as it is designed, with every year a mean one, before financing and tax."""

    investment: float
    running_cost: float  # a year
    net_income: float  # a year
    p90_net_income: float | None  # of a year with the P90 energy, at the mean price
    net_present_value: float
    rate_of_return: float | None  # internal; None without a net income
    payback_years: float | None
    discounted_payback_years: float | None  # None if the interest takes the whole income


def study_returns(plant: Plant, energy: Energy | None, book: Notebook) -> Returns | None:
    """What the plant earns on its investment. None unless the project has costs, a price and flows."""
    costs, tender = plant.project.sizing.costs, plant.project.tender
    if costs is None or costs.is_equipment_only or not (tender.energy_price or tender.tariff):
        return None
    investment = plant_investment(costs, plant)
    if not (energy and energy.mean_price and investment) or plant.duty.kind.pumps:
        book.note(
            "no-returns",
            "A rate of return needs flows, costs that reach this plant's types and design flow, and a "
            "plant that does not pump.",
        )
        return None
    note_use_of_costs(book)
    sheet, price, rate = book.sheet("returns"), energy.mean_price, tender.discount_rate
    running = running_cost(costs, investment)
    income = sheet(economics.net_income)(price, energy.annual_kwh, running)
    payback = discounted = sheet(economics.payback)(investment, income) if income > 0 else None
    if payback and rate > 1e-9:
        discounted = sheet(economics.discounted_payback)(rate, payback) if rate * payback < 1 else None
    annuity = economics.annuity_factor(rate, tender.years)
    p90 = energy.exceedance.p90_kwh if energy.exceedance else None
    return Returns(
        investment=investment,
        running_cost=running,
        net_income=income,
        p90_net_income=None if p90 is None else economics.net_income(price, p90, running),
        net_present_value=economics.net_present_value(annuity, price, energy.annual_kwh, running, investment),
        rate_of_return=economics.rate_of_return(investment, income, tender.years) if payback else None,
        payback_years=payback,
        discounted_payback_years=discounted,
    )
