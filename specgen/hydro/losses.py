"""Head losses in steady flow."""

import math

import numpy as np

from specgen.core.formula import formula
from specgen.core.kinds import (
    Angle,
    Area,
    Diameter,
    Factor,
    Flow,
    Length,
    Loss,
    Percent,
    Temperature,
    Velocity,
)
from specgen.core.maths import Array, exp, log10, pi, raised, sin, sqrt
from specgen.core.messages import _
from specgen.core.sources import DEFINITION, OWN_FIT, PACER, TEXTBOOK, UNCONFIRMED, Source

DU_BOIS = Source(
    "du Bois",
    "L. du Bois, Pertes de charge dans les conduites hydrauliques. Bulletin technique de la Suisse romande "
    "62 (1936), no. 16. doi:10.5169/seals-47597.",
)
GORDON = Source("Gordon", "J. L. Gordon, Vortices at intakes. Water Power, 1970.", "second-hand")
COLEBROOK = Source("Colebrook-White", evidence="none")
HAZEN_WILLIAMS = Source("Hazen-Williams", evidence="none")
KIRSCHMER = Source(_("Kirschmer's formula"), evidence="none")

LAMINAR_REYNOLDS, TURBULENT_REYNOLDS = 2000.0, 4000.0
_BY_DU_BOIS, _USUAL = DU_BOIS.at(), UNCONFIRMED.at()
# Loss coefficients on the velocity head, by the kind and the type of a fitting.
COEFFICIENTS = {
    ("branch", "cylindrical-square"): (1.43, _BY_DU_BOIS),
    ("branch", "conical-square"): (0.835, _BY_DU_BOIS),
    ("branch", "cylindrical-oblique"): (0.75, _BY_DU_BOIS),
    ("valve", "gate"): (0.5, _BY_DU_BOIS),
    ("valve", "spherical"): (0.05, _USUAL),
    ("valve", "butterfly"): (0.6, _USUAL),
    ("inlet", "projecting"): (0.8, _USUAL),
    ("inlet", "sharp"): (0.5, _USUAL),
    ("inlet", "rounded"): (0.2, _USUAL),
    ("inlet", "bellmouth"): (0.04, _USUAL),
    ("outlet", ""): (1.0, TEXTBOOK.at()),
}
BAR_FACTORS = {"rectangular": 2.42, "round-nosed": 1.83, "round": 1.79}
SUBMERGENCE_FACTORS = {"symmetric": 0.5434, "lateral": 0.7245}  # in s/√m
GRADUAL_ANGLE = 45.0  # the widest cone that is better than a step


@formula("v", PACER.at("5.1.4"))
def pipe_velocity(Q: Flow, D: Diameter) -> Velocity:
    """Velocity."""
    return 4 * Q / (pi * D**2)


@formula("v", DEFINITION.at())
def section_velocity(Q: Flow, S: Area) -> Velocity:
    """Velocity."""
    return Q / S


@formula("H_L", PACER.at("5.1.2"))
def strickler_loss(v: Velocity, L: Length, K: float, R_h: Length) -> Loss:
    """Friction loss by Strickler."""
    return v**2 * L / (K**2 * raised(R_h, 4 / 3))


@formula("K", DEFINITION.at())
def strickler_of_manning(n: Factor) -> float:
    """Strickler coefficient."""
    return 1 / n


@formula("H_L", HAZEN_WILLIAMS.at())
def hazen_williams_loss(L: Length, Q: Flow, C: Factor, D: Diameter) -> Loss:
    """Friction loss by Hazen and Williams."""
    return 10.67 * L * raised(Q / C, 1.852) / raised(D, 4.87)


@formula("R_h", DEFINITION.at())
def trapezoid_radius(b: Length, h: Length, m: Factor) -> Length:
    """Hydraulic radius."""
    return (b + m * h) * h / (b + 2 * h * sqrt(1 + m**2))


@formula("H_L", DEFINITION.at())
def canal_fall(i: Factor, L: Length) -> Loss:
    """Fall of the bed."""
    return i * L


@formula("nu", OWN_FIT.at(_("to the viscosity of water")))
def viscosity(theta: Temperature) -> float:
    """Kinematic viscosity."""
    return 2.94e-8 * exp(508 / (theta + 123.8))


