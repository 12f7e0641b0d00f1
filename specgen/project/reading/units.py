"""The units that a project file may use, and their factors to the unit of the calculation.

The list is closed on purpose: a general unit library reads `t/min` as tonnes and `Mm` as megametres.
"""

import math
import re
import unicodedata
from dataclasses import dataclass, field
from functools import lru_cache

from specgen.project.reading.numbers import NUMBER, Mistyped, read_number

_FOOT = 0.3048
_GALLON = 3.785411784e-3
_POUND = 0.45359237


@dataclass(frozen=True)
class Dimension:
    """A kind of quantity, with the units in which it may be typed."""

    name: str
    example: str
    factors: dict[str, float]  # spellings, parted by spaces, to their factor
    offsets: dict[str, float] = field(default_factory=dict)

    def factor(self, unit: str) -> float | None:
        """The factor from a unit, however it is spelt, to that of the calculation, or None."""
        key = _key(unit)
        return next((factor for names, factor in self.factors.items() if key in names.split()), None)


_METRES = {"m metre metres meter meters": 1.0, "ft feet foot": _FOOT}
LENGTH = Dimension(
    "a length",
    "20 m",
    _METRES
    | {
        "km": 1e3,
        "mi mile miles": 5280 * _FOOT,
        "yd": 3 * _FOOT,
        "dm": 0.1,
        "cm": 1e-2,
        "mm": 1e-3,
        "μm um": 1e-6,
        'in inch inches "': 0.0254,
    },
)
HEAD = Dimension("a head", "20 m", LENGTH.factors | {"mce mws mwc mh2o": 1.0})
LEVEL = Dimension(
    "a level",
    "520 m",
    _METRES
    | {"masl mamsl müm müa muem msm mslm msnm mngf mnn münn mnhn münhn maod moh": 1.0, "ftasl": _FOOT},
)
AREA = Dimension(
    "an area",
    "12 m2",
    {
        "m2": 1.0,
        "cm2": 1e-4,
        "mm2": 1e-6,
        "ha": 1e4,
        "km2": 1e6,
        "ft2 sqft": _FOOT**2,
        "mi2 sqmi": 1609.344**2,
    },
)
VOLUME = Dimension(
    "a volume", "5000 m3", {"m3": 1.0, "l": 1e-3, "cm3": 1e-6, "hm3": 1e6, "ft3": _FOOT**3, "gal": _GALLON}
)
FLOW = Dimension(
    "a flow",
    "2 m3/s or 80 l/s",
    {
        "m3/s m3/sec m3s-1 mc/s cms cumec cumecs": 1.0,
        "l/s l/sec ls-1 lt/s lps litres/s liters/s dm3/s": 1e-3,
        "l/min": 1e-3 / 60,
        "l/h l/hr": 1e-3 / 3600,
        "l/d l/day l/j": 1e-3 / 86400,
        "m3/min": 1 / 60,
        "m3/h m3/hr": 1 / 3600,
        "m3/d m3/day m3/j": 1 / 86400,
        "cfs ft3/s ft3/sec cuft/s cusec cusecs": _FOOT**3,
        "gpm": _GALLON / 60,
    },
)
VELOCITY = Dimension("a velocity", "3 m/s", {"m/s m/sec": 1.0, "mm/s": 1e-3, "km/s": 1e3, "ft/s fps": _FOOT})
ACCELERATION = Dimension("an acceleration", "9.81 m/s2", {"m/s2": 1.0, "ft/s2": _FOOT})
DENSITY = Dimension(
    "a density", "1000 kg/m3", {"kg/m3": 1.0, "t/m3 kg/l g/cm3": 1e3, "lb/ft3": _POUND / _FOOT**3}
)
SPEED = Dimension(
    "a speed of rotation",
    "600 rpm",
    {
        "rpm t/min tr/min tours/min t/mn tr/mn tpm upm u/min r/min rev/min 1/min /min min-1": 1.0,
        "rad/s": 30 / math.pi,
    },
)
FREQUENCY = Dimension("a frequency", "50 Hz", {"hz": 1.0})
POWER = Dimension(
    "a power", "200 kW", {"kw": 1.0, "w": 1e-3, "mw": 1e3, "gw": 1e6, "hp": 0.7457, "cv ps ch": 0.7355}
)
VOLTAGE = Dimension("a voltage", "400 V", {"v": 1.0, "kv": 1e3})
PRESSURE = Dimension(
    "a pressure",
    "16 bar",
    {"bar": 1.0, "mbar hpa": 1e-3, "pa": 1e-5, "kpa": 1e-2, "mpa": 10.0, "psi": 0.0689476},
)
STRESS = Dimension(
    "a stress", "235 MPa", {"pa": 1.0, "mpa n/mm2": 1e6, "gpa kn/mm2": 1e9, "psi": 6894.76, "ksi": 6.89476e6}
)
TEMPERATURE = Dimension(
    "a temperature",
    "15 °C",
    {"°c c degc": 1.0, "°f f degf": 5 / 9, "k": 1.0},
    {"°f": -160 / 9, "f": -160 / 9, "degf": -160 / 9, "k": -273.15},
)
ANGLE = Dimension("an angle", "90 deg", {"° deg degree degrees": 1.0, "rad": 180 / math.pi, "gon": 0.9})
TIME = Dimension(
    "a time",
    "5 s",
    {"s sec second seconds": 1.0, "ms": 1e-3, "min minute minutes": 60.0, "h hr hour hours": 3600.0},
)
MASS = Dimension("a mass", "5 t", {"kg": 1.0, "t tonne tonnes": 1e3, "lb": _POUND})
APPARENT_POWER = Dimension("an apparent power", "800 kVA", {"kva": 1.0, "va": 1e-3, "mva": 1e3})
TORQUE = Dimension("a torque", "12 kNm", {"nm": 1.0, "knm": 1e3})
INERTIA = Dimension("a moment of inertia", "120 kg m2", {"kgm2": 1.0, "tm2": 1e3, "lbft2": _POUND * _FOOT**2})
SHARE = Dimension("a percentage", "90 %", {"% percent": 0.01, "‰": 0.001})

