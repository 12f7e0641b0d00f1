"""The machine, its drive and its generator."""

from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Discriminator, Tag, model_validator

from specgen.project.models.existing import ExistingMachine
from specgen.project.models.fields import (
    Angle,
    Choice,
    Count,
    Diameter,
    Efficiency,
    Flow,
    Head,
    Height,
    Inertia,
    InputFile,
    KeyFault,
    Level,
    Number,
    Percent,
    Rating,
    Section,
    Shown,
    Speed,
    Switch,
    key,
    quantity,
    section,
    within,
)
from specgen.project.models.pumps import ModelTest, Pump
from specgen.project.models.shapes import LIST, VALUE, by_shape
from specgen.project.reading import units


class MachineType(Choice):
    AUTO = "auto"
    PELTON = "pelton"
    TURGO = "turgo"
    CROSSFLOW = "crossflow"
    FRANCIS = "francis"
    KAPLAN = "kaplan"
    SEMI_KAPLAN = "semi-kaplan"
    PROPELLER = "propeller"
    SCREW = "screw"
    PUMP_AS_TURBINE = "pump-as-turbine"
    PAT_FRANCIS = "pat-francis"
    STORAGE_PUMP = "storage-pump"
    PUMP_TURBINE = "pump-turbine"


class Ternary(Choice):
    COMPARE = "compare"
    ADMIT = "admit"


class Preference(Choice):
    ENERGY = "energy"
    SIMPLICITY = "simplicity"
    COST = "cost"
    CIVIL_WORKS = "civil-works"


class DriveType(Choice):
    DIRECT = "direct"
    BELT = "belt"
    GEARBOX = "gearbox"


class GeneratorType(Choice):
    SYNCHRONOUS = "synchronous"
    ASYNCHRONOUS = "asynchronous"


class Arrangement(Choice):
    OVERHUNG = "overhung"
    COUPLED = "coupled"
    GEARED = "geared"


class Shaft(Choice):
    HORIZONTAL = "horizontal"
    VERTICAL = "vertical"
    INCLINED = "inclined"


class Intake(Choice):
    PIPE = "pipe"
    OPEN_FLUME = "open-flume"
    SIPHON = "siphon"


class UnitLayout(Choice):
    FLUME = "flume"
    SIPHON = "siphon"
    BULB = "bulb"
    PIT = "pit"
    S_TYPE = "s-type"

    @classmethod
    def read(cls, value: object) -> Self:
        """Reads a layout by its name, or by another usual word for it."""
        others = {"s": "s-type", "open-flume": "flume", "open flume": "flume"}
        return super().read(others.get(value.lower(), value) if isinstance(value, str) else value)

    @property
    def intake(self) -> Intake | None:
        """The intake that the layout implies. It is None for a tubular turbine, which suits several."""
        return {UnitLayout.FLUME: Intake.OPEN_FLUME, UnitLayout.SIPHON: Intake.SIPHON}.get(self)

    @property
    def is_tubular(self) -> bool:
        """Whether the turbine sits in a tube, and not in an open flume or a siphon."""
        return self.intake is None

    @property
    def is_straight(self) -> bool:
        """Whether the draft tube runs on along the axis, which therefore lies under the tailwater."""
        return self in (UnitLayout.BULB, UnitLayout.PIT)


class EfficiencyPoint(Section):
    flow: Annotated[Percent, within(0, 1.5, "%", above=True)] = key(
        "Share of the unit's design flow", example="60 %"
    )
    value: Efficiency = key("Efficiency")


class HillPoint(Section):
    head: Head = key(
        "Head", example="57 m", help="The effective head of an impulse turbine, else the net head."
    )
    flow: Flow = key("Flow of one unit")
    value: Efficiency = key("Efficiency")


class SpeedPoint(Section):
    speed: Annotated[float, quantity(units.SPEED), within(0, 1e5, "rpm"), Shown("speed")] = key("Speed")
    flow: Flow = key("Flow of one unit")
    torque: Annotated[float, quantity(units.TORQUE), within(0, 1e9, "Nm"), Shown("torque")] = key("Torque")


