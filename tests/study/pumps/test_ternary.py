"""The ternary set and the guide-vane circle, against hand calculations and Graeser's ranges."""

import math
import random

import pytest
from pytest import approx
from support import study_of
from tender_samples import Paper, papers_of
from tender_support import accepted, bid_file, bidder_files, codes, evaluated, filled, plant

from specgen import InputError
from specgen.documents.composing import Composer
from specgen.tender.evaluation.comparison import side_by_side

OFFER = {
    "turbine": "pump-turbine",
    "speed": "333 rpm",
    "runaway_speed": "800 rpm",
    "max_suction_head": "0 m",
    "max_flow": "40 m3/s",
    "pumping": {"flow": "30 m3/s", "efficiency": "90 %"},
}


def storage(folder, head, flow, pumped, keys="type: pump-turbine, ternary: compare"):
    return study_of(
        folder,
        f"project: {{name: Test}}\nsite: {{gross_head: {head} m}}\n"
        f"design: {{flow: {flow} m3/s, pumping_flow: {pumped} m3/s}}\nmachine: {{{keys}}}\n",
    )


def tendered(folder, ternary):
    return plant(
        folder,
        site={"gross_head": "300 m"},
        flows=None,
        design={"flow": "40 m3/s", "pumping_flow": "30 m3/s"},
        machine={"type": "pump-turbine", "suction_head": None, "ternary": ternary},
        tender={"full_load_hours": "2000 h", "guarantee_points": [{"flow": "100 %", "weight": 1}]},
    )


def note(study):
    return Paper(Composer(study).outline("design-note")).text


def test_a_set_by_hand(tmp_path):
    # A Francis is usual at nq = 460/√300, or 349.5 rpm, and 333.3 rpm is nearest. There the pump has
    # ν = 34.91·√(24/π)/5886^0.75 = 0.1436: too slow for one stage, and 0.2415 for each of two.
    [found] = storage(tmp_path, 300, 30, 24).pumping.ternary_sets
    assert (found.turbine, found.pump.stages, found.pump.entries) == ("francis", 2, 1)
    assert (found.speed_rpm, found.pump.nu_runner) == approx((333.3, 0.2415), rel=1e-3)
    assert found.runner_diameter_m == approx(4.44 * (0.86 * 0.09) ** (1 / 3))  # at the best flow
    # nq = 38.1 a stage gives ψ = 0.902, so the rim runs at √(2·9.81·150/0.902) = 57.1 m/s.
    assert found.impeller_diameter_m == approx(2 * 57.1 / 34.91, rel=2e-3)


def test_the_dimensions_of_the_pump_turbine_do_not_bind_the_set(tmp_path):
    keys = "type: pump-turbine, ternary: compare, speed: 500 rpm, runner_diameter: 3 m, pump: {stages: 1}"
    given, free = storage(tmp_path, 300, 30, 24, keys), storage(tmp_path, 300, 30, 24)
    assert given.pumping.ternary_sets == free.pumping.ternary_sets
    assert given.pumping.guide_vane_circle_m == approx(3.6)


def test_a_storage_pump_has_no_guide_vane_circle(tmp_path):
    text = "project: {name: T}\nsite: {gross_head: 300 m}\ndesign: {pumping_flow: 8 m3/s}\n"
    assert study_of(tmp_path, text + "machine: {type: storage-pump}").pumping.guide_vane_circle_m is None


def test_a_pelton_stands_above_the_tailwater_and_its_pump_below(tmp_path):
    study = storage(tmp_path, 900, 10, 8, "type: pump-turbine, ternary: compare, suction_head: -30 m")
    [found] = study.pumping.ternary_sets
    assert found.turbine == "pelton"
    assert found.turbine_min_suction_head_m > found.runner_diameter_m / 2
    assert found.effective_head_m == approx(900 - found.turbine_min_suction_head_m)
    assert -30 <= found.pump.max_suction_head_m < 0
    assert "booster pump" in note(study)


