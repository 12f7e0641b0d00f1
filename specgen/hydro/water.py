"""The atmosphere and the vapour pressure of water."""

from specgen.core.formula import formula
from specgen.core.kinds import Head, Level, Temperature
from specgen.core.maths import exp, raised
from specgen.core.messages import _
from specgen.core.sources import Source

STANDARD_ATMOSPHERE = Source(_("standard atmosphere"), evidence="none")
BUCK = Source(
    "Buck",
    _("A. L. Buck, vapour pressure over liquid water (1981, with the coefficients of 1996)."),
    "second-hand",
)


@formula("H_a", STANDARD_ATMOSPHERE.at())
def atmospheric_head(z: Level, rho: float, g: float) -> Head:
    """Atmospheric pressure as a head of water."""
    return 101325 / (rho * g) * raised(1 - 0.0065 * z / 288.15, 5.256)


@formula("H_v", BUCK.at())
def vapour_head(theta: Temperature, rho: float, g: float) -> Head:
    """Vapour pressure as a head of water."""
    return 611.21 / (rho * g) * exp((18.678 - theta / 234.5) * (theta / (257.14 + theta)))
