"""Dates as people type them in a project file."""

import datetime
import re

from specgen.project.reading.stamps import day_of, read_clock, read_stamp

_FILLERS = re.compile(r"\b(?:the|of|de|del|le|den) ", re.IGNORECASE)
_HOUR = re.compile(
    r"(?P<day>.+?\d)(?:t|,? +(?:(?:at|à|um|-|–) +)?)"
    r"(?P<clock>\d\d?(?:[:.]\d\d(?::00)?| ?h ?\d\d|(?= ?(?:h|uhr|noon|[ap]\.?m)))"
    r"(?: ?[ap]\.?m\.?)?|noon|midi)"
    r"(?: ?(?:h|hrs|heures|uhr|noon))?(?:,? \(?(?:local time|heure locale|ortszeit)\)?)?(?P<rest>.*)",
    re.IGNORECASE,
)
_HOUR_FIRST = re.compile(r"^(\d\d?:\d\d(?: ?[ap]m)?|(?:12 )?noon),? (?:on )?(.+)", re.IGNORECASE)


def read_date(text: str) -> datetime.date:
    """Reads a typed date. Raises `ValueError` if day and month could be swapped.

    A date with points, such as 03.04.2027, is never in doubt, since it always has the day first.
    """
    stamp = read_stamp(_FILLERS.sub("", " ".join(text.split())))
    if stamp is None or len(stamp.numbers) != 3:
        raise ValueError(f"'{text}' is not a date; write it as in 2027-03-31")
    if stamp.seconds:
        raise ValueError(f"'{text}' has a time of day, which would be lost; write the date alone")
    orders = ("dmy",) if stamp.is_dotted and "dmy" in stamp.orders else stamp.orders
    days = {day_of(stamp.numbers, order, first_short_year=70) for order in orders}
    dates = sorted(datetime.date.fromordinal(day) for day in days if day)
    if not dates:
        raise ValueError(f"'{text}' is no day of the calendar; write one, as in 2027-03-31")
    if len(dates) > 1:
        raise ValueError(f"'{text}' could be {' or '.join(map(str, dates))}; write the one that you mean")
    return dates[0]


def read_date_and_hour(text: str) -> datetime.date:
    """Reads a date that may have an hour, and then returns a `datetime` in local time.

    The time 00:00 counts as no hour, since spreadsheets add it to every date.
    """
    found = _HOUR.fullmatch(_HOUR_FIRST.sub(r"\2 \1", " ".join(text.split())[:200]))
    # The 04.20 of `30 04.2027` is no hour.
    if not found or found["rest"][:1].isdigit() or not read_stamp(_FILLERS.sub("", found["day"])):
        return read_date(text)
    day = read_date(found["day"])
    clock = re.sub(r" |\.(?!\d)", "", found["clock"].lower())
    seconds = read_clock("12" if clock in ("noon", "midi") else clock)
    if seconds == 0 and clock.startswith("0"):
        return day
    if found["rest"]:
        raise ValueError(f"'{found['rest'].strip()}' would be lost; write the local time, as in {day} 12:00")
    if not seconds or seconds >= 24 * 3600:
        raise ValueError(f"'{found['clock']}' is no clear time of day; write one from 00:01 to 23:59")
    return datetime.datetime.combine(day, datetime.time()) + datetime.timedelta(seconds=seconds)
