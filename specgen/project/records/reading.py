"""Takes the `record` key; returns the daily flows of its file, or refuses and names the key to set."""

import calendar
import hashlib
from dataclasses import replace

import numpy as np

from specgen.core.errors import InputError
from specgen.core.maths import Array
from specgen.core.messages import _
from specgen.project.models.record import Record
from specgen.project.reading.origin import Origin
from specgen.project.reading.separators import BLANKS
from specgen.project.reading.stamps import read_stamp
from specgen.project.reading.tables import MAX_MB
from specgen.project.reading.text_file import read_bytes
from specgen.project.records import vocabulary
from specgen.project.records.blocks import Block, find_series
from specgen.project.records.columns import Column, choose_column, columns_of_numbers, headwater_column
from specgen.project.records.daily import DailyRecord, Days
from specgen.project.records.dates.columns import DateColumns
from specgen.project.records.dates.order import days_of
from specgen.project.records.flow_units import FlowUnit, level_units_in
from specgen.project.records.levels import lowest_level, rated
from specgen.project.records.mixed_rows import keep_flow_rows
from specgen.project.records.odd_rows import drop_shifted_values, remark_on_unread_rows, report_split_numbers
from specgen.project.records.sheets import dated_table
from specgen.project.records.source import Source, sample_of
from specgen.project.records.spikes import question_spikes
from specgen.project.records.steps import (
    DAY,
    Readings,
    daily_values,
    in_sequence,
    mean_in_each,
    on_local_days,
)
from specgen.project.records.subject import require_means, subject_of
from specgen.project.records.titles import add_titles
from specgen.project.records.unit_search import find_level_unit, find_unit
from specgen.project.records.values import digits_of, read_values

_LARGEST_RIVER_M3S = 5e5  # well above the Amazon in flood
_last: dict[object, DailyRecord] = {}


def read_record(keys: Record, origin: Origin, catchment: float | None = None) -> DailyRecord:
    """Reads a gauge's file as daily flows. Flows per area need the gauge's `catchment`, in m².

    The last record is kept, since the page and `--watch` ask for it again after each edit.
    """
    asked = (repr(keys), catchment, hashlib.sha256(read_bytes(keys.file, MAX_MB)).digest())
    if (record := _last.get(asked)) is None:
        record = _read_record(keys, origin, catchment)
        record.days.flags.writeable = record.flows.flags.writeable = False
        _last.clear()
        _last[asked] = record
    return record


def _read_record(keys: Record, origin: Origin, catchment: float | None) -> DailyRecord:
    source, dates = dated_table(keys, origin)
    column, unit, readings, levels = _read_rows(source, dates)
    readings = in_sequence(readings, source)
    if keys.rating and unit:  # A rating is curved, so each level is rated before any mean is taken.
        readings = rated(readings, unit, keys.rating, source)
    question_spikes(readings.values, readings.lines, source)
    days, values, step = daily_values(readings, source)
    if source.faults or unit is None:
        raise source.refusal()
    valid = np.flatnonzero(~np.isnan(values))
    if not valid.size:
        raise source.refusal(
            "column", f"has only gaps in column {column}; write another column, or give another file"
        )
    span = slice(valid[0], valid[-1] + 1)
    flows = values[span] if keys.rating else _in_m3s(values[span], days[span], unit, catchment, source)
    name = _("the columns of months or days") if source.is_matrix else column.name(source.table.is_unicode)
    name = _("{column}, by the rating table", column=name) if keys.rating else name
    return DailyRecord(
        days[span],
        flows,
        len(days),
        step,
        name,
        unit.name,
        source.table.sheet,
        tuple(source.warnings),
        tuple(source.notes),
        _daily_levels(levels, days[span], source) if levels else None,
    )


