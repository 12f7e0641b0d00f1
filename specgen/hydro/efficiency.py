"""Typical efficiencies of turbines, drives and generators. They are estimates, never guarantees."""

import math
from functools import cache

from specgen.core.formula import formula
from specgen.core.kinds import Efficiency, Power
from specgen.core.maths import log10, maximum, minimum
from specgen.core.messages import _
from specgen.core.sources import PACER, Source
from specgen.hydro.curves import Curve
from specgen.hydro.ranges import RANGES

QUASCHNING = Source("Quaschning", "V. Quaschning, Regenerative Energiesysteme. Hanser.", "second-hand")

DRIVE_EFFICIENCY = 0.97  # inside PACER's 95 to 98 % (5.4.4)
# After ESHA: at full load against the rating in kW, and relative to that against the load.
GENERATOR_BY_SIZE = Curve.through(
    (math.log10(power), value)
    for power, value in ((10, 0.91), (50, 0.94), (100, 0.95), (500, 0.96), (1000, 0.97))
)
GENERATOR_BY_LOAD = Curve.through(((0.10, 0.85), (0.25, 0.95), (0.50, 1.0)))

# Quaschning's q₀, a₁, a₂ and a₃.
_PART_LOAD = {
    "kaplan": (0.08, 0.05, 0.97, 0.10),
    "pelton": (0.07, 0.03, 0.99, 0.10),
    "francis": (0.10, 0.18, 0.63, 0.31),
}
# PACER 5.3.5 and 5.4.4: efficiency over its peak, against the share of the design flow.
_READINGS = {
    "pelton": Curve.through(((0.18, 0.88), (0.45, 0.98), (1.0, 1.0))),
    "kaplan": Curve.through(((0.25, 0.92), (0.75, 1.0), (1.0, 0.95))),
}


@formula("eta_max", PACER.at(_("4.1.2, with our rule for the size")))
def peak_efficiency(eta_1: Efficiency, eta_2: Efficiency, P_hyd: Power) -> Efficiency:
    """Typical peak efficiency, rising through its range from 10 kW to 1 MW."""
    return eta_1 + (eta_2 - eta_1) * minimum(1, maximum(0, (log10(P_hyd) - 1) / 2))


@formula("eta", QUASCHNING.at())
def part_load(x: float, a_1: float, a_2: float, a_3: float) -> Efficiency:
    """Shape of the efficiency curve."""
    return x / (a_1 + a_2 * x + a_3 * x**2)


def _shape(kind: str, share: float) -> float:
    """Efficiency over its peak. PACER's readings win; below them, Quaschning's shape goes on."""
    if kind == "semi-kaplan":
        return (_shape("kaplan", share) + _shape("francis", share)) / 2
    kind = "pelton" if kind == "crossflow" else kind
    idle, a_1, a_2, a_3 = _PART_LOAD[kind]
    readings = _READINGS.get(kind)
    if readings and share >= readings.x[0]:
        return readings.at(share)
    anchor, value = (readings.x[0] - idle, readings.y[0]) if readings else (math.sqrt(a_1 / a_3), 1.0)
    return value * part_load(share - idle, a_1, a_2, a_3) / part_load(anchor, a_1, a_2, a_3)


@cache
def relative_efficiency(kind: str) -> Curve:
    """A type's efficiency over its peak, from its lowest flow to its design flow."""
    lowest = round(100 * RANGES[kind].lowest_flow)
    if lowest == 100:
        return Curve((1.0,), (1.0,))
    curve = Curve.through((percent / 100, _shape(kind, percent / 100)) for percent in range(lowest, 101))
    return curve.scaled(1 / max(curve.y))


def generator_efficiency(rating_kw: float) -> float:
    return GENERATOR_BY_SIZE.at(math.log10(rating_kw))
