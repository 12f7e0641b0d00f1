"""Pipes: their sizes and materials, the wave speed, the wall, and du Bois' study of the penstock."""

import math
from dataclasses import dataclass

from specgen.core.formula import formula
from specgen.core.kinds import (
    Count,
    Diameter,
    Energy,
    Factor,
    Head,
    Length,
    Loss,
    Mass,
    Percent,
    Pressure,
    Price,
    RoughMoney,
    Stress,
    Velocity,
)
from specgen.core.maths import pi, raised, sqrt
from specgen.core.sources import DEFINITION, ESHA, PACER, TEXTBOOK
from specgen.hydro.losses import DU_BOIS

_DN = (25, 32, 40, 50, 65, 80, 100, 125, 150, 200, 250, 300, 350, 400, 450, 500, 600, 700, 800, 900, 1000)
# Beyond DN 4000 a pipe is built to order; the steps there are ours.
NOMINAL_SIZES = tuple(
    size / 1000 for size in (*_DN, 1100, 1200, 1400, 1500, *range(1600, 4000, 200), *range(4000, 20001, 500))
)
NOMINAL_PRESSURES = (6.0, 10.0, 16.0, 25.0, 40.0, 63.0, 100.0, 160.0, 250.0, 320.0, 400.0)
BULK_MODULUS = 2.1e9
STRICKLER_OF_PACER = 75.0
WAVE_SPEED_WITHOUT_WALL = 1200.0  # in rock or concrete; a usual figure
MAX_VELOCITY = 6.0  # ours; du Bois accepts 5.3 m/s at Sembrancher, and sets no limit
USUAL_VELOCITY = 3.0  # ours
USUAL_RISE = 0.25  # the upper end of PACER's 10 to 25 % of the gross head
STABLE_LOSS_SHARE = 0.2  # du Bois


@dataclass(frozen=True)
class Properties:
    """The constants of a pipe material. The moduli are ESHA's, but cast iron's; the rest are usual."""

    strickler: float  # for a canal, and for a pipe that has no roughness here
    modulus: float | None = None  # None where no thin wall carries the pressure
    allowable_stress: float = 0.0
    density: float = 0.0
    roughness: float | None = None  # with the joints; Strickler's law overrates the loss of so smooth a wall


MATERIALS = {
    "steel": Properties(85, 210e9, 140e6, 7850),
    "ductile-iron": Properties(80, 170e9, 140e6, 7050, roughness=0.1e-3),
    "cast-iron": Properties(70, 100e9, 40e6, 7200),
    "grp": Properties(100, 17.5e9, 60e6, 1900, roughness=0.03e-3),
    "pvc": Properties(105, 2.75e9, 12.5e6, 1400, roughness=0.02e-3),
    "pe": Properties(105, 1e9, 8e6, 950, roughness=0.02e-3),
    "concrete": Properties(70),
    "rock": Properties(35),
}


def nominal_pressure(bar: float) -> float | None:
    """The lowest PN that carries a pressure; None if none does."""
    return next((size for size in NOMINAL_PRESSURES if size >= bar), None)


def thinnest_wall(diameter: float) -> float:
    """The least wall that lets a pipe be handled without denting; usual figures for steel."""
    return max((diameter + 0.5) / 400, min(0.004, diameter / 20))


def handling_wall(diameter: float) -> float:
    """The least wall of a steel pipe, by a usual rule that was not confirmed."""
    return (diameter + 0.508) / 400


def wall_for_vacuum(diameter: float, modulus: float) -> float:
    """The wall of a free ring that collapses under 1 bar: p = 2E/(1 − ν²)·(e/D)³, with ν = 0.3."""
    return diameter * math.pow(1e5 * (1 - 0.3**2) / (2 * modulus), 1 / 3)


@formula("a", ESHA.at())
def wave_speed(K_w: Stress, rho: float, D: Diameter, E: Stress, e: Diameter) -> Velocity:
    """Wave speed."""
    return sqrt(K_w / rho) / sqrt(1 + K_w * D / (E * e))


@formula("p", DEFINITION.at())
def pressure(rho: float, g: float, h: Head) -> Pressure:
    """Pressure."""
    return rho * g * h / 100000


@formula("p_d", PACER.at("4.3"))
def design_pressure(rho: float, g: float, h_st: Head, DeltaH: Head) -> Pressure:
    """Design pressure."""
    return rho * g * (h_st + DeltaH) / 100000


@formula("p_t", PACER.at("4.3"))
def proof_pressure(k: Factor, p_d: Pressure) -> Pressure:
    """Test pressure."""
    return k * p_d


@formula("e", TEXTBOOK.at())
def required_wall(p: Pressure, D: Diameter, sigma: Stress, c: Diameter) -> Diameter:
    """Wall for the hoop stress."""
    return 100000 * p * D / (2 * sigma) + c


@formula("m", DU_BOIS.at())
def pipe_mass(N: Count, rho_p: float, D: Diameter, e: Diameter, L: Length) -> Mass:
    """Mass of the pipe."""
    return N * rho_p * pi * D * e * L


@formula("x", DU_BOIS.at())
def loss_share(H_L: Loss, H_b: Head) -> Percent:
    """Share of the gross head that is lost."""
    return H_L / H_b


# By Strickler, a loss goes with the section to the power −8/3. If each cost goes with its section, the sum of
# the costs is least where the losses are in the ratio of the costs.
@formula("H_opt", DEFINITION.at())
def best_headrace_loss(H_h: Loss, H_f: Loss, C_h: RoughMoney, C_p: RoughMoney) -> Loss:
    """Loss in the headrace that makes the sum of the costs least."""
    return (H_h + H_f) / (1 + raised(C_p / C_h, 8 / 11) * raised(H_f / H_h, 3 / 11))


@formula("C_p", DEFINITION.at())
def pipe_cost(c: Price, m: Mass) -> RoughMoney:
    """Cost of the pipe."""
    return c * m


@formula("C_L", DEFINITION.at())
def loss_cost(a: Factor, p: Price, E_L: Energy) -> RoughMoney:
    """Present value of the energy lost."""
    return a * p * E_L
