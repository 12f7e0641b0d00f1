"""The `transients` section: the manoeuvres, and the limits that they must keep."""

from itertools import pairwise
from typing import Annotated, Self

from pydantic import AfterValidator, model_validator

from specgen.project.models.fields import (
    Choice,
    KeyFault,
    Number,
    Percent,
    Section,
    Share,
    Shown,
    Time,
    key,
    quantity,
    within,
)
from specgen.project.models.shapes import MAPPING, VALUE, by_shape
from specgen.project.reading import units

_Stroke = Annotated[Time, within(0.001, 3600, "s")]


class ClosingLaw(Choice):
    LINEAR_OPENING = "linear-opening"
    LINEAR_FLOW = "linear-flow"


class ClosingPoint(Section):
    time: Annotated[float, quantity(units.TIME), within(0, 3600, "s"), Shown("time")] = key(
        "Time", help="From the start of the closing."
    )
    opening: Share = key("Opening", help="The share of the full flow that passes under the same head.")


def _closes(points: tuple[ClosingPoint, ...]) -> tuple[ClosingPoint, ...]:
    """The curve from its start at full opening, which may be left out, until it is first shut."""
    if not points or points[0].time > 0:
        points = (ClosingPoint.model_construct(time=0.0, opening=1.0), *points)
    if points[0].opening != 1:
        raise ValueError("the curve starts from full flow; write an opening of 100 % at 0 s")
    for before, after in pairwise(points):
        if after.time < before.time + 0.001:
            raise ValueError(f"{after.time:g} s follows {before.time:g} s; write the times in rising order")
        if after.opening > before.opening:
            raise ValueError(f"the opening rises at {after.time:g} s; write a curve that only closes")
    if points[-1].opening > 0:
        raise ValueError("the curve does not shut; add a last row with an opening of 0 %")
    return points[: 1 + sum(point.opening > 0 for point in points)]


class ReliefType(Choice):
    LINKED = "linked"
    BYPASS = "bypass"
    PRESSURE = "pressure"


class ReliefValve(Section):
    type: ReliefType | None = key(
        "Type of the relief valve",
        None,
        help="linked opens as the unit closes; bypass too, and may stay open; pressure opens at set_rise.",
    )
    flow: Annotated[Percent, within(0.05, 1.5, "%")] = key(
        "Flow of the relief valve", 1.0, help="Fully open, as a share of its unit's design flow."
    )
    closing_time: _Stroke | None = key(
        "Closing time of the relief valve", None, example="30 s", help="If absent, one that keeps the limits."
    )
    set_rise: Annotated[Percent, within(0.01, 10, "%")] | None = key(
        "Rise at which the relief valve opens",
        None,
        example="10 %",
        help="Counted as allowed_rise is. If absent, half of that.",
    )
    opening_time: _Stroke = key("Opening time of the relief valve", 1.0, only="relief-by-pressure")


_Rise = Annotated[Percent, within(0.01, 10, "%")]


class RiseByCase(Section):
    normal: _Rise | None = key(
        "Allowed rise in a normal start or stop", None, example="10 %", help="If absent, that of a trip."
    )
    trip: _Rise | None = key(
        "Allowed rise on load rejection with closure",
        None,
        example="25 %",
        help="If absent, that of a runaway.",
    )
    runaway: _Rise | None = key(
        "Allowed rise on load rejection without closure",
        None,
        example="35 %",
        help="If absent, 25 % where the site allows it, and no less than the others.",
    )


AllowedRise = Annotated[
    Annotated[_Rise, VALUE] | Annotated[RiseByCase, MAPPING],
    by_shape("write one share, or {normal: …, trip: …, runaway: …}"),
]


