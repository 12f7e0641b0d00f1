"""Writes a workbook, each sheet from top to bottom: text that stays text, and cells to fill in."""

import datetime
import io
import re
import textwrap
import zipfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from openpyxl import Workbook
from openpyxl.cell.cell import Cell
from openpyxl.styles import Alignment, Border, Font, PatternFill, Protection, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.dimensions import RowDimension
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet
from openpyxl.writer.excel import ExcelWriter

from specgen.core.messages import Message, Text, TextFormatter, _
from specgen.core.rounding import shown_digits
from specgen.project.models.identity import Identity
from specgen.project.models.style import PageSize
from specgen.tender.form.marks import STAMP_SHEET
from specgen.writers.zipping import unzipped, zipped

_FONT, _SIZE, _LINE_PT = "Arial", 10, 13.5
_PAPER_A4, _PAPER_LETTER = 9, 1
_NO_DATE = datetime.date(1980, 1, 1)
_INDENT, _TALLEST_PT = 1, 409
_INPUT = PatternFill("solid", fgColor="FFF8D6")
_HEADER = PatternFill("solid", fgColor="E9ECF0")
_RULE = Side("thin", color="C5CAD1")
_BOX = Border(left=_RULE, right=_RULE, top=_RULE, bottom=_RULE)
_ESCAPE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")  # A workbook reads _x0041_ as the letter A.


@dataclass(frozen=True)
class Figure:
    """A number, printed as its kind is in the documents."""

    value: float
    kind: str


@dataclass(frozen=True)
class Formula:
    """A cell's formula. No text of the user's goes into one."""

    text: str
    format: str


@dataclass(frozen=True)
class Input:
    """A yellow cell for the bidder to fill in."""

    rule: DataValidation | None = None  # None takes any text
    format: str = "@"


Entry = Text | Figure | Formula | Input


def _put_text(cell: Cell, text: str) -> None:
    """Writes text into a cell so that no spreadsheet takes it for a formula or an escape."""
    cell.value = _ESCAPE.sub("_x005F_", text) or None
    if text:
        cell.data_type = "s"
        cell.quotePrefix = text[0] in "=+-@"  # so that it stays text when someone edits the cell


def units_of(kind: str | None, formatter: TextFormatter) -> tuple[str, str]:
    """The unit of a kind of quantity as it is printed, and as a project file spells it. Words have none."""
    return (formatter.unit(kind), TextFormatter(kinds=formatter.kinds).unit(kind)) if kind else ("", "")


def with_unit(title: Text, kind: str, formatter: TextFormatter) -> Message:
    """The title of a column, followed by the unit of its figures."""
    return _("{first}, {next}", first=title, next=formatter.unit(kind))


def one_of(formatter: TextFormatter, words: Sequence[Text]) -> DataValidation:
    """The rule for a cell with a list to choose from."""
    choices = ",".join(re.sub('[,"]', " ", formatter.say(word)) for word in words)
    return enforced(DataValidation("list", f'"{choices}"'), formatter.say(_("Choose from the list.")))


def enforced(rule: DataValidation, error: str) -> DataValidation:
    """Makes a spreadsheet show this message for a value that breaks the rule."""
    rule.allowBlank = rule.showErrorMessage = True
    rule.errorStyle = "warning"  # It catches a slip, and still lets a bidder write "included".
    rule.error = error
    return rule


def _lines(text: str, width: float) -> int:
    """The number of lines that a text takes. Widths count digits, which are wider than most letters."""
    return sum(len(textwrap.wrap(line, int(1.1 * width))) or 1 for line in text.split("\n"))


def _is_number(entry: Entry) -> bool:
    return isinstance(entry, Figure | Formula) or (isinstance(entry, Input) and entry.format != "@")


class Book:
    """A workbook of a project, in one language. `colour` is that of its headings."""

    def __init__(
        self, identity: Identity, formatter: TextFormatter, colour: str, page_size: PageSize | None = None
    ) -> None:
        self.identity, self.formatter, self.colour, self.page_size = identity, formatter, colour, page_size
        self.workbook = Workbook()
        self.workbook.remove(self.workbook.worksheets[0])

    def add_stamp(self, rows: Mapping[str, str]) -> None:
        """Adds the hidden sheet that says which form this is, and for which project."""
        sheet = self.workbook.create_sheet(STAMP_SHEET)
        for number, row in enumerate(rows.items(), start=1):
            for letter, text in zip("AB", row, strict=True):
                _put_text(sheet[f"{letter}{number}"], text)
        sheet.sheet_state, sheet.protection.sheet = "hidden", True

    def saved(self) -> bytes:
        """The bytes of the workbook, which follow from its content and the project's date alone."""
        properties, identity, target = self.workbook.properties, self.identity, io.BytesIO()
        author = identity.engineer or identity.owner
        properties.title, properties.creator = identity.name, author.name if author else "specgen"
        # `Workbook.save` would put the clock into the file.
        day = datetime.datetime.combine(identity.date or _NO_DATE, datetime.time())
        properties.created = properties.modified = day
        ExcelWriter(self.workbook, zipfile.ZipFile(target, "w")).save()
        return zipped(unzipped(target.getvalue()))


