"""What a point of efficiency is worth, and the arithmetic of an acceptance test."""

from specgen.core.formula import formula
from specgen.core.kinds import (
    Efficiency,
    Energy,
    Factor,
    Head,
    Hours,
    Level,
    Money,
    Percent,
    Power,
    Pressure,
    Speed,
    Velocity,
)
from specgen.core.maths import sqrt
from specgen.core.sources import DEFINITION, PACER, TEXTBOOK


@formula("E_hyd", DEFINITION.at())
def full_load_energy(z: float, P_hyd: Power, t: Hours) -> Energy:
    """Hydraulic energy of a year, from the full-load hours."""
    return z * P_hyd * t


@formula("E_hyd_P", DEFINITION.at())
def pumped_energy(E_hyd: Energy, H_P: Head, H: Head) -> Energy:
    """Hydraulic energy of a year when pumping, if all the water is pumped back."""
    return E_hyd * H_P / H


@formula("DeltaE", DEFINITION.at())
def energy_of_point(E_hyd: Energy) -> Energy:
    """Energy that one point of efficiency yields in a year."""
    return E_hyd / 100


@formula("DeltaE_P", DEFINITION.at())
def energy_of_pumping_point(E_hyd_P: Energy, eta_P: Efficiency) -> Energy:
    """Energy that one point of efficiency saves in a year of pumping."""
    return E_hyd_P / (100 * eta_P**2)


@formula("V", DEFINITION.at())
def value_of_point(DeltaE: Energy, c: Factor, a: Factor) -> Money:
    """Present value of one point of efficiency."""
    return DeltaE * c * a


@formula("u_eta", TEXTBOOK.at())
def efficiency_uncertainty(u_Q: Percent, u_H: Percent, u_P: Percent) -> Percent:
    """Relative uncertainty of the efficiency."""
    return sqrt(u_Q**2 + u_H**2 + u_P**2)


@formula("u", TEXTBOOK.at())
def converted_uncertainty(u_x: Percent, k: float, u_H: Percent) -> Percent:
    """Relative uncertainty of a value that is converted with the power k of the head."""
    return sqrt(u_x**2 + (k * u_H) ** 2)


@formula("H_1", PACER.at("1.2"))
def total_head(p: Pressure, rho: float, g: float, z: Level, v: Velocity) -> Level:
    """Energy level at a measuring section."""
    return 100000 * p / (rho * g) + z + v**2 / (2 * g)


@formula("delta", PACER.at("1.6.3"))
def speed_deviation(n: Speed, H: Head, n_sp: Speed, H_sp: Head) -> Percent:
    """Deviation of n/√H from its specified value."""
    return n / n_sp * sqrt(H_sp / H) - 1


@formula("H", PACER.at("1.2"))
def head_between(H_1: Level, H_2: Level) -> Head:
    """Head of the machine."""
    return H_1 - H_2


@formula("eta", DEFINITION.at())
def turbine_efficiency(P: Power, P_hyd: Power) -> Efficiency:
    """Efficiency of the unit."""
    return P / P_hyd


@formula("eta", DEFINITION.at())
def pump_efficiency(P: Power, P_hyd: Power) -> Efficiency:
    """Efficiency of the unit when pumping."""
    return P_hyd / P
