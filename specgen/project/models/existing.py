"""A turbine that exists already: its nameplate, and what becomes of each part."""

from typing import Self

from pydantic import model_validator

from specgen.project.models.fields import (
    Choice,
    Flow,
    Head,
    KeyFault,
    Power,
    Pressure,
    Rating,
    Section,
    Speed,
    Switch,
    Words,
    key,
)

TURBINE_PARTS = ("runner", "distributor", "shaft", "casing", "draft_tube")


class Work(Choice):
    KEEP = "keep"
    OVERHAUL = "overhaul"
    NEW = "new"


class Parts(Section):
    runner: Work | None = key("Runner", None)
    distributor: Work | None = key("Distributor", None, help="Guide vanes or nozzles, with their linkage.")
    shaft: Work | None = key("Shaft, bearings and seals", None)
    casing: Work | None = key("Casing", None)
    draft_tube: Work | None = key("Draft tube", None)
    governor: Work | None = key("Governor", None)
    valve: Work | None = key("Inlet valve or gate", None)
    pipe: Work | None = key("Connecting pipe", None)
    drive: Work | None = key("Belt drive or gearbox", None)
    generator: Work | None = key("Generator", None)
    control: Work | None = key("Control and protection", None)

    @model_validator(mode="after")
    def _some_work_on_the_turbine(self) -> Self:
        if all(getattr(self, name) in (None, Work.KEEP) for name in TURBINE_PARTS):
            raise ValueError("the whole turbine is kept as it is; name some work on it, as in runner: new")
        return self


class ExistingMachine(Section):
    head: Head = key("Nameplate head")
    flow: Flow = key("Nameplate flow")
    speed: Speed = key("Nameplate speed")
    power: Power | None = key("Nameplate shaft power", None, example="330 kW")
    second_hand: Switch | None = key(
        "Comes from another site", None, help="If absent, yes unless the turbine keeps its speed."
    )
    parts: Parts | None = key(
        "Work on each part",
        None,
        help="A part that is not named is kept. If absent, the turbine is overhauled.",
    )
    condition: Words | None = key(
        "Condition of the plant", None, help="Age, repairs and damage, for the bidder."
    )
    generator_rating: Rating | None = key("Rating of the kept generator", None, example="400 kVA")
    rated_pressure: Pressure | None = key(
        "Rated pressure of the kept parts", None, help="The lowest of casing, valve and connecting pipe."
    )
    max_speed: Speed | None = key(
        "Highest speed of the kept parts", None, example="1100 rpm", help="At the turbine's shaft."
    )

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.second_hand and self.parts:
            raise KeyFault("parts", "is for a turbine that stays where it is; take it out, or second_hand")
        if self.max_speed and self.max_speed <= self.speed:
            raise KeyFault("max_speed", "is not above the nameplate speed; write the runaway speed allowed")
        return self
