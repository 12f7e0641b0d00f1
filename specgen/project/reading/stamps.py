"""The dates and times as people and programs write them, in a cell or as a value."""

import datetime
import re
from collections.abc import Collection
from functools import cache, lru_cache
from typing import NamedTuple

from specgen.project.reading.months import MONTH_WORD, month_named

FIRST_YEAR, LAST_YEAR = 1700, 2300
_EXCEL_EPOCH = datetime.date(1899, 12, 30).toordinal()
_TIME = (
    r"(?P<hour>\d{1,2})(?:[:h.](?P<minute>\d\d)(?:[:.](?P<second>\d\d)(?:[.,]\d+)?)?)?\s?(?P<half>[ap]m)?"
    r"\s?(?P<zone>z|[a-z]{3,4})?\s?(?:[+-]\d\d?(?::?\d\d)?)?"
)
_CLOCK = re.compile(_TIME)
PACKED_CLOCK = re.compile(
    r"(?P<hour>[01]\d|2[0-4])(?P<minute>[0-5]\d)(?P<second>[0-5]\d)?(?P<half>)"
)  # 134500
_NAME = rf"{MONTH_WORD}\.?"
_PART = rf"\d{{1,4}}|{_NAME}"
_WEEKDAY = r"(?:[^\W\d_]{2,10}\.?,? )??"
_FULL = re.compile(
    rf"{_WEEKDAY}({_PART})(?:st|nd|rd|th|er)?([-/.]|\.? |(?<=\d)(?=\D{{3}}))({_PART})(?:st|nd|rd|th)?"
    rf"(?:[-/.]|[.,]? |(?<=[a-z]))(\d{{1,4}})\.?(?:z|(?:[t_/]|,? +){_TIME})?"
)
_MONTHLY = re.compile(rf"({_PART})[-/. m]({_PART})")
_TIME_FIRST = re.compile(r"(\d\d?:\d\d(?::\d\d)?) (.+)")
_COMPACT = re.compile(r"(\d{4})(\d\d)(?:(\d\d)(?:[t/ _]?(\d\d)(?::?(\d\d)(?::?(\d\d))?)?z?)?)?")


class Stamp(NamedTuple):
    """A date whose order may still be open."""

    numbers: tuple[int, ...]  # three, or two for a month
    orders: tuple[str, ...]  # that its form allows
    seconds: int = 0  # into the day
    is_utc: bool = False
    is_dotted: bool = False


def read_clock(text: str) -> int | None:
    """Reads a time of day as seconds since midnight. None if the text is no time."""
    found = _CLOCK.fullmatch(text.lower()) or PACKED_CLOCK.fullmatch(text)
    return _seconds(found) if found else None


def _seconds(found: re.Match[str]) -> int | None:
    hour, minute, second = (int(found[name] or 0) for name in ("hour", "minute", "second"))
    if found["half"]:
        hour = hour % 12 + 12 * (found["half"] == "pm")
    return 3600 * hour + 60 * minute + second if hour <= 24 and minute < 60 and second <= 60 else None


@lru_cache(maxsize=2048)
def read_stamp(cell: str, order: str | None = None) -> Stamp | None:
    """The date in a cell, or None if it has not that form. `day_of` tells whether the date exists."""
    if not 5 <= len(cell) <= 50:
        return None
    text = cell.lower().lstrip("'")
    if found := _TIME_FIRST.fullmatch(text):
        text = f"{found[2]} {found[1]}"
    if order in ("dmy", "mdy") and text.isdecimal() and len(text) in (7, 8):
        return Stamp((int(text[:-6]), int(text[-6:-4]), int(text[-4:])), (order,))
    if found := _COMPACT.fullmatch(text):
        year, month, day, hour, minute, second = (int(part or 0) for part in found.groups())
        if not FIRST_YEAR <= year <= LAST_YEAR:
            return None
        if found[3] is None:
            return Stamp((year, month), ("ym",))
        return Stamp((year, month, day), ("ymd",), 3600 * hour + 60 * minute + second)
    if found := _FULL.fullmatch(text):
        seconds = _seconds(found) if found["hour"] else 0
        stamp = _stamp((found[1], found[3], found[4]))
        if stamp and seconds is not None:
            utc = found["zone"] in ("z", "utc") or "+00" in text
            return Stamp(stamp.numbers, stamp.orders, seconds, utc, "." in found[2])
    found = _MONTHLY.fullmatch(text)
    return _stamp(found.groups()) if found else None


def _stamp(parts: tuple[str, ...]) -> Stamp | None:
    numbers, roles = zip(*map(_part, parts), strict=True)
    orders = _orders("".join(roles))
    return Stamp(numbers, orders) if orders else None


@lru_cache(maxsize=2048)
def _part(text: str) -> tuple[int, str]:
    """The number of a part of a date, and its role for `_orders`. No order has the role x."""
    if not text.isdecimal():
        return (month, "m") if (month := month_named(text)) else (0, "x")
    return int(text), "?" if len(text) <= 2 else "y" if FIRST_YEAR <= int(text) <= LAST_YEAR else "x"


@cache
def _orders(form: str) -> tuple[str, ...]:
    """The orders that fit a form, in which m is a named month, y a whole year and ? any other number."""
    if form == "??":
        return ()
    orders = ("dmy", "mdy", "ymd", "ym", "my")
    return tuple(order for order in orders if re.fullmatch(form.replace("?", "."), order))


def read_serial(cell: str) -> Stamp | None:
    """The date that a spreadsheet's count of days stands for."""
    if not re.fullmatch(r"\d{1,5}(?:[.,]\d+)?", cell):
        return None
    days, minutes = divmod(round(1440 * float(cell.replace(",", "."))), 1440)
    date = datetime.date.fromordinal(_EXCEL_EPOCH + days)
    return Stamp((date.year, date.month, date.day), ("ymd",), 60 * minutes)


def unix_seconds(cell: str) -> int | None:
    """The seconds since 1970 in a cell. From eleven digits on, the number counts milliseconds."""
    found = re.fullmatch(r"(-?(\d{1,13}))(?:[.,]\d+)?", cell)
    return int(found[1]) // (1000 if len(found[2]) > 10 else 1) if found else None


def read_unix(cell: str) -> Stamp | None:
    """The date and time in UTC that a Unix time stands for."""
    if (total := unix_seconds(cell)) is None:
        return None
    days, seconds = divmod(total, 86400)
    date = datetime.date(1970, 1, 1) + datetime.timedelta(days)
    return Stamp((date.year, date.month, date.day), ("ymd",), seconds, is_utc=True)


def day_of(numbers: tuple[int, ...], order: str, first_short_year: int = 40) -> int | None:
    """The ordinal of the day, or of a month's first; None if there is no such day."""
    year = numbers[order.index("y")]
    if year < 100:
        year += 1900 if year >= first_short_year else 2000
    try:
        if order == "yj":
            day = datetime.date(year, 1, 1).toordinal() + numbers[1] - 1
            return day if datetime.date.fromordinal(day).year == year else None
        date = numbers[order.index("d")] if "d" in order else 1
        return datetime.date(year, numbers[order.index("m")], date).toordinal()
    except ValueError:
        return None


def first_short_year(years: Collection[int]) -> int:
    """The lowest two-digit year that means one of the 1900s.

    It is 40, unless the record's years run through 40. In a record from 35 to 60, it is 35.
    """
    first = 40
    while first in years and first - 1 in years:
        first -= 1
    return first or 40
