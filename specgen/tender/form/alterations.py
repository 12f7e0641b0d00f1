"""Takes a returned form; returns where it differs from the blank, or from its own hidden marks."""

import json
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import groupby

from specgen.core.messages import _
from specgen.tender.form.annotations import quoted
from specgen.tender.form.cells import Cell, bare
from specgen.tender.form.grid import Grid, Layout, Row
from specgen.tender.form.marks import FORMATS, LAYOUT, SECOND, STAMP_SHEET, VALUE
from specgen.tender.offer import Alteration

_OTHER_PERIOD = re.compile(r"month|mois|monat|year|jahr|an(née)?s\b", re.IGNORECASE)
_CHUNK = 8000  # characters of one cell
_TRANSLATED_UNITS = ("rpm", "weeks")


def layout_stamp(grid: Grid) -> dict[str, str]:
    """The layout of a blank form, cut into entries for its hidden sheet.

    With them a returned form can be checked even if nobody kept the blank.
    """
    text = json.dumps(grid.layout, separators=(",", ":")).replace(" ", "+")
    return {f"{LAYOUT} {at // _CHUNK}": text[at : at + _CHUNK] for at in range(0, len(text), _CHUNK)}


def alterations(grid: Grid, blank: Grid | None) -> tuple[list[Alteration], bool]:
    """Finds where a returned form differs from the blank, or else from the layout that it carries.

    The second value is False if neither is at hand, so that only its structure could be checked.
    """
    found = [
        Alteration(
            name,
            _("A sheet was added: “{text}”", text=_words(cells)),
            any(cell.text.startswith("price|") for cell in cells),  # Either copy of the prices may be meant.
        )
        for name, cells in grid.added_sheets.items()
    ]
    layout = blank.layout if blank else _own_layout(grid)
    found += _against_marks(grid) if layout is None else _against_layout(grid, layout)
    if (blank and grid.stamp != blank.stamp) or (layout is None and FORMATS[grid.stamp["format"]] > 1):
        found.append(Alteration(STAMP_SHEET, _("The hidden sheet was changed.")))
    return found, layout is not None


def _own_layout(grid: Grid) -> Layout | None:
    text = "".join(value for key, value in grid.stamp.items() if key.startswith(LAYOUT))
    with suppress(ValueError, TypeError, AttributeError, RecursionError):
        layout = [(str(mark), digests.replace("+", " ")) for mark, digests in json.loads(text)]
        if all("|" in mark for mark, _digests in layout if mark):
            return layout
    return None


def _against_layout(grid: Grid, layout: Layout) -> Iterator[Alteration]:
    marked = {mark: digests for mark, digests in layout if mark}
    titles = Counter(digests for mark, digests in layout if not mark)
    known = {digest for digests in titles for digest in digests.split()}
    strays = 0
    for row, (_mark, digests) in zip(grid.rows, grid.layout, strict=True):
        pairs = list(zip(row.fixed, digests.split(), strict=True))
        if row.mark in marked:
            if (expected := marked.pop(row.mark)) != digests:
                changed = [_changed(row, cell) for cell, digest in pairs if digest not in expected.split()]
                yield from changed or [Alteration(row.address, _("A cell was emptied or moved."))]
        elif not row.parts and titles[digests] > 0:
            titles[digests] -= 1
        else:
            strays += 1
            new = [cell for cell, digest in pairs if digest not in known]
            is_edit = not row.parts and len(new) == 1 and len(pairs) > 1
            yield _changed(row, new[0]) if is_edit else _added(row)
    for mark in (mark for mark in marked if not mark.startswith("free")):  # An unused row says nothing.
        yield Alteration(mark.split("|")[1], _("This row was removed."), mark.startswith("price"))
    if titles.total() > strays:
        yield Alteration(grid.rows[0].sheet, _("A title or a row of the site's data was removed."))


def _against_marks(grid: Grid) -> Iterator[Alteration]:
    """Checks a form of the first format, whose marks give its structure but not its wording."""
    for _sheet, group in groupby(grid.rows, key=lambda row: row.sheet):
        rows = list(group)
        yield from _added_rows(rows)
        last = rows[0].roles.get(SECOND, rows[0].roles[VALUE] + 1)
        for row in rows:
            yield from (_changed(row, cell) for column, cell in row.cells.items() if column > last)
            yield from (_changed(row, cell) for cell in _at_odds(row, rows))
        yield from _other_currency(rows, grid.stamp.get("currency", ""))
        numbers = [row.cell(VALUE, -3).text for row in rows if row.kind == "price" and len(row.parts) == 3]
        if all(number.isdigit() for number in numbers):
            for number in range(1, min(200, max(map(int, numbers), default=0))):
                if str(number) not in numbers:
                    yield Alteration(f"{rows[0].sheet}, {number}", _("This row was removed."), True)