@formula("Re", DEFINITION.at())
def reynolds(v: Velocity, D: Diameter, nu: float) -> float:
    """Reynolds number."""
    return v * D / nu


@formula("f", COLEBROOK.at())
def colebrook(k: Length, D: Diameter, Re: float, f: Factor) -> Factor:
    """Friction factor, solved by iteration."""
    return 0.25 / log10(k / (3.7 * D) + 2.51 / (Re * sqrt(f))) ** 2


def friction_factor(relative_roughness: float, reynolds_number: float | Array) -> Array:
    """Darcy's factor: Colebrook's if turbulent, 64/Re if laminar, and a straight line between the two."""
    number = np.maximum(reynolds_number, 1e-9)
    rough, smooth = relative_roughness / 3.7, 2.51 / np.maximum(number, TURBULENT_REYNOLDS)
    root = -2 * np.log10(rough + 7 * smooth)  # 1/√f
    for _round in range(3):  # Newton's method reaches twelve digits.
        inner = rough + smooth * root
        root = root - (root + 2 * np.log10(inner)) / (1 + 2 / math.log(10) * smooth / inner)
    share = np.interp(number, (LAMINAR_REYNOLDS, TURBULENT_REYNOLDS), (0.0, 1.0))
    return np.asarray(share / root**2 + (1 - share) * 64 / np.minimum(number, LAMINAR_REYNOLDS))


@formula("H_L", TEXTBOOK.at())
def darcy_loss(f: Factor, L: Length, D: Diameter, v: Velocity, g: float) -> Loss:
    """Friction loss by Darcy and Weisbach."""
    return f * (L / D) * (v**2 / (2 * g))


@formula("H_L", DEFINITION.at())
def local_loss(zeta: Factor, v: Velocity, g: float) -> Loss:
    """Local loss."""
    return zeta * (v**2 / (2 * g))


@formula("H_L", PACER.at("1.1"))
def measured_loss(H_0: Loss, Q: Flow, Q_0: Flow) -> Loss:
    """Measured loss, scaled to the flow."""
    return H_0 * (Q / Q_0) ** 2


@formula("zeta", DU_BOIS.at())
def saint_venant(alpha: Angle, D: Diameter, r: Length) -> Factor:
    """Loss coefficient by Saint-Venant."""
    return 0.2 * (pi * alpha / 180) * sqrt(D / r)


@formula("zeta", DU_BOIS.at())
def weisbach(alpha: Angle, D: Diameter, r: Length) -> Factor:
    """Loss coefficient by Weisbach, in proportion to the angle."""
    return (0.131 + 1.847 * raised(D / (2 * r), 3.5)) * (alpha / 90)


@formula("zeta", KIRSCHMER.at())
def rack_coefficient(beta: Factor, s: Diameter, b: Diameter, alpha: Angle) -> Factor:
    """Loss coefficient of the clean rack."""
    return beta * raised(s / b, 4 / 3) * sin(pi * alpha / 180)


@formula("zeta_b", DEFINITION.at())
def blocked_rack(zeta: Factor, p_b: Percent) -> Factor:
    """Loss coefficient of the partly blocked rack."""
    return zeta / (1 - p_b) ** 2


@formula("h_s", GORDON.at())
def submergence(c_s: Factor, v: Velocity, D: Diameter) -> Loss:
    """Least depth of water over the crown of the intake."""
    return c_s * v * sqrt(D)


@formula("k", UNCONFIRMED.at())
def cone_factor(c: Factor, alpha: Angle) -> Factor:
    """Share of a sudden change's loss that a cone keeps."""
    return c * sin(pi * alpha / 360)


@formula("zeta", UNCONFIRMED.at())
def contraction(k: Factor, D_1: Diameter, D_2: Diameter) -> Factor:
    """Loss coefficient of the contraction, on the velocity after it."""
    return 0.5 * k * (1 - (D_2 / D_1) ** 2)


@formula("zeta", TEXTBOOK.at())
def expansion(k: Factor, D_1: Diameter, D_2: Diameter) -> Factor:
    """Loss coefficient of the expansion, on the velocity after it."""
    return k * ((D_2 / D_1) ** 2 - 1) ** 2
