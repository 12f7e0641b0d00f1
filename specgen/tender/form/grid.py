"""Takes a workbook; returns the rows of the form, wherever a bidder's insertions have moved them."""

import hashlib
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, TypeAlias, get_args

from specgen.project.reading.text_file import file_refusal
from specgen.project.reading.workbook import open_workbook
from specgen.tender.form.cells import Cell, bare
from specgen.tender.form.marks import (
    AMOUNT_ROW,
    LABEL,
    REMARK,
    ROLES,
    SECOND,
    SEPARATOR,
    SHARE_ROW,
    STAMP_SHEET,
    VALUE,
    RowKind,
)

Layout: TypeAlias = list[tuple[str, str]]  # each row's mark, and the digests of its fixed cells
_REFERENCE = re.compile(r"\$?([A-Z]{1,3})\$?(\d+)")
_MOST_POSITIONS = 3_000_000  # of one sheet, with the empty ones to the left of and above its cells


@dataclass(frozen=True)
class Row:
    """A row that holds anything. `parts` is its hidden mark; a title or a bidder's own row has none."""

    sheet: str
    number: int
    parts: tuple[str, ...]
    cells: Mapping[int, Cell]  # by column, without the mark and the empty ones
    roles: Mapping[str, int]

    @property
    def mark(self) -> str:
        """The hidden mark as it stands in the sheet, such as `item|noise|dB(A)`."""
        return SEPARATOR.join(self.parts)

    @property
    def kind(self) -> str:
        """The first part of the mark, such as `item` or `price`; empty for a row without one."""
        return self.parts[0] if self.parts else ""

    @property
    def is_priced(self) -> bool:
        """Whether it is of a kind that may hold an amount."""
        return self.kind in ("price", "free")

    @property
    def address(self) -> str:
        """The whole row's address, as a spreadsheet writes it."""
        return f"{self.sheet}!{self.number}:{self.number}"

    def cell(self, role: str, offset: int = 0) -> Cell:
        """The cell in the column with this role, or `offset` columns to its right. It may be empty."""
        column = self.roles[role] + offset if role in self.roles else 0
        return self.cells.get(column) or Cell(self.sheet, self.number, max(1, column), None, "", "n", None)

    @cached_property
    def fixed(self) -> list[Cell]:
        """The cells that are not the bidder's to fill in."""
        inputs = {
            "item": (VALUE, REMARK),
            "point": (VALUE, SECOND, REMARK),
            "price": (REMARK,) if self.parts[1:] == ("total",) else (VALUE, REMARK),
            "requirement": (VALUE, SECOND),
            "free": (VALUE, REMARK)
            if self.parts[1:] in ((AMOUNT_ROW,), (SHARE_ROW,))
            else (LABEL, VALUE, REMARK),
        }.get(self.kind, ())
        columns = {self.roles.get(role) for role in inputs}
        return [cell for column, cell in self.cells.items() if column not in columns]


@dataclass(frozen=True)
class Grid:
    """The content of a form: the entries of its hidden sheet, its rows, and any sheets that were added."""

    stamp: dict[str, str]
    rows: tuple[Row, ...]  # of the sheets that bear our marks
    added_sheets: dict[str, list[Cell]]  # the others, if they hold anything

    @cached_property
    def layout(self) -> Layout:
        """A digest of each fixed cell, row by row. Two forms with the same layout have the same wording."""
        marks = {(row.sheet, row.number): row.mark for row in self.rows}
        return [(row.mark, " ".join(_digest(cell, marks) for cell in row.fixed)) for row in self.rows]


def _digest(cell: Cell, marks: Mapping[tuple[str, int], str]) -> str:
    """A cell's digest. A formula names rows by their marks, so that it stays the same when they move."""
    text = cell.text
    if cell.is_formula:
        text = _REFERENCE.sub(lambda to: to[1] + marks.get((cell.sheet, int(to[2])), ""), str(cell.typed))
    return hashlib.sha256(bare(text).encode(errors="replace")).hexdigest()[:8]


def read_grid(data: bytes, path: Path) -> Grid:
    """Reads the cells of a form. It opens the workbook twice, to get each formula and its result."""
    with open_workbook(data, path) as results, open_workbook(data, path, formulas=True) as typed:
        return grid_of(results, typed, path)


def grid_of(results: Sequence[Any], typed: Sequence[Any], path: Path) -> Grid:
    """The grid of openpyxl's sheets, given once with the results of formulas and once with their text.

    A workbook that is being written has no results, and gives the same sheets for both.
    """
    sheets = {one.title: list(_lines(one, other, path)) for one, other in zip(results, typed, strict=True)}
    stamp = {line[0].text: line[-1].text if line[1:] else "" for line in sheets.get(STAMP_SHEET, [])}
    rows, added, seen = list[Row](), {}, set[tuple[str, ...]]()
    for name, lines in sheets.items():
        own = list(_rows(lines, seen)) if name != STAMP_SHEET else []
        if any(row.parts for row in own):
            rows += own
        elif lines and name != STAMP_SHEET:
            added[name] = [cell for line in lines for cell in line]
    return Grid(stamp, tuple(rows), added)


def _lines(results: Any, typed: Any, path: Path) -> Iterator[list[Cell]]:
    room = _MOST_POSITIONS
    calculated = enumerate(results.iter_rows(), start=1)  # It is parsed only as far as there are formulas.
    for row, sources in enumerate(typed.iter_rows(), start=1):
        room -= len(sources) + 1
        if room < 0:
            raise file_refusal(path, "has cells far outside the form; ask for it without them")
        has_formula = any(cell.data_type == "f" for cell in sources)
        values = next(line for number, line in calculated if number == row) if has_formula else sources
        cells = [
            _cell(results.title, row, column, one, source.value)
            for column, (one, source) in enumerate(zip(values, sources, strict=True), start=1)
            if source.value is not None and str(source.value).strip()
        ]
        if cells:
            yield cells


def _cell(sheet: str, row: int, column: int, shown: Any, typed: object) -> Cell:
    value = None if shown.data_type == "f" else shown.value
    return Cell(sheet, row, column, value, shown.number_format or "", shown.data_type, typed)


def _rows(lines: list[list[Cell]], seen: set[tuple[str, ...]]) -> Iterator[Row]:
    """The rows of a sheet. The copy of a marked row counts as one that the bidder added."""
    head = next((line for line in lines if any(cell.value == VALUE for cell in line)), [])
    roles = {str(cell.value): cell.column for cell in head if cell.value in ROLES}
    for line in lines if roles else ():
        parts = tuple(line[0].text.split(SEPARATOR))
        is_marked = len(parts) > 1 and parts[0] in get_args(RowKind) and line[0].column < roles[VALUE]
        cells = [one for one in line[is_marked:] if line is not head or one.value not in ROLES]
        parts = parts if is_marked and parts not in seen else ()
        seen.add(parts)
        if parts or cells:
            yield Row(line[0].sheet, line[0].row, parts, {cell.column: cell for cell in cells}, roles)
