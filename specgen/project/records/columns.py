"""Takes a series and its titles; returns the column of the flows, or asks for it."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

from specgen.core.messages import Message, _
from specgen.project.reading.stamps import read_stamp
from specgen.project.reading.tables import split_title
from specgen.project.reading.words import folded
from specgen.project.records import vocabulary
from specgen.project.records.blocks import Block
from specgen.project.records.flow_units import level_units_in, other_unit_in, units_in
from specgen.project.records.source import Source, preferring, some_of
from specgen.project.records.values import digits_of

_MOST_CODES = 4
_VALUE = vocabulary.VALUE | vocabulary.MEAN
_DIGIT = re.compile(r"\d")


@dataclass(frozen=True)
class Column:
    index: int
    title: str
    numbers: list[str]  # of a sample of its cells

    def name(self, is_unicode: bool) -> Message:
        """The column as the design note names it, without a title that a code page may have garbled."""
        if self.title and (is_unicode or self.title.isascii()):
            return _("column {number}, “{title}”", number=self.index + 1, title=self.title[:100])
        return _("column {number}", number=self.index + 1)

    def __str__(self) -> str:
        return f"{self.index + 1} ({self.title or f'with {self.numbers[0]}'})"


def columns_of_numbers(block: Block) -> list[Column]:
    """The columns that could hold the flow: those of numbers, and those whose title names a flow."""
    found = []
    for index, title, cells in block.columns():
        with_digits = list(filter(_DIGIT.search, cells))
        numbers = [number for cell in with_digits if (number := digits_of(cell)) and not _is_date(cell)]
        if 2 * len(numbers) > len(with_digits) or vocabulary.names_a_flow(title):
            found.append(Column(index, title, numbers))
    return found


def _is_date(cell: str) -> bool:
    stamp = read_stamp(cell) if len(cell) > 7 else None
    return stamp is not None and len(stamp.numbers) == 3


def choose_column(columns: list[Column], source: Source) -> Column:
    """The column of the flows: the one that the user names, or else the only likely one.

    Titles decide first, and then the look of the numbers. If several columns are left, the user is asked.
    """
    if not columns:
        raise source.refusal("file", "has dates, but no column of numbers; give a file that holds the flows")
    if source.keys.column:
        return _named_column(columns, source.keys.column, source, "column")
    # A bare Q over a few whole numbers is a mark of quality.
    left = [
        column
        for column in columns
        if vocabulary.names_a_flow(column.title)
        and not (column.title.upper() == "Q" and _is_quality(column, columns))
    ]
    if source.keys.rating:
        left = [column for column in columns if vocabulary.names_a_level(column.title)]
        left = left or [column for column in columns if level_units_in(column.title)]
    if left:
        left = preferring(left, lambda column: source.keys.rating or not _is_per_area(column.title))
        left = preferring(left, lambda column: _is_rate(column.title))
    else:
        left = [column for column in columns if not _is_something_else(column.title)]
        left = preferring(left, lambda column: not all(number[0] == "-" for number in column.numbers))
        measured = [one for one in left if not _is_code_or_count(one, columns) or _VALUE.found_in(one.title)]
        # Beside a column of levels, the number of the row or of the station is no last resort.
        has_others = any(vocabulary.names_another_quantity(column.title) for column in columns)
        left = measured or ([] if has_others else left)
        if all(column.title for column in left):
            left = preferring(left, lambda column: _VALUE.found_in(column.title))
    left = preferring(left, lambda column: not vocabulary.EXTREME.found_in(column.title))
    if source.keys.station:
        station = folded(source.keys.station)
        left = preferring(left, lambda column: station in folded(column.title))
    if len(left) == 1:
        return left[0]
    if not left:
        raise source.refusal(
            "column",
            f"has no column of flows by its titles, only {some_of(list(map(str, columns)))}; give a "
            "record of the discharge, a rating for levels, or write column if one of these holds the flow",
        )
    how = "its title or its number" if any(column.title for column in left) else "its number"
    raise source.refusal(
        "column",
        f"has several columns that could hold the flow: {some_of(list(map(str, left)))}; write column "
        f"with {how}",
    )


def _is_quality(column: Column, columns: list[Column]) -> bool:
    return _is_code_or_count(column, columns) and _VALUE.found_in(*(one.title for one in columns))


def _is_rate(title: str) -> bool:
    """Whether a title is not that of a total or a deviation, which a logger lists beside the flow."""
    is_total = vocabulary.TOTAL.found_in(title) and not units_in(title)
    return not is_total and not vocabulary.DEVIATION.found_in(title)


def _is_per_area(title: str) -> bool:
    in_millimetres = other_unit_in(title) == "mm"
    return (
        in_millimetres
        or vocabulary.SPECIFIC.found_in(title)
        or any(unit.per_area for unit in units_in(title))
    )


def _is_something_else(title: str) -> bool:
    return vocabulary.names_another_quantity(title) or (
        vocabulary.CODE.found_in(title) and not _VALUE.found_in(title)
    )


def _is_code_or_count(column: Column, columns: list[Column]) -> bool:
    """Whether a column is whole numbers that only grow, or hardly change beside a column that does."""
    if not all(number.isdecimal() and len(number) < 20 for number in column.numbers):
        return False
    varied = any(len(set(other.numbers)) > 5 * _MOST_CODES for other in columns)
    grows = all(int(after) > int(before) for before, after in pairwise(column.numbers))
    return grows or len(set(column.numbers)) <= (_MOST_CODES if varied else 1)


def headwater_column(columns: list[Column], name: str, source: Source) -> Column:
    """The column of levels beside the flows, by the `name` that `flows.record.headwater` gives it."""
    if source.is_matrix or len(columns) < 2:
        raise source.refusal(
            "headwater", "has no column of levels beside its flows; give a file with both, or flows.headwater"
        )
    return _named_column(columns, name, source, "headwater")


def _named_column(columns: list[Column], name: str, source: Source, key: str) -> Column:
    """The column with this whole title, number, title without the unit, or part of a title."""
    wanted = folded(" ".join(name.split()))
    ways: tuple[Callable[[Column], bool], ...] = (
        lambda column: folded(" ".join(column.title.split())) == wanted,
        lambda column: str(column.index + 1) == wanted,
        lambda column: folded(split_title(column.title)[0]) == wanted.replace("_", " "),
        lambda column: wanted in folded(column.title).split() and len(wanted) > 2 * wanted.isdecimal(),
        lambda column: len(wanted) > 2 and wanted in folded(column.title),
    )
    found = next(filter(None, (list(filter(way, columns)) for way in ways)), [])
    if len(found) != 1:
        count = "several columns" if found else "no column of numbers"
        choices = some_of(list(map(str, found or columns)))
        raise source.refusal(key, f"has {count} called '{name}'; write the number of one of {choices}")
    return found[0]
