"""Machines known from a catalogue or a model test."""

from itertools import pairwise
from typing import Annotated, Self

from pydantic import AfterValidator, model_validator

from specgen.project.models.fields import (
    Choice,
    Count,
    Diameter,
    Efficiency,
    Flow,
    Head,
    InputFile,
    KeyFault,
    Number,
    Percent,
    Section,
    Speed,
    Words,
    key,
    within,
)
from specgen.project.models.site import Temperature


class MeasuredPoint(Section):
    flow: Flow = key("Flow", example="100 l/s")
    head: Head = key("Head", example="55 m")
    efficiency: Efficiency = key("Efficiency", example="78 %")


def _rising(points: tuple[MeasuredPoint, ...]) -> tuple[MeasuredPoint, ...]:
    ordered = tuple(sorted(points, key=lambda point: point.flow))
    if len(points) < 3:
        raise ValueError("a curve needs three points or more; add some")
    if any(low.flow == high.flow or low.head >= high.head for low, high in pairwise(ordered)):
        raise ValueError(
            "in turbine mode the head rises with the flow; check that this is not the pump curve"
        )
    return ordered


class TurbineCurve(Section):
    speed: Speed = key("Speed of the test", example="1520 rpm")
    points: Annotated[tuple[MeasuredPoint, ...], AfterValidator(_rising)] = key("Measured points")


Factor = Annotated[Number, within(1, 3)]


class Pump(Section):
    name: Words | None = key("Pump", None)
    head: Head | None = key(
        "Best head as a pump", None, example="40 m", help="Of all stages, at the catalogue's speed."
    )
    flow: Flow | None = key("Best flow as a pump", None, example="80 l/s")
    speed: Speed | None = key("Catalogue speed", None, example="1450 rpm")
    efficiency: Efficiency | None = key("Best efficiency as a pump", None, example="80 %")
    stages: Annotated[Count, within(1, 20)] | None = key("Number of stages", None)
    entries: Annotated[Count, within(1, 2)] | None = key("Number of entries", None)
    max_speed: Speed | None = key(
        "Highest speed of the pump", None, example="3000 rpm", help="Held against the runaway speed."
    )
    npsh: Head | None = key(
        "Required NPSH", None, example="4 m", help="As a pump, at the turbine's flow and speed."
    )
    head_factor: Factor | None = key(
        "Conversion factor for the head", None, help="Turbine over pump, at the best points."
    )
    flow_factor: Factor | None = key("Conversion factor for the flow", None)
    turbine_curve: TurbineCurve | None = key(
        "Measured turbine curve", None, help="The maker's curve; it replaces every estimate."
    )
    trim: Annotated[Percent, within(0.8, 1, "%")] | None = key(
        "Trimmed over full diameter of the impeller",
        None,
        example="95 %",
        help="head and flow stay those of the full impeller.",
    )
    bypass_flow: Flow | None = key(
        "Highest flow of the open bypass",
        None,
        example="20 l/s",
        help="While the pumps run. It adds to the losses of the main.",
    )
    catalogue: InputFile | None = key(
        "Pump catalogue", None, help="A CSV or XLSX list of pumps to rank for the site."
    )

    @property
    def is_chosen(self) -> bool:
        """Whether the project gives a particular pump, which then finds its own operating point."""
        return self.head is not None or self.turbine_curve is not None

    @model_validator(mode="after")
    def _whole_duty(self) -> Self:
        if self.head is not None or self.flow is not None:
            for name in ("head", "flow", "speed"):
                if getattr(self, name) is None:
                    raise KeyFault(name, "is missing; a catalogue pump needs its head, flow and speed")
        if self.trim and self.turbine_curve:
            raise KeyFault("trim", "cannot go with a measured curve; give the curve of the trimmed impeller")
        if self.trim and self.head is None:
            raise KeyFault("trim", "needs a catalogue pump; give its head, flow and speed")
        return self


class StepUp(Choice):
    MOODY_1 = "moody-1"
    MOODY_2 = "moody-2"
    HUTTON = "hutton"
    ACKERET = "ackeret"

    @classmethod
    def read(cls, value: object) -> Self:
        """Reads the name of a step-up formula. Moody's may have Roman or Arabic numbers."""
        word = str(value).lower().strip()
        if word.startswith("moody"):  # His two formulas are usually numbered I and II.
            return super().read(word.replace("ii", "2").replace("i", "1"))
        return super().read(value)


class ModelPoint(Section):
    head: Head | None = key("Head", None, example="20 m", help="If absent, the test head of the model.")
    flow: Flow = key("Flow", example="300 l/s")
    value: Efficiency = key("Efficiency")


class ModelTest(Section):
    diameter: Diameter = key("Diameter of the model", example="350 mm")
    head: Head = key("Test head of the model")
    efficiency: Efficiency = key("Peak efficiency of the model")
    step_up: StepUp | None = key(
        "Step-up formula", None, help="If absent, hutton for a turbine and ackeret for a pump."
    )
    water_temperature: Temperature | None = key(
        "Water temperature of the model test",
        None,
        example="20 °C",
        help="With it, the step-up follows the Reynolds numbers.",
    )
    pumping_efficiency: Efficiency | None = key(
        "Peak efficiency of the model when pumping", None, help="Only for a pump-turbine."
    )
    speed: Speed | None = key("Speed of the model", None, help="At which its points were measured.")
    points: tuple[ModelPoint, ...] = key(
        "Points of the model",
        (),
        help="Its curve at one head, or its hill chart. They need machine.speed and runner_diameter.",
        only="never",
    )

    @model_validator(mode="after")
    def _knows_the_viscosity(self) -> Self:
        if self.water_temperature is not None and self.step_up in (StepUp.MOODY_1, StepUp.MOODY_2):
            raise KeyFault(
                "water_temperature", "has no part in Moody's formulas; take it out, or write another step_up"
            )
        return self
