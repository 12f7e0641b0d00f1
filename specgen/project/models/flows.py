"""The available water over a year."""

import re
from itertools import groupby, pairwise
from typing import Annotated, Self, cast

from pydantic import AfterValidator, model_validator

from specgen.hydro.energy import MONTH_DAYS
from specgen.project.models.fields import (
    Flow,
    FlowOrZero,
    InputFile,
    KeyFault,
    Level,
    Number,
    Percent,
    Section,
    Share,
    Shown,
    Volume,
    Words,
    key,
    quantity,
    within,
    without,
)
from specgen.project.models.record import Record
from specgen.project.models.shapes import LIST, MAPPING, VALUE, by_shape
from specgen.project.reading import units
from specgen.project.reading.months import months_in

SOURCES = ("classes", "daily_volumes", "duration_curve", "monthly", "record")
IN_DAYS = re.compile(r"(?:d|days?|j|jours?|tagen?)(?: ?(?:/|a |per ) ?(?:a|an|y|yr|year))?$", re.IGNORECASE)
_YEAR = tuple(range(1, 13))


def _days_in(season: tuple[int, ...]) -> int:
    return sum(MONTH_DAYS[month - 1] for month in season)


Days = Annotated[Number, without(IN_DAYS.pattern), within(0, 366), Shown("days")]
CatchmentArea = Annotated[float, quantity(units.AREA), within(1e3, 1e13, "m2"), Shown("catchment")]


class FlowClass(Section):
    flow: FlowOrZero = key("Flow")
    days: Days = key("Days")
    headwater: Level | None = key("Headwater level", None, example="560 m", help="If absent, the normal one.")


class DailyVolume(Section):
    volume: Annotated[Volume, without(r"(?:/|per |a ) ?(?:d|day|j|jour|tag)$")] = key("Volume in a day")
    days: Days = key("Days")
    headwater: Level | None = key("Headwater level", None, example="560 m", help="If absent, the normal one.")


def _some_months(name: str) -> str:
    months_in(name)
    return name


class DurationPoint(Section):
    flow: FlowOrZero = key("Flow")
    exceedance: Share | None = key("Exceedance", None, help="The share of the year with this flow or more.")
    days: Days | None = key("Days", None, help="Instead of the exceedance.")
    months: Annotated[Words, AfterValidator(_some_months)] | None = key(
        "Months",
        None,
        example="jan-dec",
        help="For a curve of each season, such as apr-sep. The duration then counts within that season.",
    )

    @property
    def season(self) -> tuple[int, ...]:
        """The months of the curve to which the point belongs, from 1 for January."""
        return tuple(sorted(set(months_in(self.months)))) if self.months else _YEAR

    @property
    def share(self) -> float:
        """The share of its season with this flow or more, whether it was typed in days or in per cent."""
        return (
            min(1.0, self.days / _days_in(self.season)) if self.days is not None else self.exceedance or 0.0
        )

    @model_validator(mode="after")
    def _one_duration(self) -> Self:
        if (self.exceedance is None) == (self.days is None):
            raise ValueError("a point needs one duration; write either exceedance, as in 30 %, or days")
        if self.days and self.days > (most := _days_in(self.season)) + 1:
            raise KeyFault("days", f"is more than the {most} days of {self.months}; count within the season")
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


def _whole_curves(points: tuple[DurationPoint, ...]) -> tuple[DurationPoint, ...]:
    """The points, season after season. The seasons must make up the year."""
    seasons = list(dict.fromkeys(point.season for point in points)) or [_YEAR]
    for month in _YEAR:
        if (count := sum(month in season for season in seasons)) != 1:
            problem = "is in several seasons" if count else "has no curve"
            raise ValueError(
                f"month {month} {problem}; give every point its months, and each month one curve"
            )
    return tuple(point for season in seasons for point in _falling(points, season))


def _falling(points: tuple[DurationPoint, ...], season: tuple[int, ...]) -> tuple[DurationPoint, ...]:
    own = (index for index, point in enumerate(points) if point.season == season)
    ordered = sorted(own, key=lambda index: points[index].share)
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
    if len(ordered) < 2 or points[ordered[0]].share > 0.4 or points[ordered[-1]].share < 0.7:
        period = "the year" if season == _YEAR else points[ordered[0]].months
        raise ValueError(
            f"the curve covers too little of {period}; give points from 40 % or less to 70 % or more"
        )
    return tuple(points[index] for index in ordered)


def _twelve(noun: str) -> AfterValidator:
    def check(values: tuple[float, ...]) -> tuple[float, ...]:
        if len(values) != 12:
            raise ValueError(f"the list has {len(values)} {noun}s; write twelve, from January to December")
        return values

    return AfterValidator(check)


