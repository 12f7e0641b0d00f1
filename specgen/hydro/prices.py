"""The price of a unit's electro-mechanical equipment, by two published correlations. P is in kW."""

from specgen.core.formula import formula
from specgen.core.kinds import Head, Power, RoughMoney
from specgen.core.maths import raised
from specgen.core.sources import AGGIDIS, OGAYAR

MOST_KW = 2000.0  # Neither reaches beyond it.
YEAR = 2009
EUROS_PER_POUND = 1.26  # the mean of 2008


@formula("C_1", OGAYAR.at())
def price_by_type(k: float, P: Power, x: float, H: Head, y: float) -> RoughMoney:
    """Price of turbine, generator and governor, in euros of 2009."""
    return k * raised(P, x) / raised(H, y)


@formula("C_2", AGGIDIS.at())
def price_of_any_type(P: Power, H: Head) -> RoughMoney:
    """Price of all the equipment, in pounds of 2008."""
    return 12000 * raised(P / raised(H, 0.2), 0.56)
