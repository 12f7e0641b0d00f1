"""Gaps, faults and limits of records and workbooks."""

import datetime
import io
import random
import zipfile

import numpy as np
import openpyxl
import pytest
from gauges import BY_DAY, DAYS, FLOWS, assert_is_the_river, lines, read, refusal

from specgen.core.errors import InputError
from specgen.project.reading import tables, units, workbook


def with_cells(cells, separator=","):
    """Day n, from 0, stands on line n + 2."""
    rows = [f"{day}{separator}{cells.get(at, flow)}" for at, (day, flow) in enumerate(BY_DAY.items())]
    return "\n".join([f"date{separator}flow (m3/s)", *rows])


@pytest.mark.parametrize(
    "mark",
    [
        "",
        "-999",
        "-999.000",
        "-9999",
        "-777",
        "-1",
        "-99.9",
        "NaN",
        "Lücke",
        "Ice",
        "---",
        "#DIV/0!",
        "9.97e36",
    ],
)
def test_a_gap_is_a_gap_and_nil_is_a_flow(tmp_path, mark):
    record = read(tmp_path, with_cells({5: mark, 6: "0", 7: "dry"}))
    assert np.flatnonzero(np.isnan(record.flows)).tolist() == [5]
    assert record.flows[6:9].tolist() == [0, 0, FLOWS[8]]
    assert not record.warnings


@pytest.mark.parametrize("mark", ["9999", "999.9", "-0.4"])
def test_a_likely_gap_is_reported(tmp_path, mark):
    record = read(tmp_path, with_cells({5: mark}))
    assert np.isnan(record.flows[5])
    assert "line 7" in str(record.warnings[0])


def test_an_outlier_is_reported_until_it_is_listed(tmp_path):
    content = with_cells({5: "8888.0"})
    assert "8888.0 on line 7" in str(read(tmp_path, content).warnings[0])
    assert np.isnan(read(tmp_path, content, "gaps: 8888").flows[5])


def test_nil_that_is_flagged_as_missing_is_a_gap(tmp_path):
    content = "date,flow m3/s,flag\n" + lines("{d},{q},A").replace(
        f"{DAYS[5]},{FLOWS[5]},A", f"{DAYS[5]},0,M"
    )
    assert np.isnan(read(tmp_path, content).flows[5])


def test_absent_days_are_gaps_and_the_period_can_be_cut(tmp_path):
    rows = with_cells({}).split("\n")
    record = read(tmp_path, "\n".join(rows[:11] + rows[14:]), "start: 2003-01-06, end: 2004-01-05")
    assert (len(record.days), np.flatnonzero(np.isnan(record.flows)).tolist()) == (365, [5, 6, 7])


def test_every_fault_is_listed_with_its_line(tmp_path):
    content = with_cells({5: "1.2.3", 9: "4,5", 20: "12x4"}, ";").replace(" (m3/s)", "")
    content = (
        content.replace("2003-02-28", "2003-02-30").replace("2003-03-05", "20003-03-05") + "\n2004-12-31;77"
    )
    message = refusal(tmp_path, content)
    for place in (
        "flows.record.unit",
        "csv:7: '1.2.3'",
        "csv:11: '4,5'",
        "csv:22: '12x4'",
        "csv:60: '2003-02-30'",
        "csv:65:",
        "csv:733:",
    ):
        assert place in message


@pytest.mark.parametrize(
    "content", ["date,flow (m3/s)\n" + lines("{d},{c}"), with_cells({5: "1,234"})], ids=["all", "one"]
)
def test_a_comma_that_splits_a_number_is_refused(tmp_path, content):
    assert "a comma seems to split a number" in refusal(tmp_path, content)


@pytest.mark.parametrize(("mark", "decimal"), [(".", "comma"), (",", "point")])
def test_thousands_are_not_taken_for_decimals(tmp_path, mark, decimal):
    cells = {at: f"{round(100 * flow):,}".replace(",", mark) for at, flow in enumerate(FLOWS)}
    assert "flows.record.decimal_mark" in refusal(tmp_path, with_cells(cells, ";"))
    assert_is_the_river(read(tmp_path, with_cells(cells, ";"), f"decimal_mark: {decimal}"), 100)


@pytest.mark.parametrize("marks", [",.", ".,", "'.", " ,"])
def test_thousands_beside_decimals_are_clear(tmp_path, marks):
    swap = str.maketrans(",.", marks)
    cells = {at: f"{100 * flow:,.1f}".translate(swap) for at, flow in enumerate(FLOWS)}
    assert_is_the_river(read(tmp_path, with_cells(cells, ";")), 100)


def test_a_blank_that_shifts_the_columns_is_not_read_as_a_flow(tmp_path):
    content = "date Q(m3/s) level\n" + lines("{d} {q} {h}").replace(
        f"{DAYS[5]} {FLOWS[5]}", f"{DAYS[5]}     "
    )
    record = read(tmp_path, content)
    assert np.isnan(record.flows[5])
    assert "line 7" in str(record.warnings[0])


