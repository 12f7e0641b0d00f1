"""The velocities at a reaction runner at its best point, where the water leaves without swirl (PACER 3.1)."""

from specgen.core.formula import formula
from specgen.core.kinds import Diameter, Efficiency, Flow, Head, Speed, Velocity
from specgen.core.maths import pi
from specgen.core.sources import PACER


@formula("U", PACER.at("3.1"))
def peripheral_velocity(D: Diameter, n: Speed) -> Velocity:
    """Peripheral velocity of the runner."""
    return pi * D * n / 60


@formula("C_u1", PACER.at("3.1"))
def inlet_swirl(eta_max: Efficiency, g: float, H: Head, U_1: Velocity) -> Velocity:
    """Swirl at the inlet, by Euler's equation."""
    return eta_max * g * H / U_1


@formula("C_m", PACER.at("3.1"))
def meridional_velocity(Q_opt: Flow, D: Diameter) -> Velocity:
    """Meridional velocity."""
    return 4 * Q_opt / (pi * D**2)


@formula("C_m", PACER.at("3.1"))
def velocity_around_hub(Q_opt: Flow, D: Diameter, D_i: Diameter) -> Velocity:
    """Meridional velocity."""
    return 4 * Q_opt / (pi * (D**2 - D_i**2))