def _by_month(noun: str, remedy: str = "give every month") -> AfterValidator:
    def in_order(given: dict[str, float]) -> tuple[float, ...]:
        values: dict[int, float] = {}
        for name, value in given.items():
            try:
                months = months_in(name)
            except ValueError as error:
                raise KeyFault(name, str(error)) from None
            for month in months:
                if month in values:
                    raise KeyFault(name, f"month {month} is already given; give each month once")
                values[month] = value
        if absent := [str(month) for month in _YEAR if month not in values]:
            raise ValueError(f"no {noun} is given for month {', '.join(absent)}; {remedy}")
        return tuple(values[month] for month in _YEAR)

    return AfterValidator(in_order)


_FLOWS_BY_MONTH = _by_month("flow", "give every month, if need be 0 l/s")
Residual = Annotated[
    Annotated[FlowOrZero, VALUE]
    | Annotated[tuple[FlowOrZero, ...], _twelve("flow"), LIST]
    | Annotated[dict[str, FlowOrZero], _FLOWS_BY_MONTH, MAPPING],
    by_shape("write one flow, a list of twelve, or months as in {apr-sep: 500 l/s, oct-mar: 300 l/s}"),
]
MonthlyFlows = Annotated[
    Annotated[tuple[FlowOrZero, ...], _twelve("flow"), LIST]
    | Annotated[dict[str, FlowOrZero], _FLOWS_BY_MONTH, MAPPING],
    by_shape("write a list of twelve flows, or months as in {apr-sep: 900 l/s, oct-mar: 300 l/s}"),
]
MonthlyLevels = Annotated[
    Annotated[tuple[Level, ...], _twelve("level"), LIST]
    | Annotated[dict[str, Level], _by_month("level"), MAPPING],
    by_shape("write a list of twelve levels, or months as in {apr-sep: 560 m, oct-mar: 552 m}"),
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
    duration_curve: Annotated[tuple[DurationPoint, ...], AfterValidator(_whole_curves)] | None = key(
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
        help="Left in the river. One flow; where the months of the flows are known, also one for each month.",
    )
    residual_share: Annotated[Percent, within(0, 0.99, "%")] | None = key(
        "Residual share of the inflow",
        None,
        example="20 %",
        help="This share stays in the river, and at least the residual flow.",
    )
    headwater: MonthlyLevels | None = key(
        "Headwater level by month",
        None,
        example="560 m",
        help="Twelve levels of a reservoir, January first, or months by name, such as apr-sep.",
    )
    release: Flow | None = key(
        "Release owed downstream",
        None,
        example="2 m3/s",
        help="The available flow is owed up to this. A bypass passes what the units leave of it.",
    )
    catchment: Catchment | None = key(
        "Catchments", None, help="Scale the flows from the gauge to the intake."
    )
    description: Words | None = key("Origin of the flows", None, help="Printed beside them.")

    @property
    def source(self) -> str:
        """The name of the one key that gives the year's water, such as `record`."""
        return next(name for name in SOURCES if getattr(self, name) is not None)

    @property
    def has_months(self) -> bool:
        """Whether it is known in which month each flow comes."""
        return self.source in ("monthly", "record") or len(self.seasons) > 1

    @property
    def seasons(self) -> dict[tuple[int, ...], tuple[DurationPoint, ...]]:
        """The points of each duration curve, by the months for which it holds."""
        return {
            season: tuple(own) for season, own in groupby(self.duration_curve or (), lambda one: one.season)
        }

    @property
    def typed_levels(self) -> dict[str, float]:
        """The headwater levels of the classes or the months, by their keys below `flows`."""
        if isinstance(self.headwater, tuple):
            return {f"headwater.{index}": level for index, level in enumerate(self.headwater)}
        rows: tuple[FlowClass | DailyVolume, ...] = self.classes or self.daily_volumes or ()
        return {
            f"{self.source}.{index}.headwater": row.headwater
            for index, row in enumerate(rows)
            if row.headwater is not None
        }

    @property
    def has_levels(self) -> bool:
        """Whether the flows come with the headwater level, as those of a reservoir do."""
        return bool(self.typed_levels or (self.river_record and self.river_record.headwater))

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
        if all(getattr(self, name) is None for name in SOURCES):
            raise ValueError(
                "the water is missing; give classes, daily_volumes, duration_curve, monthly or record"
            )
        self._at_most_one(*SOURCES, each="gives the year's water")
        dated = "give monthly or a record"
        if self.duration_curve:
            dated = "give a curve for each season, with months: apr-sep in its points"
        if not self.has_months and len(set(self.monthly_residual)) > 1:
            raise KeyFault(
                "residual", f"by month needs dates, which {self.source} lacks; write one flow, or {dated}"
            )
        if self.headwater and not self.has_months:
            other = (
                "write site.headwater as a table" if self.duration_curve else "give each row its headwater"
            )
            raise KeyFault(
                "headwater", f"by month needs dates, which {self.source} lacks; {other}, or {dated}"
            )
        if self.headwater and self.river_record and self.river_record.headwater:
            raise KeyFault(
                "headwater", "cannot go with record.headwater, since each gives the level; keep one"
            )
        if self.release and self.daily_volumes:
            raise KeyFault(
                "release", "cannot go with daily_volumes, which may wait; give the release as classes"
            )
        return self
