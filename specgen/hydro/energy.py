"""Flows carried from a gauge to an intake, and the energy of a year."""

from specgen.core.formula import formula
from specgen.core.kinds import Energy, Factor, Hours, Percent, Power
from specgen.core.maths import raised
from specgen.core.sources import DEFINITION, PACER, TEXTBOOK

YEAR_HOURS = 8760.0
YEAR_DAYS = 365
MONTH_DAYS = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)


@formula("k_A", TEXTBOOK.at())
def catchment_factor(A_intake: Factor, A_gauge: Factor, b: Factor) -> Factor:
    """Flow at the intake over flow at the gauge, from their catchments in km²."""
    return raised(A_intake / A_gauge, b)


@formula("E_0", PACER.at("5.1.4"))
def energy(P_m: Power, t: Hours) -> Energy:
    """Energy of a plant that is always available."""
    return P_m * t


@formula("E_1", DEFINITION.at())
def available_energy(k_av: Percent, E_0: Energy) -> Energy:
    """Energy after outages."""
    return k_av * E_0


@formula("E", DEFINITION.at())
def delivered_energy(l_T: Percent, l_aux: Percent, E_1: Energy, P_aux: Power) -> Energy:
    """Energy delivered, after the transformer and the auxiliaries."""
    return (1 - l_T - l_aux) * E_1 - 8760 * P_aux


@formula("t_full", DEFINITION.at())
def full_load_hours(E: Energy, P: Power) -> Hours:
    """Full-load hours."""
    return E / P


@formula("k_cap", DEFINITION.at())
def capacity_factor(t_full: Hours) -> Percent:
    """Capacity factor."""
    return t_full / 8760