_DIMENSIONS = (LENGTH, AREA, VOLUME, FLOW, VELOCITY, SPEED, FREQUENCY, POWER, PRESSURE, TIME, MASS, SHARE)
_NOMINAL_SIZE = re.compile(r"dn[\s-]*(\d{1,5})\s*(?:mm)?", re.IGNORECASE)


@lru_cache(maxsize=256)
def _key(unit: str) -> str:
    """One spelling for all those of a unit, such as `m³ / s` and `M3/S`."""
    unit = unicodedata.normalize("NFKC", unit.replace("º", "°").replace("˚", "°")).lower().replace("−", "-")
    return re.sub(r"[\s.·⋅*^]", "", unit)


def is_unit(text: str) -> bool:
    """Whether a text is a unit of one of the usual quantities, and nothing else."""
    return any(dimension.factor(text) for dimension in (*_DIMENSIONS, LEVEL, HEAD))


def read_quantity(text: str, dimension: Dimension) -> float:
    """Reads a number with its unit, and returns it in the unit of the calculation. Raises `ValueError`."""
    text = " ".join(text.split())
    if dimension is LENGTH:
        text = text.lstrip("Øø⌀∅ ")
    if dimension is LENGTH and (size := _NOMINAL_SIZE.fullmatch(text)):
        return int(size[1]) / 1000
    number = NUMBER.match(text.removesuffix(" 1/min"))
    if not number:
        raise Mistyped(f"'{text}' is not {dimension.name}", dimension.example)
    value, typed = read_number(number[0]), text[number.end() :].strip()
    if not typed:
        raise Mistyped(f"'{text}' has no unit", dimension.example)
    factor = dimension.factor(typed)
    if factor is None:
        other = next((other.name for other in _DIMENSIONS if other.factor(typed)), None)
        problem = (
            f"'{text}' is {other}, not {dimension.name}"
            if other
            else f"the unit '{typed}' is not known for {dimension.name}"
        )
        raise Mistyped(problem, dimension.example)
    # Rounding takes off the binary noise of the factor, so that 30 % is 0.3.
    return float(f"{value * factor + dimension.offsets.get(_key(typed), 0.0):.14g}")
