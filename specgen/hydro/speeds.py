"""The speeds that a generator allows, and those that are usual for a head."""

from functools import cache

from specgen.core.formula import formula
from specgen.core.kinds import Count, Frequency, Head, Number, Speed
from specgen.core.maths import sqrt
from specgen.core.messages import _
from specgen.core.sources import DEFINITION, OWN_FIT, PACER

# PACER 4.1.3: one pair of poles would run away at 6000 rpm, and below 600 rpm a generator grows dear.
POLE_PAIRS = range(2, 101)
SLOWEST_DIRECT_RPM = 600.0


@formula("n_g", PACER.at("4.1.3"))
def synchronous_speed(f: Frequency, p: Count) -> Speed:
    """Synchronous speed with p pairs of poles."""
    return 60 * f / p


@formula("n_g", PACER.at("4.1.3"))
def asynchronous_speed(f: Frequency, p: Count, s: float) -> Speed:
    """Speed of an asynchronous generator with p pairs of poles and the slip s."""
    return 60 * f / p * (1 + s)


@formula("i", DEFINITION.at())
def drive_ratio(n_g: Speed, n: Speed) -> Number:
    """Ratio of the drive."""
    return n_g / n


@formula("n_q_usual", OWN_FIT.at(_("to built units")))
def usual_nq(k: float, H: Head) -> Number:
    """Usual specific speed for the head."""
    return k / sqrt(H)


@cache
def synchronous_speeds(frequency: float) -> tuple[float, ...]:
    """The synchronous speeds of a grid, from the fastest down."""
    return tuple(synchronous_speed(frequency, pairs) for pairs in POLE_PAIRS)


def nearest_pole_pairs(speed: float, frequency: float) -> int:
    """The number of pairs of poles whose synchronous speed is nearest to this speed."""
    return max(1, round(60 * frequency / speed))
