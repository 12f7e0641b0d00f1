"""The room that a large vertical unit takes, and its masses. No rule has been held against a built plant."""

from specgen.core.formula import formula
from specgen.core.kinds import (
    ApparentPower,
    Count,
    Diameter,
    Factor,
    Flow,
    Head,
    Length,
    Mass,
    Number,
    Speed,
    Velocity,
)
from specgen.core.maths import raised, sqrt
from specgen.core.sources import DEFINITION, ESHA, UNCONFIRMED

# The specific speeds by power, in kW, for which the rules hold.
SPIRAL_NS = (50.0, 350.0)
SEMI_SPIRAL_NS = (300.0, 900.0)
CRANE_OVER_ROTOR = 1.27  # as in two large plants
OUTLET_COVER_M = 0.5  # ours: of the lowest tailwater over the outlet of a draft tube


@formula("A", UNCONFIRMED.at())
def spiral_inlet(N_s: Number, D: Diameter) -> Length:
    """Inlet diameter of the spiral case."""
    return (1.2 - 19.56 / N_s) * D


@formula("B_c", UNCONFIRMED.at())
def spiral_width(A: Length, N_s: Number, D: Diameter) -> Length:
    """Width of the spiral case."""
    return A / 2 + (2.42 + 104.05 / N_s) * D


@formula("B_c", UNCONFIRMED.at())
def semi_spiral_width(D: Diameter) -> Length:
    """Width of the semi-spiral case."""
    return 3 * D


@formula("T_d", UNCONFIRMED.at())
def francis_tube_depth(N_s: Number, D: Diameter) -> Length:
    """Depth of the draft tube."""
    return (1.54 + 203.5 / N_s) * D


@formula("L_d", UNCONFIRMED.at())
def francis_tube_length(N_s: Number, D: Diameter) -> Length:
    """Length of the draft tube."""
    return N_s / (0.25 * N_s - 9.28) * D


@formula("B_d", UNCONFIRMED.at())
def francis_outlet_width(N_s: Number, D: Diameter) -> Length:
    """Width of the draft tube's outlet."""
    return (2.63 + 33.8 / N_s) * D


@formula("h_d", UNCONFIRMED.at())
def francis_outlet_height(N_s: Number, D: Diameter) -> Length:
    """Height of the draft tube's outlet."""
    return (1.6 - 0.0013 * N_s) * D


@formula("T_d", UNCONFIRMED.at())
def axial_tube_depth(N_s: Number, D: Diameter) -> Length:
    """Depth of the draft tube."""
    return (2.24 + 0.076 * N_s / 1000) * D


@formula("L_d", UNCONFIRMED.at())
def axial_tube_length(N_s: Number, D: Diameter) -> Length:
    """Length of the draft tube."""
    return (4.26 + 201.5 / N_s) * D


@formula("B_d", UNCONFIRMED.at())
def axial_outlet_width(N_s: Number, D: Diameter) -> Length:
    """Width of the draft tube's outlet."""
    return (2.58 + 102.66 / N_s) * D


@formula("h_d", DEFINITION.at())
def outlet_height(Q: Flow, v_d: Velocity, B_d: Length) -> Length:
    """Height of the draft tube's outlet."""
    return Q / (v_d * B_d)


@formula("T_d_min", DEFINITION.at())
def drowned_depth(H_s: Head, h_d: Length, h_c: Length) -> Length:
    """Depth that keeps the outlet under water."""
    return H_s + h_d + h_c


@formula("D_o", UNCONFIRMED.at())
def outer_diameter(N_s: Number, z_i: Count, D: Diameter) -> Diameter:
    """Diameter of the runner over its buckets."""
    return (1.028 + 0.0137 * N_s / sqrt(z_i)) * D


@formula("B_b", ESHA.at())
def bucket_width(Q: Flow, z_i: Count, H: Head) -> Diameter:
    """Width of a bucket."""
    return 1.68 * sqrt(Q / (z_i * sqrt(H)))


@formula("B_c", UNCONFIRMED.at())
def housing_width(D_o: Length) -> Length:
    """Width of the housing."""
    return 0.78 + 2.06 * D_o


@formula("T_p", UNCONFIRMED.at())
def pit_depth(B_c: Length) -> Length:
    """Depth of the pit."""
    return 1.09 + 0.71 * B_c


@formula("m_r", UNCONFIRMED.at())
def francis_runner_mass(D: Diameter) -> Mass:
    """Mass of the runner."""
    return 607 * raised(D, 2.75)


@formula("m_G", UNCONFIRMED.at())
def rotor_mass(S_r: ApparentPower, n: Speed) -> Mass:
    """Mass of the generator's rotor."""
    return 50000 * raised(S_r / (1000 * sqrt(n)), 0.74)


@formula("m_C", UNCONFIRMED.at())
def crane_capacity(k_C: Factor, m_max: Mass) -> Mass:
    """Capacity of the crane."""
    return k_C * m_max
