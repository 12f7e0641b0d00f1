"""Workbooks as other programs write them give the same cells, to the readers of tables and of bid forms."""

import datetime
import io
import re
import zipfile
from pathlib import Path

import openpyxl
import pytest
from support import CASES

from specgen.core.errors import InputError
from specgen.project.reading.workbook import read_sheets
from specgen.tender.form.grid import read_grid
from specgen.tender.form.reading import read_form

STRICT = [
    ("", rb"schemas.openxmlformats.org/spreadsheetml/2006/main", b"purl.oclc.org/ooxml/spreadsheetml/main"),
    ("", rb"schemas.openxmlformats.org/officeDocument/2006/", b"purl.oclc.org/ooxml/officeDocument/"),
    ("workbook.xml", rb"<workbook ", b'<workbook conformance="strict" '),
    ("workbook.xml", rb"<workbookPr\b", b'<workbookPr dateCompatibility="0"'),
]
DIALECTS = {
    "strict": STRICT,
    "an empty fill": [("styles.xml", rb"</fills>", b"<fill/></fills>")],
    "a font of family 34": [("styles.xml", rb"</fonts>", b'<font><family val="34"/></font></fonts>')],
    "a colour by name": [("styles.xml", rb"</fonts>", b'<font><color rgb="red"/></font></fonts>')],
    "an unknown attribute": [("styles.xml", rb"<xf ", b'<xf xxid="1" ')],
    "a style that is not there": [("styles.xml", rb'(<cellStyle [^>]*xfId=)"0"', rb'\1"99"')],
    "a window": [("workbook.xml", rb"<workbookView ", b'<workbookView WindowWidth="9" ')],
    "a date of creation": [("core.xml", rb"(<dcterms:created[^>]*>)[^<]*", rb"\1yesterday")],
    "margins": [("sheet1.xml", rb'<pageMargins left="[^"]*"', b'<pageMargins left=""')],
}


def edited(data, edits):
    copy, counts = io.BytesIO(), [0] * len(edits)
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(copy, "w") as new:
        for name in old.namelist():
            part = old.read(name)
            for at, (ending, pattern, replacement) in enumerate(edits):
                part, count = re.subn(pattern, replacement, part) if name.endswith(ending) else (part, 0)
                counts[at] += count
            new.writestr(name, part)
    assert all(counts)
    return copy.getvalue()


def workbook(**settings):
    book = openpyxl.Workbook()
    for name, value in settings.items():
        setattr(book, name, value)
    book.active.append(["Date", datetime.date(2021, 3, 1), 0.88, 1.5])
    book.active["C1"].number_format = "0.0 %"
    book.save(data := io.BytesIO())
    return data.getvalue()


CELLS = {"Sheet": [(1, ["Date", "2021-03-01", "88 %", "1.5"])]}


@pytest.mark.parametrize("dialect", DIALECTS)
def test_a_table_is_read_whatever_its_styles(dialect):
    assert read_sheets(edited(workbook(), DIALECTS[dialect]), Path()) == CELLS


def test_dates_as_text_or_counted_from_1904():
    assert read_sheets(edited(workbook(iso_dates=True), STRICT), Path()) == CELLS
    assert read_sheets(workbook(epoch=datetime.datetime(1904, 1, 1)), Path()) == CELLS


@pytest.mark.parametrize("dialect", ["strict", "an empty fill", "an unknown attribute"])
def test_a_bid_form_is_read_whatever_its_styles(dialect):
    data = (CASES / "bids" / "a.xlsx").read_bytes()
    clean, other = (
        read_form(one, read_grid(one, Path("a.xlsx")), Path("a.xlsx"))
        for one in (data, edited(data, DIALECTS[dialect]))
    )
    assert (other.bid, other.alterations) == (clean.bid, clean.alterations)


def test_a_word_file_is_named_as_such():
    with pytest.raises(InputError, match="is a Word"):
        read_sheets((CASES / "saved" / "dangling-footer.docx").read_bytes(), Path())
