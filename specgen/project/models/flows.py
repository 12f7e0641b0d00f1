"""The available water over a year."""

import re
from itertools import pairwise
from typing import Annotated, Self, cast

from pydantic import AfterValidator, BeforeValidator, model_validator

from specgen.project.models.fields import (
    FlowOrZero,
    InputFile,
    KeyFault,
    Number,
    Section,
    Share,
    Shown,
    Volume,
    Words,
    key,
    quantity,
    within,
)
from specgen.project.models.record import Record
from specgen.project.models.shapes import LIST, MAPPING, VALUE, by_shape
from specgen.project.reading import units
from specgen.project.reading.months import months_in

_SOURCES = ("classes", "daily_volumes", "duration_curve", "monthly", "record")
IN_DAYS = re.compile(r"(?:d|days?|j|jours?|tagen?)(?: ?(?:/|a |per ) ?(?:a|an|y|yr|year))?$", re.IGNORECASE)
_A_DAY = re.compile(r"(?:/|per |a ) ?(?:d|day|j|jour|tag)$", re.IGNORECASE)


def _without(ending: re.Pattern[str]) -> BeforeValidator:
    return BeforeValidator(lambda value: ending.sub("", value) if isinstance(value, str) else value)


Days = Annotated[Number, _without(IN_DAYS), within(0, 366), Shown("days")]
CatchmentArea = Annotated[float, quantity(units.AREA), within(1e3, 1e13, "m2"), Shown("catchment")]


class FlowClass(Section):
    flow: FlowOrZero = key("Flow")
    days: Days = key("Days")


class DailyVolume(Section):
    volume: Annotated[Volume, _without(_A_DAY)] = key("Volume in a day")
    days: Days = key("Days")


class DurationPoint(Section):
    flow: FlowOrZero = key("Flow")
    exceedance: Share | None = key("Exceedance", None, help="The share of the year with this flow or more.")
    days: Days | None = key("Days", None, help="Instead of the exceedance.")

    @property
    def share(self) -> float:
        """The share of the year with this flow or more, whether it was typed in days or in per cent."""
        return min(1.0, self.days / 365) if self.days is not None else self.exceedance or 0.0

    @model_validator(mode="after")
    def _one_duration(self) -> Self:
        if (self.exceedance is None) == (self.days is None):
            raise ValueError("a point needs one duration; write either exceedance, as in 30 %, or days")
        return self


def _within_a_year(rows: tuple[FlowClass | DailyVolume, ...]) -> tuple[FlowClass | DailyVolume, ...]:
    total = sum(row.days for row in rows)
    if total <= 0:
        raise ValueError("no day is given; add a row with its days")
    if total > 366 + 1e-9:
        raise ValueError(
            f"the days add up to {total:g}, more than a year; give each row its own days, or write days of "
            "exceedance under duration_curve"
        )
    return rows


def _falling(points: tuple[DurationPoint, ...]) -> tuple[DurationPoint, ...]:
    ordered = sorted(range(len(points)), key=lambda index: points[index].share)
    for before, after in pairwise(ordered):
        if points[before].share == points[after].share:
            raise KeyFault(str(after), "this duration stands twice; keep one of its rows")
        if points[after].flow > points[before].flow:
            raise KeyFault(
                str(after),
                f"a flow that lasts longer cannot be larger than that of item {before + 1}; "
                "check both, and give "
                "the time in which each flow is exceeded",
            )
    if len(points) < 2 or points[ordered[0]].share > 0.4 or points[ordered[-1]].share < 0.7:
        raise ValueError(
            "the curve covers too little of the year; give points from 40 % or less to 70 % or more"
        )
    return tuple(points[index] for index in ordered)


def _twelve_flows(flows: tuple[float, ...]) -> tuple[float, ...]:
    if len(flows) != 12:
        raise ValueError(f"the list has {len(flows)} flows; write twelve, from January to December")
    return flows


def _months_of(name: str) -> list[int]:
    try:
        return months_in(name)
    except ValueError as error:
        raise KeyFault(name, str(error)) from None


