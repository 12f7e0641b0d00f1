"""How the plant is run."""

from typing import Annotated, Self

from pydantic import AfterValidator, model_validator

from specgen.project.models.fields import (
    Choice,
    Flow,
    KeyFault,
    Percent,
    Power,
    Section,
    Share,
    Shown,
    Switch,
    Words,
    key,
    quantity,
    within,
)
from specgen.project.models.surroundings import WeakGrid
from specgen.project.reading import units


class Mode(Choice):
    GRID = "grid"
    ISLAND = "island"
    MECHANICAL = "mechanical"


class Control(Choice):
    LEVEL = "level"
    FLOW = "flow"
    POWER = "power"
    PRESSURE = "pressure"


class LoadLaw(Choice):
    LINEAR = "linear"
    QUADRATIC = "quadratic"


def _grid_frequency(frequency: float) -> float:
    if frequency not in (50, 60):
        raise ValueError(f"{frequency:g} Hz is not a grid frequency; write 50 Hz or 60 Hz")
    return frequency


Frequency = Annotated[float, quantity(units.FREQUENCY), AfterValidator(_grid_frequency), Shown("frequency")]


class Operation(Section):
    mode: Mode = key("Mode of operation", Mode.GRID)
    islanding: Switch = key(
        "Also runs alone",
        False,
        help="A plant on the grid that has to hold frequency and voltage when the line fails.",
        only="never",
    )
    load_controller: Switch | None = key(
        "Load controller",
        None,
        help="A ballast holds the frequency. If absent, on an isolated grid of up to 100 kW.",
    )
    frequency: Frequency = key("Grid frequency", 50.0, only="generator")
    control: Control = key(
        "Controlled quantity", Control.LEVEL, help="What the unit holds on the grid.", only="grid-control"
    )
    grid: Words | None = key(
        "Grid connection", None, help="Operator, point of connection and its rules, for the bidder."
    )
    weak_grid: WeakGrid | None = key("Weak grid", None, help="Adds the clauses on an unsteady grid.")
    driven_machine: Words | None = key(
        "Driven machine", None, help="What the shaft drives in mechanical mode."
    )
    droop: Annotated[Percent, within(0, 0.2, "%")] = key("Speed droop", 0.0, example="4 %", only="surge-tank")
    load_law: LoadLaw = key("Load against speed", LoadLaw.LINEAR, only="surge-tank")
    grid_share: Share | None = key(
        "Share in the grid", None, help="The plant's share of the grid's power, if it never runs alone."
    )
    flood_shutdown: Flow | None = key(
        "Shutdown in floods",
        None,
        example="25 m3/s",
        help="The river's flow at the intake above which the plant stops.",
    )
    availability: Annotated[Percent, within(0.1, 1, "%")] = key(
        "Availability", 1.0, help="The share of the time in which the plant is fit to run.", only="energy"
    )
    transformer_loss: Annotated[Percent, within(0, 0.2, "%")] = key(
        "Transformer loss", 0.0, example="1 %", help="Of the energy at the terminals.", only="electricity"
    )
    auxiliary_loss: Annotated[Percent, within(0, 0.2, "%")] = key(
        "Use by the auxiliaries",
        0.0,
        example="1 %",
        help="Of the energy at the terminals.",
        only="electricity",
    )
    auxiliary_power: Power | None = key(
        "Standing use by the auxiliaries",
        None,
        example="2 kW",
        help="Drawn all year, whether the plant runs or not.",
    )

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.islanding and self.mode is Mode.MECHANICAL:
            raise KeyFault("islanding", "needs a generator; take it out, or write mode: grid")
        if self.weak_grid and self.mode is not Mode.GRID:
            raise KeyFault("weak_grid", "is for a plant on a grid; take it out, or write mode: grid")
        if self.load_controller and not self.runs_alone:
            raise KeyFault(
                "load_controller", "is for a plant that runs alone; write mode: island, or islanding: yes"
            )
        return self

    @property
    def runs_alone(self) -> bool:
        """Whether the plant has to hold the frequency, always or only when the grid fails."""
        return self.mode is Mode.ISLAND or self.islanding
