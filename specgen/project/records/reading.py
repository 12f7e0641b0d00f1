"""Takes the `record` key; returns the daily flows of its file, or refuses and names the key to set."""

from collections import Counter
from dataclasses import replace
from itertools import pairwise

import numpy as np

from specgen.core.errors import InputError
from specgen.core.maths import Array
from specgen.core.messages import _
from specgen.project.models.record import Record
from specgen.project.months import folded
from specgen.project.origin import Origin
from specgen.project.records import vocabulary
from specgen.project.records.blocks import Block, find_series
from specgen.project.records.columns import Column, choose_column, columns_of_numbers
from specgen.project.records.daily import DailyRecord, Days
from specgen.project.records.date_columns import DateColumns, find_date_columns
from specgen.project.records.date_order import days_of
from specgen.project.records.flow_units import FlowUnit
from specgen.project.records.matrix import unfolded
from specgen.project.records.mixed_rows import keep_flow_rows
from specgen.project.records.source import Source, some_of
from specgen.project.records.steps import DAY, Readings, daily_values
from specgen.project.records.titles import SPLIT_NUMBER, filled_width, find_titles
from specgen.project.records.unit_search import find_unit
from specgen.project.records.values import digits_of, read_values
from specgen.project.separators import BLANKS
from specgen.project.tables import read_tables

_LARGEST_RIVER_M3S = 5e5  # well above the Amazon in flood
_FEWEST_ROWS_OF_A_SHEET = 12


def read_record(keys: Record, origin: Origin, catchment: float | None = None) -> DailyRecord:
    """`catchment`, the gauge's in m², is needed for flows that are given per area."""
    source, dates, is_matrix = _dated_table(keys, origin)
    block = find_series(source, dates)
    titles = find_titles(block, dates, source)
    dates = dates.with_clock(block.rows, titles)
    columns = columns_of_numbers(block.rows, titles, dates)
    column = choose_column(columns, titles, source)
    kept = keep_flow_rows(block, titles, {column.index, *dates.columns, *dates.clock}, source)
    labels = [label for meanings in kept.values() for label in meanings.values()]
    unit = find_unit(block, column, labels, source)
    if any(
        vocabulary.EXTREME.found_in(text) and not vocabulary.MEAN.found_in(text)
        for text in (column.title, *labels)
    ):
        source.doubts.append(
            _("By its titles, the record holds highest or lowest flows. The energy needs mean flows.")
        )
    values = read_values(block.rows, column.index, source)
    _check_widths(block, column, columns, titles, values, source)
    readings = _readings(block, dates, column, values, source)
    days, values, step = daily_values(readings, block.stamps[0].is_utc, source)
    if source.faults or unit is None:
        raise source.refusal()
    valid = np.flatnonzero(~np.isnan(values))
    if not valid.size:
        raise source.refusal(
            "column", f"has only gaps in column {column}; write another column, or give another file"
        )
    span = slice(valid[0], valid[-1] + 1)
    flows = _in_m3s(values[span], days[span], unit, catchment, source)
    name = _("the columns of months or days") if is_matrix else column.name
    return DailyRecord(days[span], flows, step, name, unit.name, source.table.sheet, tuple(source.doubts))


def _dated_table(keys: Record, origin: Origin) -> tuple[Source, DateColumns, bool]:
    """The sheet that holds the record, the place of its dates, and whether it was a matrix."""
    sources = [Source(table, keys, origin) for table in read_tables(keys.file)]
    sheets = [source.table.sheet or "" for source in sources]
    if keys.sheet:
        names = [folded(sheet) for sheet in sheets]
        numbers = [str(number + 1) for number in range(len(sheets))]
        known = names if folded(keys.sheet) in names else numbers
        if folded(keys.sheet) not in known or not sheets[0]:
            remedy = f"write one of {some_of(sheets)}" if sheets[0] else "take the key out"
            raise sources[0].refusal("sheet", f"has no sheet '{keys.sheet}'; {remedy}")
        sources = [sources[known.index(folded(keys.sheet))]]
    found = []
    for source in [
        one for one in sources if len(one.table.rows) >= _FEWEST_ROWS_OF_A_SHEET or one.table.rows[0].cell(12)
    ] or sources:
        if long := unfolded(source):
            found.append((replace(source, table=long), DateColumns((0,)), True))
        elif dates := find_date_columns(source):
            found.append((source, dates, False))
    if len(found) > 1:
        dated = some_of([source.table.sheet or "" for source, _dates, _is_matrix in found])
        raise sources[0].refusal("sheet", f"has dates on several sheets; write sheet with one of {dated}")
    if not found:
        raise _no_dates(sources[0])
    return found[0]