def _by_month(given: dict[str, float]) -> tuple[float, ...]:
    flows: dict[int, float] = {}
    for name, flow in given.items():
        for month in _months_of(name):
            if month in flows:
                raise KeyFault(name, f"month {month} is already given; give each month once")
            flows[month] = flow
    if absent := [str(month) for month in range(1, 13) if month not in flows]:
        raise ValueError(
            f"no flow is given for month {', '.join(absent)}; give every month, if need be 0 l/s"
        )
    return tuple(flows[month] for month in range(1, 13))


Residual = Annotated[
    Annotated[FlowOrZero, VALUE]
    | Annotated[tuple[FlowOrZero, ...], AfterValidator(_twelve_flows), LIST]
    | Annotated[dict[str, FlowOrZero], AfterValidator(_by_month), MAPPING],
    by_shape("write one flow, a list of twelve, or months as in {apr-sep: 500 l/s, oct-mar: 300 l/s}"),
]
MonthlyFlows = Annotated[
    Annotated[tuple[FlowOrZero, ...], AfterValidator(_twelve_flows), LIST]
    | Annotated[dict[str, FlowOrZero], AfterValidator(_by_month), MAPPING],
    by_shape("write a list of twelve flows, or months as in {apr-sep: 900 l/s, oct-mar: 300 l/s}"),
]
RecordOrFile = Annotated[
    Annotated[InputFile, AfterValidator(lambda path: Record.model_construct(file=path)), VALUE]
    | Annotated[Record, MAPPING],
    by_shape("write the name of one file, or {file: …, unit: …}"),
]


class Catchment(Section):
    gauge: CatchmentArea = key("Catchment of the gauge")
    intake: CatchmentArea | None = key(
        "Catchment of the intake", None, example="95 km2", help="If absent, that of the gauge."
    )
    exponent: Annotated[Number, within(0.5, 1.5)] = key(
        "Exponent on the ratio of the catchments", 1.0, only="catchment"
    )


class Flows(Section):
    classes: Annotated[tuple[FlowClass, ...], AfterValidator(_within_a_year)] | None = key(
        "Flow classes", None, help="Flows, each with its own days in the year."
    )
    daily_volumes: Annotated[tuple[DailyVolume, ...], AfterValidator(_within_a_year)] | None = key(
        "Daily volumes", None, help="Water that a reservoir lets the plant take at any time of the day."
    )
    duration_curve: Annotated[tuple[DurationPoint, ...], AfterValidator(_falling)] | None = key(
        "Duration curve", None, help="Flows, each with the time in which it is reached or exceeded."
    )
    monthly: MonthlyFlows | None = key(
        "Monthly means",
        None,
        example="900 l/s",
        help="Twelve mean flows, January first, or months by name, such as apr-sep.",
    )
    record: RecordOrFile | None = key("River record", None, help="A gauge's export.")
    residual: Residual | None = key(
        "Residual flow",
        None,
        example="150 l/s",
        help="Left in the river. One flow; with a record or monthly means, also a flow for each month.",
    )
    catchment: Catchment | None = key(
        "Catchments", None, help="Scale the flows from the gauge to the intake."
    )
    description: Words | None = key("Origin of the flows", None, help="Printed beside them.")

    @property
    def source(self) -> str:
        """The name of the one key that gives the year's water, such as `record`."""
        return next(name for name in _SOURCES if getattr(self, name) is not None)

    @property
    def has_months(self) -> bool:
        """Whether it is known in which month each flow comes."""
        return self.source in ("monthly", "record")

    @property
    def river_record(self) -> Record | None:
        """The keys of the river record, or None if the flows come from another source."""
        return self.record if isinstance(self.record, Record) else None

    @property
    def monthly_residual(self) -> tuple[float, ...]:
        """The residual flow of each month, January first. It is zero if the project gives none."""
        return (
            self.residual if isinstance(self.residual, tuple) else 12 * (cast(float, self.residual or 0.0),)
        )

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        given = [name for name in _SOURCES if getattr(self, name) is not None]
        if not given:
            raise ValueError(
                "the water is missing; give classes, daily_volumes, duration_curve, monthly or record"
            )
        if len(given) > 1:
            raise KeyFault(
                given[1], f"cannot go with {given[0]}, since each gives the year's water; keep one"
            )
        if not self.has_months and len(set(self.monthly_residual)) > 1:
            raise KeyFault(
                "residual",
                f"by month needs dates, which {given[0]} lacks; write one flow, or give monthly or a record",
            )
        return self
