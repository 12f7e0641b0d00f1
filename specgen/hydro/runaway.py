"""Speed and flow of a turbine that has lost its load."""

from specgen.core.formula import formula
from specgen.core.kinds import Flow, Head, Number, Speed, Torque
from specgen.core.maths import minimum, sqrt
from specgen.core.messages import _
from specgen.core.sources import DEFINITION, OWN_FIT, PACER


@formula("k_Q", OWN_FIT.at(_("to PACER 3.3")))
def runaway_flow_ratio(n_q: Number) -> Number:
    """Flow at runaway over rated flow, which is 1 at a specific speed of 100."""
    return 0.3 + 0.007 * n_q


@formula("n_e", PACER.at("3.3, 1.6.1"))
def runaway_speed(k_n: Number, n: Speed, H_run: Head, H: Head) -> Speed:
    """Runaway speed under the highest head."""
    return k_n * n * sqrt(H_run / H)


@formula("Q_e", PACER.at("3.3, 1.6.1"))
def runaway_flow(k_Q: Number, Q: Flow, H_run: Head, H: Head) -> Flow:
    """Flow at runaway under the highest head."""
    return k_Q * Q * sqrt(H_run / H)


@formula("k_n", DEFINITION.at())
def makers_ratio(n_M: Speed, n: Speed) -> Number:
    """Runaway over rated speed, from the maker's figure."""
    return n_M / n


@formula("k_Q", DEFINITION.at())
def makers_flow_ratio(Q_M: Flow, Q: Flow) -> Number:
    """Flow at runaway over rated flow, from the maker's figure."""
    return Q_M / Q


@formula("T_0", OWN_FIT.at(_("to PACER 2.1")))
def locked_torque(k_n: Number, T: Torque) -> Torque:
    """Torque on the locked runner, on the straight line from runaway and at most twice the rated one."""
    return T * minimum(2, k_n / (k_n - 1))
