"""Takes dated values at any step; returns one for each day."""

import datetime
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from specgen.core.maths import Array
from specgen.project.records.daily import Days, Step
from specgen.project.records.source import Source

DAY = 86400
_ONE_DAY, _ONE_MONTH = np.timedelta64(1, "D"), np.timedelta64(1, "M")
_EPOCH = datetime.date(1970, 1, 1).toordinal()
_WHOLE_DAY = 0.8 * DAY  # the shortest step between daily values, since the clocks change
_MIDNIGHTS_EAST = (22 * 3600, 23 * 3600)  # in UTC
_LEAST_COVER = 0.5  # of a day, for its mean to count
_LONGEST_YEARS = 400
Whole = NDArray[np.int64]


class Readings(NamedTuple):
    """The values of one column with their times and lines, which is all that is kept of a file."""

    days: Whole  # ordinals
    seconds: Whole
    values: Array
    lines: Whole

    def at(self, which: NDArray[np.bool_] | Whole) -> "Readings":
        """The readings that a mask or a list of positions selects."""
        return Readings(self.days[which], self.seconds[which], self.values[which], self.lines[which])

    @property
    def dates(self) -> Days:
        """The day of each reading."""
        return (self.days - _EPOCH).astype("datetime64[D]")

    @property
    def times(self) -> Whole:
        """The time of each reading, in seconds since 1970."""
        return DAY * (self.days - _EPOCH) + self.seconds


def on_local_days(readings: Readings) -> Readings:
    """Moves the mean of a whole day to that day, where UTC dates its local midnight on the evening before."""
    times = readings.times
    distinct = np.unique(times)
    is_apart = np.diff(distinct, prepend=-np.inf, append=np.inf) >= _WHOLE_DAY
    whole_days = distinct[is_apart[:-1] & is_apart[1:]]
    is_late = np.isin(times, whole_days[np.isin(whole_days % DAY, _MIDNIGHTS_EAST)])
    return readings._replace(days=readings.days + is_late, seconds=np.where(is_late, 0, readings.seconds))


def daily_values(readings: Readings, source: Source) -> tuple[Days, Array, Step]:
    """Every day from the first to the last, its value or NaN, and the step of the file.

    The readings must be in sequence. Values within a day are averaged, and a monthly value holds for each day
    of its month.
    """
    steps = np.diff(readings.times)
    if not steps.size:
        raise source.refusal("file", "has one date only, which is not a whole year; give a longer record")
    if readings.days[-1] - readings.days[0] > 366 * _LONGEST_YEARS:
        raise source.refusal(
            "file", f"spans more than {_LONGEST_YEARS} years; check its dates, or write start and end"
        )
    if np.mean(steps < _WHOLE_DAY) > 0.01:
        return (*_averaged(readings), "sub-daily")
    days = readings.dates
    usual = np.sort(steps)[len(steps) // 2] / DAY
    if 27 < usual < 32:
        months = days.astype("datetime64[M]")
        if np.any(months[1:] == months[:-1]):
            line = readings.lines[1:][months[1:] == months[:-1]][0]
            message = (
                f"has monthly values, but several in the month of line {line}; write start or end to keep "
                "to one step"
            )
            raise source.refusal("start", message)
        every_day = np.arange(months[0], months[-1] + _ONE_MONTH, dtype="datetime64[D]")
        by_month = mean_in_each(np.arange(months[0], months[-1] + _ONE_MONTH), months, readings.values)
        places = (every_day.astype("datetime64[M]") - months[0]).astype(np.int64)
        return every_day, by_month[places], "monthly"
    if usual > 2.5:
        message = (
            f"has a value about every {usual:.0f} days; give daily, sub-daily or monthly flows, or check "
            "date_format"
        )
        raise source.refusal("file", message)
    every_day = np.arange(days[0], days[-1] + _ONE_DAY)
    return every_day, mean_in_each(every_day, days, readings.values), "daily"


def mean_in_each(periods: Days, dates: Days, values: Array) -> Array:
    """The mean of the values that are dated in each of a run of days or months; NaN where there is none."""
    places, size = (dates - periods[0]).astype(np.int64), len(periods)
    valid = ~np.isnan(values) & (places >= 0) & (places < size)
    counts = np.bincount(places[valid], minlength=size)
    return np.where(counts, np.bincount(places[valid], values[valid], size) / np.maximum(counts, 1), np.nan)


def in_sequence(readings: Readings, source: Source) -> Readings:
    """The readings in the order of time, each time once.

    Two flows for one time are a fault, except as the clocks go back.
    """
    readings = readings.at(np.lexsort((np.isnan(readings.values), readings.times)))
    times, values = readings.times, readings.values
    repeats = np.flatnonzero(times[1:] == times[:-1]) + 1
    clashes = repeats[~np.isnan(values[repeats]) & (values[repeats] != values[repeats - 1])]
    if clashes.size and len(set(readings.seconds.tolist())) > 4:
        months = [datetime.date.fromordinal(day).month for day in readings.days[clashes].tolist()]
        clashes = clashes[(readings.seconds[clashes] > 3 * 3600) | ~np.isin(months, (3, 4, 9, 10, 11))]
    if len(clashes) > 20:
        first, second = readings.lines[clashes[0] - 1 : clashes[0] + 1]
        raise source.refusal(
            "station",
            f"gives {len(clashes)} dates more than one flow, as on lines {first} and {second}; if it holds "
            "several stations, write station; else keep one series, with the time of day if there is one",
        )
    for at in clashes.tolist():
        date = datetime.date.fromordinal(int(readings.days[at]))
        message = f"{date} has another flow on line {readings.lines[at - 1]}; keep one of the two"
        source.line_fault(int(readings.lines[at]), message)
    return readings.at(np.diff(times, prepend=times[0] - 1) > 0)


def _averaged(readings: Readings) -> tuple[Days, Array]:
    """The daily means. A value holds until the next, but before a hole for one step at most."""
    times, valid = readings.times, ~np.isnan(readings.values)
    steps = np.diff(times)
    steps = np.append(steps, steps[-1])
    beside = np.maximum(np.append(steps[0], steps[:-1]), np.append(steps[1:], steps[-1]))
    is_hole = (steps > DAY) | ((steps > 6 * 3600) & (steps > 3 * beside))
    lasts = valid * np.where(is_hole, np.minimum(np.append(steps[0], steps[:-1]), DAY - times % DAY), steps)
    lasts = np.minimum(lasts, steps)
    edges = np.column_stack([times, times + lasts]).ravel()
    days = np.arange(times[0] // DAY, (edges[-1] - 1) // DAY + 2)

    def by_day(amounts: Array) -> Array:
        totals = np.cumsum(np.column_stack([np.zeros(len(times)), amounts]).ravel())
        return np.asarray(np.diff(np.interp(DAY * days, edges, totals)), dtype=np.float64)

    cover, volume = by_day(lasts.astype(np.float64)), by_day(lasts * np.nan_to_num(readings.values))
    means = np.where(cover >= _LEAST_COVER * DAY, volume / np.maximum(cover, 1), np.nan)
    return days[:-1].astype("datetime64[D]"), means.round(9)
