"""The tables in which offers or bids stand side by side, and how their cells are worded."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TypeAlias, TypeVar

from specgen.core.messages import Text, _, amount
from specgen.tender.bid import Bid

Column = TypeVar("Column")
ABSENT = "–"
_PRICE_WORDS = {"included": _("included"), "not included": _("not included"), "on request": _("on request")}


@dataclass(frozen=True)
class Line:
    """A row of a table, with one cell for each bid."""

    title: Text
    cells: tuple[Text, ...]  # none for the title of a group
    required: Text = ""
    is_total: bool = False


@dataclass(frozen=True)
class Comparison:
    """One table, with a column for each of these bidders."""

    bidders: tuple[str, ...]
    lines: tuple[Line, ...]


Group: TypeAlias = tuple[Text, Iterable[Line]]  # a title, and the lines below it


def split_evenly(columns: Sequence[Column], most: int) -> list[Sequence[Column]]:
    """Spreads the columns over the fewest tables that hold at most `most` each."""
    if not columns:
        return []
    size = math.ceil(len(columns) / math.ceil(len(columns) / most))
    return [columns[start : start + size] for start in range(0, len(columns), size)]


def table_of(bidders: Iterable[str], groups: Iterable[Group]) -> Comparison:
    """The table of these groups, without the lines and the groups that no bidder fills."""
    lines: list[Line] = []
    for title, own in groups:
        if filled := [line for line in own if set(line.cells) != {ABSENT}]:
            lines += [Line(title, ()), *filled]
    return Comparison(tuple(bidders), tuple(lines))


def numbers(title: Text, kind: str, values: Iterable[float | None], *, is_total: bool = False) -> Line:
    """A line with a number of this kind of quantity for each bidder."""
    return Line(title, tuple(cell(value, kind) for value in values), is_total=is_total)


def cell(value: float | None, kind: str) -> Text:
    """A number with its unit, or a dash if there is none."""
    return ABSENT if value is None else amount(value, kind)


def amount_cell(value: float | None) -> Text:
    """A price with its cents, if it has any."""
    return cell(value, "cents" if value and round(value, 2) % 1 else "money")


def price_cell(bid: Bid, key: str) -> Text:
    """A bid's price for a position, or the words in its place, such as “included”."""
    return _PRICE_WORDS[bid.unpriced[key]] if key in bid.unpriced else amount_cell(bid.prices.get(key))
