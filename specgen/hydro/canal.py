"""The surge that runs up a canal of trapezoidal section when the flow at its end stops at once."""

from specgen.core.formula import formula
from specgen.core.kinds import Area, Factor, Flow, Head, Length, Loss, Time, Velocity
from specgen.core.maths import find_root, sqrt
from specgen.core.sources import DEFINITION, TEXTBOOK


@formula("B", DEFINITION.at())
def surface_width(b: Length, m: Factor, h: Length) -> Length:
    """Width of the water surface."""
    return b + 2 * m * h


@formula("w", TEXTBOOK.at())
def front_speed(g: float, S: Area, B: Length, m: Factor, z: Loss, v: Velocity) -> Velocity:
    """Speed of the front up the canal, from the momentum across it."""
    return sqrt(g * (S / (B + m * z) + z) * (1 + (B * z / 2 + m * z**2 / 3) / S)) - v


@formula("z", TEXTBOOK.at())
def surge_height(Q: Flow, w: Velocity, B: Length, m: Factor, z: Loss) -> Loss:
    """Height of the surge, which stores the flow; solved by iteration."""
    return Q / (w * (B + m * z))


@formula("T_r", TEXTBOOK.at())
def return_time(L: Length, w: Velocity, g: float, S: Area, B: Length) -> Time:
    """Time in which the surge runs up the canal and a wave comes back."""
    return L / w + L / sqrt(g * S / B)


@formula("Deltaz", TEXTBOOK.at())
def level_rise(z: Loss, H_L: Loss, Deltaz_u: Head) -> Head:
    """Highest level at the end of the canal, above that at the design flow."""
    return z + H_L + Deltaz_u


def solve_height(flow: float, area: float, width: float, side_slope: float, gravity: float) -> float:
    """The height of the surge after a stop, by momentum and continuity. `width` is that of the surface."""

    def unstored(height: float) -> float:
        speed = front_speed(gravity, area, width, side_slope, height, flow / area)
        return flow - speed * (width + side_slope * height) * height

    high = area / width
    while unstored(high) > 0:
        high *= 2
    return find_root(unstored, 0.0, high)
