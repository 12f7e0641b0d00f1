"""Typical efficiencies of turbines, drives and generators. They are estimates, never guarantees."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np

from specgen.core.formula import formula
from specgen.core.kinds import Diameter, Efficiency, Head, Number, Power
from specgen.core.maths import log10, maximum, minimum, raised
from specgen.core.messages import _
from specgen.core.sources import OWN_FIT, PACER, TEXTBOOK, UNCONFIRMED, Source
from specgen.hydro.curves import Curve

QUASCHNING = Source("Quaschning", "V. Quaschning, Regenerative Energiesysteme. Hanser.", "second-hand")
RETSCREEN = Source(
    "RETScreen", "Natural Resources Canada, RETScreen: Small Hydro Project Analysis.", "second-hand"
)
COBB = Source("Cobb", _("Cobb, 2011: tests of impulse turbines of about 1 kW."), "second-hand")

# The hydraulic powers at which the laws of the peak efficiency change. The formulas below print them.
PICO_KW, MICRO_KW, SMALL_KW = 1.0, 10.0, 300.0
OUTLET_VELOCITY = 1.5  # m/s at the end of a draft tube; unconfirmed
_IDLING_LOSS = 0.01  # ours: windage and bearings over the full power, which shut jets do not lessen
DRIVE_EFFICIENCY = 0.97  # inside PACER's 95 to 98 % (5.4.4)
# After ESHA: at full load against the rating in kW, and relative to that against the load.
GENERATOR_BY_SIZE = Curve.through(
    (math.log10(power), value)
    for power, value in ((10, 0.91), (50, 0.94), (100, 0.95), (500, 0.96), (1000, 0.97))
)
GENERATOR_BY_LOAD = Curve.through(((0.10, 0.85), (0.25, 0.95), (0.50, 1.0)))


@formula("eta_max", PACER.at(_("4.1.2, with our rule for the size")))
def peak_efficiency(eta_1: Efficiency, eta_2: Efficiency, P_hyd: Power) -> Efficiency:
    """Typical peak efficiency, rising through its range from 10 kW to 1 MW."""
    return eta_1 + (eta_2 - eta_1) * minimum(1, maximum(0, (log10(P_hyd) - 1) / 2))


@formula("eta_max", COBB.at())
def pico_peak(eta_1: Efficiency, P_hyd: Power) -> Efficiency:
    """Typical peak efficiency, falling below its range from 10 kW to 1 kW."""
    return eta_1 - 0.12 * minimum(1, 1 - log10(P_hyd))


@formula("eta_max", UNCONFIRMED.at())
def large_jet_peak(eta_2: Efficiency, eta_3: Efficiency, P_hyd: Power) -> Efficiency:
    """Typical peak efficiency, rising above its range from 1 MW to 3 MW."""
    return eta_2 + (eta_3 - eta_2) * minimum(1, log10(P_hyd / 1000) / log10(3))


@formula("eta_R", RETSCREEN.at())
def large_reaction_peak(D: Diameter, n_q: Number, a: float, n_q0: float, b: float) -> Efficiency:
    """Peak efficiency of a large reaction turbine, without the loss at its outlet."""
    return 0.992 - 0.789 * (a + ((n_q - n_q0) / b) ** 2) / raised(D, 0.2)


@formula("eta_max", TEXTBOOK.at())
def less_outlet_loss(eta_R: Efficiency, v: float, g: float, H: Head) -> Efficiency:
    """Peak efficiency, less the velocity head that leaves the draft tube."""
    return eta_R * (1 - v**2 / (2 * g * H))


@formula("w", OWN_FIT.at())
def large_unit_weight(P_hyd: Power) -> Number:
    """Weight of the formula for large turbines, from 300 kW to 1 MW."""
    return minimum(1, maximum(0, log10(P_hyd / 300) / log10(1000 / 300)))


@formula("eta_max", OWN_FIT.at())
def blended_peak(eta_S: Efficiency, eta_L: Efficiency, w: Number) -> Efficiency:
    """Typical peak efficiency between small and large turbines."""
    return (1 - w) * eta_S + w * eta_L


@formula("eta", QUASCHNING.at())
def part_load(x: float, a_1: float, a_2: float, a_3: float) -> Efficiency:
    """Shape of the efficiency curve."""
    return x / (a_1 + a_2 * x + a_3 * x**2)


@dataclass(frozen=True)
class PartLoadShape:
    """Efficiency over its peak against the share of the design flow, by Quaschning's q₀, a₁, a₂ and a₃."""

    idle: float
    a_1: float
    a_2: float
    a_3: float
    readings: Curve | None = None  # these win; below them, Quaschning's shape goes on

    def __call__(self, share: float) -> float:
        known, terms = self.readings, (self.a_1, self.a_2, self.a_3)
        if known and share >= known.x[0]:
            return known.at(share)
        anchor, value = (known.x[0] - self.idle, known.y[0]) if known else (math.sqrt(self.a_1 / self.a_3), 1)
        return value * part_load(share - self.idle, *terms) / part_load(anchor, *terms)


def part_load_curve(shape: Callable[[float], float], lowest: float) -> Curve:
    """Tabulates a shape from the `lowest` share of the design flow up, and scales its peak to 1."""
    curve = Curve.through(
        (percent / 100, shape(percent / 100)) for percent in range(round(100 * lowest), 101)
    )
    return curve.scaled(1 / max(curve.y))


@cache
def with_jets(one_jet: Curve, jets: int) -> Curve:
    """The part-load curve of a runner that shuts jets, so that the others stay near their best opening."""
    shares = np.array(one_jet.x)
    idling = (1 - _IDLING_LOSS / shares) / (1 - _IDLING_LOSS)
    best = np.array(one_jet.y)
    for used in range(1, jets):
        opening = shares * jets / used
        best = np.where(opening <= 1 + 1e-9, np.maximum(best, idling * one_jet.over(opening)), best)
    return Curve(one_jet.x, tuple(best.tolist()))


def generator_efficiency(rating_kw: float) -> float:
    """The typical efficiency at full load of a generator with this rating."""
    return GENERATOR_BY_SIZE.at(math.log10(rating_kw))
