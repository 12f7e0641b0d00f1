"""Takes a table with a column for each month or each day; returns it with a row for each value."""

import calendar
import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from specgen.core.messages import _
from specgen.project.months import month_named
from specgen.project.records import vocabulary
from specgen.project.records.blocks import text_of
from specgen.project.records.date_columns import MAX_COLUMNS
from specgen.project.records.flow_units import units_in
from specgen.project.records.source import Source
from specgen.project.records.stamps import read_stamp
from specgen.project.separators import BLANKS
from specgen.project.tables import MAX_LINES, Row, Table

_TOP_ROWS = 300
_YEAR = re.compile(r"(?<![\d.,])((?:18|19|20)\d\d)(?:\s?[-/–]\s?(\d\d(?:\d\d)?))?(?![\d.,]\d|\d)")
_NUMBERED = re.compile(r"(\D*?)[ _]?0?(\d{1,2})\.?")
_ROMAN = ["I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII"]


class _Titles(NamedTuple):
    row: Row
    columns: dict[int, int]  # by month or day, from left to right
    name: str = ""  # that they share, as FLOW1 to FLOW31 do


class _Year(NamedTuple):
    number: int
    is_span: bool  # 1995/96


def unfolded(source: Source) -> Table | None:
    """None if the table is no matrix."""
    rows = source.table.rows
    titles = next(filter(None, map(_titles, rows[:_TOP_ROWS])), None)
    if titles is None:
        return None
    first = min(titles.columns.values())
    labels = [at for at in range(first) if _is_label(titles.row.cell(at))]
    long: list[Row] = []
    for row in _rows(source, titles, labels):
        long.append(row)
        if len(long) > MAX_LINES:
            raise source.refusal(
                "file", f"has more than the limit of {MAX_LINES} values; give a shorter record"
            )
    return replace(source.table, rows=long) if any(read_stamp(row.cells[0]) for row in long) else None


def _is_label(title: str) -> bool:
    return vocabulary.STATION.found_in(title) or vocabulary.PARAMETER.found_in(title) or title.lower() == "id"


def _titles(row: Row) -> _Titles | None:
    if not 13 <= len(row.cells) + 1 <= MAX_COLUMNS:
        return None
    named = [(_month(cell), at) for at, cell in enumerate(row.cells) if _month(cell)]
    if len(named) == len(dict(named)) == 12:
        return _Titles(row, dict(named))
    groups: dict[str, dict[int, int]] = {}
    for at, cell in enumerate(row.cells):
        if found := _NUMBERED.fullmatch(cell[:40]):
            groups.setdefault(found[1], {})[int(found[2])] = at
    for name, columns in groups.items():
        whole = sorted(columns) in (list(range(1, 13)), list(range(1, 32)))
        about_time = vocabulary.DATE.found_in(text_of(row)) or vocabulary.YEAR.found_in(text_of(row))
        # Twelve numbered columns beside a date are stations, not months.
        if whole and about_time and (len(columns) == 31 or not name):
            return _Titles(row, columns, name)
    return None


def _month(title: str) -> int:
    return _ROMAN.index(title) + 1 if title in _ROMAN else month_named(title[:20]) or 0


def _rows(source: Source, titles: _Titles, labels: list[int]) -> Iterator[Row]:
    heading_year, started = None, False
    for row in source.table.rows:
        if found := _titles(row):
            titles, started = found, True
            corner = " ".join(row.cells[: min(found.columns.values())])
            heading_year = _year_in(corner) or heading_year
            if units_in(text_of(row)):
                yield Row(row.line, [text_of(row)])
            yield Row(row.line, ["date", titles.name or "value", *(titles.row.cell(at) for at in labels)])
            continue
        cells = list(_cells(row, titles, heading_year, source)) if started and not row.is_comment else []
        for date, cell in cells:
            yield Row(row.line, [date, cell, *(row.cell(at) for at in labels)])
        if not cells and (not started or len([cell for cell in row.cells if cell]) < 12):
            heading_year = _year_in(text_of(row)) or heading_year
            yield Row(row.line, [f"# {text_of(row)}"])


def _year_in(text: str) -> _Year | None:
    found = list(_YEAR.finditer(text))
    if len(found) != 1 or (vocabulary.STATION.found_in(text) and not vocabulary.YEAR.found_in(text)):
        return None
    return _Year(int(found[0][1]), bool(found[0][2]))


def _cells(
    row: Row, titles: _Titles, heading_year: _Year | None, source: Source
) -> Iterator[tuple[str, str]]:
    """The date and the value of each cell of a row that holds flows."""
    first = min(titles.columns.values())
    # Where blanks part the cells, an empty corner leaves no trace.
    shift = int(first == 0)
    keys = [
        (titles.row.cell(at), row.cell(at))
        for at in range(first + shift)
        if shift or not _is_label(titles.row.cell(at))
    ]
    year = next((_year_in(cell) for _title, cell in keys if _YEAR.fullmatch(cell)), None)
    small = [(title, int(cell.rstrip("."))) for title, cell in keys if re.fullmatch(r"\d\d?\.?", cell)]
    if len(titles.columns) == 31:
        stamp = next(filter(None, (read_stamp(cell) for _title, cell in keys)), None)
        month = next((number for title, number in small if vocabulary.MONTH.found_in(title)), 0)
        month = month or next(filter(None, (_month(cell) for _title, cell in keys)), 0)
        year = year or heading_year
        if stamp and not month:
            order = stamp.orders[0]
            year, month = _Year(stamp.numbers[order.index("y")], False), stamp.numbers[order.index("m")]
        dates = (
            {at: (year.number, month, day) for day, at in titles.columns.items()}
            if year and 1 <= month <= 12
            else {}
        )
    else:
        day = next(
            (number for title, number in small if vocabulary.DAY.found_in(title) or len(keys) == 1), None
        )
        if day and not (year or heading_year):
            raise source.refusal(
                "file", f"gives no year for line {row.line}; write it above the months, on a line of its own"
            )
        year = year or (heading_year if day else None)
        dates = (
            {
                at: (_calendar_year(year, month, titles, source), month, day or 0)
                for month, at in titles.columns.items()
            }
            if year
            else {}
        )
    existing = [at for at, (y, month, day) in dates.items() if day <= calendar.monthrange(y, month)[1]]
    places = dict(zip(dates, dates, strict=True))
    if source.table.separator == BLANKS and dates and len(row.cells) - shift <= max(dates):
        if len(row.cells) - shift - first != len(existing):
            source.line_fault(
                row.line,
                "the row lacks values, and blanks do not show which; write a mark such as -999 for each gap",
            )
        places = {at: first + index for index, at in enumerate(existing)}
    for at, place in places.items():
        cell = row.cell(place + shift)
        if at in existing or re.match(r"0*[.,]?0*[1-9]", cell):
            yield "{}-{:02}-{:02}".format(*dates[at]).removesuffix("-00"), cell


def _calendar_year(year: _Year, month: int, titles: _Titles, source: Source) -> int:
    """A year that starts in another month than January bears the number of the one in which it ends."""
    start = next(iter(titles.columns))
    if start == 1:
        return year.number
    doubt = _("The record's years do not start in January. Each is taken to end in the year of its number.")
    if not year.is_span and doubt not in source.doubts:
        source.doubts.append(doubt)
    return year.number + year.is_span - (month >= start)
