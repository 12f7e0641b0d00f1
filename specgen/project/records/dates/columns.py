"""Takes the rows of a table; finds the column or columns that hold its dates."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import groupby, pairwise

from specgen.project.reading.months import month_named
from specgen.project.reading.stamps import (
    FIRST_YEAR,
    LAST_YEAR,
    PACKED_CLOCK,
    Stamp,
    read_clock,
    read_serial,
    read_stamp,
    read_unix,
    unix_seconds,
)
from specgen.project.reading.tables import Row
from specgen.project.reading.words import Words, folded
from specgen.project.records import vocabulary
from specgen.project.records.dates.formats import SERIAL, UNIX, order_of
from specgen.project.records.dates.years import ENDS_IN_ITS_YEAR, calendar_year, year_of
from specgen.project.records.source import Source, sample_of

MAX_COLUMNS = 500
TOP_ROWS = 300  # in which titles are looked for before the table's start is known
_MOST_NOTES = 40  # rows of a monthly table that hold no month
_SERIALS = (7000, 50000)  # 1919 to 2036
_COUNTS = {SERIAL: read_serial, UNIX: read_unix}


@dataclass(frozen=True)
class DateColumns:
    """Where the rows of a table have their date and time, and how these are read."""

    columns: tuple[int, ...]
    order: str | None = None  # of several columns; of one, what the user set
    clock: tuple[int, ...] = ()  # a time, with its am or pm; or hours and minutes
    first_month: int = 1  # of the years in their own column, which may be water years

    def read(self, row: Row) -> Stamp | None:
        """The date of a row, or None if it has none."""
        if row.is_comment:
            return None
        if len(self.columns) == 1:
            cell = row.cell(self.columns[0])
            count = _COUNTS.get(self.order or "")
            return (count(cell) if count else None) or read_stamp(cell, self.order)
        cells = list(map(row.cell, self.columns))
        year, rest = _year(cells[0]), list(map(_whole, cells[1:]))
        if -1 in (year, *rest) or not self.order:
            return None
        return Stamp((calendar_year(year, rest[0], self.first_month), *rest), (self.order,))

    def read_all(self, rows: list[Row]) -> tuple[list[Stamp | None], list[int]]:
        """The date and the seconds of each row. The rows of a day share one stamp, which saves memory."""
        stamps, seconds = list[Stamp | None](), list[int]()
        days: dict[Stamp, Stamp] = {}
        times: dict[int, int] = {}
        for stamp in map(self.read, rows):
            time = stamp.seconds if stamp else 0
            day = stamp._replace(seconds=0) if stamp and time else stamp
            stamps.append(day and days.setdefault(day, day))
            seconds.append(times.setdefault(time, time))
        return stamps, seconds

    def seconds(self, row: Row) -> int:
        """The time of day of a row in seconds, from the columns of the clock."""
        return _seconds(*map(row.cell, self.clock))

    def text(self, row: Row) -> str:
        """The date of a row as it is written, for a message."""
        return " ".join(row.cell(column) for column in self.columns)[:60]

    def with_clock(self, rows: list[Row], titles: list[str]) -> "DateColumns":
        """Adds the time of day, if it has columns of its own."""
        sample, after = sample_of(rows), max(self.columns) + 1
        for column in (after, *range(min(len(sample[0].cells), MAX_COLUMNS))):
            cells = [row.cell(column) for row in sample]
            title = titles[column] if column < len(titles) else ""
            timed = _mostly(
                cells, lambda cell: ":" in cell and (cell[0] == "-" or read_clock(cell) is not None)
            )
            is_packed = column == after and all(map(PACKED_CLOCK.fullmatch, cells))
            # Four digits alone may as well be a flow or a station.
            timed |= is_packed and (len(cells[0]) == 6 or vocabulary.TIME.found_in(title))
            hours = vocabulary.TIME.found_in(title) and _mostly(cells, lambda cell: 0 <= _whole(cell) <= 24)
            if column not in self.columns and (timed or hours):
                half = sample[0].cell(column + 1).lower() in ("am", "pm")
                minutes = hours and not timed and vocabulary.MINUTE.found_in(*titles[column + 1 : column + 2])
                return replace(self, clock=(column, column + 1) if half or minutes else (column,))
        return self


@lru_cache(maxsize=2048)
def _seconds(*cells: str) -> int:
    if len(cells) == 2 and cells[1].isdecimal():
        return 3600 * max(0, _whole(cells[0])) + 60 * max(0, _whole(cells[1]))
    return read_clock(" ".join(cells)) or 0


@lru_cache(maxsize=2048)
def _whole(cell: str) -> int:
    """The whole number in a cell, or that of a month's name; else −1."""
    digits = cell.removesuffix(".0").removesuffix(".")
    if digits.isdecimal():
        return int(digits) if len(digits) < 5 else -1
    return month_named(cell[:20]) or -1


