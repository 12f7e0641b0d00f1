"""Hand formulas of water hammer, and the inertia of the water and of the rotating parts."""

from specgen.core.formula import formula
from specgen.core.kinds import (
    AngularSpeed,
    ApparentPower,
    Head,
    Inertia,
    Length,
    Percent,
    Power,
    Speed,
    Time,
    Velocity,
)
from specgen.core.maths import raised, sqrt
from specgen.core.sources import DEFINITION, PACER, UNCONFIRMED, Source

JOUKOWSKY = Source("Joukowsky", evidence="second-hand")
MICHAUD = Source("Michaud", evidence="second-hand")
THORLEY = Source("Thorley", "A. R. D. Thorley, Fluid Transients in Pipeline Systems.", "second-hand")

ISLAND_TIME_RATIO = 4.0  # of Tm to Tw; unconfirmed


@formula("DeltaH", PACER.at("4.3"))
def allowed_rise(x: Percent, H_b_max: Head) -> Head:
    """Allowed rise above the static level."""
    return x * H_b_max


@formula("T_r", DEFINITION.at())
def reflection_time(L: Length, a: Velocity) -> Time:
    """Reflection time."""
    return 2 * L / a


@formula("DeltaH_J", JOUKOWSKY.at())
def joukowsky(a: Velocity, v: Velocity, g: float) -> Head:
    """Rise if the flow stops within the reflection time."""
    return a * v / g


@formula("DeltaH_M", MICHAUD.at())
def michaud(L: Length, v: Velocity, g: float, T_c: Time) -> Head:
    """Rise if the flow falls evenly in the closing time."""
    return 2 * L * v / (g * T_c)


@formula("T_M", MICHAUD.at())
def michaud_time(L: Length, v: Velocity, g: float, DeltaH: Head) -> Time:
    """First closing time, for the allowed rise."""
    return 2 * L * v / (g * DeltaH)


@formula("T_p", MICHAUD.at())
def part_load_time(T_M: Time, H_b_max: Head, H: Head) -> Time:
    """Closing time for which a closure from a small opening, at the same pace, keeps the rise too."""
    return T_M * sqrt(H_b_max / H)


@formula("T_w", DEFINITION.at())
def water_starting_time(L: Length, v: Velocity, g: float, H: Head) -> Time:
    """Starting time of the water."""
    return L * v / (g * H)


@formula("T_m", DEFINITION.at())
def mechanical_starting_time(J: Inertia, omega: AngularSpeed, P_mec: Power) -> Time:
    """Starting time of the rotating parts."""
    return J * omega**2 / (1000 * P_mec)


@formula("J_t", THORLEY.at())
def runner_inertia(P_mec: Power, n: Speed) -> Inertia:
    """Inertia of the runner."""
    return 15000000 * raised(P_mec / n**3, 0.9556)


@formula("J_g", THORLEY.at())
def small_generator_inertia(P_mec: Power, n_g: Speed) -> Inertia:
    """Inertia of the generator."""
    return 118 * raised(P_mec / n_g, 1.48)


@formula("J_g", UNCONFIRMED.at())
def large_generator_inertia(S: ApparentPower, n_g: Speed) -> Inertia:
    """Inertia of the generator."""
    return 15000 * raised(S / raised(n_g, 1.5), 1.25)


@formula("J_0", DEFINITION.at())
def unit_inertia(J_t: Inertia, J_g: Inertia, n_g: Speed, n: Speed) -> Inertia:
    """Inertia of the unit without a flywheel, at the runner's speed."""
    return J_t + J_g * (n_g / n) ** 2
