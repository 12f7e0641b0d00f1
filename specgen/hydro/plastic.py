"""Pipes of PE and PVC as they are sold: by outside diameter, and by the ratio SDR of that to the wall."""

_SIZES = (32, 40, 50, 63, 75, 90, 110, 125, 140, 160, 180, 200, 225, 250, 280, 315, 355, 400, 450, 500, 560)
# Beyond 1600 mm the steps are ours.
OUTSIDE_DIAMETERS = tuple(
    size / 1000 for size in (*_SIZES, 630, 710, 800, 900, *range(1000, 4000, 200), *range(4000, 30001, 1000))
)
# From the lightest class that stands a vacuum to the heaviest that is commonly made.
CLASSES = {"pe": (26.0, 21.0, 17.0, 13.6, 11.0, 9.0, 7.4), "pvc": (33.0, 26.0, 21.0, 17.0, 13.6, 11.0)}
RATED_UP_TO_C = 20.0
THINNEST_WALL_M = 0.002
SMALL_PVC_M, SMALL_PVC_STRESS = 0.09, 10e6  # Small pipes of PVC are rated with a larger safety factor.


def rating(sdr: float, stress: float) -> float:
    """The pressure in bar that a class carries. For PE 100, with 8 MPa, this is 160/(SDR − 1)."""
    return 2 * stress / (sdr - 1) / 1e5


def lightest_class(material: str, stress: float, pressure: float, outside: float = 1.0) -> float | None:
    """The highest SDR that carries a pressure in bar, and is made in this size. None if no class does."""
    made = (sdr for sdr in CLASSES[material] if outside / sdr >= THINNEST_WALL_M)
    return next((sdr for sdr in made if rating(sdr, stress) >= pressure * (1 - 1e-9)), None)
