"""Takes the dates of a record as they were written; settles their order, and returns their days."""

from collections import Counter
from itertools import pairwise

from specgen.project.records.date_formats import SERIAL, order_of
from specgen.project.records.source import Source
from specgen.project.records.stamps import Stamp, day_of, first_short_year

_FORMATS = {"dmy": "DD/MM/YYYY", "mdy": "MM/DD/YYYY", "ymd": "YY/MM/DD"}


def days_of(stamps: list[Stamp], source: Source) -> list[int | None]:
    """Ordinals; None for a day that does not exist."""
    distinct = list(dict.fromkeys((stamp.numbers, stamp.orders) for stamp in stamps))
    given = order_of(source.keys.date_format) if source.keys.date_format else None
    open_ones = [numbers for numbers, orders in distinct if len(orders) > 1]
    orders = Counter(order for _numbers, allowed in distinct if len(allowed) > 1 for order in allowed)
    if given == "ydm":
        days = _days([(numbers, "ydm" if "ymd" in allowed else allowed[0]) for numbers, allowed in distinct])
    else:
        settled = given in orders and given != SERIAL
        order = given if settled else _likely_order(open_ones, list(orders), stamps[0].is_dotted, source)
        days = _days(
            [(numbers, order if order and order in allowed else allowed[0]) for numbers, allowed in distinct]
        )
    if 0 < len(open_ones) < len(distinct):
        _require_sequence(days, source)
    by_stamp = dict(zip(distinct, days, strict=True))
    return [by_stamp[stamp.numbers, stamp.orders] for stamp in stamps]


def _days(dates: list[tuple[tuple[int, ...], str]]) -> list[int | None]:
    first = first_short_year({numbers[order.index("y")] for numbers, order in dates})
    return [day_of(numbers, order, first) for numbers, order in dates]


def _likely_order(
    dates: list[tuple[int, ...]], orders: list[str], dotted: bool, source: Source
) -> str | None:
    """The one under which the most dates exist. With two-digit years, days must also follow each other."""
    if not dates:
        return None
    if len(dates[0]) == 2:
        return "my" if "my" in orders else orders[0]
    whole = [numbers for numbers in dates if len(numbers) == 3]
    readings = {
        order: _days([(numbers, order) for numbers in whole]) for order in orders if order in _FORMATS
    }
    existing = {order: sum(day is not None for day in days) for order, days in readings.items()}
    left = [order for order in readings if existing[order] >= 0.95 * max(existing.values())]
    if "ymd" in left:
        steps = {order: _daily_steps(readings[order]) for order in left}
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


def _daily_steps(days: list[int | None]) -> int:
    return sum(abs(after - before) == 1 for before, after in pairwise(day for day in days if day))


def _require_sequence(days: list[int | None], source: Source) -> None:
    """A spreadsheet set to another country swaps day and month where it can, and leaves the rest as text."""
    steps = [after > before for before, after in pairwise(day for day in days if day)]
    if min(sum(steps), len(steps) - sum(steps)) > max(3, 0.005 * len(steps)):
        raise source.refusal(
            "file",
            "has dates in two forms and out of sequence, as when a spreadsheet has swapped some days and "
            "months; give the agency's own export",
        )