@lru_cache(maxsize=2048)
def _year(cell: str) -> int:
    """The year in a cell, or that in which a water year ends; else −1."""
    year = year_of(cell)
    return year.last if year else _whole(cell)


def _mostly(cells: list[str], holds: Callable[[str], bool]) -> bool:
    return 2 * sum(map(holds, cells)) > len(cells)


def find_date_columns(source: Source) -> DateColumns | None:
    """Finds the dates in one column, in several, or as a spreadsheet's numbers. None if there are none."""
    rows = source.table.rows
    sample = sample_of([row for row in rows if not row.is_comment])
    width = min(max((len(row.cells) for row in sample), default=0), MAX_COLUMNS)
    columns = [[row.cell(column) for row in sample] for column in range(width)]
    order, name = order_of(source.keys.date_format or ""), source.keys.date_column
    places = range(width) if name is None else _named_place(name, width, source)
    dates = (
        (None if order == UNIX else _in_one_column(columns, places, order))
        or _as_unix_time(columns, places, rows, order)
        or _in_several_columns(sample, range(places.start, width), rows, order)
        or _as_serials(columns, places, rows, order)
    )
    if dates and dates.first_month > 1 and not any(map(_is_span, columns[dates.columns[0]])):
        source.warnings.append(ENDS_IN_ITS_YEAR)
    return dates


def _named_place(name: str, width: int, source: Source) -> range:
    """The column with this title or number, as a range of one."""
    if name.isdecimal() and len(name) < 5 and 1 <= int(name) <= width:
        return range(int(name) - 1, int(name))
    for row in () if name.isdecimal() else source.table.rows[:TOP_ROWS]:
        for at, cell in enumerate(row.cells[:width]):
            if folded(cell.lstrip("# ")) == folded(name):
                return range(at, at + 1)
    raise source.refusal("date_column", f"has no column '{name}'; write its title, or its number from 1")


def _is_span(cell: str) -> bool:
    """Whether a cell holds two years, such as 2003/04."""
    year = year_of(cell)
    return year is not None and year.is_span


def _in_one_column(columns: list[list[str]], places: range, order: str | None) -> DateColumns | None:
    """The first column with the most different dates: others tell when a value was checked or exported."""
    counts = {}
    for column in places:
        if _mostly(columns[column], _is_span):
            continue  # 2003/04 is no April here.
        # A flow such as 1996.12 has the form of a month.
        stamps = (read_stamp(cell, order) for cell in columns[column])
        dated = [stamp for stamp in stamps if stamp and _may_exist(stamp)]
        if len(dated) > (0.7 if dated and len(dated[-1].numbers) == 2 else 0.3) * len(columns[column]):
            counts[column] = len({stamp.numbers for stamp in dated})
    most = max(counts.values(), default=0)
    best = next((column for column, count in counts.items() if count >= 0.9 * most > 1), None)
    return None if best is None else DateColumns((best,), order)


def _may_exist(stamp: Stamp) -> bool:
    """Whether the parts of a date are in range. Those of a Unix time that looks like YYYYMMDDhh are not."""
    parts = (dict(zip(order, stamp.numbers, strict=True)) for order in stamp.orders)
    return stamp.seconds <= 86400 and any(1 <= one["m"] <= 12 and one.get("d", 1) <= 31 for one in parts)


def _in_several_columns(
    sample: list[Row], places: range, rows: list[Row], order: str | None
) -> DateColumns | None:
    """A column of years, with months, months and days, or days of the year in the columns near it."""
    years = {}
    for column in places:
        is_titled = _is_titled(rows, column, vocabulary.YEAR)
        dated = [row for row in sample if _is_year(row.cell(column), is_titled)]
        if 2 * len(dated) > len(sample):
            years[column] = dated
    # A station's number can look like a year, but it does not change.
    for year in sorted(
        years, key=lambda at: (not _is_titled(rows, at, vocabulary.YEAR), _is_constant(years[at], at))
    ):
        near = sorted(set(places) - {year}, key=lambda column: (abs(column - year), -column))[:6]
        numbers = {column: [_whole(row.cell(column)) for row in years[year]] for column in near}
        numbers[year] = [_year(row.cell(year)) for row in years[year]]
        # Whole flows can span the same numbers as months or days, but they do not count on as these do.
        near.sort(key=lambda column: not _counts_on(rows, column))
        month = next((column for column in near if _spans(numbers[column], 12)), None)
        day = next((column for column in near if _spans(numbers[column], 31)), None)
        in_year = next((column for column in near if _spans(numbers[column], 366)), None)
        months = 12 * (max(numbers[year]) - min(numbers[year]) + 1)
        is_monthly = month is not None and len(rows) < 1.5 * months + _MOST_NOTES
        if month is not None and day is not None and not is_monthly:
            return DateColumns((year, month, day), "ymd", first_month=_first_month(rows, year, month))
        if in_year is not None and not is_monthly and (order == "yj" or _counts_on(rows, in_year)):
            return DateColumns((year, in_year), "yj")
        if month is not None:
            return DateColumns((year, month), "ym", first_month=_first_month(rows, year, month))
    return None


