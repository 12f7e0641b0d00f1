"""Speed and flow of a turbine that has lost its load."""

from specgen.core.formula import formula
from specgen.core.kinds import Flow, Head, Number, Speed
from specgen.core.maths import sqrt
from specgen.core.messages import _
from specgen.core.sources import OWN_FIT, PACER
from specgen.hydro.curves import Curve

IMPULSE_RATIO = 1.8  # PACER 2.1
# PACER 3.3: runaway over rated speed.
FRANCIS_RATIO = Curve.through(((40, 1.7), (80, 2.0), (120, 2.2)))
AXIAL_RATIO = {"propeller": (1.8, 2.2), "semi-kaplan": (2.4, 2.8), "kaplan": (2.4, 3.2)}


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