class TransientsInput(Section):
    closing_time: _Stroke | None = key(
        "Closing time", None, help="From full flow. If absent, one that keeps the limits."
    )
    stopping_time: _Stroke | None = key(
        "Time of a normal stop",
        None,
        example="30 s",
        help="If absent, the closing time; where both are absent, longer if allowed_rise.normal needs it.",
    )
    closing_law: ClosingLaw = key(
        "Closing law", ClosingLaw.LINEAR_OPENING, help="What changes evenly with time.", only="even-closing"
    )
    closing_curve: Annotated[tuple[ClosingPoint, ...], AfterValidator(_closes)] = key(
        "Closing curve", (), help="Opening against time, instead of closing_time."
    )
    relief_valve: ReliefValve | None = key(
        "Relief valve", None, help="Or a synchronous bypass, at each unit. Write {} for the defaults."
    )
    opening_time: _Stroke | None = key(
        "Opening time", None, example="20 s", help="To full flow. If absent, one that keeps the limits."
    )
    dead_time: Annotated[float, quantity(units.TIME), within(0, 60, "s"), Shown("time")] = key(
        "Dead time", 0.2, help="From the loss of the load until the closing starts.", only="manoeuvres"
    )
    deflector_time: _Stroke = key(
        "Time of the deflector", 2.0, help="In which it takes a Pelton's jets off.", only="deflector"
    )
    allowed_rise: AllowedRise | None = key(
        "Allowed pressure rise",
        None,
        example="25 %",
        help="Above the static level, of the highest gross head. If absent, 25 % where the site allows it.",
    )
    allowed_drop: Annotated[Percent, within(0.01, 1, "%")] | None = key(
        "Allowed pressure drop",
        None,
        example="25 %",
        help="Below the pressure at full flow, of the highest gross head. If absent, what suits the site.",
    )
    allowed_overspeed: Annotated[Percent, within(0.02, 3, "%")] | None = key(
        "Allowed speed rise",
        None,
        example="50 %",
        help="Above the rated speed, on load rejection; sizes the flywheel. If absent, one is proposed.",
    )
    test_pressure_factor: Annotated[Number, within(1, 3)] = key(
        "Test pressure over design pressure", 1.5, only="pressure"
    )

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.closing_curve and self.closing_time not in (None, self.closing_curve[-1].time):
            raise KeyFault("closing_time", "differs from the end of closing_curve; take it out")
        if self.closing_law is ClosingLaw.LINEAR_FLOW and not self.closes_evenly:
            raise KeyFault("closing_law", "cannot go with closing_curve or relief_valve; take it out")
        if self.stopping_time and not self.closes_evenly:
            raise KeyFault("stopping_time", "cannot go with closing_curve or relief_valve; take it out")
        if self.stopping_time and self.stopping_time < (self.closing_time or 0):
            raise KeyFault(
                "stopping_time", f"is less than closing_time; write {self.closing_time:g} s or more"
            )
        return self

    @property
    def rises(self) -> RiseByCase:
        """The allowed rise of each case, also where one value stands for them all."""
        given = self.allowed_rise
        if not isinstance(given, RiseByCase):
            return RiseByCase.model_construct(normal=given, trip=given, runaway=given)
        trip = given.trip or given.runaway
        return RiseByCase.model_construct(normal=given.normal or trip, trip=trip, runaway=given.runaway)

    @property
    def highest_rise(self) -> float:
        """The highest limit on the rise that is given for any case, or nil if none is."""
        return max(rise or 0.0 for _case, rise in self.rises)

    @property
    def closes_evenly(self) -> bool:
        """Whether one even stroke stops the flow in the pipe."""
        return not self.closing_curve and self.relief_valve is None

    @property
    def stops_apart(self) -> bool:
        """Whether a normal stop may take longer than the closing on a trip."""
        return bool(self.stopping_time) or (self.closes_evenly and self.closing_time is None)

    @property
    def whole_closing_time(self) -> float | None:
        """The closing time that the project gives, by its key or by the end of its curve."""
        return self.closing_curve[-1].time if self.closing_curve else self.closing_time

    @property
    def quickest_share(self) -> float:
        """The time of a full stroke at the steepest pace of the closing, over the whole closing time."""
        paces = ((a.opening - b.opening) / (b.time - a.time) for a, b in pairwise(self.closing_curve))
        return 1 / (max(paces) * self.closing_curve[-1].time) if self.closing_curve else 1.0