def _is_year(cell: str, is_titled: bool) -> bool:
    """Whether a cell holds a year. Two digits count only in a column whose title says so."""
    return FIRST_YEAR <= _year(cell) <= LAST_YEAR or (is_titled and 0 <= _year(cell) <= 99)


def _first_month(rows: list[Row], year: int, month: int) -> int:
    """The month in which the column of years moves on, if a December and the next January share a year."""
    dates = [
        date
        for date, _rows in groupby((_year(row.cell(year)), _whole(row.cell(month))) for row in rows)
        if -1 not in date
    ]
    dates = dates if dates[:1] <= dates[-1:] or dates[0][0] == dates[-1][0] else dates[::-1]
    steps = list(pairwise(dates))
    if not any(before == (after[0], 12) and after[1] == 1 for before, after in steps):
        return 1
    starts = Counter(after[1] for before, after in steps if after[0] == before[0] + 1)
    return starts.most_common(1)[0][0] if starts else dates[0][1]


def _is_constant(rows: list[Row], column: int) -> bool:
    return len({row.cell(column) for row in rows}) == 1


def _spans(numbers: list[int], highest: int) -> bool:
    """Whether the numbers run from 1 to about `highest`, as months or days do."""
    inside = [number for number in numbers if 1 <= number <= highest]
    return len(inside) >= 0.9 * len(numbers) and len(set(inside)) >= min(0.7 * highest, 100)


def _counts_on(rows: list[Row], column: int) -> bool:
    middle = [_whole(row.cell(column)) for row in rows[len(rows) // 2 :][:100]]
    steps = Counter(after - before for before, after in pairwise(middle))
    return steps[0] + max(steps[1], steps[-1]) > 0.85 * steps.total()


def _is_titled(rows: list[Row], column: int, words: Words) -> bool:
    return any(words.found_in(row.cell(column)) for row in rows[:TOP_ROWS] if len(row.cells) > 1)


def _as_serials(
    columns: list[list[str]], places: range, rows: list[Row], order: str | None
) -> DateColumns | None:
    """A column of spreadsheet day counts, if the user or its title says that these numbers are dates."""
    for column in places:
        days = [float(cell.replace(",", ".")) for cell in columns[column] if read_serial(cell)]
        if 2 * len(days) <= len(columns[column]) or len(set(days)) < 0.5 * len(days):
            continue
        rising = sum(after > before for before, after in pairwise(days)) / len(days)
        usual = _SERIALS[0] <= sorted(days)[len(days) // 2] <= _SERIALS[1]
        if (order == SERIAL and (usual or len(places) == 1)) or (
            usual and abs(rising - 0.5) > 0.4 and _is_titled(rows, column, vocabulary.DATE)
        ):
            return DateColumns((column,), SERIAL)
    return None


def _as_unix_time(
    columns: list[list[str]], places: range, rows: list[Row], order: str | None
) -> DateColumns | None:
    """A column that counts the seconds of months or years, in whole minutes or under the title of a date."""
    for column in places if order in (None, UNIX) else ():
        times = [time for cell in columns[column] if (time := unix_seconds(cell)) is not None]
        steps = [after - before for before, after in pairwise(times)]
        if 2 * len(steps) <= len(columns[column]) or not 1e8 < max(times) < 4e9:  # 1973 to 2096
            continue
        in_sequence = abs(sum(step > 0 for step in steps) / len(steps) - 0.5) > 0.4
        is_even = 2 * sum(step != 0 and step % 60 == 0 for step in steps) > len(steps)
        is_titled = order == UNIX or _is_titled(rows, column, vocabulary.DATE)
        if is_even or (is_titled and in_sequence and max(times) - min(times) > 86400):
            return DateColumns((column,), UNIX)
    return None
