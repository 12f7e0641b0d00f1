"""The `date_format` of a record: the order of day, month and year."""

import re

SERIAL, UNIX = "excel", "unix"
_PARTS = (
    ("y", r"%y|y{2,4}|a{2,4}|j{4}"),
    ("j", r"%j|ddd|doy"),
    ("m", r"%[mb]|m{1,4}"),
    ("d", r"%[de]|d{1,2}|jj|tt|gg"),
    ("y", "y"),
)
_PART = re.compile("|".join(f"({pattern})" for _name, pattern in _PARTS))
_TIME = re.compile(r"(?:[ t_]*(?:%[hi]|hh?\b|hh)).*")
_WORDS = {
    "dayfirst": "dmy",
    "monthfirst": "mdy",
    "iso": "ymd",
    "iso8601": "ymd",
    "serial": SERIAL,
    SERIAL: SERIAL,
    UNIX: UNIX,
    "unixtime": UNIX,
    "epoch": UNIX,
    "%s": UNIX,
}
_ORDERS = ("ymd", "dmy", "mdy", "ydm", "ym", "my", "yj")


def order_of(date_format: str) -> str | None:
    """The order of a date format: `DD.MM.YYYY` and `%d/%m/%y` are `dmy`; `j` is the day of the year."""
    text = date_format.strip().lower()
    if word := _WORDS.get(re.sub(r"[\s_-]", "", text)):
        return word
    order = "".join(_PARTS[(part.lastindex or 1) - 1][0] for part in _PART.finditer(_TIME.sub("", text)))
    return order if order in _ORDERS else None


def check_format(date_format: str) -> str:
    """Validates the key `date_format`. Raises `ValueError` unless it orders day, month and year."""
    if order_of(date_format) is None:
        raise ValueError(
            f"'{date_format}' is not a format of dates; write it as in DD/MM/YYYY or MM/DD/YYYY, "
            "or excel or unix"
        )
    return date_format
