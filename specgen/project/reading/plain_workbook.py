"""Takes an XLSX file; returns a copy with only its cells and their number formats, in the usual dialect.

openpyxl refuses a whole workbook for a font, a fill, a filter or a property that it does not know, and finds
no sheets in Strict Open XML. specgen needs none of these things from it, so they are left out beforehand.
"""

import io
import re
import zipfile
from xml.etree.ElementTree import Element, SubElement, fromstring, tostring

_MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
_STRICT = {
    b"http://purl.oclc.org/ooxml/spreadsheetml/main": _MAIN.encode(),
    b"http://purl.oclc.org/ooxml/officeDocument/": b"http://schemas.openxmlformats.org/officeDocument/2006/",
}
_NEEDED = re.compile(r"\[Content_Types]|workbook|styles|sharedStrings|worksheets/", re.IGNORECASE)
_SHEET = re.compile(rb"(<((?:\w+:)?)worksheet\b[^>]*>).*?(<\2sheetData\b.*</\2sheetData>)", re.DOTALL)
_FONT_OF_A_RUN = re.compile(rb"<((?:\w+:)?rPr)>.{0,2000}?</\1>", re.DOTALL)
_FIRST_OWN_FORMAT = 164
_EAST_ASIAN_DATES, _DATE = (*range(27, 32), 36, *range(50, 59)), 14


def plain_copy(old: zipfile.ZipFile) -> io.BytesIO:
    """The copy for openpyxl. The workbook must have passed `check_workbook`, which refuses XML entities."""
    copy = io.BytesIO()
    with zipfile.ZipFile(copy, "w") as new:
        for name in filter(_NEEDED.search, dict.fromkeys(old.namelist())):
            part = old.read(name)
            for strict, usual in _STRICT.items():
                part = part.replace(strict, usual)
            if name.endswith("styles.xml"):
                part = _number_formats(fromstring(part))
            elif name.endswith("workbook.xml"):
                part = _list_of_sheets(fromstring(part))
            elif sheet := _SHEET.search(part):
                # Without a stated size, openpyxl reads the sheet once more to find it.
                root, prefix, cells = sheet.groups()
                start = part[: sheet.start()] + root
                part = b'%b<%bdimension ref="A1"/>%b</%bworksheet>' % (start, prefix, cells, prefix)
            new.writestr(name, _FONT_OF_A_RUN.sub(b"", part) if b"rPr>" in part else part)
    return copy


def _number_formats(styles: Element) -> bytes:
    """A style sheet with the same number formats, which tell a date or a percentage from a number."""
    root = Element("styleSheet", xmlns=_MAIN)
    own = {one.get("numFmtId", ""): one.get("formatCode", "") for one in styles.iterfind("{*}numFmts/*")}
    formats, cells = SubElement(root, "numFmts"), SubElement(root, "cellXfs")
    for number, code in own.items():
        SubElement(formats, "numFmt", numFmtId=number, formatCode=code)
    # Some programs wrap a style in a choice of two, and the first is then as good as the other.
    for entry in styles.iterfind("{*}cellXfs/*"):
        number = next((one.get("numFmtId", "0") for one in entry.iter() if one.tag.endswith("xf")), "0")
        if number not in own:
            built_in = int(number) if number.isdecimal() and int(number) < _FIRST_OWN_FORMAT else 0
            number = str(_DATE if built_in in _EAST_ASIAN_DATES else built_in)
        SubElement(cells, "xf", numFmtId=number)
    return bytes(tostring(root))


def _list_of_sheets(book: Element) -> bytes:
    """A workbook's main part with only its sheets, and the year from which it counts days."""
    root = Element(book.tag)
    is_1904 = any(one.get("date1904") in ("1", "true") for one in book.iterfind("{*}workbookPr"))
    SubElement(root, f"{{{_MAIN}}}workbookPr", date1904=str(int(is_1904)))
    root.extend(book.iterfind("{*}sheets"))
    return bytes(tostring(root))
