"""Dates as people type them in a project file."""

import datetime


def read_date(text: str) -> datetime.date:
    try:
        return datetime.date.fromisoformat(text.strip())
    except ValueError:
        raise ValueError(f"'{text}' is not a date; write it as in 2027-03-31") from None
