"""The frequencies at which a set is excited."""

from specgen.core.formula import formula
from specgen.core.kinds import Count, Frequency, Speed
from specgen.core.sources import DEFINITION, PACER

ROPE_FREQUENCY = (0.2, 0.4)  # times the rotation frequency
ROPE_LOAD = (0.4, 0.6)  # share of the design flow, PACER 3.2.3


@formula("f_n", DEFINITION.at())
def rotation_frequency(n: Speed) -> Frequency:
    """Rotation frequency."""
    return n / 60


@formula("f", PACER.at("2.3"))
def passing_frequency(z: Count, n: Speed) -> Frequency:
    """Passing frequency."""
    return z * n / 60
