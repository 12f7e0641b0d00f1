"""Takes a table of flows without dates; returns it with a date on each row, counted from the key `start`."""

import datetime
import re
from dataclasses import replace
from itertools import pairwise

from specgen.project.reading.neighbours import SLIP
from specgen.project.reading.stamps import LAST_YEAR
from specgen.project.reading.tables import Row
from specgen.project.reading.words import Words, folded
from specgen.project.records import vocabulary
from specgen.project.records.blocks import text_of
from specgen.project.records.dates.columns import DateColumns
from specgen.project.records.flow_units import units_in
from specgen.project.records.source import Source, sample_of
from specgen.project.records.values import MISSING, digits_of

_GAP = re.compile(r"nan|inf|n/?a|null|#[a-z/0]+[!?]|#n/?[av]|[-–?*.]+|dry|ice|missing", re.IGNORECASE)
_DECIMAL_COMMA = re.compile(r"-?\d+(?:,\d+)?")
_PLAIN = re.compile(r"\d+(?:[.,]\d+)?")
_MISTYPED = re.compile(r"(?:\S+ )?\d+[.,．]\S{1,6}")  # a decimal number, with a word at most
_OTHER_STEP = Words("hourly horaire* stunden* stundlich* weekly monthly mensuel* monats*")
_TITLE = vocabulary.FLOW | vocabulary.VALUE | vocabulary.LEVEL
_HOURS_OF_A_YEAR = (8760, 8784)
_FEWEST = 12


def with_dates(source: Source) -> tuple[Source, DateColumns] | None:
    """The table with an added column of days, and its place. None unless it is a list of numbers.

    The column is added last, so that the user's own keep their numbers.
    """
    table = source.table
    places = [at for at, row in enumerate(table.rows) if _holds_values(row)]
    if len(places) < _FEWEST or source.keys.date_format or source.keys.date_column:
        return None
    # A number above the titles, such as that of the station, is no flow.
    top = table.rows[: places[_FEWEST - 1]]
    titles = max((at for at, row in enumerate(top) if at not in places and _is_title(row)), default=-1)
    first = next(at for at in places if at > titles)
    heading, rows = table.rows[:first], table.rows[first : places[-1] + 1]
    if table.separator == "," and _has_decimal_commas(heading, rows):
        rows = [Row(row.line, [",".join(row.cells)]) for row in rows]
        table = replace(table, separator=";")
    width = max((len(row.cells) for row in rows if _holds_values(row) and not _says_missing(row)), default=1)
    if width > 1 and any(_may_be_dates([row.cell(at) for row in rows]) for at in range(width)):
        return None
    days = _days(heading, rows, source)
    if width == 1:
        _require_clear_first_day(heading, rows, source)
    dated = [
        Row(row.line, [*map(row.cell, range(width)), str(days[row.line])]) if row.line in days else row
        for row in rows
    ]
    # The words above a single column are all of that column, so they need not be told from its title.
    titled = [Row(row.line, [*row.cells, ""] if width > 1 else [text_of(row)]) for row in heading[-2:]]
    source.table = replace(table, rows=[*heading[:-2], *titled, *dated, *table.rows[places[-1] + 1 :]])
    return source, DateColumns((width,))


def _holds_values(row: Row) -> bool:
    first = next(filter(None, row.cells))
    return bool(_GAP.fullmatch(first) or _says_missing(row) or (not row.is_comment and digits_of(first)))


def _says_missing(row: Row) -> bool:
    words = folded(text_of(row))
    return len(words) > 1 and words in MISSING  # A lone m is the unit of levels.


