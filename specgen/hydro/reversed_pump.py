"""A pump run as a turbine, by Chapallaz's steps. Correlations stand in for his lost charts."""

from specgen.core.formula import formula
from specgen.core.kinds import Angle, Count, Diameter, Efficiency, Flow, Head, Length, Number, Velocity
from specgen.core.maths import pi, raised, sqrt, tan
from specgen.core.sources import CHAPALLAZ, DEFINITION, SHARMA, TEXTBOOK, UNCONFIRMED, YANG

NQ_RANGE = (15.0, 100.0)  # as a pump, for one impeller eye (section 5)
HEAD_RANGE = (2.0, 800.0)  # our reading of his few metres to several hundred (section 4)
MAX_FLOW_PER_ENTRY = 1.0  # m³/s (section 4)
CURVE_SHARES = (0.8, 0.9, 1.0, 1.1, 1.2)  # of the best flow: all that his charts cover (section 8)
FLOW_TOLERANCE = 0.10  # section 10
# The working flow over the best flow of a pump that is a little under size (section 6). The figure is ours:
# the lower end of the tolerance in section 10.
OVERLOAD = 1.05
CONE_ANGLE = 8.0  # between the walls of a draft tube, so that the flow stays attached; unconfirmed

GUIDED_BEST_FLOW = 0.87  # of the highest flow of a PAT-Francis (section 1)


@formula("n_qp", CHAPALLAZ.at("5"))
def pump_nq(n_qt: Number) -> Number:
    """Specific speed of an impeller as a pump."""
    return n_qt / 0.89


@formula("Q_t", CHAPALLAZ.at("1"))
def guided_best_flow(x: float, Q_max: Flow) -> Flow:
    """Best flow of a PAT-Francis."""
    return x * Q_max


@formula("Q_t", CHAPALLAZ.at("6"))
def undersized_flow(Q: Flow, x: float) -> Flow:
    """Best flow of a pump that is a little under size."""
    return Q / x


@formula("H_t", DEFINITION.at())
def undersized_head(H: Head, h: Number) -> Head:
    """Best head of that pump."""
    return H / h


@formula("H_p", TEXTBOOK.at())
def trimmed_head(d: Number, H_p0: Head) -> Head:
    """Best head as a pump, with the trimmed impeller."""
    return d**2 * H_p0


@formula("Q_p", TEXTBOOK.at())
def trimmed_flow(d: Number, Q_p0: Flow) -> Flow:
    """Best flow as a pump, with the trimmed impeller."""
    return d * Q_p0


@formula("C_H", YANG.at())
def head_factor(eta_p: Efficiency) -> Number:
    """Conversion factor for the head."""
    return 1.2 / raised(eta_p, 1.1)


@formula("C_Q", YANG.at())
def flow_factor(eta_p: Efficiency) -> Number:
    """Conversion factor for the flow."""
    return 1.2 / raised(eta_p, 0.55)


@formula("C_H_2", SHARMA.at())
def other_head_factor(eta_p: Efficiency) -> Number:
    """Conversion factor for the head, by a second method."""
    return 1 / raised(eta_p, 1.2)


@formula("C_Q_2", SHARMA.at())
def other_flow_factor(eta_p: Efficiency) -> Number:
    """Conversion factor for the flow, by a second method."""
    return 1 / raised(eta_p, 0.8)


@formula("H_t", CHAPALLAZ.at("7"))
def turbine_head(C_H: Number, H_p: Head) -> Head:
    """Best head as a turbine."""
    return C_H * H_p


@formula("Q_t", CHAPALLAZ.at("7"))
def turbine_flow(C_Q: Number, Q_p: Flow) -> Flow:
    """Best flow as a turbine."""
    return C_Q * Q_p


@formula("H_p", CHAPALLAZ.at("7"))
def pump_head(H_t: Head, C_H: Number) -> Head:
    """Best head as a pump, at the turbine's speed."""
    return H_t / C_H


@formula("Q_p", CHAPALLAZ.at("7"))
def pump_flow(Q_t: Flow, C_Q: Number) -> Flow:
    """Best flow as a pump, at the turbine's speed."""
    return Q_t / C_Q


@formula("h", UNCONFIRMED.at())
def relative_head(x: float, n_qt: Number) -> Number:
    """Head over the best head, at x times the best flow."""
    return 1.16 * x**2 + (0.0099 * n_qt - 1.0627) * x + 0.9027 - 0.0099 * n_qt


@formula("p", UNCONFIRMED.at())
def relative_power(x: float, n_qt: Number) -> Number:
    """Power over the best power, at x times the best flow."""
    return 1.248 * x**2 + (0.0108 * n_qt - 0.2717) * x + 0.0237 - 0.0108 * n_qt


@formula("H_0", UNCONFIRMED.at())
def no_load_head(n_qt: Number, H_t: Head) -> Head:
    """Head that turns the pump at rated speed without load."""
    return (0.55 - 0.002 * n_qt) * H_t


@formula("Q_0", UNCONFIRMED.at())
def no_load_flow(n_qt: Number, Q_t: Flow) -> Flow:
    """Flow at rated speed without load."""
    return (0.3 + n_qt / 400) * Q_t


@formula("k_n", CHAPALLAZ.at("12"))
def runaway_ratio(H: Head, H_0: Head) -> Number:
    """Runaway over rated speed, under the design head."""
    return sqrt(H / H_0)


@formula("k_Q", CHAPALLAZ.at("12"))
def runaway_flow_ratio(k_n: Number, Q_0: Flow, Q: Flow) -> Number:
    """Flow at runaway over rated flow, under the design head."""
    return k_n * Q_0 / Q


@formula("D_a", DEFINITION.at())
def cone_inlet(f: Count, D_eye: Diameter) -> Diameter:
    """Inlet of the cone, with the area of the impeller's eyes."""
    return sqrt(f) * D_eye


@formula("D_b", DEFINITION.at())
def cone_outlet(Q: Flow, v_d: Velocity) -> Diameter:
    """Outlet of the cone."""
    return sqrt(4 * Q / (pi * v_d))


@formula("L_d", DEFINITION.at())
def cone_length(D_a: Diameter, D_b: Diameter, alpha: Angle) -> Length:
    """Length of the cone."""
    return (D_b - D_a) / (2 * tan(pi * alpha / 360))


@formula("H_d", TEXTBOOK.at())
def recovered_head(v_d: Velocity, g: float, D_b: Diameter, D_a: Diameter) -> Head:
    """Head that a cone without losses recovers."""
    return v_d**2 / (2 * g) * ((D_b / D_a) ** 4 - 1)
