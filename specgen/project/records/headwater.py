"""Takes a record with a column of headwater levels beside its flows; returns the level of each day."""

import datetime

import numpy as np

from specgen.core.maths import Array
from specgen.project.records.blocks import Block
from specgen.project.records.columns import Column, named_column
from specgen.project.records.daily import Days
from specgen.project.records.flow_units import level_units_in
from specgen.project.records.source import Source
from specgen.project.records.steps import Readings
from specgen.project.records.values import read_values

_EPOCH = datetime.date(1970, 1, 1).toordinal()


def headwater_column(columns: list[Column], is_matrix: bool, source: Source) -> Column:
    """The column that `flows.record.headwater` names."""
    if is_matrix or len(columns) < 2:
        raise source.refusal(
            "headwater", "has no column of levels beside its flows; give a file with both, or flows.headwater"
        )
    return named_column(columns, source.keys.headwater or "", source, "headwater")


def read_levels(block: Block, column: Column, beside: list[str], source: Source) -> Array:
    """The levels of the rows, in metres. They are typed in metres unless their title names another unit."""
    units = level_units_in(column.title)
    levels = read_values(block.rows, column.index, beside, source, lowest_level=0)
    return levels * (units[0].factor if len(units) == 1 else 1)


def daily_levels(readings: Readings, days: Days, source: Source) -> Array:
    """The mean of the levels that were read on each of these days, and NaN where there is none."""
    places = readings.days - _EPOCH - days[0].astype(np.int64)
    valid = ~np.isnan(readings.values) & (places >= 0) & (places < len(days))
    if not valid.any():
        raise source.refusal("headwater", "has only gaps in the column of the levels; write another column")
    counts = np.bincount(places[valid], minlength=len(days))
    sums = np.bincount(places[valid], readings.values[valid], len(days))
    return np.where(counts, sums / np.maximum(counts, 1), np.nan)
