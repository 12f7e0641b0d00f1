"""A storage pump, and a reversible unit with guarantees in both services."""

import io

import openpyxl
import pytest
from tender_support import accepted, bid_file, bidder_files, codes, evaluated, filled, plant

from specgen.core.errors import InputError

SITE = {"site": {"gross_head": "300 m"}, "flows": None}
TENDER = {"full_load_hours": "2000 h", "guarantee_points": None, "discount_rate": "0 %", "years": 10}
OFFER = {"speed": None, "max_suction_head": "0 m", "price": 20_000_000}


@pytest.fixture(scope="module")
def reversible(tmp_path_factory):
    machine = {
        "type": "pump-turbine",
        "suction_head": None,
        "pump": {"efficiency": "90 %"},
        "generator": {"efficiency": "100 %"},
    }
    tender = TENDER | {"pumping_price": 0.12, "guarantee_points": [{"flow": "100 %", "weight": 1}]}
    design = {"flow": "40 m3/s", "pumping_flow": "30 m3/s"}
    return plant(tmp_path_factory.mktemp("plant"), **SITE, design=design, machine=machine, tender=tender)


def reversible_bid(folder, name, generating, pumping):
    pumped = {"flow": "30 m3/s", "efficiency": pumping}
    offer = {
        "bidder": name,
        "turbine": "pump-turbine",
        "max_flow": "40 m3/s",
        "overall_efficiency": generating,
    }
    return bid_file(folder, **OFFER, **offer, pumping=pumped)


def test_a_point_saves_more_when_pumping_than_it_yields_when_generating(reversible):
    value = 9.81 * 40 * 300 * 2000 / 100 * 0.12 * 10
    assert reversible.tender.value_per_point == pytest.approx(value, rel=5e-4)
    assert reversible.tender.pumping.value_per_point == pytest.approx(value / 0.81, rel=5e-4)


def test_both_services_count_in_the_award(reversible, tmp_path):
    rows = (("A", "90 %", "89 %"), ("B", "89 %", "90 %"), ("C", "91 %", None))
    result = evaluated(reversible, *(reversible_bid(tmp_path, *row) for row in rows))
    assert [bid.surcharge for bid in result.bids] == pytest.approx([3488000, 2825000, None])
    assert result.ranking == ("B", "A")


def test_both_services_are_judged(reversible, tmp_path):
    bid = reversible_bid(tmp_path, "A", "90 %", "90 %")
    text = "service,flow [m3/s],head [m],power [MW]\nturbine,40,300,105.948"
    assert "service-untested" in codes(accepted(reversible, bid, text).findings)
    result = accepted(reversible, bid, f"{text}\npump,30,300,{88.29 / 0.88}")
    assert [service.efficiency.shortfall for service in result.services] == pytest.approx(
        [0, 90 - 88 * 1.013]
    )
    assert (result.verdict, result.damages) == ("damages", 2_000_000)


def test_the_form_of_a_reversible_unit_reads_back(reversible, tmp_path):
    values = {"item|bidder": "A", "item|pumping.flow": 30, "point|turbine|40": 90, "point|pump|30": 89}
    form = filled(bidder_files(reversible)["bid-form.xlsx"], tmp_path / "a.xlsx", values)
    [bid] = evaluated(reversible, form).bids
    assert (bid.weighted_efficiency, bid.pumping_efficiency) == (0.9, 0.89)


def test_a_storage_pump_is_judged_on_flow_and_efficiency(tmp_path):
    machine = {"type": "storage-pump", "suction_head": None}
    study = plant(
        tmp_path, **SITE, design={"flow": None, "pumping_flow": "8 m3/s"}, machine=machine, tender=TENDER
    )
    bid = bid_file(tmp_path, **OFFER, turbine="storage-pump", max_flow="8 m3/s", overall_efficiency="88 %")
    assert evaluated(study, bid).best == "B"
    result = accepted(study, bid, f"flow [m3/s],head [m],power [kW]\n7.4,300,{9.81 * 7.4 * 300 / 0.88}")
    assert (result.measured_efficiency, result.verdict) == (pytest.approx(0.88), "rejected")
    assert "turbine" not in str([item.title for item in study.tender.schedule]).lower()