def test_dates_that_a_spreadsheet_half_swapped_are_refused(tmp_path):
    rows = (f"{d:%Y-%d-%m},{q}" if d.day <= 12 else f"{d:%d/%m/%Y},{q}" for d, q in BY_DAY.items())
    assert "swapped" in refusal(tmp_path, "date,m3/s\n" + "\n".join(rows))


def test_weekly_values_are_refused(tmp_path):
    assert "every 7 days" in refusal(tmp_path, "\n".join(with_cells({}).split("\n")[::7]))


def book_of(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()


RIVER = [["Gauge Au"], [], [None, "Date", "Q (m³/s)"], *([None, day, flow] for day, flow in BY_DAY.items())]


def test_a_workbook_is_read_from_the_sheet_with_the_dates(tmp_path):
    data = book_of(About=[["Exported", datetime.date(2024, 1, 1)]], Flows=RIVER)
    record = read(tmp_path, data, name="gauge.xlsx")
    assert_is_the_river(record)
    assert record.sheet == "Flows"


def test_one_of_two_sheets_must_be_named(tmp_path):
    data = book_of(Upper=RIVER[:400], Lower=RIVER)
    assert "write sheet with one of Upper, Lower" in refusal(tmp_path, data, name="gauge.xlsx")
    assert_is_the_river(read(tmp_path, data, "sheet: lower", name="gauge.xlsx"))


def with_sheet_xml(xml):
    data = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(book_of(A=[[1]]))) as old,
        zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as new,
    ):
        for name in old.namelist():
            new.writestr(name, xml if name.endswith("sheet1.xml") else old.read(name))
    return data.getvalue()


SHEET = '<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData>{}</sheetData></worksheet>'


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: with_sheet_xml(" " * (workbook.MAX_UNPACKED_MB * 10**6)), "limit of 100 MB"),
        (lambda: with_sheet_xml(SHEET.format("<c/>" * workbook.MAX_TAGS)), "a million cells"),
        (lambda: with_sheet_xml(SHEET.format('<row><c r="XFD1"/></row>' * 1000)), "far outside"),
        (lambda: with_sheet_xml('<!DOCTYPE a [<!ENTITY b "c">]>' + SHEET), "entities"),
        (lambda: with_sheet_xml("<worksheet"), "damaged"),
        (lambda: book_of(A=RIVER)[:3000], "damaged"),
        (lambda: b"\xd0\xcf\x11\xe0 old", "save it as XLSX"),
        (lambda: b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), "not a text file"),
        (lambda: b"", "is empty"),
        (lambda: b"1\n" * (tables.MAX_LINES + 1), "lines"),
        (lambda: b"1," * tables.MAX_LINE_LENGTH, "characters"),
        (lambda: (b"1," * 10_000 + b"\n") * 1300, "cells"),
    ],
)
def test_a_file_beyond_the_limits_is_refused(tmp_path, make, words):
    assert words in refusal(tmp_path, make())


def test_a_small_table_gives_quantities(tmp_path):
    (tmp_path / "t.csv").write_text("Test\n\nFlow (l/s);Head\n1,250;20,5 m\n")
    [table] = tables.read_tables(tmp_path / "t.csv")
    row, (name, unit) = table.rows[2], tables.split_title(table.rows[1].cell(0))
    assert (row.line, name) == (4, "flow")
    assert table.quantity(row.cell(0), units.FLOW, unit) == 0.00125
    assert table.quantity(row.cell(1), units.HEAD) == 20.5


@pytest.mark.parametrize("seed", range(20))
def test_a_random_layout_is_read_exactly(tmp_path, seed):
    chance = random.Random(seed)
    separator = chance.choice([";", ",", "\t", "  ", " | "])
    date = chance.choice(
        ["{d}", "{d:%d.%m.%Y}", "{d:%m/%d/%Y}", "{d:%Y%m%d}", "{d:%d-%b-%Y}", "{d}T12:00:00"]
    )
    columns = [("Date", date), ("Q[m3/s]", "{q}" if separator == "," else chance.choice(["{q}", "{c}"]))]
    extras = [("Level[m]", "{h}"), ("Station", "2016"), ("Flag", "A"), ("No", "{n}"), ("Temperature", "4")]
    columns += chance.sample(extras, chance.randint(0, 4))
    chance.shuffle(columns)
    titles, cells = (separator.join(part) for part in zip(*columns, strict=True))
    rows = lines(cells).splitlines()[:: chance.choice([1, -1])]
    above = chance.sample(["River: Au", "# exported 2024-01-01", "", "Area 12.5 km2", "Datum 412.30 m"], 3)
    assert_is_the_river(read(tmp_path, "\n".join([*above, titles, *rows, "End of data"])))


@pytest.mark.parametrize("seed", range(20))
def test_a_mangled_file_gives_flows_or_a_refusal(tmp_path, seed):
    chance = random.Random(seed)
    text = list(with_cells({}, chance.choice(";, "))[: chance.choice([30, 300, 9000])])
    for _ in range(chance.choice([1, 10, 300])):
        text[chance.randrange(len(text))] = chance.choice('\n\t ;,."#-:/09eJ²')
    try:
        flows = read(tmp_path, "".join(text)).flows
    except InputError as error:
        assert "gauge.csv" in str(error)
    else:
        assert np.nanmin(flows) >= 0