def _reaches_runaway(points: tuple[SpeedPoint, ...]) -> tuple[SpeedPoint, ...]:
    ordered = tuple(sorted(points, key=lambda point: point.speed))
    if any(slow.speed == fast.speed for slow, fast in pairwise(ordered)):
        raise ValueError("a speed stands twice in the table; keep one of its rows")
    if len(ordered) < 2 or ordered[-1].torque or not all(point.torque for point in ordered[:-1]):
        raise ValueError("the table has to lead from the rated speed to runaway; end it with torque: 0 Nm")
    return ordered


def _spans_heads(points: tuple[HillPoint, ...]) -> tuple[HillPoint, ...]:
    if len({(point.head, point.flow) for point in points}) < len(points):
        raise ValueError("a flow stands twice under one head; keep one of its rows")
    if len({point.head for point in points}) < 2:
        raise ValueError("the table has one head only; add rows for another, or give it as efficiency")
    return points


def _covers_design_flow(points: tuple[EfficiencyPoint, ...]) -> tuple[EfficiencyPoint, ...]:
    flows = [point.flow for point in points]
    if len(set(flows)) < len(flows):
        raise ValueError("a flow stands twice in the table; keep one of its rows")
    if not flows or not min(flows) <= 1 <= max(flows):
        raise ValueError("the table does not reach the design flow; add a row with flow: 100 %")
    return tuple(sorted(points, key=lambda point: point.flow))


def _up_to_three(types: tuple[MachineType, ...]) -> tuple[MachineType, ...]:
    if not 1 <= len(set(types)) == len(types) <= 3 or MachineType.AUTO in types:
        raise ValueError("list one to three different types, or write auto alone")
    return types


EfficiencyLaw = Annotated[
    Annotated[Efficiency, VALUE]
    | Annotated[tuple[EfficiencyPoint, ...], AfterValidator(_covers_design_flow), LIST],
    by_shape("write one value, or a list of {flow: …, value: …}"),
]
Types = Annotated[
    Annotated[MachineType, VALUE] | Annotated[tuple[MachineType, ...], AfterValidator(_up_to_three), LIST],
    by_shape("write one type, or a list of up to three"),
]
UnitCount = Annotated[
    Annotated[Count, within(1, 40), Tag("number")]
    | Annotated[Literal["auto"], BeforeValidator(str.lower), Tag("auto")],
    Discriminator(lambda value: "auto" if str(value).lower() == "auto" else "number"),
]
Voltage = Annotated[float, quantity(units.VOLTAGE), within(12, 5e4, "V"), Shown("voltage")]
_EFFICIENCY_HELP = "One value at the design flow, which scales the typical curve, or a table against flow."


class Drive(Section):
    type: DriveType | None = key("Drive", None, help="If absent, it follows from the speed and the power.")
    efficiency: EfficiencyLaw | None = key(
        "Efficiency of the drive", None, example="97 %", help=_EFFICIENCY_HELP
    )


class Generator(Section):
    type: GeneratorType | None = key(
        "Generator type", None, help="If absent, synchronous; asynchronous for a reversed pump on the grid."
    )
    efficiency: EfficiencyLaw | None = key(
        "Efficiency of the generator", None, example="95 %", help=_EFFICIENCY_HELP
    )
    slip: Annotated[Percent, within(0.001, 0.06, "%")] = key("Slip", 0.015, only="slip")
    power_factor: Annotated[Number, within(0.5, 1)] = key("Power factor", 0.9, only="generator")
    shared: Switch = key("One generator for two turbines", False, only="never")
    voltage: Voltage | None = key("Generator voltage", None)
    rating: Rating | None = key(
        "Rating of the generator", None, help="The maker's, for altitudes up to 1000 m. It is checked."
    )


