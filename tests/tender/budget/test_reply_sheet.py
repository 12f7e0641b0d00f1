"""The request for budget offers, and its reply sheet as makers fill it in."""

import io

import openpyxl
import pytest
from tender_support import codes, filled, plant, text_of

import specgen
from specgen.core.errors import InputError
from specgen.documents.composing import Composer
from specgen.documents.languages import formatter_for
from specgen.publishing.budget_round import compare_files
from specgen.publishing.judging import evaluate_files
from specgen.tender.bid_files import read_offer
from specgen.writers.offer_form import write_offer_form

WATER_KWH = 9.81 * 2 * 20 * 8760
LEAST = {"item|bidder": "Sheet Works", "item|turbine": "Francis turbine", "price|total": 600000}


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    tender = {"budget": 987654, "equipment": {"options": ["Spare runner"]}}
    return plant(tmp_path_factory.mktemp("plant"), tender=tender)


def blank(study, language=None):
    return write_offer_form(study, formatter_for(study.project, language), "#1F4E79")


def reply(study, folder, values, language=None, edit=None):
    return filled(blank(study, language), folder / "reply.xlsx", LEAST | values, edit=edit)


def tried(study, path):
    return compare_files(study.project, [path])[0].offers[0]


def test_the_sheet_is_one_page_and_holds_nothing_private(study):
    book = openpyxl.load_workbook(io.BytesIO(blank(study)))
    [sheet] = [one for one in book if one.sheet_state == "visible"]
    assert sheet.page_setup.fitToHeight == 1 and sheet.max_row < 45
    values = {cell.value for one in book for row in one.iter_rows() for cell in row}
    assert not [value for value in values if "987" in str(value) or "0.12" in str(value)]


@pytest.mark.parametrize(
    ("language", "name"), [("en", "Crossflow turbine"), ("fr", "Turbine Crossflow"), ("de", "crossflow")]
)
def test_three_lines_are_enough_for_any_type(study, tmp_path, language, name):
    offer = tried(study, reply(study, tmp_path, {"item|turbine": name}, language))
    assert (offer.bidder, offer.turbine, offer.evaluated_price) == ("Sheet Works", "crossflow", 600000)
    assert "estimated" in codes(offer.findings)


def test_a_sheet_as_makers_type_it(study, tmp_path):
    values = {
        "item|count": 2,
        "item|max_flow": "1200 l/s",
        "item|speed": "ca. 750",
        "point|1": "84,5 %",
        "point|0.5": 0.8,
        "price|total": "ca. 640'000 EUR",
        "price|option-1": "on request",
        "item|delivery": "40-48",
        "free|exclusions-1": "none",
        "free|references-2": "Sample Brook, 2021",
    }
    bid = read_offer(reply(study, tmp_path, values)).bid
    assert (bid.count, bid.speed, bid.price, bid.currency, bid.delivery.days) == (2, 750, 640000, "EUR", 336)
    points = [(point.flow.value, point.value) for point in bid.overall_efficiency]
    assert points == [pytest.approx((1.2, 0.845)), pytest.approx((0.6, 0.8))]
    assert (bid.exclusions, bid.references) == ((), ("Sample Brook, 2021",))
    assert bid.unpriced == {"option-1": "on request"}


def test_a_second_size_of_unit(study, tmp_path):
    def second(_book, cells):
        cells["item|max_flow"].offset(0, 1).value, cells["point|1"].offset(0, 1).value = 0.6, 80

    offer = tried(study, reply(study, tmp_path, {"item|max_flow": 1.4, "point|1": 86}, edit=second))
    assert offer.annual_energy_kwh == pytest.approx(WATER_KWH * (0.7 * 0.86 + 0.3 * 0.8), rel=3e-3)


@pytest.mark.parametrize(
    ("values", "status"),
    [
        ({"item|speed": "see leaflet"}, "suitable"),
        ({"item|turbine": "Vortex wheel"}, "incomplete"),
        ({"price|total": "on request"}, "incomplete"),
        ({"price|total": "EUR 600000", "item|currency": "GBP"}, "incomplete"),
    ],
)
def test_a_cell_that_cannot_be_read_is_named(study, tmp_path, values, status):
    offer = tried(study, reply(study, tmp_path, values))
    assert offer.status == status
    [message] = [str(one.message) for one in offer.findings if one.code == "unreadable"]
    assert next(iter(values.values())) in message and "!D" in message


def test_a_blank_sheet_is_refused(study, tmp_path):
    (path := tmp_path / "offer-form.xlsx").write_bytes(blank(study))
    with pytest.raises(InputError, match="is a blank reply sheet"):
        read_offer(path)


def test_evaluate_sends_a_reply_sheet_to_offers(study, tmp_path):
    with pytest.raises(InputError, match="specgen offers"):
        evaluate_files(study.project, [reply(study, tmp_path, {})])


def test_the_design_goes_on_from_a_reply_sheet(study, tmp_path):
    reply(study, tmp_path, {"item|speed": 500, "point|1": 85, "item|inertia": "to follow"})
    adopted = plant(tmp_path, machine={"offer": "reply.xlsx"})
    assert adopted.machine.speed_rpm == 500
    assert adopted.energy.annual_kwh == pytest.approx(0.85 * WATER_KWH, rel=1e-3)
    assert "unreadable" in codes(adopted.findings, "warning")


def test_the_request_comes_with_its_sheet_and_tells_the_makers_all(tmp_path):
    study = plant(
        tmp_path,
        site={"sediment": "60 % quartz.", "access": "A forest road.", "lifting_capacity": "5 t"},
        design=None,
        machine={"shaft": "horizontal", "units": [{"flow": "1.4 m3/s"}, {"flow": "0.6 m3/s"}]},
        tender={"equipment": {"options": ["Spare runner", "Hard coating"]}},
    )
    text = text_of(Composer(study).outline("budget-request"))
    for words in (
        "60 % quartz",
        "forest road",
        "Spare runner",
        "Hard coating",
        "is to be horizontal",
        "2 units",
    ):
        assert words in text
    specgen.build(study.project, tmp_path / "out", documents=["budget-request"], formats=["docx"])
    assert (tmp_path / "out" / "offer-form.xlsx").is_file()


def test_flows_in_litres_leave_the_efficiencies_at_their_shares(study, tmp_path):
    values = {"item|max_flow": 2000, "item|min_flow": 800, "point|1": 88, "point|0.5": 80}
    offer = tried(study, reply(study, tmp_path, values))
    assert offer.annual_energy_kwh == pytest.approx(0.88 * WATER_KWH, rel=1e-3)
    assert offer.study.largest.machine.min_flow_m3s == pytest.approx(0.8)