class Sheet:
    """Adds a sheet to a book, and writes it row by row from B2. `roles` marks the input columns, from 0."""

    def __init__(self, book: Book, title: Text, widths: Sequence[float], roles: Mapping[int, str]) -> None:
        name = re.sub(r"[\\/?*\[\]:']", " ", book.formatter.say(title))[:31]  # as much as a tab may hold
        sheet: Worksheet = book.workbook.create_sheet(name)
        self.book, self.sheet, self.formatter, self.widths, self.row = book, sheet, book.formatter, widths, 1
        for index, width in enumerate(widths):
            sheet.column_dimensions[self.letter(index)].width = width
        for index, role in roles.items():
            sheet.cell(1, index + 2, role)
        sheet.column_dimensions["A"].hidden = sheet.row_dimensions[1].hidden = True
        sheet.sheet_view.showGridLines = False

    @staticmethod
    def letter(index: int) -> str:
        """The letter of a column. Column 0 is B, since A holds the hidden marks."""
        return get_column_letter(index + 2)

    def line(self, text: Text = "", *, size: int = _SIZE, colour: str | None = None) -> None:
        """Writes a text across the sheet."""
        self.row += 1
        words, cell = self.formatter.say(text), self._cell(0)
        _put_text(cell, words)
        cell.font = Font(name=_FONT, size=size, bold=colour is not None, color=colour and colour.lstrip("#"))
        cell.alignment = Alignment(wrap_text=True, vertical="center")
        self.merge(0, len(self.widths) - 1)
        self._fit(_lines(words, sum(self.widths) * _SIZE / size) * size / _SIZE)

    def heading(self, text: Text, *, size: int = _SIZE) -> None:
        """Writes a text across the sheet, in bold and in the book's colour."""
        self.line(text, size=size, colour=self.book.colour)

    def header(self, *titles: Text, repeated: bool = False) -> None:
        """Writes the titles of the columns. If `repeated`, they stay in view and print on every page."""
        for cell in self.add(*titles, bold=True):
            cell.fill = _HEADER
        if repeated:
            self.sheet.print_title_rows = f"{self.row}:{self.row}"
            self.sheet.freeze_panes = f"A{self.row + 1}"

    def add(self, *entries: Entry, mark: str | None = None, bold: bool = False) -> list[Cell]:
        """Writes a row of a table and returns its cells. The form is read back by the hidden `mark`."""
        self.row += 1
        if mark:
            self.sheet.cell(self.row, 1, mark)
        row = [self._cell(index) for index in range(len(entries))]
        for cell, entry in zip(row, entries, strict=True):
            cell.font, cell.border = Font(name=_FONT, size=_SIZE, bold=bold), _BOX
            side = "right" if _is_number(entry) else "left"
            cell.alignment = Alignment(horizontal=side, vertical="center", wrap_text=True, indent=1)
            self._put(cell, entry)
        texts = (
            (str(cell.value), width)
            for cell, width in zip(row, self.widths, strict=False)
            if cell.data_type == "s"
        )
        self._fit(max((_lines(text, width - _INDENT) for text, width in texts), default=1))
        return row

    @property
    def last_row(self) -> RowDimension:
        """The row that was written last, with its height in points."""
        return self.sheet.row_dimensions[self.row]

    def merge(self, first: int, last: int) -> None:
        """Joins these columns in the row that was written last."""
        self.sheet.merge_cells(f"{self.letter(first)}{self.row}:{self.letter(last)}{self.row}")

    def finish(self, footer: str = "", *, landscape: bool = False) -> None:
        """Locks all but the input cells, and sets the sheet up for printing under the project's name."""
        sheet, footer = self.sheet, footer or self.book.identity.name
        paper = _PAPER_LETTER if self.book.page_size is PageSize.LETTER else _PAPER_A4
        sheet.protection.sheet = True  # without a password: it guards against slips, not against people
        sheet.protection.formatRows = sheet.protection.formatColumns = False
        sheet.print_area = f"B2:{self.letter(len(self.widths) - 1)}{self.row}"
        sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        sheet.page_setup.fitToHeight, sheet.page_setup.paperSize = 0, paper
        sheet.page_setup.orientation = "landscape" if landscape else "portrait"
        sheet.page_margins.left = sheet.page_margins.right = 0.7
        assert sheet.oddFooter is not None
        # In a footer, & starts a code, and Excel allows 255 characters.
        sheet.oddFooter.left.text = " ".join(footer.split())[:100].replace("&", "&&")
        sheet.oddFooter.right.text = "&P / &N"

    def _fit(self, lines: float) -> None:
        """Sets the row's height, since not every spreadsheet lets a row grow with its text."""
        self.last_row.height = min(_TALLEST_PT, lines * _LINE_PT + 5)

    def _cell(self, index: int) -> Cell:
        cell = self.sheet.cell(self.row, index + 2)
        assert isinstance(cell, Cell)
        return cell

    def _put(self, cell: Cell, entry: Entry) -> None:
        match entry:
            case Figure(value, kind):
                number = shown_digits(self.formatter.scaled(value, kind), self.formatter.kinds[kind])
                decimals = len(f"{number:f}".partition(".")[2])
                cell.value, cell.number_format = float(number), "0." + "0" * decimals if decimals else "0"
            case Formula(text, shape):
                cell.value, cell.number_format = text, shape
            case Input(rule, shape):
                cell.fill, cell.protection, cell.number_format = _INPUT, Protection(locked=False), shape
                if rule is not None:
                    if not rule.sqref:
                        self.sheet.add_data_validation(rule)
                    rule.add(cell)
            case _:
                _put_text(cell, self.formatter.say(entry))
