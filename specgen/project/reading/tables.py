"""Takes a CSV, text or XLSX file as a user saved it; returns rows of text with their line numbers."""

import re
import sys
from collections import deque
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice, takewhile
from pathlib import Path
from typing import NamedTuple

from specgen.core.errors import Fault
from specgen.project.reading import units
from specgen.project.reading.numbers import NUMBER, find_decimal_mark, read_marked_number, read_number
from specgen.project.reading.separators import BLANKS, find_separator, split_line
from specgen.project.reading.text_file import decode, file_refusal, read_bytes

MAX_MB = 100
MAX_LINES = 1_500_000
MAX_CELLS = 10_000_000
MAX_LINE_LENGTH = 100_000
_MOST_LINES_IN_A_CELL = 20
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_TOTAL = re.compile(r"\0*(?:totals?|sum|summe|gesamt|somme|mean|average|mittel|moyenne) ?:?\0", re.IGNORECASE)
_SPREADSHEET_ERROR = re.compile(r"#(?:[A-Z/0]+[!?]|N/A|NV)\0")  # such as #REF!, with further cells
_UNIT_IN_TITLE = re.compile(r"(.*?)\s*[(\[]\s*(?:(?:in|en)\s+)?(.*?)\s*[)\]]")


class Row:
    """The cells of a line, without quotes and outer blanks."""

    __slots__ = ("_joined", "line")

    def __init__(self, line: int, cells: Iterable[str]) -> None:
        self.line = line
        self._joined = "\0".join(cells)  # Half the memory of a list. No table holds this character.

    @property
    def cells(self) -> list[str]:
        """The text of each cell, from left to right."""
        return self._joined.split("\0")

    def cell(self, index: int) -> str:
        """The text of a cell; empty beyond the row's end."""
        cells = self._joined.split("\0", index + 1)
        return cells[index] if index < len(cells) else ""

    @property
    def is_comment(self) -> bool:
        """Whether the row starts with `#`, other than in a spreadsheet's error such as `#REF!`."""
        return self._joined[:1] == "#" and not _SPREADSHEET_ERROR.match(self._joined)

    @property
    def is_total(self) -> bool:
        """Whether the row starts with a word such as `Total` or `Mean`."""
        return bool(_TOTAL.match(self._joined))


@dataclass(frozen=True)
class Table:
    """The rows of a file or sheet that hold anything. A workbook's cells read as 2027-03-31 and 1.5."""

    path: Path
    rows: list[Row]
    separator: str = ""  # none in a workbook
    sheet: str | None = None
    is_unicode: bool = True

    def fault(self, line: int | None, key: str, message: str) -> Fault:
        """A fault at a line of this table's file. `key` names the column, and may be empty."""
        return Fault(str(self.path), line, key, message)

    @cached_property
    def decimal_mark(self) -> str | None:
        """The decimal mark of the table; None where the numbers leave it open, or use both."""
        starts = (NUMBER.match(cell) for row in self.rows for cell in row.cells)
        return find_decimal_mark(self.as_typed({start[0] for start in starts if start}), self.separator)

    def as_typed(self, numbers: Collection[str]) -> Collection[str]:
        """Those of the numbers that show which decimal mark the writer uses.

        In a text file all do. A workbook's own numbers always come with a point, so there only a comma tells.
        """
        return numbers if self.separator else [number for number in numbers if "," in number]

    def number(self, cell: str) -> float:
        """The number in a cell. Raises a `ValueError` that says what to write."""
        mark = self.decimal_mark if self.as_typed([cell]) else None
        return read_marked_number(cell, mark) if mark else read_number(cell)

    def quantity(self, cell: str, dimension: units.Dimension, unit: str = "") -> float:
        """The quantity in a cell. Its own unit wins over `unit`, which is that of its column's title."""
        number = NUMBER.match(cell)
        if not number:
            return units.read_quantity(cell, dimension)
        typed = cell[number.end() :].strip() or unit
        return units.read_quantity(f"{self.number(number[0]):.15g} {typed}", dimension)

    def rows_below(self, row: Row) -> Iterator[Row]:
        """The rows further down than this one, without the comments."""
        return (one for one in self.rows if one.line > row.line and not one.is_comment)

    def units_below(self, titles: Row) -> Row:
        """The row under the titles if it holds units and no number, or else an empty one on their line."""
        if below := next(self.rows_below(titles), None):
            cells = [cell.strip("[]() ") for cell in below.cells]
            if any(map(units.is_unit, cells)) and not any(map(is_number, cells)):
                return Row(below.line, cells)
        return Row(titles.line, [])


