"""How the figures of a bid are read, where a project file has no key of their kind."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Annotated, ClassVar

from pydantic import AfterValidator, PlainValidator, WrapValidator, model_validator

from specgen.project.models.commerce import FlowOfUnit
from specgen.project.models.fields import (
    Efficiency,
    Flow,
    Head,
    KeyFault,
    Section,
    Time,
    Words,
    key,
    quantity,
    scalar,
    within,
)
from specgen.project.models.machine import MachineType
from specgen.project.models.shapes import LIST, VALUE, by_shape
from specgen.project.reading import units

NOISE = units.Dimension("a sound level", "85 dB(A)", {"db(a) dba db": 1.0})
_APPARENT_POWER = units.Dimension("an apparent power", "900 kVA", {"kva": 1.0, "mva": 1e3})
METRES_PER_BAR = 1e5 / 9810
# A column of water is kept in bar, with the 9810 Pa/m by which such gauges are marked.
GAUGE_PRESSURE = units.Dimension(
    "a pressure", "2 bar", units.PRESSURE.factors | {"barg": 1.0, "m mce mws mwc mh2o": 0.0981}
)
SURGE = units.Dimension(
    "a change of pressure",
    "12 m",
    {unit: METRES_PER_BAR * factor for unit, factor in GAUGE_PRESSURE.factors.items()},
)
_DENIALS = "no, none, false, not applicable, non, néant, sans objet, aucun, nein, keine, keiner, entfällt"


@dataclass(frozen=True)
class OfferedSurge:
    """A change of pressure, as it was typed: a share of the gross head, or metres of water."""

    value: float
    is_share: bool

    def metres(self, gross_head: float) -> float:
        """The change in metres of water."""
        return self.value * gross_head if self.is_share else self.value


def _read_surge(value: object) -> OfferedSurge:
    text = scalar(value, "it as in 20 % or 12 m")
    for dimension, factor in ((units.SHARE, 1.0), (units.HEAD, 1.0), (units.PRESSURE, METRES_PER_BAR)):
        try:
            return OfferedSurge(abs(factor * units.read_quantity(text, dimension)), dimension is units.SHARE)
        except ValueError:
            continue
    raise ValueError(f"'{text}' is no change of pressure; write it as in 20 %, 12 m or 1.2 bar")


class Spelt(Section):
    """A section that also takes other natural names for its keys."""

    synonyms: ClassVar[Mapping[str, str]] = {}

    @classmethod
    def usual_name(cls, typed: str) -> str:
        """The key for which a typed name stands."""
        return next((name for name, words in cls.synonyms.items() if typed in words.split()), str(typed))

    @model_validator(mode="before")
    @classmethod
    def _usual_names(cls, data: object) -> object:
        if not isinstance(data, dict):
            return data
        renamed: dict[str, object] = {}
        for typed, value in data.items():
            name = cls.usual_name(typed)
            if name in renamed:
                raise KeyFault(typed, f"says the same as another key; keep one, named {name}")
            renamed[name] = value
        return {name: value for name, value in renamed.items() if value is not None}


def _or_zero(value: object, read: Callable[[object], float]) -> float:
    return 0.0 if re.fullmatch(r"0([.,]0*)?\s*%?", str(value).strip()) else read(value)


class OfferedPoint(Spelt):
    """The efficiency at one flow."""

    synonyms = {"value": "efficiency"}  # noqa: RUF012 (a class variable of the base)

    flow: FlowOfUnit = key("Flow", help="A share of the specified design flow of one unit, or a flow.")
    value: Annotated[Efficiency, WrapValidator(_or_zero)] = key(
        "Efficiency", help="0 % where the machine does not run."
    )
    head: Head | None = key("Head", None, help="For a point at one level. If absent, it holds at every head.")


OfferedEfficiency = Annotated[
    Annotated[Efficiency, VALUE] | Annotated[tuple[OfferedPoint, ...], LIST],
    by_shape("write one value, or a list of {flow: …, value: …}"),
]


def _one_type(kind: MachineType) -> MachineType:
    if kind is MachineType.AUTO:
        raise ValueError("a bid offers one type; write it, as in francis")
    return kind


def unless_denied(answer: str | None) -> str | None:
    """Bidders answer "no" in a line that is not meant for them."""
    return None if answer is None or answer.lower().strip(" .") in _DENIALS.split(", ") else answer


class PumpPoint(Spelt):
    """A point of a pump's curve."""

    head: Head = key("Head")
    flow: Flow = key("Flow")
    efficiency: Efficiency | None = key("Efficiency", None)


OfferedType = Annotated[MachineType, AfterValidator(_one_type)]
WordsUnlessNo = Annotated[Words | None, AfterValidator(unless_denied)]
Surge = Annotated[OfferedSurge, PlainValidator(_read_surge)]
Vibration = Annotated[float, quantity(units.VELOCITY), within(0, 1, "m/s", above=True)]
Noise = Annotated[float, quantity(NOISE), within(0, 200, "dB(A)")]
ApparentPower = Annotated[float, quantity(_APPARENT_POWER), within(0, 1e7, "kVA")]
Torque = Annotated[float, quantity(units.TORQUE), within(0, 1e9, "Nm")]
Voltage = Annotated[float, quantity(units.VOLTAGE), within(0, 1e5, "V")]
Hours = Annotated[Time, AfterValidator(lambda seconds: seconds / 3600)]
