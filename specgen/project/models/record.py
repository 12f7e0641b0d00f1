"""A river record: its file, and what settles the points that the file leaves open."""

from itertools import pairwise
from typing import Annotated, Self

from pydantic import AfterValidator, BeforeValidator, model_validator

from specgen.project.models.fields import (
    Choice,
    Date,
    FlowOrZero,
    InputFile,
    KeyFault,
    Section,
    Shown,
    Words,
    key,
    quantity,
    within,
)
from specgen.project.models.shapes import TEXT_AS_LIST
from specgen.project.reading import units
from specgen.project.records.dates.formats import check_format
from specgen.project.records.flow_units import check_unit, level_unit_named


class DecimalMark(Choice):
    POINT = "point"
    COMMA = "comma"


def _named_mark(value: object) -> object:
    return {".": "point", ",": "comma"}.get(value, value) if isinstance(value, str) else value


_GAUGE_LEVEL = units.Dimension("a level", "0.85 m", units.LEVEL.factors | {"cm": 1e-2, "mm": 1e-3})


class GaugePoint(Section):
    level: Annotated[float, quantity(_GAUGE_LEVEL), within(-1000, 7000, "m"), Shown("length")] = key(
        "Level at the gauge", help="From the same zero as the levels of the record."
    )
    flow: FlowOrZero = key("Flow")


def _rising(points: tuple[GaugePoint, ...]) -> tuple[GaugePoint, ...]:
    ordered = sorted(range(len(points)), key=lambda index: points[index].level)
    for lower, higher in pairwise(ordered):
        if points[lower].level == points[higher].level:
            raise KeyFault(str(higher), "this level stands twice; keep one of its rows")
        if points[higher].flow < points[lower].flow:
            raise KeyFault(
                str(higher), f"has a higher level than item {lower + 1}, but less flow; check both"
            )
    if len({point.flow for point in points}) < 2:
        raise ValueError("a rating needs two points or more, with different flows; add some")
    return tuple(points[index] for index in ordered)


class Record(Section):
    file: InputFile = key("File", help="A gauge's export: text, CSV or XLSX.")
    unit: Annotated[Words, AfterValidator(check_unit)] | None = key(
        "Unit", None, help="If the file does not state it: m3/s, l/s, cfs, ML/d, …; with a rating, m or cm."
    )
    column: Words | None = key("Column of the flows", None, help="Its title, or its number counted from 1.")
    date_format: Annotated[Words, AfterValidator(check_format)] | None = key(
        "Format of the dates",
        None,
        help="As in DD/MM/YYYY or %d/%m/%Y; excel for serial numbers; unix for Unix time.",
    )
    date_column: Words | None = key(
        "Column of the dates", None, help="Its title or number; the first, if the date takes several."
    )
    decimal_mark: Annotated[DecimalMark, BeforeValidator(_named_mark)] | None = key("Decimal mark", None)
    sheet: Words | None = key("Sheet", None, help="Of a workbook that has several records.")
    station: Words | None = key("Station", None, help="Its number or name, in a file of several stations.")
    gaps: Annotated[tuple[Words, ...], TEXT_AS_LIST] = key(
        "Marks of a gap", (), help="Beside empty cells, words and numbers such as -999.", only="never"
    )
    start: Date | None = key(
        "First day to use",
        None,
        example="2001-01-01",
        help="In a file without dates, the day of its first flow.",
    )
    end: Date | None = key("Last day to use", None, example="2025-12-31")
    rating: Annotated[tuple[GaugePoint, ...], AfterValidator(_rising)] | None = key(
        "Rating table", None, help="For a record of levels: the flow at each of several levels."
    )
    headwater: Words | None = key(
        "Column of the headwater level",
        None,
        example="Level",
        help="Its title or number. The levels have the datum of site.headwater.",
    )

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.start and self.end and self.end < self.start:
            raise KeyFault("end", f"lies before the start; write a day after {self.start}")
        if self.unit and self.rating and not level_unit_named(self.unit):
            raise KeyFault("unit", "is that of the levels, since there is a rating; write m, cm, mm or ft")
        if self.unit and not self.rating and level_unit_named(self.unit):
            raise KeyFault(
                "unit", f"'{self.unit}' is not a unit of flow; for a record of levels, add a rating"
            )
        return self
