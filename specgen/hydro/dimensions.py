"""Main dimensions of the turbines. Where PACER gives a range for a coefficient, its middle is used."""

from specgen.core.formula import formula
from specgen.core.kinds import Count, Diameter, Flow, Head, Number, Speed
from specgen.core.maths import pi, raised, sqrt
from specgen.core.sources import ESHA, PACER, UNCONFIRMED

PELTON_RATIO = (7.0, 30.0)  # pitch circle over jet, PACER 2.2
CROSSFLOW_RATIO = (0.3, 4.0)  # width over diameter, PACER 2.3
# PACER figure 3.6.b: the Kaplan's tip speed coefficient against nq.
KAPLAN_TIP_SPEED = ((100, 1.2), (125, 1.4), (150, 1.51), (175, 1.65), (200, 1.75), (225, 1.85), (250, 1.95))


@formula("D_2", PACER.at("2.2"))
def jet_diameter(Q: Flow, z_i: Count, g: float, H: Head) -> Diameter:
    """Diameter of a jet."""
    return sqrt(4 * Q / (0.97 * pi * z_i * sqrt(2 * g * H)))


@formula("D_1", PACER.at("2.2"))
def pelton_diameter(H: Head, n: Speed) -> Diameter:
    """Pitch circle of the runner."""
    return 39 * sqrt(H) / n


@formula("z_r", UNCONFIRMED.at())
def bucket_count(D_1: Diameter, D_2: Diameter) -> Count:
    """Number of buckets."""
    return 15 + D_1 / (2 * D_2)


@formula("n_q_usual", UNCONFIRMED.at())
def usual_jet_nq(H: Head) -> Number:
    """Usual specific speed of one jet for the head."""
    return 28.6 / raised(H, 0.243)


@formula("D", PACER.at("2.3"))
def crossflow_diameter(H: Head, n: Speed) -> Diameter:
    """Outer diameter of the runner."""
    return 38 * sqrt(H) / n


@formula("B", PACER.at("2.3"))
def crossflow_width(Q: Flow, D: Diameter, g: float, H: Head) -> Diameter:
    """Width of the runner."""
    return Q / (0.25 * D * sqrt(2 * g * H))


@formula("D_1", PACER.at("3.4"))
def francis_inlet_diameter(H: Head, n: Speed) -> Diameter:
    """Inlet diameter of the runner, at the crown."""
    return 64.4 * sqrt(H) / n


@formula("D_2", PACER.at("3.4"))
def francis_outlet_diameter(Q: Flow, n: Speed) -> Diameter:
    """Outlet diameter of the runner."""
    return 4.44 * raised(Q / n, 1 / 3)


@formula("D_e", PACER.at("3.6"))
def kaplan_diameter(c_ue: float, H: Head, n: Speed) -> Diameter:
    """Outer diameter of the runner."""
    return 84.6 * c_ue * sqrt(H) / n


@formula("D_i", ESHA.at())
def kaplan_hub_diameter(n_q: Number, D_e: Diameter) -> Diameter:
    """Diameter of the hub."""
    return (0.25 + 0.0951 * 332.6 / n_q) * D_e