class Column(NamedTuple):
    """A column whose title was recognised."""

    name: str  # ours, whichever of its titles the user wrote
    at: int
    unit: str  # as its title or the row below gives it, if they do
    dimension: units.Dimension | None  # None for words and bare numbers

    def unit_problem(self, rows: list[Row], example: str) -> str | None:
        """What is wrong with the unit of the title, if any of the cells needs one.

        A reader reports this once, at the title, and not for each cell. `example` is a good title.
        """
        bare = next((row for row in rows if NUMBER.fullmatch(row.cell(self.at))), None)
        if bare is None or self.dimension is None or self.dimension.factor(self.unit):
            return None
        if self.unit:
            problem = f"the unit '{self.unit[:40]}' is not known for {self.dimension.name}"
            return f"{problem}; title the column as in {example}"
        return f"has no unit, which line {bare.line} needs; add it to the title, as in {example}"


def is_number(cell: str) -> bool:
    """Whether a cell starts with a number, other than as the unit `1/min` does."""
    return bool(NUMBER.match(cell)) and not units.is_unit(cell)


def cells_at(rows: list[Row], index: int) -> list[str]:
    """The cells of a column. Equal cells share their memory, which matters in a long record."""
    return [sys.intern(row.cell(index)) for row in rows]


def split_title(title: str) -> tuple[str, str]:
    """The name and the unit in a column's title: `Flow (m³/s)` gives `flow` and `m³/s`."""
    found = _UNIT_IN_TITLE.fullmatch(title) if len(title) < 200 else None
    name, unit = found.groups() if found else (title, "")
    return " ".join(name.lower().replace("_", " ").split()), unit


def read_tables(path: Path) -> list[Table]:
    """One table for each sheet that holds anything; a text file has one. Raises `InputError`."""
    return tables_in(read_bytes(path, MAX_MB), path)


def tables_in(data: bytes, path: Path) -> list[Table]:
    """The tables in the content of a file. Raises `InputError`, which names the file by `path`."""
    if data.startswith(_OLD_EXCEL):
        raise file_refusal(
            path, "is an old or locked Excel file; save it as XLSX without a password, or as CSV"
        )
    if data.startswith(b"PK\x03\x04"):
        from specgen.project.reading.workbook import read_sheets  # A text file need not wait for zipfile.

        sheets = read_sheets(data, path).items()
        tables = [Table(path, [Row(*row) for row in rows], sheet=name) for name, rows in sheets]
    else:
        text, is_unicode = decode(data, path)
        lines = _lines(text, path)
        del data, text  # A long record is not held twice.
        tables = [replace(_text_table(lines, path), is_unicode=is_unicode)]
    if not tables or not tables[0].rows:
        raise file_refusal(path, "is empty; give the file that holds the table")
    return [_unpacked(table) for table in tables]


def _unpacked(table: Table) -> Table:
    """Splits a table whose lines a spreadsheet, expecting another separator, put into one cell each."""
    if any(any(row.cells[1:]) for row in table.rows):
        return table
    lines = [row.cells[0] for row in table.rows]
    separator = find_separator(lines)
    if separator == BLANKS or not 0 < sum(line.count(separator) for line in lines) <= MAX_CELLS:
        return table
    rows = [Row(row.line, split_line(row.cells[0], separator)) for row in table.rows]
    return replace(table, rows=[row for row in rows if any(row.cells)], separator=separator)


def _lines(text: str, path: Path) -> deque[str]:
    if text.count("\n") > MAX_LINES:
        raise file_refusal(path, f"has more than the limit of {MAX_LINES} lines; give a shorter table")
    lines = deque(text.split("\n"))
    if len(longest := max(lines, key=len)) > MAX_LINE_LENGTH:
        message = f"the line is longer than the limit of {MAX_LINE_LENGTH} characters; give a CSV file"
        raise file_refusal(path, message, lines.index(longest) + 1)
    return lines


def _text_table(lines: deque[str], path: Path) -> Table:
    separator = find_separator(list(lines))
    if sum(len(line.split()) if separator == BLANKS else line.count(separator) for line in lines) > MAX_CELLS:
        raise file_refusal(path, f"has more than the limit of {MAX_CELLS} cells; leave out other columns")
    rows = [
        Row(at, cells)
        for at, line in _numbered(lines, separator)
        if any(cells := split_line(line, separator))
    ]
    declares_separator = rows and rows[0].line == 1 and rows[0].cell(0).startswith("sep=")
    return Table(path, rows[1:] if declares_separator else rows, separator)


def _numbered(lines: deque[str], separator: str) -> Iterator[tuple[int, str]]:
    """Takes the lines out one by one, and joins those of a quoted cell. A stray quote joins nothing."""
    mark = re.escape(separator)
    opens = re.compile(rf'(?:^|{mark})"[^"]*$')
    inside = re.compile(rf'(?:[^"{mark}]|""|[,;] )*+("(?:{mark}|$)|$)')
    count = len(lines)
    while lines:
        number, line = count - len(lines) + 1, lines.popleft()
        if line.count('"') % 2 and opens.search(line.replace('""', "")):
            ahead = takewhile(inside.match, islice(lines, _MOST_LINES_IN_A_CELL - 1))
            more = next((at for at, text in enumerate(ahead, 1) if text.count('"') % 2), 0)
            line = " ".join([line, *(lines.popleft() for _ in range(more))])
        yield number, line
