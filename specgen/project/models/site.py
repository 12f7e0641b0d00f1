"""Levels, heads and the water."""

from itertools import pairwise
from typing import Annotated, Self

from pydantic import AfterValidator, model_validator

from specgen.project.models.fields import (
    Choice,
    FlowOrZero,
    Head,
    KeyFault,
    Level,
    Mass,
    Pressure,
    Section,
    Shown,
    Switch,
    Words,
    key,
    quantity,
    within,
)
from specgen.project.models.shapes import ITEM_AS_LIST, LIST, MAPPING, VALUE, by_shape
from specgen.project.models.surroundings import Earthquake, denies_sediment, names_hard_minerals
from specgen.project.reading import units


class Water(Choice):
    RIVER = "river"
    DRINKING = "drinking"
    WASTE = "waste"
    SEA = "sea"


class _Range(Section):
    min: float
    normal: float
    max: float

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        if not self.min <= self.normal <= self.max:
            raise ValueError("the values are out of order; write min ≤ normal ≤ max")
        return self


class LevelRange(_Range):
    min: Level = key("Lowest", example="499.5 m")
    normal: Level = key("Normal", example="500 m")
    max: Level = key("Highest", example="501 m")


class HeadRange(_Range):
    min: Head = key("Lowest", example="59 m")
    normal: Head = key("Normal", example="60 m")
    max: Head = key("Highest", example="60.5 m")


class ExceptionalHeads(Section):
    min: Head | None = key("Lowest", None, example="55 m")
    max: Head | None = key("Highest", None, example="63 m")


class RatingPoint(Section):
    flow: FlowOrZero = key("River flow")
    level: Level = key("Level", example="500.4 m")


def _rising(points: tuple[RatingPoint, ...]) -> tuple[RatingPoint, ...]:
    ordered = tuple(sorted(points, key=lambda point: point.flow))
    if len(points) < 2:
        raise ValueError("a table needs two rows or more; add one, or write a single level")
    if any(low.flow == high.flow or low.level > high.level for low, high in pairwise(ordered)):
        raise ValueError("the level must rise with the flow; give each flow once, and check the levels")
    return ordered


WaterLevel = Annotated[
    Annotated[Level, VALUE]
    | Annotated[LevelRange, MAPPING]
    | Annotated[tuple[RatingPoint, ...], AfterValidator(_rising), LIST],
    by_shape("write one level, {min: …, normal: …, max: …} or a table"),
]
GrossHead = Annotated[
    Annotated[Head, VALUE] | Annotated[HeadRange, MAPPING],
    by_shape("write one head, or {min: …, normal: …, max: …}"),
]
Temperature = Annotated[float, quantity(units.TEMPERATURE), within(0, 99, "°C"), Shown("temperature")]
Gravity = Annotated[float, quantity(units.ACCELERATION), within(9.7, 9.9, "m/s2"), Shown("acceleration")]
Density = Annotated[float, quantity(units.DENSITY), within(950, 1300, "kg/m3"), Shown("density")]


class SiteInput(Section):
    headwater: WaterLevel | None = key(
        "Headwater level",
        None,
        example="560 m",
        help="One level; min, normal and max; or a table against the river's flow.",
    )
    tailwater: WaterLevel | None = key(
        "Tailwater level",
        None,
        example="500 m",
        help="One level; min, normal and max; or a table against the river's flow.",
    )
    gross_head: GrossHead | None = key(
        "Gross head",
        None,
        example="60 m",
        help="Instead of the two levels. The tailwater is taken as the one that moves.",
    )
    back_pressure: Pressure | None = key(
        "Back-pressure",
        None,
        example="2 bar",
        help="What the outlet must hold, at the level of the tailwater. It is taken off the head.",
    )
    flood_level: Level | None = key(
        "Tailwater level in a flood", None, example="502.5 m", help="Gives the lowest exceptional head."
    )
    flood_headwater: Level | None = key(
        "Headwater level in a flood",
        None,
        example="561.5 m",
        help="What the supply must withstand at standstill. Needed if a flood tops the highest headwater.",
    )
    exceptional_head: ExceptionalHeads | None = key(
        "Exceptional gross head", None, help="Heads that the unit must survive, without guarantees."
    )
    altitude: Level | None = key(
        "Altitude", None, example="500 m", help="If absent, the lowest tailwater level, or else sea level."
    )
    atmospheric_head: Annotated[Head, within(3, 12, "m")] | None = key(
        "Atmospheric head", None, example="9.7 m", help="If absent, that of the standard atmosphere."
    )
    water_temperature: Temperature = key("Highest water temperature", 20.0)
    water: Water = key("Water", Water.RIVER)
    water_quality: Words | None = key(
        "Water quality", None, help="Chemistry, debris and ice, for the bidder."
    )
    sediment: Words | None = key("Sediment", None, help="Load and grain size; adds the clause on abrasion.")
    hard_sediment: Switch | None = key(
        "Hard sediment", None, help="If absent, yes where the words on sediment name quartz or its like."
    )
    fish: Words | None = key("Protection of fish", None, help="What the permit demands, in words.")
    earthquake: Earthquake | None = key("Earthquake", None, help="Adds the clauses on seismic design.")
    drawings: Annotated[tuple[Words, ...], ITEM_AS_LIST] = key(
        "Owner's drawings", (), help="Number and title of each that bidders get separately.", only="never"
    )
    access: Words | None = key("Access", None, help="Roads, openings and transport limits.")
    lifting_capacity: Mass | None = key("Lifting capacity", None)
    gravity: Gravity = key("Acceleration of gravity", 9.81)
    density: Density = key("Density of the water", 1000.0)

    @property
    def has_sediment(self) -> bool:
        """Whether the water carries sediment. Words such as `none` say that it does not."""
        return bool(self.hard_sediment or (self.sediment and not denies_sediment(self.sediment)))

    @property
    def has_hard_sediment(self) -> bool:
        """Whether the sediment is harder than steel, by its key or else by its description."""
        if self.hard_sediment is not None:
            return self.hard_sediment
        return self.has_sediment and names_hard_minerals(self.sediment or "")

    @model_validator(mode="after")
    def _sediment_is_not_denied(self) -> Self:
        if self.hard_sediment and self.sediment and denies_sediment(self.sediment):
            raise KeyFault("hard_sediment", "contradicts sediment, which says there is none; change either")
        return self

    @model_validator(mode="after")
    def _one_way_to_give_the_head(self) -> Self:
        if self.gross_head is not None:
            for name in ("headwater", "tailwater"):
                if getattr(self, name) is not None:
                    raise KeyFault(
                        name, "a level cannot go with gross_head; give both levels, or gross_head alone"
                    )
            for name, end in (("flood_level", "min"), ("flood_headwater", "max")):
                if getattr(self, name) is not None:
                    raise KeyFault(
                        name, f"needs the two levels; with gross_head, write exceptional_head: {{{end}: …}}"
                    )
        elif self.headwater is None or self.tailwater is None:
            raise ValueError("the head is missing; give gross_head, or both headwater and tailwater")
        return self