def _no_dates(source: Source) -> InputError:
    row = source.table.rows[len(source.table.rows) // 2]
    return source.refusal(
        "date_format",
        f"has no column of dates that can be read (line {row.line} holds {some_of(row.cells[:4])}); give a "
        "table of dates and flows that covers a year, and write date_format if the dates are unusual, as in "
        "DDMMYYYY, or excel for serial numbers",
    )


def _check_widths(
    block: Block, column: Column, columns: list[Column], titles: list[str], values: Array, source: Source
) -> None:
    """In a row of another width than the rest, the flow may stand in another place."""
    usual = Counter(len(row.cells) for row in block.rows).most_common(1)[0][0]
    odd = [
        (at, row)
        for at, row in enumerate(block.rows)
        if len(row.cells) != usual or len(row.cells) > len(titles) > 0
    ]
    if source.table.separator == ",":
        for _at, row in odd:
            split = any(
                left.lstrip("-").isdecimal() and right[:1].isdecimal()
                for left, right in pairwise(row.cells[: column.index + 2])
            )
            if (split and filled_width(row.cells) > (len(titles) or usual)) or (
                split and len(row.cells) > max(usual, len(titles))
            ):
                source.line_fault(row.line, SPLIT_NUMBER)
    elif source.table.separator == BLANKS and len(columns) > 1:
        unclear = [
            at
            for at, row in odd
            if not np.isnan(values[at]) and not all(digits_of(row.cell(one.index)) for one in columns)
        ]
        if unclear:
            values[unclear] = np.nan
            message = _(
                "Rows such as line {line} lack a value, and blanks do not show which. They are taken as "
                "gaps ({count} in all).",
                line=block.rows[unclear[0]].line,
                count=len(unclear),
            )
            source.doubts.append(message)


def _readings(block: Block, dates: DateColumns, column: Column, values: Array, source: Source) -> Readings:
    """The rows whose day exists and lies in the period that is wanted."""
    days = np.array([day or 0 for day in days_of(block.stamps, source)], dtype=np.int64)
    wrong = [block.rows[at] for at in np.flatnonzero((days == 0) & ~np.isnan(values)).tolist()]
    # A row of totals has a word or a bare year where the date would be.
    wrong += [
        row
        for row in block.between
        if block.rows[0].line < row.line <= block.rows[-1].line + 1
        and len(dates.columns) == 1
        and dates.text(row)[:1].isdigit()
        and sum(map(str.isdigit, dates.text(row))) > 4
        and digits_of(row.cell(column.index))
    ]
    for row in wrong:
        source.line_fault(
            row.line, f"'{dates.text(row)}' is not a date; mend it, or check flows.record.date_format"
        )
    seconds = (
        [dates.seconds(row) for row in block.rows]
        if dates.clock
        else [stamp.seconds for stamp in block.stamps]
    )
    start, end = (date and date.toordinal() for date in (source.keys.start, source.keys.end))
    wanted = (days >= (start or 1)) & (days <= (end or np.inf))
    if not wanted.any():
        key = "start" if start else "end" if end else "date_format"
        raise source.refusal(key, "has no day that can be used; check this key")
    lines = np.array([row.line for row in block.rows], dtype=np.int64)
    return Readings(days, np.array(seconds, dtype=np.int64), values, lines).at(wanted)


def _in_m3s(values: Array, days: Days, unit: FlowUnit, catchment: float | None, source: Source) -> Array:
    flows = values * unit.factor
    if unit.per_area:
        if catchment is None:
            message = (
                f"{source.table.path.name} gives {unit.name}, which needs an area; write catchment: "
                f"{{gauge: … km2}}"
            )
            raise InputError(source.origin.fault("flows.catchment", message))
        flows *= catchment
    if unit.per_month:
        months = days.astype("datetime64[M]")
        flows /= DAY * ((months + 1).astype("datetime64[D]") - months.astype("datetime64[D]")).astype(
            np.int64
        )
    if np.nanmax(flows) > _LARGEST_RIVER_M3S:
        raise source.refusal(
            "unit",
            f"reaches {np.nanmax(values):g} {unit.name} on {days[np.nanargmax(flows)]}, more than any "
            "river; check "
            "unit and column, or list the value under gaps",
        )
    return flows
