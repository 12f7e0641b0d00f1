"""The worth today of money that falls due over the years, at the end of each."""

from specgen.core.formula import formula
from specgen.core.kinds import Count, Energy, Factor, Percent, Price, RoughMoney
from specgen.core.maths import raised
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
    """The annuity at any rate, nil included; written on the `sheet`, if there is one."""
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
