"""The specification uses the trade's terms, and its clauses agree with the rest of it."""

import io
import re

import openpyxl
import pytest
from support import study_of
from tender_samples import KINDS, PENSTOCK, papers, plant, specification
from tender_support import bidder_files, filled

from specgen.tender.bid_files import read_offer

NOT_OF_THE_TRADE = (
    "(highest|lowest|greatest) (flow|output)|the sums? (above|for)|tolerance of manufacture|technical papers|"
    "unlike metals|that can rust|inner ones|always enough water|does not fix"
)


@pytest.mark.parametrize("kind", KINDS)
def test_the_papers_use_the_words_of_the_trade(kind):
    for paper in papers(KINDS[kind]):
        assert not re.search(NOT_OF_THE_TRADE, paper.text, re.IGNORECASE)


def test_a_limit_stands_in_its_clause():
    clauses = specification("francis").clauses
    assert "rise by no more than 15.00 m" in clauses["TRA-01"]  # 25 % of 60 m
    assert re.search(r"\d m (above|below) the lowest tailwater", clauses["TUR-06"])
    assert all(" bar" in clauses[name] for name in ("VAL-03", "PIP-01", "QUA-06"))


def test_the_loss_of_the_supplied_valve_counts_once():
    with_valve = "waterway:\n- {kind: pipe, length: 300 m, diameter: 1 m, material: steel}\n- {kind: valve}\n"
    text = papers(plant("60 m", "2 m3/s", "type: francis", more=with_valve))[1].text
    assert "measured between the valve and the machine" in text
    assert "count against the efficiency" not in text
    assert "count against the efficiency" in specification("francis").text


def test_a_small_pelton_in_a_main():
    flows = "flows: {classes: [{days: 110, flow: 55 l/s}, {days: 255, flow: 40 l/s}]}\n"
    paper = papers(plant("200 m", "50 l/s", "type: pelton", site="water: drinking", more=PENSTOCK + flows))[1]
    assert "any flow up to 55 l/s" in paper.clauses["BYP-01"]
    assert "In place of a flywheel" not in paper.text
    assert "synchronous or asynchronous" in paper.clauses["ELE-01"]
    assert "remotely" in paper.clauses["CTL-03"]
    assert next(one for one in paper.requirements if one.identifier == "DOC-05").items


def test_a_standard_is_named_only_within_its_scope():
    pelton = papers(KINDS["pelton"] + "tender: {profile: full}")[1]
    assert "IEC 63461" in pelton.clauses["TUR-09"]
    assert "IEC 60193" not in pelton.text
    screw = papers(plant("3 m", "4 m3/s", "type: screw", more=""))[1]
    assert "where no other part of ISO 20816" not in screw.text


def test_the_form_of_a_small_plant_takes_litres(tmp_path):
    study = study_of(tmp_path, KINDS["drinking"])
    form = bidder_files(study)["bid-form.xlsx"]
    cells = {
        cell.value for sheet in openpyxl.load_workbook(io.BytesIO(form)) for row in sheet for cell in row
    }
    assert {"l/s", "Flow, l/s"} <= cells
    assert "m³/s" not in cells
    path = filled(
        form, tmp_path / "bid.xlsx", {"item|bidder": "Example", "item|max_flow": 52, "point|turbine|0.05": 80}
    )
    offer = read_offer(path)
    assert offer.bid.max_flow == pytest.approx(0.052)
    assert not offer.alterations