def _require_clear_first_day(heading: list[Row], rows: list[Row], source: Source) -> None:
    """Reports a line that may be a title or the first flow, since a wrong guess would shift every day."""
    above = heading[-1] if heading else None
    if above and not above.is_comment and _MISTYPED.fullmatch(text := text_of(above)):
        source.line_fault(above.line, f"'{text}' is neither a title nor a flow; mend it, or take it out")
    if above and set(dash := text_of(rows[0])) <= set("-–") and all(text_of(row) != dash for row in rows[1:]):
        message = f"'{dash}' may belong to the title, or be a gap on the first day; take it out, or write NaN"
        source.line_fault(rows[0].line, message)
    first, *others = (digits_of(row.cell(0)) or "" for row in rows)
    sizes = [float(one.replace(",", ".")) for one in others if _PLAIN.fullmatch(one)]
    # A flood on the first day recedes, and has the decimals of the other flows.
    lacks_decimals = all(not one.isdecimal() for one in others[:_FEWEST])
    largest = max(sizes[:_FEWEST] if lacks_decimals else sizes, default=0)
    is_alone = first.isdecimal() and first not in others and float(first) > SLIP * largest > 0
    if is_alone and first not in source.keys.gaps and first.strip("9"):
        message = (
            f"{first} does not fit the flows below it, and may be a station's number or a year; take the "
            f"line out, or write {first}.0 if it is the flow of the first day"
        )
        source.line_fault(rows[0].line, message)


def _is_title(row: Row) -> bool:
    return not row.is_comment and (_TITLE.found_in(text_of(row)) or bool(units_in(text_of(row))))


def _counts(cells: list[str]) -> set[int]:
    """The steps between the whole numbers of a column. It is empty if the column holds other numbers."""
    numbers = list(filter(None, map(digits_of, cells)))
    is_whole = all(number.isdecimal() and len(number) < 20 for number in numbers)
    return {int(after) - int(before) for before, after in pairwise(numbers)} if is_whole else set()


def _has_decimal_commas(heading: list[Row], rows: list[Row]) -> bool:
    """Whether the commas stand in the numbers of one column, and not between two columns."""
    texts = (",".join(row.cells) for row in sample_of(rows) if digits_of(row.cell(0)))
    has_two_titles = bool(heading) and len(heading[-1].cells) == 2
    is_numbered = _counts([row.cell(0) for row in rows]) == {1}
    return all(map(_DECIMAL_COMMA.fullmatch, texts)) and not has_two_titles and not is_numbered


def _may_be_dates(cells: list[str]) -> bool:
    """Whether a column has long codes, or counts with leaps. The rows may then not be one day apart."""
    steps = _counts(cells)
    is_long = bool(steps) and steps != {0} and all(len(cell) >= 5 for cell in cells)
    return is_long or (len(steps) > 1 and min(steps) > 0)


def _days(heading: list[Row], rows: list[Row], source: Source) -> dict[int, datetime.date]:
    """The day of each line that has one. An empty line is a gap, unless one follows every row."""
    start = source.keys.start
    if start is None:
        raise source.refusal(
            "start", "has no dates; if it gives one flow a day, write start with the first day"
        )
    spacing = min((after.line - before.line for before, after in pairwise(rows)), default=1)
    titles = {text_of(row) for row in heading}
    count, numbers, empty = 0, {}, 0
    for before, row in pairwise([rows[0], *rows]):
        if (skipped := (row.line - before.line) // spacing - 1) > 0:
            count, empty = count + skipped, empty or row.line - 1
        if _holds_values(row) or not (row.is_comment or row.is_total or text_of(row) in titles):
            numbers[row.line], count = count, count + 1
    is_hourly = any(count % hours == 0 for hours in _HOURS_OF_A_YEAR) or start.year + count / 365 > LAST_YEAR
    if is_hourly or _OTHER_STEP.found_in(*titles):
        message = (
            f"has no dates, and its {count} values do not seem to be daily; add a column of dates or times"
        )
        raise source.refusal("start", message)
    if empty:
        source.add_warning(
            "The record has no dates, so each empty line, such as line {line}, counts as a gap of one day.",
            line=str(empty),
        )
    source.add_note(
        "The record has no dates. Its lines {first} to {last} are taken as one day each, from {start} on.",
        first=str(rows[0].line),
        last=str(rows[-1].line),
        start=str(start),
    )
    return {line: start + datetime.timedelta(number) for line, number in numbers.items()}
