"""Head, power and torque."""

from specgen.core.formula import formula
from specgen.core.kinds import (
    AngularSpeed,
    ApparentPower,
    Efficiency,
    Flow,
    Head,
    Level,
    Loss,
    LossFactor,
    Number,
    Power,
    Pressure,
    Speed,
    Torque,
)
from specgen.core.maths import maximum, pi
from specgen.core.sources import DEFINITION, PACER, UNCONFIRMED

RATING_MARGIN = 0.05  # for a turbine that gives more than is estimated
# Usual figures for a load controller, which were not confirmed.
CONTROLLER_DERATING = 0.83  # Its chopped current heats the windings.
BALLAST_FACTOR = 1.2


@formula("H_b", PACER.at("1.1"))
def gross_head(z_u: Level, z_d: Level) -> Head:
    """Gross head."""
    return z_u - z_d


@formula("H_c", DEFINITION.at())
def back_pressure_head(p_c: Pressure, rho: float, g: float) -> Head:
    """Back-pressure as a head."""
    return 100000 * p_c / (rho * g)


@formula("H_b", DEFINITION.at())
def gross_head_into_main(z_u: Level, z_d: Level, H_c: Head) -> Head:
    """Gross head, less the back-pressure."""
    return z_u - z_d - H_c


@formula("A", PACER.at("1.1"))
def loss_factor(H_L: Loss, Q: Flow) -> LossFactor:
    """Loss coefficient of the waterway."""
    return H_L / Q**2


@formula("H", PACER.at("1.1"))
def net_head(H_b: Head, H_L: Loss) -> Head:
    """Net head."""
    return H_b - H_L


@formula("P_hyd", PACER.at("1.2"))
def hydraulic_power(rho: float, g: float, Q: Flow, H: Head) -> Power:
    """Hydraulic power."""
    return rho * g * Q * H / 1000


@formula("P_mec", PACER.at("1.3"))
def shaft_power(eta_t: Efficiency, P_hyd: Power) -> Power:
    """Shaft power."""
    return eta_t * P_hyd


@formula("P_el", PACER.at("5.1.4, 5.4.4"))
def electrical_power(eta_d: Efficiency, eta_g: Efficiency, P_mec: Power) -> Power:
    """Power at the generator terminals."""
    return eta_d * eta_g * P_mec


@formula("P_out", PACER.at("5.4.4"))
def driven_power(eta_d: Efficiency, P_mec: Power) -> Power:
    """Power at the driven machine."""
    return eta_d * P_mec


@formula("P_max", PACER.at("1.2"))
def power_at_same_flow(P: Power, H_max: Head, H: Head) -> Power:
    """Output of one unit at design flow under the highest head."""
    return P * (H_max / H)


@formula("S", DEFINITION.at())
def apparent_power(P_max: Power, lambda_: float) -> ApparentPower:
    """Apparent power of the electrical machine, at the power factor λ."""
    return P_max / lambda_


@formula("k_z", UNCONFIRMED.at())
def altitude_derating(z: float) -> Number:
    """Share of its rating that an electrical machine gives in the thinner air above 1000 m."""
    return 1 - 0.03 * maximum(0, z - 1000) / 500


@formula("S_r", UNCONFIRMED.at())
def generator_rating(m: float, S: ApparentPower, k_z: Number) -> ApparentPower:
    """Rating of the electrical machine, with a margin and for the altitude."""
    return (1 + m) * S / k_z


@formula("S_c", UNCONFIRMED.at())
def controlled_rating(S_r: ApparentPower, k_c: Number) -> ApparentPower:
    """Rating of a generator that always runs at full load on a load controller."""
    return S_r / k_c


@formula("P_B", UNCONFIRMED.at())
def ballast_power(k_B: Number, P_max: Power) -> Power:
    """Power of the ballast."""
    return k_B * P_max


@formula("omega", PACER.at("1.3"))
def angular_speed(n: Speed) -> AngularSpeed:
    """Angular speed."""
    return pi * n / 30


@formula("T", PACER.at("1.3"))
def torque(P_mec: Power, omega: AngularSpeed) -> Torque:
    """Torque on the shaft."""
    return 1000 * P_mec / omega
