"""The choices and the kinds of value that the elements of a waterway share."""

import re
from typing import Annotated, ClassVar, Literal, Self

from pydantic import AfterValidator, BeforeValidator

from specgen.project.models.fields import (
    Choice,
    Count,
    Number,
    Percent,
    Section,
    Shown,
    Velocity,
    as_text,
    key,
    quantity,
    scalar,
    within,
    without,
)
from specgen.project.models.shapes import LIST, VALUE, by_shape
from specgen.project.reading import units
from specgen.project.reading.numbers import read_number

AUTO = "auto"


class Material(Choice):
    STEEL = "steel"
    DUCTILE_IRON = "ductile-iron"
    CAST_IRON = "cast-iron"
    GRP = "grp"
    PVC = "pvc"
    PE = "pe"
    CONCRETE = "concrete"
    ROCK = "rock"

    @classmethod
    def read(cls, value: object) -> Self:
        """Reads a material by its name, or by another usual word for it."""
        others = {"hdpe": "pe", "polyethylene": "pe", "fibreglass": "grp", "fiberglass": "grp", "frp": "grp"}
        return super().read(others.get(str(value).lower(), value))


class BendMethod(Choice):
    SAINT_VENANT = "saint-venant"
    WEISBACH = "weisbach"


class BranchType(Choice):
    CYLINDRICAL_SQUARE = "cylindrical-square"
    CONICAL_SQUARE = "conical-square"
    CYLINDRICAL_OBLIQUE = "cylindrical-oblique"


class ValveKind(Choice):
    GATE = "gate"
    SPHERICAL = "spherical"
    BUTTERFLY = "butterfly"


class InletShape(Choice):
    PROJECTING = "projecting"
    SHARP = "sharp"
    ROUNDED = "rounded"
    BELLMOUTH = "bellmouth"


class Approach(Choice):
    SYMMETRIC = "symmetric"
    LATERAL = "lateral"


class BarShape(Choice):
    RECTANGULAR = "rectangular"
    ROUND_NOSED = "round-nosed"
    ROUND = "round"


def _read_bore(value: object) -> float | str:
    text = scalar(value, "it as in 800 mm, or auto")
    if text.strip().lower() == AUTO:
        return AUTO
    bore = units.read_quantity(text, units.LENGTH)
    if not 0.005 <= bore <= 30:
        raise ValueError(f"{bore:g} m is out of range; write a diameter from 5 mm to 30 m, or auto")
    return bore


def without_prefix(value: object) -> object:
    """Rewrites a rating as a pressure: `PN 16` is 16 bar."""
    text = str(value).strip()
    return f"{text[2:]} bar" if text.upper().startswith("PN") else value


def _ratio_as_percent(value: object) -> object:
    """Rewrites a slope as on a drawing: `1:1000`, `1 in 1000` and `1 m/km` are 0.1 %."""
    text = str(value).strip()
    if found := re.fullmatch(r"([\d.,]+) ?(?::|/|in) ?(\d[\d\s.,'’]*)", text):
        if not (run := read_number(found[2])):
            raise ValueError(f"'{text}' is no slope; write the fall and the length, as in 1:1000")
        return f"{100 * read_number(found[1]) / run:.15g} %"
    if found := re.fullmatch(r"(.*\d) ?(m/m|m/km|mm/m)", text):
        return f"{read_number(found[1]) * (100 if found[2] == 'm/m' else 0.1):.15g} %"
    return value


Bore = Annotated[float | Literal["auto"], as_text(_read_bore, "800 mm", "DN 800", AUTO), Shown("diameter")]
Strickler = Annotated[Number, within(10, 200), Shown("strickler")]
Manning = Annotated[Number, within(0.005, 0.1)]  # the inverse of Strickler's bounds
Slope = Annotated[Percent, BeforeValidator(_ratio_as_percent), within(0, 0.1, "%")]
Coefficient = Annotated[Number, within(0, 1e4)]
Thin = Annotated[float, quantity(units.LENGTH), within(0, 1, "m"), Shown("diameter")]
Wall = Annotated[Thin, within(1e-4, 1, "m")]
Sdr = Annotated[Number, without(r"^\s*SDR"), within(5, 65)]
Lines = Annotated[Count, within(1, 20)]


class StricklerPoint(Section):
    SPELLINGS: ClassVar = {"strickler": "value", "k": "value", "K": "value", "coefficient": "value"}
    velocity: Velocity = key("Velocity")
    value: Strickler = key("Strickler coefficient")


def _by_velocity(points: tuple[StricklerPoint, ...]) -> tuple[StricklerPoint, ...]:
    if not points or len({point.velocity for point in points}) < len(points):
        raise ValueError("the table needs rows of different velocities; write {velocity: 1 m/s, value: 70}")
    return tuple(sorted(points, key=lambda point: point.velocity))


StricklerLaw = Annotated[
    Annotated[Strickler, VALUE] | Annotated[tuple[StricklerPoint, ...], AfterValidator(_by_velocity), LIST],
    by_shape("write one value, or a list of {velocity: …, value: …}"),
]