@pytest.mark.parametrize("seed", range(6))
def test_both_machines_suit_one_synchronous_speed_and_the_setting(seed, tmp_path):
    chance = random.Random(seed)
    head, flow, depth = chance.randint(80, 600), chance.randint(10, 60), chance.randint(15, 40)
    keys = f"type: pump-turbine, ternary: compare, suction_head: -{depth} m"
    sets = storage(tmp_path, head, flow, flow - 2, keys).pumping.ternary_sets
    assert sets
    for one in sets:
        assert 3000 / one.speed_rpm == approx(round(3000 / one.speed_rpm))
        eye, stage = (flow - 2) / one.pump.entries, head / one.pump.stages
        assert (
            0.15 <= one.speed_rpm * math.pi / 30 * math.sqrt(eye / math.pi) / (19.62 * stage) ** 0.75 <= 0.3
        )
        assert min(one.pump.max_suction_head_m, one.turbine_max_suction_head_m or 0) >= -depth


def test_a_site_without_a_set_says_so(tmp_path):
    study = storage(tmp_path, 300, 30, 24, "type: pump-turbine, ternary: compare, suction_head: 3 m")
    assert "no-ternary-set" in codes(study.findings)
    assert "No such set" in note(study)


def test_the_key_needs_a_pump_turbine(tmp_path):
    with pytest.raises(InputError, match=r"machine\.ternary: is a variant of a pump-turbine"):
        storage(tmp_path, 300, 30, 24, "type: francis, ternary: admit")


@pytest.mark.parametrize(("key", "noted", "asked"), [(None, 0, 0), ("compare", 1, 0), ("admit", 1, 1)])
def test_each_paper_speaks_of_the_set_only_if_asked(tmp_path, key, noted, asked):
    study = tendered(tmp_path, key)
    texts = note(study), *(paper.text for paper in papers_of(study))
    assert ["ternary" in text for text in texts] == [noted, asked, asked]


def test_an_admitted_set_is_ranked_and_tested_like_a_pump_turbine(tmp_path):
    study = tendered(tmp_path, "admit")
    plain = bid_file(tmp_path, **OFFER, bidder="A", overall_efficiency="88 %", ternary_set="No.")
    ternary = bid_file(
        tmp_path, **OFFER, bidder="B", overall_efficiency="90 %", ternary_set="Francis, 2 stages"
    )
    result = evaluated(study, plain, ternary)
    assert result.ranking == ("B", "A")
    found = [{"ternary", "runaway-ratio"} & set(codes(bid.findings)) for bid in result.bids]
    assert found == [{"runaway-ratio"}, {"ternary"}]
    types = next(line for line in side_by_side(result)[0].lines if str(line.title) == "Type of machine")
    assert list(map(str, types.cells)) == ["Ternary set", "Pump-turbine"]  # by rank
    runs = "service,flow [m3/s],head [m],power [MW]\nturbine,40,300,105.948\npump,30,300,98.1"
    assert [one.efficiency.shortfall for one in accepted(study, ternary, runs).services] == [0, 0]


def test_a_set_that_was_not_admitted_is_excluded(tmp_path):
    bid = bid_file(tmp_path, **OFFER, overall_efficiency="90 %", ternary_set="Francis, 2 stages")
    [found] = evaluated(tendered(tmp_path, "compare"), bid).bids
    assert not found.compliant
    assert "type" in codes(found.findings)


def test_the_line_of_the_form_reads_back(tmp_path):
    study = tendered(tmp_path, "admit")
    values = {"item|bidder": "A", "item|ternary_set": "Francis, 2 étages", "point|turbine|40": 90}
    form = filled(bidder_files(study, "fr")["bid-form.xlsx"], tmp_path / "a.xlsx", values)
    assert evaluated(study, form).bids[0].case.bid.ternary_set == "Francis, 2 étages"
