"""Takes an XLSX file; returns the cells of its sheets as text. Its size is checked before it is parsed."""

import datetime
import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from specgen.core.errors import InputError
from specgen.core.shared_state import warnings_ignored
from specgen.project.reading.numbers import find_decimal_mark, without_grouping_points
from specgen.project.reading.plain_workbook import plain_copy
from specgen.project.reading.text_file import file_refusal

MAX_UNPACKED_MB = 100
MAX_TAGS = 4_000_000  # a cell takes four, so about a million cells
_MAX_OTHER_TAGS = 400_000  # styles and the like, which are all kept in memory
_MAX_PARTS = 2000
_MAX_POSITIONS = 5_000_000  # cells, with the empty ones to their left and above
_TEXT_OF_A_FORMAT = re.compile(r'"[^"]*"|[\\_*].')


def check_workbook(archive: zipfile.ZipFile, path: Path) -> None:
    """Refuses an archive that is no workbook, or that would unpack to more than the limits."""
    too_large = "; save the sheet alone as CSV"
    parts = archive.infolist()
    if "[Content_Types].xml" not in archive.namelist():
        raise file_refusal(path, "is an archive, not an XLSX workbook; unpack it, or save it as XLSX")
    if any(part.filename.startswith(("word/", "ppt/")) for part in parts):
        raise file_refusal(path, "is a Word or PowerPoint file, not a workbook; give the XLSX file")
    if len(parts) > _MAX_PARTS or sum(part.file_size for part in parts) > MAX_UNPACKED_MB * 10**6:
        raise file_refusal(path, f"unpacks to more than the limit of {MAX_UNPACKED_MB} MB{too_large}")
    cells = others = 0
    for part in parts:
        with archive.open(part) as file:
            content = file.read(part.file_size)
        if not part.filename.endswith((".xml", ".rels")) and "/media/" in part.filename:
            continue
        if b"<!ENTITY" in content.replace(b"\0", b""):
            raise file_refusal(path, "declares XML entities, as no spreadsheet does; save it again")
        if any(name in part.filename for name in ("worksheets/", "sharedStrings", "calcChain")):
            cells += content.count(b"<")
        else:
            others += content.count(b"<")
    if cells > MAX_TAGS or others > _MAX_OTHER_TAGS:
        raise file_refusal(path, f"holds more than the limit of about a million cells{too_large}")


@contextmanager
def open_workbook(data: bytes, path: Path, *, formulas: bool = False) -> Iterator[list[Any]]:
    """Gives the sheets of a workbook to read row by row, with the results of formulas or else their text.

    Every reader of workbooks comes through here. The cells are parsed only as they are read, so an error in
    the `with` block also counts as damage to the file, and is raised as `InputError`.
    """
    import openpyxl  # It takes a fifth of a second, which a CSV file need not pay.

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            check_workbook(archive, path)
            copy = plain_copy(archive)
        with warnings_ignored():  # about the styles that the copy lacks
            book = openpyxl.load_workbook(copy, read_only=True, data_only=not formulas, keep_links=False)
            sheets: list[Any] = book.worksheets
            for sheet in sheets:
                sheet.reset_dimensions()  # A stated size may be wrong, and would cut rows off.
            yield sheets
    except InputError:
        raise
    except Exception:  # zipfile and openpyxl raise whatever their parsers do
        raise damaged(path) from None


def read_sheets(data: bytes, path: Path) -> dict[str, list[tuple[int, list[str]]]]:
    """The rows that hold anything, with their numbers, for each visible sheet that has any."""
    with open_workbook(data, path) as every:
        visible = [sheet for sheet in every if sheet.sheet_state == "visible"]
        room = _MAX_POSITIONS // max(1, len(visible))
        sheets = {sheet.title: _rows(sheet, room, path) for sheet in visible}
    return {name: rows for name, rows in sheets.items() if rows}


def damaged(path: Path) -> InputError:
    """The error for a workbook that cannot be opened."""
    return file_refusal(path, "is damaged; open it, and save it as XLSX")


def _rows(sheet: Any, room: int, path: Path) -> list[tuple[int, list[str]]]:
    rows, typed = [], list[tuple[list[str], int]]()
    for number, row in enumerate(sheet.iter_rows(), 1):
        room -= len(row) + 4
        if room < 0:
            raise file_refusal(path, "has cells far outside its table; save the table alone as CSV", number)
        cells = ["" if cell.value is None else _text(cell) for cell in row]
        if any(cells):
            rows.append((number, cells))
            typed += [(cells, at) for at, cell in enumerate(row) if isinstance(cell.value, str)]
    # Among texts with decimal commas, the text 1.250 is in thousands. The number 1.25 never is.
    if find_decimal_mark({cells[at] for cells, at in typed}) == ",":
        for cells, at in typed:
            cells[at] = without_grouping_points(cells[at])
    return rows


def _text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, datetime.datetime):
        # A serial number is rarely a whole second.
        value = (value + datetime.timedelta(milliseconds=500)).replace(microsecond=0)
        return str(value).removesuffix(" 00:00:00")
    if isinstance(value, int | float) and not isinstance(value, bool):
        form = cell.number_format or ""
        if "%" not in form:
            return f"{value:.15g}"
        # A spreadsheet keeps 88 % as 0.88, unless the sign is only a text of the format.
        return f"{100 * value if '%' in _TEXT_OF_A_FORMAT.sub('', form) else value:.12g} %"
    return str(value).replace("\0", "").strip()
