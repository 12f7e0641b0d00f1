"""Kinds of quantity: the unit of the calculation, the printed unit, and the digits to print.

A kind's name is a template filter (`| head`) and a format in messages (`{loss:head}`).
"""

from dataclasses import dataclass, replace
from typing import Annotated


class Word(str):
    """A unit that is written as a word, and so is translated."""


@dataclass(frozen=True)
class Kind:
    unit: str = ""
    digits: int | None = 3  # significant ones; None prints all of `decimals`
    decimals: int = 9  # at most
    trim: bool = False  # drop zeros after the decimal mark
    shown_unit: str | None = None
    shown_factor: float = 1.0
    thousand: tuple[float, str] | None = None  # from this value on, prose takes the unit 1000 times as large

    def shown_in(self, unit: str, factor: float) -> "Kind":
        """The same kind, printed in another unit. The printed number is the value times `factor`."""
        return replace(self, shown_unit=unit, shown_factor=factor)


KINDS: dict[str, Kind] = {
    "number": Kind(),
    "count": Kind(digits=None, decimals=0),
    "factor": Kind(digits=4, trim=True),
    "percent": Kind(decimals=2, trim=True).shown_in("%", 100),
    "share": Kind(digits=None, decimals=0).shown_in("%", 100),
    "efficiency": Kind(digits=None, decimals=1).shown_in("%", 100),
    "head": Kind("m", digits=4, decimals=2),
    "rough_head": Kind("m", decimals=1),  # for an estimate
    "loss": Kind("m", decimals=3),
    "level": Kind("m", digits=None, decimals=2, shown_unit=Word("m a.s.l.")),
    "altitude": Kind("m", digits=None, decimals=0, shown_unit=Word("m a.s.l.")),
    "length": Kind("m", digits=4, decimals=2, trim=True),
    "diameter": Kind("m", trim=True).shown_in("mm", 1000),
    "size": Kind("m", digits=2, trim=True).shown_in("mm", 1000),  # an estimated dimension
    "area": Kind("m²"),
    "volume": Kind("m³"),
    "yearly_volume": Kind("m³").shown_in("hm³", 1e-6),
    "catchment": Kind("m²", digits=4, trim=True).shown_in("km²", 1e-6),
    "rough_money": Kind(decimals=0),
    "estimate": Kind(digits=2, decimals=0),  # a sum of money
    "small_volume": Kind("m³", trim=True).shown_in("cm³", 1e6),
    "flow": Kind("m³/s"),
    "velocity": Kind("m/s"),
    "acceleration": Kind("m/s²"),
    "density": Kind("kg/m³", digits=4),
    "viscosity": Kind("m²/s").shown_in("mm²/s", 1e6),
    "speed": Kind(Word("rpm"), digits=None, decimals=0),
    "rough_speed": Kind(Word("rpm"), decimals=0),
    "angular_speed": Kind("rad/s"),
    "frequency": Kind("Hz", trim=True),
    "rough_frequency": Kind("Hz", digits=2, trim=True),
    "power": Kind("kW"),
    "rough_power": Kind("kW", digits=2, trim=True, thousand=(10_000, "MW")),
    "apparent_power": Kind("kVA"),
    "voltage": Kind("V", digits=4, trim=True, thousand=(1000, "kV")),
    "current": Kind("kA", trim=True),
    "energy": Kind("kWh").shown_in("MWh", 1e-3),
    "torque": Kind("N·m").shown_in("kN·m", 1e-3),
    "inertia": Kind("kg·m²"),
    "mass": Kind("kg", thousand=(10_000, "t")),
    "kilograms": Kind("kg"),  # beside a cell that takes kilograms
    "pressure": Kind("bar"),
    "stress": Kind("Pa", trim=True).shown_in("MPa", 1e-6),
    "temperature": Kind("°C", decimals=1, trim=True),
    "angle": Kind("°", trim=True),
    "time": Kind("s", decimals=2, trim=True),
    "rough_time": Kind("s", digits=2, decimals=2, trim=True),
    "rough_inertia": Kind("kg·m²", digits=2),
    "wall": Kind("m", decimals=1).shown_in("mm", 1000),
    "minutes": Kind("s", decimals=1, trim=True).shown_in("min", 1 / 60),
    "hours": Kind("h", digits=None, decimals=0),
    "days": Kind(Word("d"), digits=4, decimals=1, trim=True),
    "weeks": Kind(Word("weeks"), digits=None, decimals=0),
    "points": Kind(digits=None, decimals=2),  # of efficiency
    "fine_efficiency": Kind(digits=None, decimals=2).shown_in("%", 100),  # where money hangs on it
    "fine_flow": Kind("m³/s", digits=4),
    "fine_power": Kind("kW", digits=4),
    "fine_energy": Kind("kWh", digits=4).shown_in("MWh", 1e-3),
    "money": Kind(digits=None, decimals=0),
    "cents": Kind(digits=None, decimals=2),  # an amount that is not whole, where it is signed for
    "price": Kind(digits=4, trim=True),
    "strickler": Kind("m¹⁄³/s", trim=True),
    "loss_factor": Kind("s²/m⁵"),
    "vibration": Kind("m/s", trim=True).shown_in("mm/s", 1000),
    "noise": Kind("dB(A)", digits=None, decimals=0),
}

_SMALL_PLANT_M3S = 1.0
_IN_LITRES = KINDS | {
    name: replace(kind, trim=True).shown_in("l/s", 1000)
    for name, kind in KINDS.items()
    if kind.unit == "m³/s"
}


def kinds_for(design_flow_m3s: float) -> dict[str, Kind]:
    """Return the kinds as the papers of a plant print them: below 1 m³/s, all its flows are in l/s.

    The significant digits are the same in both units, so a printed flow has the same value in either.
    """
    return _IN_LITRES if design_flow_m3s < _SMALL_PLANT_M3S else KINDS


# Annotations for the arguments and results of formulas.
Number = Annotated[float, "number"]
Count = Annotated[float, "count"]
Factor = Annotated[float, "factor"]
Percent = Annotated[float, "percent"]
Efficiency = Annotated[float, "efficiency"]
Head = Annotated[float, "head"]
Loss = Annotated[float, "loss"]
Level = Annotated[float, "level"]
Length = Annotated[float, "length"]
Diameter = Annotated[float, "diameter"]
Area = Annotated[float, "area"]
RoughMoney = Annotated[float, "rough_money"]
Flow = Annotated[float, "flow"]
Velocity = Annotated[float, "velocity"]
Speed = Annotated[float, "speed"]
AngularSpeed = Annotated[float, "angular_speed"]
Frequency = Annotated[float, "frequency"]
Power = Annotated[float, "power"]
ApparentPower = Annotated[float, "apparent_power"]
Energy = Annotated[float, "energy"]
Torque = Annotated[float, "torque"]
Inertia = Annotated[float, "inertia"]
Mass = Annotated[float, "mass"]
Pressure = Annotated[float, "pressure"]
Stress = Annotated[float, "stress"]
Temperature = Annotated[float, "temperature"]
Angle = Annotated[float, "angle"]
Time = Annotated[float, "time"]
Hours = Annotated[float, "hours"]
Money = Annotated[float, "money"]
Price = Annotated[float, "price"]
LossFactor = Annotated[float, "loss_factor"]