@pytest.mark.parametrize(
    ("language", "titles"),
    [("de", ["Fallhöhe, m", "Förderhöhe, m"]), ("fr", ["Chute, m", "Hauteur de refoulement, m"])],
)
def test_the_form_heads_each_service_with_its_own_word(reversible, language, titles):
    book = openpyxl.load_workbook(io.BytesIO(bidder_files(reversible, language)["bid-form.xlsx"]))
    cells = [str(cell) for sheet in book for row in sheet.values for cell in row]
    assert [cell for cell in cells if cell in titles] == titles


def test_pumping_is_valued_at_its_own_price(tmp_path, reversible):
    machine = {"type": "pump-turbine", "suction_head": None, "pump": {"efficiency": "90 %"}}
    given = {
        "design": {"flow": "40 m3/s", "pumping_flow": "30 m3/s"},
        "machine": machine | {"generator": {"efficiency": "100 %"}},
    }
    terms = plant(tmp_path, **SITE, **given, tender=TENDER | {"pumping_price": 0.03}).tender
    assert terms.value_per_point == reversible.tender.value_per_point
    saved = 9.81 * 40 * 300 * 2000 / 100 / 0.9**2
    assert terms.pumping.value_per_point == pytest.approx(saved * 0.03 * 10, rel=5e-4)
    with pytest.raises(InputError, match="also give energy_price"):
        plant(tmp_path, **SITE, **given, tender=TENDER | {"pumping_price": 0.03, "energy_price": None})


def test_a_storage_pump_needs_no_selling_price(tmp_path):
    machine = {"type": "storage-pump", "suction_head": None, "efficiency": "90 %"}
    study = plant(
        tmp_path,
        **SITE,
        design={"flow": None, "pumping_flow": "10 m3/s"},
        machine=machine | {"generator": {"efficiency": "100 %"}},
        tender=TENDER | {"pumping_price": 0.03, "energy_price": None},
    )
    saved = 9.81 * 10 * 300 * 2000 / 100 / 0.9**2
    assert study.tender.value_per_point == pytest.approx(saved * 0.03 * 10, rel=5e-4)


@pytest.mark.parametrize(("highest", "is_queried"), [("95 MW", True), ("99 MW", False)])
def test_the_highest_power_drawn_covers_the_guaranteed_point(reversible, tmp_path, highest, is_queried):
    pumped = {"flow": "30 m3/s", "efficiency": "90 %", "max_input": highest}  # The point needs 98.1 MW.
    offer = {"turbine": "pump-turbine", "max_flow": "40 m3/s", "overall_efficiency": "90 %"}
    [bid] = evaluated(reversible, bid_file(tmp_path, **OFFER, **offer, pumping=pumped)).bids
    assert ("inconsistent" in codes(bid.findings)) is is_queried


def test_pumping_without_a_price_moves_no_change_of_places(tmp_path):
    """B is 1 point ahead when generating and 2 000 000 dearer. A point is worth 2 825 000 at 0.12."""
    tender = TENDER | {"guarantee_points": [{"flow": "100 %", "weight": 1}]}
    design = {"flow": "40 m3/s", "pumping_flow": "30 m3/s"}
    machine = {"type": "pump-turbine", "suction_head": None}
    study = plant(tmp_path, **SITE, design=design, machine=machine, tender=tender)
    cheap, dear = reversible_bid(tmp_path, "A", "89 %", "90 %"), reversible_bid(tmp_path, "B", "90 %", "88 %")
    dear.write_text(dear.read_text().replace("20000000", "22000000"))
    result = evaluated(study, cheap, dear)
    assert (result.best, result.break_even_energy_price) == ("B", pytest.approx(0.12 * 2 / 2.825, rel=1e-3))


def test_the_least_weighted_efficiency_holds_in_each_service(tmp_path):
    tender = TENDER | {"guarantee_points": [{"flow": "100 %", "weight": 1}]}
    study = plant(
        tmp_path,
        **SITE,
        design={"flow": "40 m3/s", "pumping_flow": "30 m3/s"},
        machine={"type": "pump-turbine", "suction_head": None},
        tender=tender | {"efficiency": {"min_weighted": "88 %"}},
    )
    rows = (("A", "88 %", "88 %"), ("B", "87 %", "90 %"), ("C", "90 %", "87 %"))
    assert evaluated(study, *(reversible_bid(tmp_path, *row) for row in rows)).ranking == ("A",)
