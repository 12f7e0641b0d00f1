"""Takes a series; reports the rows that are laid out unlike the rest, so that none is lost in silence."""

import re
from itertools import pairwise

import numpy as np

from specgen.core.maths import Array
from specgen.project.reading.months import MONTH_WORD
from specgen.project.reading.numbers import NUMBER
from specgen.project.reading.tables import Row
from specgen.project.records.blocks import Block
from specgen.project.records.columns import Column
from specgen.project.records.source import Source
from specgen.project.records.titles import SPLIT_NUMBER, filled_width
from specgen.project.records.values import digits_of

_YEAR = r"((?:18|19|20)\d\d)"
_PART = rf"(?:\d\d?|{MONTH_WORD})"
_GAP = r"[-/.,;| \t]+"
_DATE_AND_VALUE = re.compile(
    rf"(?:{_YEAR}(?:{_GAP}{_PART}{_GAP}\d\d?|\d{{4}})|{_PART}{_GAP}{_PART}{_GAP}{_YEAR}"
    r"|\d\d?[-/.]\d\d?[-/.](\d\d))\D+\d"
)
_DECIMAL = re.compile(r"\d+[.,]\d+")
_MOST_CELLS = 50
_FEWEST_IN_A_YEAR = 12  # A gauge's history or a list of floods has fewer.


def remark_on_unread_rows(block: Block, column: Column, source: Source) -> None:
    """Counts the rows that seem dated but were not read. Many, as of a second export, get a warning."""
    shifted = [row for row in block.rows if not row.cell(column.index) and _has_shifted_value(row, block)]
    years = {
        row.line: found[found.lastindex or 0]
        for row in (*block.heading, *block.between, *shifted)
        if not row.is_comment and (found := _date_and_value(row, min(block.dates.columns)))
    }
    years |= _drop_months(block)
    # The first and the last year may be a part of one.
    if len(years) >= _FEWEST_IN_A_YEAR * max(2, len(set(years.values())) - 2):
        source.add_warning(
            "{count} rows from line {first} to line {last} seem to hold a date and a value, but are laid out "
            "unlike the rest and were not read. If they are flows, give them the same layout.",
            count=len(years),
            first=min(years),
            last=max(years),
        )
    elif years:
        source.add_note(
            "Dated rows outside the table, or in another layout, are left out ({count} in all, the first "
            "on line {line}).",
            count=len(years),
            line=min(years),
        )


def _date_and_value(row: Row, column: int) -> re.Match[str] | None:
    """The match from the dates' column on, from the row's start, or from any cell that a number follows."""
    cells = row.cells[:_MOST_CELLS]
    last_number = max((at for at, cell in enumerate(cells) if NUMBER.fullmatch(cell)), default=0)
    starts = (column, 0, *(() if cells[0].endswith(":") else range(1, last_number)))
    return next(filter(None, (_DATE_AND_VALUE.match(" ".join(row.cells[at:])[:100]) for at in starts)), None)


def _has_shifted_value(row: Row, block: Block) -> bool:
    """Whether a row has a value beyond the titles, or where the others have the time of day."""
    beyond = row.cells[len(block.titles) :] if block.titles else []
    return any(map(_DECIMAL.fullmatch, [*map(row.cell, block.dates.clock[:1]), *beyond]))


def _drop_months(block: Block) -> dict[int, str]:
    """Takes rows of whole months out of a table of days. Returns the year of each, by its line."""
    is_day = [len(stamp.numbers) == 3 for stamp in block.stamps]
    if all(is_day) or 2 * sum(is_day) < len(is_day):
        return {}
    rows = zip(block.rows, block.stamps, is_day, strict=True)
    years = {row.line: str(max(stamp.numbers)) for row, stamp, wanted in rows if not wanted}
    block.keep(is_day)
    return years


def report_split_numbers(block: Block, column: Column, source: Source) -> None:
    """Reports rows in which an unquoted `1,234` between commas became two cells."""
    width = len(block.titles + block.spare_titles) or block.usual_width
    widest = max(width, block.usual_width)
    for row in block.rows:
        cells = row.cells
        if len(cells) > width and (len(cells) > widest or filled_width(cells) > width):
            pairs = pairwise(cells[: column.index + 2])
            if any(left.lstrip("-").isdecimal() and right[:1].isdecimal() for left, right in pairs):
                source.line_fault(row.line, SPLIT_NUMBER)


def drop_shifted_values(block: Block, columns: list[Column], values: Array, source: Source) -> None:
    """Makes gaps of values that may have moved: between blanks, an empty cell leaves no trace."""
    rows, usual = block.rows, block.usual_width
    unclear = [
        at
        for at, row in enumerate(rows)
        if len(row.cells) != usual
        and not np.isnan(values[at])
        and not all(digits_of(row.cell(column.index)) for column in columns)
    ]
    if unclear:
        values[unclear] = np.nan
        source.add_warning(
            "Rows such as line {line} lack a value, and blanks do not show which. They are taken as gaps "
            "({count} in all).",
            line=rows[unclear[0]].line,
            count=len(unclear),
        )
