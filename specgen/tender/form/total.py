"""Takes the sheet of prices; returns the total that the bidder signed."""

import re
from collections.abc import Sequence
from contextlib import suppress

from specgen.tender.bid import Bid
from specgen.tender.form.cells import Cell, amount, quantity
from specgen.tender.form.grid import Row
from specgen.tender.form.marks import SECOND, SHARE_ROW, VALUE

_SUM = re.compile(r"=SUM\(\$?[A-Z]+\$?(\d+):\$?[A-Z]+\$?(\d+)\)")
_PRODUCT = re.compile(r'=IF\(ISNUMBER\(\w+\),(-?\d+)\*\w+,""\)')


def signed_total(total: Row, rows: Sequence[Row]) -> float | None:
    """The total as the sheet shows it; None if it shows none.

    A sum is redone here: it may have been saved without its result, and misses a price typed as text.
    """
    cell = total.cell(SECOND)
    span = _SUM.fullmatch(str(cell.typed))
    if not span:
        return _number(cell)
    result = 0.0
    for row in rows:
        if row.sheet == total.sheet and int(span[1]) <= row.number <= int(span[2]) and row is not total:
            is_share = row.parts[1:] == (SHARE_ROW,)
            result += -round(_share(row) * result, 2) if is_share else line_amount(row) or 0.0
    return round(result, 2)


def line_amount(row: Row) -> float | None:
    """A row's amount: as it was typed, or else its unit price times its quantity."""
    cell, price = row.cell(SECOND), _number(row.cell(VALUE))
    if product := _PRODUCT.fullmatch(str(cell.typed)):
        return None if price is None else int(product[1]) * price
    shown = _number(cell)
    return price if shown is None and cell.is_formula else shown


def _share(row: Row) -> float:
    """The discount in per cent, which is taken of the rows above it."""
    with suppress(ValueError):  # The reader of that row asks about it.
        typed = quantity(row.cell(VALUE), "discount_share", "%", "")[0]
        return Bid.model_validate({"bidder": "-", "discount_share": typed}).discount_share or 0.0
    return 0.0


def _number(cell: Cell) -> float | None:
    try:
        found = amount(cell)[0]
    except ValueError:
        return None  # The reader of that row asks about it.
    return None if isinstance(found, str) else found