# The keys under `machine` that hold a maker's own figures, which no paper for bidders may show.
MAKERS_KEYS = (
    *("efficiency", "overall_efficiency", "hill_chart", "model", "min_head", "sigma", "max_suction_head"),
    *("runaway_speed", "runaway_flow", "speed_curve", "drive.efficiency", "generator.efficiency"),
    "generator.rating",
)
# These belong to the project's own machine, and not to a larger or smaller one.
OF_ONE_SIZE = (
    *("speed", "runner_diameter", "jets", "blades", "guide_vanes", "inertia", "sigma", "max_suction_head"),
    *("runaway_speed", "runaway_flow", "speed_curve", "generator.rating"),
)
# These belong to its type.
OF_ONE_TYPE = (
    *("arrangement", "shaft", "intake", "layout", "inclination", "drive.type", "ternary", "pump"),
    "cells",
)
_EXCLUSIVE = {
    "overall_efficiency": ("efficiency", "hill_chart", "model"),
    "max_suction_head": ("sigma",),
    "speed_curve": ("runaway_speed", "runaway_flow"),
}


class MachineKeys(Section):
    type: Types = key(
        "Machine type", MachineType.AUTO, help="auto, one type, or a list of up to three.", only="never"
    )
    prefer: Preference = key(
        "Basis of the choice",
        Preference.ENERGY,
        help="The most energy, the simplest machine, the least cost, or the least civil works.",
        only="choice",
    )
    regulated: Switch | None = key(
        "Regulated flow",
        None,
        help="no gives fixed guide vanes or fixed nozzles; yes gives a propeller movable guide vanes.",
    )
    cells: Annotated[Count, within(1, 2)] | None = key(
        "Cells of a crossflow turbine", None, help="If absent, two."
    )
    count: UnitCount = key("Number of units", 1, help="A number, or auto to have it chosen from the flows.")
    speed: Speed | None = key(
        "Speed",
        None,
        help="If absent, the usual one for the type and the head, as far as the setting allows.",
    )
    axis_level: Level | None = key("Level of the runner axis", None, example="502 m")
    suction_head: Height | None = key(
        "Suction head", None, example="2 m", help="The axis above the lowest tailwater."
    )
    cavitation_margin: Annotated[Height, within(0, 20, "m")] = key(
        "Margin on the setting", 0.5, only="cavitation"
    )
    efficiency: EfficiencyLaw | None = key(
        "Efficiency of the turbine",
        None,
        help=_EFFICIENCY_HELP + " The table's first row is the minimum discharge.",
    )
    overall_efficiency: EfficiencyLaw | None = key(
        "Efficiency of the unit",
        None,
        example="84 %",
        help="From the net head to the terminals, as makers offer it; instead of efficiency.",
    )
    hill_chart: Annotated[tuple[HillPoint, ...], AfterValidator(_spans_heads)] | None = key(
        "Efficiency against head and flow",
        None,
        help="A maker's table. Its lowest head, and its first and last flow at each head, are the limits.",
    )
    min_head: Head | None = key("Head below which the unit stops", None, help="If absent, it is estimated.")
    sigma: Annotated[Number, within(0.005, 10)] | None = key(
        "Required Thoma number", None, example="0.085", help="The maker's. The margin is added to it."
    )
    max_suction_head: Height | None = key(
        "Highest suction head",
        None,
        example="2.6 m",
        help="The maker's, for the axis; instead of sigma. No margin is taken off unless one is given.",
    )
    runaway_speed: Speed | None = key(
        "Runaway speed", None, example="1400 rpm", help="The maker's, under the design head."
    )
    runaway_flow: Flow | None = key(
        "Flow at runaway", None, help="The maker's, for one unit under the design head."
    )
    speed_curve: Annotated[tuple[SpeedPoint, ...], AfterValidator(_reaches_runaway)] | None = key(
        "Flow and torque against speed",
        None,
        help="The maker's, at full opening under the design head, from the rated speed or below to runaway.",
    )
    characteristics: Switch = key(
        "Show the characteristics",
        False,
        help="Adds flow and torque against speed and the velocity triangles, and asks bidders for the first.",
        only="never",
    )
    runner_diameter: Diameter | None = key(
        "Runner diameter", None, help="The type's reference diameter, if known."
    )
    jets: Annotated[Count, within(1, 6)] | None = key("Number of jets", None)
    blades: Annotated[Count, within(2, 60)] | None = key("Number of runner blades or buckets", None)
    guide_vanes: Annotated[Count, within(4, 40)] | None = key("Number of guide vanes", None)
    inertia: Inertia | None = key(
        "Moment of inertia", None, help="Of one unit with its generator, at the runner's speed."
    )
    arrangement: Arrangement | None = key(
        "Arrangement", None, help="overhung puts the runner on the generator's shaft."
    )
    shaft: Shaft | None = key("Shaft", None, help="If absent, the bidder chooses.")
    intake: Intake | None = key(
        "Inflow to the machine",
        None,
        help="If absent, pipe; open-flume up to 10 m with no pipe; siphon for an axis above the water.",
    )
    layout: UnitLayout | None = key(
        "Layout at a low head", None, help="bulb, pit and s-type are axial turbines with a horizontal shaft."
    )
    inclination: Annotated[Angle, within(15, 40, "deg")] | None = key(
        "Inclination of a screw", None, example="26 deg", help="If absent, 22°, which the bidder may change."
    )
    drive: Drive = section("Drive", Drive)
    generator: Generator = section("Generator", Generator)
    ternary: Ternary | None = key(
        "Ternary set as a variant",
        None,
        help="Beside a pump-turbine. compare sizes it in the design note; admit also lets bidders offer it.",
    )
    pump: Pump | None = key("Pump", None, help="A catalogue pump, or what is known of the pump to buy.")
    existing: ExistingMachine | None = key(
        "Existing machine", None, help="A turbine that is refurbished, or bought second-hand."
    )
    model: ModelTest | None = key(
        "Model test", None, help="A model whose efficiency is stepped up to the prototype."
    )

    @property
    def types(self) -> tuple[MachineType, ...]:
        """The types that the project names; none if specgen chooses."""
        if isinstance(self.type, tuple):
            return self.type
        return () if self.type is MachineType.AUTO else (self.type,)

    @property
    def margin(self) -> float:
        """The margin on the setting. A maker's highest suction head holds one already."""
        is_default = "cavitation_margin" not in self.model_fields_set
        return 0.0 if is_default and self.max_suction_head is not None else self.cavitation_margin

    @property
    def given_intake(self) -> Intake | None:
        """The intake that the project names, or that its layout implies. None leaves it to specgen."""
        return self.intake or (self.layout.intake if self.layout else None)

    @property
    def is_tubular(self) -> bool:
        """Whether the project asks for a tubular layout."""
        return self.layout is not None and self.layout.is_tubular

    @property
    def given_shaft(self) -> Shaft | None:
        """The shaft's direction as the project gives or implies it. None leaves it to specgen."""
        return self.shaft or (Shaft.HORIZONTAL if self.is_tubular else None)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        self._at_most_one("axis_level", "suction_head", each="fixes the setting")
        if self.cells == 2 and self.regulated is False:
            raise KeyFault("cells", "two cells serve to vary the flow; take this key out, or regulated: no")
        for name, others in _EXCLUSIVE.items():
            for other in others:
                if getattr(self, name) is not None and getattr(self, other) is not None:
                    raise KeyFault(name, f"cannot go with {other}, which gives the same figure; keep one")
        return self


class UnitInput(MachineKeys):
    flow: Flow = key("Flow of one unit")


class MachineInput(MachineKeys):
    offer: InputFile | None = key(
        "Offer",
        None,
        help="An offer or a bid, as YAML or a filled form, whose machine is taken. A key beside it wins.",
    )
    units: tuple[UnitInput, ...] = key(
        "Units",
        (),
        help="Up to six sizes, each with its flow and any key of machine; the other keys hold for all.",
        only="never",
    )
