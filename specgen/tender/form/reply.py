"""Takes the cells of a filled reply sheet, `offer-form.xlsx`; returns its budget offer.

The sheet has the hidden marks of the bid form. Its second column is for a second size of unit.
"""

from pathlib import Path
from typing import Any

from specgen.project.models.commerce import currency_code
from specgen.project.reading import units
from specgen.project.reading.text_file import file_refusal
from specgen.tender.figures.values import unless_denied
from specgen.tender.form.annotations import quoted
from specgen.tender.form.cells import Cell, amount, words
from specgen.tender.form.grid import Grid, Row
from specgen.tender.form.marks import SECOND, VALUE, of_unit
from specgen.tender.form.reading import FormReading
from specgen.tender.offer import Offer

REPLY_FORMAT = "offer-form 1"
# item|KEY|UNIT, point|SHARE of the unit's highest flow, price|KEY or price|total, free|KEY-NUMBER.
_OF_THE_OFFER = ("bidder", "contact", "currency", "delivery", "remarks")


def read_reply(grid: Grid, path: Path) -> Offer:
    """Reads a reply sheet. A cell that cannot be read is left out and reported, and stops nothing."""
    if not any(row.parts == ("price", "total") for row in grid.rows):
        raise file_refusal(path, "has lost its hidden marks; fill in a new offer-form.xlsx")
    reading = _Reply(path, grid)
    reading.take_all()
    if not reading.values and not any(reading.units.values()) and not reading.unread:
        raise file_refusal(path, "is a blank reply sheet; name the one that the maker filled in")
    bid = reading.bid()
    return Offer(path, bid, reading.fault, unread=tuple(reading.unread), is_reply_sheet=True)


def _is_of_a_unit(row: Row) -> bool:
    return row.kind == "point" or (row.kind == "item" and row.parts[1] not in _OF_THE_OFFER)


class _Reply(FormReading):
    def take_all(self) -> None:
        """Reads the figures first, since the points of efficiency refer to the highest flow among them."""
        rows = sorted(self.grid.rows, key=lambda row: row.kind != "item")
        has_two = any(_is_of_a_unit(row) and words(row.cell(SECOND), strict=False) for row in rows)
        sizes = ((1, VALUE), (2, SECOND)) if has_two else ((None, VALUE),)
        for row in rows:
            for number, role in sizes if _is_of_a_unit(row) else ((None, VALUE),):
                self._take_cell(row, number, row.cell(role))
            self._beside(row)
        if has_two and "turbine" in self.units[1]:
            self.units[2].setdefault("turbine", self.units[1]["turbine"])
        for cell in (cell for cells in self.grid.added_sheets.values() for cell in cells[:1]):
            self._note(cell.sheet, f"{cell.address}: {quoted(cell.text)} …")

    def _take_cell(self, row: Row, number: int | None, cell: Cell) -> None:
        match row.parts:
            case ("item", "count", _unit):
                self._item(of_unit(number, "count"), "", cell)
            case ("item", key, unit):
                self._item(of_unit(number, key), unit, cell)
            case ("point", share):
                with self._asking(key := of_unit(number, "overall_efficiency"), cell):
                    if (value := self._quantity(key, "%", cell)) is not None:
                        self._append(key, {"flow": _flow(float(share), self._place(key)[0]), "value": value})
            case ("price", key):
                with self._asking(key := "price" if key == "total" else f"prices.{key}", cell):
                    self._set(key, self._money(cell))
            case ("free", name) if text := unless_denied(words(cell, strict=False)):
                with self._asking(key := name.rpartition("-")[0], cell):
                    self._append(key, text)

    def _money(self, cell: Cell) -> str | None:
        typed, currency = amount(cell)
        if currency and currency_code(self.values.setdefault("currency", currency)) != currency:
            raise ValueError("the price is in another currency")
        return f"{typed:.2f}" if isinstance(typed, int | float) else typed

    def _beside(self, row: Row) -> None:
        """Keeps what a maker wrote to the right of the yellow cells as a remark."""
        last = row.roles.get(SECOND, 0)
        for column, cell in row.cells.items():
            if column > last or (column == last and row.parts and not _is_of_a_unit(row)):
                self._note(cell.address, f"{cell.address}: {cell.text}")


def _flow(share: float, unit: dict[str, Any]) -> str:
    """The flow of a point. Without a highest flow, the unit is taken to be built for its design flow."""
    if "max_flow" not in unit:
        return f"{100 * share:g} %"
    return f"{share * units.read_quantity(unit['max_flow'], units.FLOW):.12g} m3/s"
