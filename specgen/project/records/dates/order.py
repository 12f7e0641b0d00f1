"""Takes the dates of a record as they were written; settles their order, and returns their days."""

from collections.abc import Sequence
from itertools import pairwise

from specgen.project.reading.stamps import Stamp, day_of, first_short_year
from specgen.project.records.dates.formats import order_of
from specgen.project.records.source import Source

_FORMATS = {"dmy": "DD/MM/YYYY", "mdy": "MM/DD/YYYY", "ymd": "YY/MM/DD"}


def days_of(stamps: list[Stamp], source: Source) -> dict[Stamp, int | None]:
    """The ordinal of each date, or None for a day that does not exist.

    A date such as 03/04/2021 can be read in several orders. The user's format, or else the record as a whole,
    settles one order for all such dates.
    """
    stamps = list(dict.fromkeys(stamps))
    open_ones = [stamp for stamp in stamps if len(stamp.orders) > 1]
    orders = list(dict.fromkeys(order for stamp in open_ones for order in stamp.orders))
    order = order_of(source.keys.date_format or "")
    if order not in (*orders, "ydm"):
        order = _likely_order([stamp.numbers for stamp in open_ones], orders, stamps[0].is_dotted, source)
    form = "ymd" if order == "ydm" else order  # No form tells these two apart.
    chosen = [order if order and form in stamp.orders else stamp.orders[0] for stamp in stamps]
    days = _days([stamp.numbers for stamp in stamps], chosen)
    if 0 < len(open_ones) < len(stamps):
        _require_sequence(days, source)
    return dict(zip(stamps, days, strict=True))


def _days(dates: Sequence[tuple[int, ...]], orders: list[str]) -> list[int | None]:
    """The ordinal of each date, read in its own order."""
    pairs = list(zip(dates, orders, strict=True))
    first = first_short_year({numbers[order.index("y")] for numbers, order in pairs})
    return [day_of(numbers, order, first) for numbers, order in pairs]


def _likely_order(
    dates: list[tuple[int, ...]], orders: list[str], dotted: bool, source: Source
) -> str | None:
    """The order under which the most dates exist. With two-digit years, they must also be in sequence."""
    if not dates:
        return None
    if len(dates[0]) == 2:
        return "my" if "my" in orders else orders[0]
    whole = [numbers for numbers in dates if len(numbers) == 3]
    readings = {order: _days(whole, [order] * len(whole)) for order in orders if order in _FORMATS}
    existing = {order: sum(day is not None for day in days) for order, days in readings.items()}
    left = [order for order in readings if existing[order] >= 0.95 * max(existing.values())]
    if "ymd" in left:
        steps = {order: _even_steps(readings[order]) for order in left}
        left = [
            order
            for order in left
            if steps[order] >= 0.5 * max(steps.values()) or 2 * max(steps.values()) < len(whole)
        ]
    if len(left) == 1 or (dotted and set(left) == {"dmy", "mdy"}):  # Nobody writes MM.DD.YYYY.
        return left[0]
    formats = " or ".join(_FORMATS[order] for order in left)
    raise source.refusal(
        "date_format", f"has dates that can be read in several orders; write date_format: {formats}"
    )


def _even_steps(days: list[int | None]) -> int:
    """Counts the steps of a day or a month. The firsts of the months also read as days of January."""
    steps = (abs(after - before) for before, after in pairwise(day for day in days if day))
    return sum(step == 1 or 28 <= step <= 31 for step in steps)


def _require_sequence(days: list[int | None], source: Source) -> None:
    """Refuses dates out of sequence, as when a spreadsheet has swapped day and month where it could."""
    steps = [after > before for before, after in pairwise(day for day in days if day)]
    if min(sum(steps), len(steps) - sum(steps)) > max(3, 0.005 * len(steps)):
        raise source.refusal(
            "file",
            "has dates in two forms and out of sequence, as when a spreadsheet has swapped some days and "
            "months; give the agency's own export",
        )
