"""A form of the first release has no checksums, so it is held against its rivals and against today's."""

import openpyxl
import pytest
from support import CASES

import specgen
from specgen.publishing.judging import evaluate_files

BIDS = CASES / "bids"


def test_changed_titles_units_and_data_are_laid_at_the_right_door(tmp_path):
    changes = {
        "Bid form!C17": 45,
        "Technical data!B24": "Sound level at 10 m",
        "Technical data!C28": "months",
        "Technical data!F24": "informative",
        "Efficiency!B3": "Efficiencies are indicative.",
        "Prices!B3": "In EUR, without value added tax.",
        "Prices!C13": "Total price ex works",
    }
    honest, clever = judged(changes, tmp_path, BIDS / "a.xlsx")
    assert honest.status == "compliant"
    assert sorted(one.subject for one in clever.open_matters) == sorted(changes)


@pytest.mark.parametrize(("place", "text"), [("Prices!B3", "In EUR."), ("Technical data!C28", "months")])
def test_another_currency_or_period_is_seen_without_a_rival(tmp_path, place, text):
    [bid] = judged({place: text}, tmp_path)
    assert [one.subject for one in bid.open_matters] == [place]


def test_a_line_put_before_our_own_is_the_one_that_is_quoted(tmp_path):
    book = openpyxl.load_workbook(BIDS / "b.xlsx")
    prices = book["Prices"]
    prices.merged_cells.ranges.clear()
    prices.insert_rows(14)
    prices["C14"], prices["F16"] = "Prices are ex works", '=IF(ISNUMBER(E16),1*E16,"")'
    book.save(tmp_path / "b.xlsx")
    [bid] = evaluate_files(specgen.load(BIDS / "gorge.yaml"), [tmp_path / "b.xlsx"])[0].bids
    assert [one.subject for one in bid.open_matters] == ["Prices!14:14"]


def judged(changes, folder, *rivals):
    book = openpyxl.load_workbook(BIDS / "b.xlsx")
    for place, value in changes.items():
        sheet, cell = place.split("!")
        book[sheet][cell] = value
    book.save(folder / "b.xlsx")
    return evaluate_files(specgen.load(BIDS / "gorge.yaml"), [*rivals, folder / "b.xlsx"])[0].bids
