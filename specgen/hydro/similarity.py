"""Specific speeds, dimensionless numbers, and the laws that carry a machine to another head or size."""

from specgen.core.formula import formula
from specgen.core.kinds import AngularSpeed, Diameter, Efficiency, Flow, Head, Number, Power, Speed, Torque
from specgen.core.maths import pi, raised, sqrt
from specgen.core.sources import GRAESER, PACER

# The constants α, β and γ of the step-up formula.
STEP_UP = {
    "moody-1": (1.0, 0.25, 0.0),
    "moody-2": (1.0, 0.25, 0.1),
    "hutton": (0.7, 0.2, 0.1),
    "ackeret": (0.5, 0.2, 0.1),
}


@formula("n_q", PACER.at("1.7"))
def nq(n: Speed, Q: Flow, H: Head) -> Number:
    """Specific speed by flow."""
    return n * sqrt(Q) / raised(H, 3 / 4)


@formula("N_s", PACER.at("1.7"))
def ns(n: Speed, P_mec: Power, H: Head) -> Number:
    """Specific speed by power, in kW."""
    return n * sqrt(P_mec) / raised(H, 5 / 4)


@formula("nu", PACER.at("1.7"))
def nu(omega: AngularSpeed, Q: Flow, g: float, H: Head) -> Number:
    """Dimensionless specific speed."""
    return omega * sqrt(Q / pi) / raised(2 * g * H, 3 / 4)


@formula("phi", PACER.at("1.6.3"))
def flow_coefficient(Q: Flow, omega: AngularSpeed, D: Diameter) -> Number:
    """Flow coefficient."""
    return 8 * Q / (pi * omega * D**3)


@formula("psi", PACER.at("1.6.3"))
def energy_coefficient(g: float, H: Head, omega: AngularSpeed, D: Diameter) -> Number:
    """Energy coefficient."""
    return 8 * g * H / (omega**2 * D**2)


@formula("n_11", PACER.at("1.6.3"))
def unit_speed(n: Speed, D: Diameter, H: Head) -> Number:
    """Unit speed."""
    return n * D / sqrt(H)


@formula("Q_11", PACER.at("1.6.3"))
def unit_flow(Q: Flow, D: Diameter, H: Head) -> Number:
    """Unit flow."""
    return Q / (D**2 * sqrt(H))


@formula("T_11", PACER.at("1.6.3"))
def unit_torque(T: Torque, D: Diameter, H: Head) -> Number:
    """Unit torque."""
    return T / (D**3 * H)


@formula("Q_2", PACER.at("1.6.1"))
def flow_at_head(Q_1: Flow, H_1: Head, H_2: Head) -> Flow:
    """Flow under another head."""
    return Q_1 * sqrt(H_2 / H_1)


@formula("n_2", PACER.at("1.6.1"))
def speed_at_head(n_1: Speed, H_1: Head, H_2: Head) -> Speed:
    """Speed under another head."""
    return n_1 * sqrt(H_2 / H_1)


@formula("P_2", PACER.at("1.6.1"))
def power_at_head(P_1: Power, H_1: Head, H_2: Head) -> Power:
    """Power under another head."""
    return P_1 * raised(H_2 / H_1, 1.5)


@formula("H_2", PACER.at("1.6.2"))
def head_at_speed(H_1: Head, n_1: Speed, n_2: Speed) -> Head:
    """Head at another speed."""
    return H_1 * (n_2 / n_1) ** 2


@formula("Q_2", PACER.at("1.6.2"))
def flow_at_speed(Q_1: Flow, n_1: Speed, n_2: Speed) -> Flow:
    """Flow at another speed."""
    return Q_1 * (n_2 / n_1)


@formula("n_m", GRAESER.at("(12)"))
def homologous_speed(n: Speed, D: Diameter, D_m: Diameter, H: Head, H_m: Head) -> Speed:
    """Speed of the model at the similar point."""
    return n * (D / D_m) * sqrt(H_m / H)


@formula("Q_m", GRAESER.at("(13)"))
def homologous_flow(Q: Flow, D: Diameter, D_m: Diameter, H: Head, H_m: Head) -> Flow:
    """Flow of the model at the similar point."""
    return Q * (D_m / D) ** 2 * sqrt(H_m / H)


@formula("eta_max", GRAESER.at("(9)"))
def stepped_up(
    eta_m: Efficiency, D_m: Diameter, D: Diameter, H_m: Head, H: Head, alpha: float, beta: float, gamma: float
) -> Efficiency:
    """Peak efficiency, stepped up from the model."""
    return 1 - (1 - eta_m) * (1 - alpha * (1 - raised(D_m / D, beta) * raised(H_m / H, gamma)))


@formula("r_H", PACER.at("1.6.2"))
def head_scale(n: Speed, n_m: Speed, D: Diameter, D_m: Diameter) -> Number:
    """Head of the prototype over that of the model."""
    return (n / n_m) ** 2 * (D / D_m) ** 2


@formula("r_Q", PACER.at("1.6.2"))
def flow_scale(n: Speed, n_m: Speed, D: Diameter, D_m: Diameter) -> Number:
    """Flow of the prototype over that of the model."""
    return (n / n_m) * (D / D_m) ** 3


@formula("Re", GRAESER.at("(8)"))
def passage_reynolds(g: float, H: Head, D: Diameter, nu: float) -> Number:
    """Reynolds number of the machine."""
    return sqrt(2 * g * H) * D / nu


@formula("eta_max", GRAESER.at("(10)"))
def stepped_up_by_reynolds(eta_m: Efficiency, Re_m: Number, Re: Number, alpha: float) -> Efficiency:
    """Peak efficiency, stepped up from the model."""
    return 1 - (1 - eta_m) * (1 - alpha + alpha * raised(Re_m / Re, 0.2))
