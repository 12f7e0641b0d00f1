"""Thoma's number and the highest setting."""

from specgen.core.formula import formula
from specgen.core.kinds import Count, Diameter, Flow, Head, Level, Number
from specgen.core.maths import pi, raised
from specgen.core.messages import _
from specgen.core.sources import DEFINITION, ESHA, PACER, TEXTBOOK, UNCONFIRMED

SIGMA_FIT = ESHA.at(_("(second term); the first is our fit to PACER 5.1.4 and 5.4.4"))


@formula("sigma", UNCONFIRMED.at())
def pump_sigma(n_qR: Number, e: Count) -> Number:
    """Thoma number that a pump of e stages needs, on its whole head."""
    return 1 / e * raised(n_qR / 154, 4 / 3)


@formula("H_abs", DEFINITION.at())
def absolute_outlet_head(H_a: Head, H_c: Head) -> Head:
    """Absolute pressure head at the tailwater level."""
    return H_a + H_c


@formula("sigma_pl", PACER.at("5.1.4"))
def plant_sigma(H_a: Head, H_v: Head, H_s: Head, H_max: Head) -> Number:
    """Thoma number of the plant."""
    return (H_a - H_v - H_s) / H_max


@formula("H_s_max", PACER.at("3.2.4"))
def max_suction_head(H_a: Head, H_v: Head, sigma: Number, H_max: Head, DeltaH: Head) -> Head:
    """Highest suction head, less the margin."""
    return H_a - H_v - sigma * H_max - DeltaH


@formula("H_s_max", DEFINITION.at())
def axis_below_top(H_s_top_max: Head, D: Diameter) -> Head:
    """Highest suction head of the axis, which lies a radius below the top of the runner."""
    return H_s_top_max - D / 2


@formula("z_max", PACER.at("3.2.1"))
def max_axis_level(z_d_min: Level, H_s_max: Head) -> Level:
    """Highest level of the runner axis."""
    return z_d_min + H_s_max


@formula("sigma", DEFINITION.at())
def sigma_from_npsh(NPSH: Head, H_max: Head) -> Number:
    """Thoma number that the pump needs, from its maker's NPSH."""
    return NPSH / H_max


@formula("H_c", TEXTBOOK.at())
def crown_pressure(H_a: Head, h_c: Head, Q: Flow, D: Diameter, g: float) -> Head:
    """Absolute pressure head at the crown of the siphon."""
    return H_a - h_c - 8 * Q**2 / (pi**2 * g * D**4)
