"""The worth today of money that falls due over the years, at the end of each."""

from specgen.core.formula import formula
from specgen.core.kinds import Count, Energy, Factor, Number, Percent, Price, RoughMoney
from specgen.core.maths import find_root, ln, raised
from specgen.core.notebook import Sheet
from specgen.core.sources import DEFINITION, TEXTBOOK


@formula("a", TEXTBOOK.at())
def annuity(i: Percent, N: Count) -> Factor:
    """Present value of one unit of money a year."""
    return (1 - 1 / raised(1 + i, N)) / i


@formula("a", DEFINITION.at())
def undiscounted_annuity(N: Count) -> Factor:
    """Present value of one unit of money a year, without interest."""
    return N


def annuity_factor(rate: float, years: float, sheet: Sheet | None = None) -> float:
    """What 1 a year is worth today, at any rate including nil. With a `sheet`, the step is noted there."""
    sheet = sheet or Sheet([])
    return sheet(annuity)(rate, years) if rate > 1e-9 else sheet(undiscounted_annuity)(years)


@formula("NPV", TEXTBOOK.at())
def net_present_value(a: Factor, p: Price, E: Energy, C_op: RoughMoney, C_inv: RoughMoney) -> RoughMoney:
    """Net present value."""
    return a * (p * E - C_op) - C_inv


@formula("c", TEXTBOOK.at())
def cost_per_kwh(C_inv: RoughMoney, a: Factor, C_op: RoughMoney, E: Energy) -> Price:
    """Cost of one kWh."""
    return (C_inv / a + C_op) / E


@formula("C_net", DEFINITION.at())
def net_income(p: Price, E: Energy, C_op: RoughMoney) -> RoughMoney:
    """Net income of a year."""
    return p * E - C_op


@formula("T", TEXTBOOK.at())
def payback(C_inv: RoughMoney, C_net: RoughMoney) -> Number:
    """Years to pay back, without interest."""
    return C_inv / C_net


@formula("T_i", TEXTBOOK.at())
def discounted_payback(i: Percent, T: Number) -> Number:
    """Years to pay back, at the discount rate."""
    return -ln(1 - i * T) / ln(1 + i)


def rate_of_return(investment: float, income: float, years: int) -> float:
    """The interest rate at which a yearly income just repays the investment; negative if it never does."""
    target = investment / income

    def surplus(discount: float) -> float:
        return sum(discount**year for year in range(1, years + 1)) - target

    return 1 / find_root(surplus, 0.0, 1.01 * float(raised(max(1.0, target), 1 / years))) - 1
