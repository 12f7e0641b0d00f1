"""Machines in pumping service, after Graeser. Gülich stands in for his lost regression lines."""

from specgen.core.formula import formula
from specgen.core.kinds import (
    AngularSpeed,
    Count,
    Diameter,
    Efficiency,
    Factor,
    Flow,
    Head,
    Loss,
    Number,
    Power,
    Speed,
)
from specgen.core.maths import exp, log10, pi, raised, sqrt
from specgen.core.messages import _
from specgen.core.sources import CHAPALLAZ, DEFINITION, GRAESER, GUELICH, TEXTBOOK, UNCONFIRMED

NQ_PER_NU = 157.75  # table 1
STAGES = range(1, 8)
ENTRIES = (1, 2)
# Section 5.8: the machines of his statistics.
PUMP_NU = (0.04, 0.33)
PUMP_RUNNER_NU = (0.15, 0.30)
REVERSIBLE_NU = (0.15, 0.40)
# Section 5.3, from small to large machines.
PUMPING_EFFICIENCY = (0.88, 0.93)
GENERATING_EFFICIENCY = (0.87, 0.92)
EYE_FLOW_COEFFICIENT = 0.27
GUIDE_VANE_RATIO = 1.2  # his r'_d; unconfirmed


@formula("H_P", GRAESER.at("(5)"))
def pumping_head(H_b: Head, H_L: Loss) -> Head:
    """Head when pumping."""
    return H_b + H_L


@formula("P_P", GRAESER.at("(7)"))
def pump_power(rho: float, g: float, Q: Flow, H_P: Head, eta_P: Efficiency) -> Power:
    """Shaft power when pumping."""
    return rho * g * Q * H_P / (1000 * eta_P)


@formula("P_M", DEFINITION.at())
def motor_power(P_P: Power, eta_d: Efficiency, eta_M: Efficiency) -> Power:
    """Power drawn at the motor terminals."""
    return P_P / (eta_d * eta_M)


@formula("eta_c", DEFINITION.at())
def cycle_efficiency(P_el: Power, Q_T: Flow, P_M: Power, Q_P: Flow) -> Efficiency:
    """Cycle efficiency: energy given back over energy drawn, for the same water."""
    return P_el * Q_P / (P_M * Q_T)


@formula("n_qR", CHAPALLAZ.at("5"))
def runner_nq(n: Speed, Q: Flow, f: Count, H: Head, e: Count) -> Number:
    """Specific speed of one impeller eye, with e stages and f entries."""
    return n * sqrt(Q / f) / raised(H / e, 3 / 4)


@formula("nu_R", GRAESER.at("(18)"))
def runner_nu(nu: Number, e: Count, f: Count) -> Number:
    """Dimensionless specific speed of one runner, with e stages and f entries."""
    return nu * raised(e, 3 / 4) / sqrt(f)


@formula("n_s", GRAESER.at("(17)"))
def ns_in_horsepower(n: Speed, P_P: Power, H_P: Head) -> Number:
    """Specific speed by power, in metric horsepower."""
    return n * sqrt(P_P / 0.736) / raised(H_P, 5 / 4)


@formula("n_q_usual", UNCONFIRMED.at())
def usual_nq(H_P: Head, e: Count) -> Number:
    """Usual specific speed of a runner for its head."""
    return 650 / sqrt(H_P / e)


@formula("eta_0", GRAESER.at(_("5.3, with our rule for the size")))
def large_pump_efficiency(eta_1: Efficiency, eta_2: Efficiency, x: float) -> Efficiency:
    """Typical efficiency at the best specific speed."""
    return eta_1 + (eta_2 - eta_1) * x


@formula("eta", GUELICH.at())
def efficiency_at_nq(eta_0: Efficiency, n_qR: Number, Q_R: Flow) -> Efficiency:
    """Typical efficiency at the specific speed of the runner."""
    return eta_0 - 0.3 * (0.35 - log10(n_qR / 23)) ** 2 * raised(1 / Q_R, 0.05)


@formula("m", GUELICH.at())
def size_exponent(a: float, Q: Flow, n_q: Number) -> Number:
    """Exponent of the size effect."""
    return 0.1 * a * raised(1 / Q, 0.15) * raised(45 / n_q, 0.06)


@formula("eta_p", GUELICH.at())
def pump_efficiency(Q: Flow, m: Number, n_q: Number) -> Efficiency:
    """Typical best efficiency of a pump."""
    return 1 - 0.095 * raised(1 / Q, m) - 0.3 * (0.35 - log10(n_q / 23)) ** 2 * raised(1 / Q, 0.05)


@formula("psi", GUELICH.at())
def impeller_psi(n_q: Number) -> Number:
    """Energy coefficient of the impeller."""
    return 1.21 * exp(-0.77 * (n_q / 100))


@formula("D", GRAESER.at("(20)"))
def impeller_diameter(omega: AngularSpeed, g: float, H: Head, e: Count, psi: Number) -> Diameter:
    """Outer diameter of the impeller."""
    return 2 / omega * sqrt(2 * g * H / (e * psi))


@formula("D_eye", GRAESER.at("(19)"))
def eye_diameter(Q: Flow, f: Count, omega: AngularSpeed, phi: Number) -> Diameter:
    """Diameter of the impeller eye."""
    return 2 * raised(Q / (f * pi * omega * phi), 1 / 3)


@formula("B", GUELICH.at())
def outlet_width(x: float, D: Diameter) -> Diameter:
    """Outlet width for each entry, with x a hundredth of the specific speed."""
    return (0.017 + 0.262 * x - 0.08 * x**2 + 0.0093 * x**3) * D


@formula("D_d", GRAESER.at("(23')"))
def guide_vane_circle(r_d: Factor, D: Diameter) -> Diameter:
    """Diameter of the guide-vane circle."""
    return r_d * D


@formula("h", TEXTBOOK.at())
def relative_pump_head(x: float) -> Number:
    """Head of a pump over its best head, by the parabola that network models draw through one point."""
    return (4 - x**2) / 3


@formula("e_P", UNCONFIRMED.at())
def relative_pump_efficiency(x: float) -> Number:
    """Efficiency of a pump over its best efficiency."""
    return x * (2 - x)


@formula("P_P_max", UNCONFIRMED.at())
def pump_power_at(x: Number, P_P: Power) -> Power:
    """Shaft power at x times the design flow, from the parabolas of head and efficiency."""
    return (2 + x) / 3 * P_P