def _other_currency(rows: Sequence[Row], currency: str) -> Iterator[Alteration]:
    """The line below the title of the prices names the currency."""
    titles = [cell for row in rows if not row.parts for cell in row.cells.values()]
    if (
        titles[1:]
        and any(row.kind == "price" for row in rows)
        and all(currency not in one.text for one in titles)
    ):
        yield changed_to(titles[1].address, titles[1].text, may_change_price=True)


def _added_rows(rows: Sequence[Row]) -> Iterator[Alteration]:
    """Finds the rows that a bidder added to a form of format 1.

    Titles and sums have no mark either, so each gap between marked rows has room for a known number.
    """
    marked = [row for row in rows if row.parts]
    is_cover = any(row.parts[1] == "bidder" for row in marked)
    services = len({row.parts[1] for row in marked if row.kind == "point"})
    before: Row | None = None
    gap: list[Row] = []
    for row in (*rows, None):
        if row and not row.parts:
            gap.append(row)
            continue
        if before is None:
            room = 3 + (is_cover or services > 1)
        elif row is None and is_cover:
            gap, room = [one for one in gap[1:] if not isinstance(one.cell(VALUE).value, int | float)], 0
        elif row is None:
            room = int(before.kind in ("point", "price"))
        else:
            room = 3 if row.kind == "point" and row.parts[1] != before.parts[1] else 0
            room += before.parts[1] == "total"
        # Our own lines are one text at the left, which tells them from a row that was put before them.
        strays = sorted(
            gap,
            key=lambda one: (
                before is not None and before.kind == "price" and (len(one.cells), max(one.cells))
            ),
        )
        yield from map(_added, strays[room:])
        before, gap = row, []


def _at_odds(row: Row, rows: Sequence[Row]) -> Iterator[Cell]:
    """The cells of a row that its mark contradicts."""

    def differs(cell: Cell, number: str, factor: float = 1) -> bool:
        with suppress(ValueError):
            return abs(float(cell.text) / factor - float(number)) > 0.006 * float(number)
        return True

    price, result = row.cell(VALUE), row.cell(SECOND)
    match row.parts:
        case ("item", _key, unit) if unit and unit not in _TRANSLATED_UNITS:
            if bare(unit) not in (bare(cell.text) for cell in row.fixed):
                yield row.cell(VALUE, -2)
        case ("item", _key, "weeks") if _OTHER_PERIOD.search(row.cell(VALUE, -2).text):
            yield row.cell(VALUE, -2)
        case ("point", _service, flow, head, *_level):
            # The mark has the flow in m³/s, and the form of a small plant prints it in l/s.
            if all(differs(row.cell(VALUE, -3), flow, factor) for factor in (1, 1000)):
                yield row.cell(VALUE, -3)
            if differs(row.cell(VALUE, -2), head):
                yield row.cell(VALUE, -2)
        case ("price", "total"):
            lines = [one.number for one in rows if one.kind == "price" and one.number < row.number]
            span = re.fullmatch(r"=SUM\([A-Z]+(\d+):[A-Z]+(\d+)\)", str(result.typed))
            if not span or (lines and not int(span[1]) <= lines[0] <= lines[-1] <= int(span[2]) < row.number):
                yield result
            yield from [price] if price.text else []
        case ("price", _key, times):
            own = price.address.rpartition("!")[2]
            if result.typed != f'=IF(ISNUMBER({own}),{times}*{own},"")':
                yield result
            if (count := row.cell(VALUE, -1)).text[:1].isdigit() and differs(count, times):
                yield count
        case ("requirement", name) if name not in (cell.text for cell in row.fixed):
            yield row.cell(VALUE, -2)


def changed_to(place: str, text: str, *, may_change_price: bool = False) -> Alteration:
    """The alteration of a fixed cell that now holds this text."""
    return Alteration(place, _("This cell was changed to “{text}”.", text=quoted(text)), may_change_price)


def _changed(row: Row, cell: Cell) -> Alteration:
    text = str(cell.typed) if cell.is_formula else cell.text
    is_amount = row.is_priced and cell.column == row.roles.get(SECOND)
    return changed_to(cell.address, text, may_change_price=is_amount)


def _added(row: Row) -> Alteration:
    has_amount = any(isinstance(row.cell(role).value, int | float) for role in (VALUE, SECOND))
    message = _("A row was added or changed: “{text}”", text=_words(list(row.cells.values())))
    return Alteration(row.address, message, has_amount)


def _words(cells: Sequence[Cell]) -> str:
    return quoted("; ".join(cell.text for cell in cells[:200]))
