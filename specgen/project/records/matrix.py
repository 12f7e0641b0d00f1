"""Takes a table with a column for each month or each day; returns it with a row for each value."""

import calendar
import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice, zip_longest
from typing import NamedTuple

from specgen.project.reading.months import month_named
from specgen.project.reading.separators import BLANKS
from specgen.project.reading.stamps import FIRST_YEAR, read_stamp
from specgen.project.reading.tables import MAX_LINES, Row, Table
from specgen.project.reading.words import Words
from specgen.project.records import vocabulary
from specgen.project.records.blocks import text_of
from specgen.project.records.dates.columns import MAX_COLUMNS, TOP_ROWS
from specgen.project.records.dates.years import ENDS_IN_ITS_YEAR, Year, calendar_year, year_in, year_of
from specgen.project.records.flow_units import units_in
from specgen.project.records.source import Source

_LABELS = vocabulary.STATION | vocabulary.PARAMETER | vocabulary.STATUS
_NUMBERED = re.compile(r"(\D*?)[ _]?0?(\d{1,2})\.?")
_ROMAN = ["I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII"]

_Keys = list[tuple[str, str]]  # the cells to the left of the values, with their titles
_Dates = dict[int, tuple[int, int, int]]  # by column; the day is 0 for a whole month


class _Titles(NamedTuple):
    row: Row
    columns: dict[int, int]  # by month or day, from left to right
    name: str = ""  # that they share, as FLOW1 to FLOW31 do
    first_month: int = 1  # where the rows are months: that of the first row under the titles

    @property
    def first(self) -> int:
        """The first column of values."""
        return min(self.columns.values())


def unfolded(source: Source) -> Source | None:
    """Rewrites a table with a column for each month or day so that it has one date a row.

    It returns None for any other table. The rest of the reader thus knows only one layout.
    """
    source = replace(source, table=_turned(source.table), is_matrix=True)
    titles = next(filter(None, map(_titles, source.table.rows[:TOP_ROWS])), None)
    if titles is None:
        return None
    long = list(islice(_rows(source, titles), MAX_LINES + 1))
    if len(long) > MAX_LINES:
        raise source.refusal("file", f"has more than the limit of {MAX_LINES} values; give a shorter record")
    source.table = replace(source.table, rows=long)
    return source if any(read_stamp(row.cells[0]) for row in long) else None


def _turned(table: Table) -> Table:
    """A table with a row for each month and a column for each year, turned so that the years are rows."""
    starts = (
        at
        for at, row in enumerate(table.rows[:TOP_ROWS])
        if any(map(year_of, row.cells[1:]))
        and not _month(row.cell(0))
        and {_month(below.cell(0)) for below in table.rows[at + 1 : at + 13]} == set(range(1, 13))
    )
    if (at := next(starts, None)) is None:
        return table
    years, months, rest = table.rows[at], table.rows[at + 1 : at + 13], table.rows[at + 13 :]
    is_ragged = table.separator == BLANKS and any(len(row.cells) != len(years.cells) for row in months)
    if is_ragged or year_of(years.cell(0)) or any(_month(row.cell(0)) for row in rest):
        return table
    places = [0, *(place for place, cell in enumerate(years.cells) if year_of(cell))]
    turned = [Row(years.line, [row.cell(place) for row in (years, *months)]) for place in places]
    return replace(
        table, rows=[*table.rows[:at], *turned, *(Row(row.line, [f"# {text_of(row)}"]) for row in rest)]
    )


def _is_label(title: str) -> bool:
    return _LABELS.found_in(title) or title.lower() == "id"


def _says_what(title: str) -> bool:
    return bool(units_in(title)) or (vocabulary.MEASURED.found_in(title) and not _is_label(title))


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
        about_time = vocabulary.DATE_OR_YEAR.found_in(text_of(row))
        # Twelve numbered columns beside a date are stations, not months.
        if whole and about_time and (len(columns) == 31 or not name):
            return _Titles(row, columns, name)
    return None


def _month(title: str) -> int:
    return _ROMAN.index(title) + 1 if title in _ROMAN else month_named(title[:20]) or 0