def _read_rows(
    source: Source, dates: DateColumns
) -> tuple[Column, FlowUnit | None, Readings, Readings | None]:
    """The column of the flows, its unit, its readings, and those of any headwater levels in metres.

    The unit is None after a fault. The file's text is let go, since it takes most of the memory.
    """
    keys, block = source.keys, find_series(source, dates)
    add_titles(block, source)
    columns = columns_of_numbers(block)
    level = headwater_column(columns, keys.headwater, source) if keys.headwater else None
    column = choose_column([one for one in columns if one is not level], source)
    _require_own_dates(block, column, source)
    _require_calendar_months(block, source)
    remark_on_unread_rows(block, column, source)

    subject = subject_of(block, column, keep_flow_rows(block, column.index, source), source)
    if keys.rating:
        unit: FlowUnit | None = find_level_unit(column, subject, source)
    else:
        unit = find_unit(block, column, subject, source)
    if keys.rating or not subject.other_quantity():
        require_means(subject, source)

    # Nobody gives litres to three decimals, so there 3.034 is more likely in thousands.
    in_small_unit = unit is not None and unit.factor <= 1e-3 and not unit.per_area
    beside = [number for other in columns if other is not column for number in other.numbers]
    lowest = lowest_level(keys.rating) / unit.factor if keys.rating and unit else None
    values = read_values(
        block.rows, column.index, beside, source, in_small_unit=in_small_unit, lowest_level=lowest
    )
    if source.table.separator == ",":
        report_split_numbers(block, column, source)
    elif source.table.separator == BLANKS:
        drop_shifted_values(block, columns, values, source)
    readings = _readings(block, column, values, source)
    levels = _level_readings(block, level, beside, source) if level else None
    source.table = replace(source.table, rows=[])
    return column, unit, readings, levels


def _require_own_dates(block: Block, column: Column, source: Source) -> None:
    """Refuses flows from the second of two tables side by side, if that has other dates."""
    dates, sample = block.dates, sample_of(block.rows)
    first = dates.columns[0]
    for at in range(max(dates.columns) + 1, column.index) if not source.keys.date_column else ():
        alike = block.title(at) == block.title(first) or not any(row.cell(at - 1) for row in sample)
        pairs = [(read_stamp(row.cell(at)), dates.read(row)) for row in sample] if alike else []
        apart = {
            other.numbers
            for other, own in pairs
            if other and own and len(other.numbers) == 3 and other.numbers != own.numbers
        }
        if 2 * len(apart) > len(sample):
            message = (
                f"has dates in columns {first + 1} and {at + 1}; write date_column with that of the flows"
            )
            raise source.refusal("date_column", message)


def _require_calendar_months(block: Block, source: Source) -> None:
    """Refuses months that are counted from the start of a water year, which differs between countries."""
    title = block.title(block.dates.columns[1]) if len(block.dates.columns) > 1 else ""
    months = (row.cell(block.dates.columns[1]) for row in source.table.rows)
    if vocabulary.WATER_YEAR.found_in(title) and any(month in ("1", "01") for month in months):
        message = f"counts its months in a water year, by '{title[:80]}'; give their names, or calendar dates"
        raise source.refusal("file", message)


def _readings(block: Block, column: Column, values: Array, source: Source) -> Readings:
    """The rows whose day exists and lies in the period that is wanted."""
    dates, ordinals = block.dates, days_of(block.stamps, source)
    days = np.array([ordinals[stamp] or 0 for stamp in block.stamps], dtype=np.int64)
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
    lines = np.array([row.line for row in block.rows], dtype=np.int64)
    readings = Readings(days, np.array(block.seconds, dtype=np.int64), values, lines).at(days > 0)
    if block.stamps[0].is_utc:
        readings = on_local_days(readings)
    start, end = (date and date.toordinal() for date in (source.keys.start, source.keys.end))
    wanted = (readings.days >= (start or 1)) & (readings.days <= (end or np.inf))
    if not wanted.any():
        key = "start" if start else "end" if end else "date_format"
        raise source.refusal(key, "has no day that can be used; check this key")
    return readings.at(wanted)


def _level_readings(block: Block, column: Column, beside: list[str], source: Source) -> Readings:
    """The headwater levels in metres. They are typed in metres unless their title names another unit."""
    units = level_units_in(column.title)
    levels = read_values(block.rows, column.index, beside, source, lowest_level=0)
    return _readings(block, column, levels * (units[0].factor if len(units) == 1 else 1), source)


def _daily_levels(readings: Readings, days: Days, source: Source) -> Array:
    levels = mean_in_each(days, readings.dates, readings.values)
    if np.isnan(levels).all():
        raise source.refusal("headwater", "has only gaps in the column of the levels; write another column")
    return levels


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
        flows /= [DAY * calendar.monthrange(day.year, day.month)[1] for day in days.tolist()]
    if np.nanmax(flows) > _LARGEST_RIVER_M3S:
        raise source.refusal(
            "unit",
            f"reaches {np.nanmax(values):g} {unit.name} on {days[np.nanargmax(flows)]}, more than any "
            "river; check unit and column, or list the value under gaps",
        )
    return flows