def _rows(source: Source, titles: _Titles) -> Iterator[Row]:
    """A row for each value, with its date and its labels. The text around the values becomes comments."""
    labels = [at for at in range(titles.first) if _is_label(titles.row.cell(at))]
    heading_year, started = None, False
    # A last column may be filled only in the rows of totals, which start with a word.
    widest = max(
        (len(row.cells) for row in source.table.rows if row.cell(0)[:1].isdigit()), default=MAX_COLUMNS
    )
    for row, below in zip_longest(source.table.rows, source.table.rows[1:]):
        if found := _titles(row):
            titles, started = found._replace(first_month=_month_of(below, found)), True
            heading_year = _year_in(" ".join(row.cells[: titles.first])) or heading_year
            others = (cell for at, cell in enumerate(row.cells) if at not in titles.columns.values())
            if remark := " ".join(filter(_says_what, others)):
                yield Row(row.line, [remark])
            yield Row(row.line, ["date", titles.name or "value", *map(row.cell, labels)])
            continue
        is_data = started and not row.is_comment
        cells = list(_cells(row, titles, heading_year, widest, source)) if is_data else []
        for date, cell in cells:
            yield Row(row.line, [date, cell, *map(row.cell, labels)])
        if not cells and (not started or sum(map(bool, row.cells)) < 12):
            heading_year = _year_in(text_of(row)) or heading_year
            yield Row(row.line, [f"# {text_of(row)}"])


def _month_of(row: Row | None, titles: _Titles) -> int:
    keys = row.cells[: max(1, titles.first)] if row else []
    return next(filter(None, map(_month, keys)), 1)


def _year_in(text: str) -> Year | None:
    """The year of a heading. A station's number is none."""
    return None if vocabulary.STATION.found_in(text) and not vocabulary.YEAR.found_in(text) else year_in(text)


def _cells(
    row: Row, titles: _Titles, heading_year: Year | None, widest: int, source: Source
) -> Iterator[tuple[str, str]]:
    """The date and the value of each cell of a row that holds flows."""
    shift = int(titles.first == 0)  # Where blanks part the cells, an empty corner leaves no trace.
    keys = [(titles.row.cell(at), row.cell(at)) for at in range(titles.first + shift)]
    keys = [(title, cell) for title, cell in keys if not _is_label(title)]
    if len(titles.columns) == 31:
        dates = _days_of_a_month(keys, titles, heading_year)
    else:
        dates = _months_of_a_year(keys, titles, heading_year, row.line, source)
    existing = [at for at, (year, month, day) in dates.items() if day <= calendar.monthrange(year, month)[1]]
    places = {at: at for at in dates}
    width = max(min(len(titles.row.cells) + shift, widest), max(titles.columns.values()) + 1 + shift)
    lacking = width - len(row.cells)
    if source.table.separator == BLANKS and dates and lacking > 0:
        if lacking != len(dates) - len(existing):
            message = (
                "the row lacks values, and blanks do not show which; write a mark such as -999 for each gap"
            )
            source.line_fault(row.line, message)
        places = {at: titles.first + index for index, at in enumerate(existing)}
    for at, place in places.items():
        cell = row.cell(place + shift)
        if at in existing or re.match(r"0*[.,]?0*[1-9]", cell):  # A flow on 30 February is a fault.
            yield "{}-{:02}-{:02}".format(*dates[at]).removesuffix("-00"), cell


def _own_year(keys: _Keys) -> Year | None:
    return next(filter(None, (year_of(cell) for _title, cell in keys)), None)


def _number_under(words: Words, keys: _Keys) -> int:
    numbers = ((title, int(cell.rstrip("."))) for title, cell in keys if re.fullmatch(r"\d\d?\.?", cell))
    return next((number for title, number in numbers if words.found_in(title) or len(keys) == 1), 0)


def _days_of_a_month(keys: _Keys, titles: _Titles, heading_year: Year | None) -> _Dates:
    year = _own_year(keys) or heading_year
    month = _number_under(vocabulary.MONTH, keys) or max((_month(cell) for _title, cell in keys), default=0)
    stamp = next(filter(None, (read_stamp(cell) for _title, cell in keys)), None)
    if stamp and not month:
        # Each row is dated on the first of its month, which shows the order.
        order = min(stamp.orders, key=lambda order: "d" in order and stamp.numbers[order.index("d")] != 1)
        year, month = Year(stamp.numbers[order.index("y")], False), stamp.numbers[order.index("m")]
    if year is None or year.last < FIRST_YEAR or not 1 <= month <= 12:
        return {}
    return {
        at: (calendar_year(year.last, month, titles.first_month if year.is_span else 1), month, day)
        for day, at in titles.columns.items()
    }


def _months_of_a_year(
    keys: _Keys, titles: _Titles, heading_year: Year | None, line: int, source: Source
) -> _Dates:
    day = _number_under(vocabulary.DAY, keys)
    year = _own_year(keys) or (heading_year if day else None)
    if day and not year:
        raise source.refusal(
            "file", f"gives no year for line {line}; write it above the months, on a line of its own"
        )
    if not year:
        return {}
    start = next(iter(titles.columns))
    if start > 1 and not year.is_span and ENDS_IN_ITS_YEAR not in source.warnings:
        source.warnings.append(ENDS_IN_ITS_YEAR)
    return {at: (calendar_year(year.last, month, start), month, day) for month, at in titles.columns.items()}
