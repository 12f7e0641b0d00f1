"""What section 12.1 allows as a variant, the award does not exclude."""

import pytest
from tender_support import bid_file, bidder_files, codes, curve, evaluated, filled, plant, texts_of

from specgen.publishing.judging import evaluate_files
from specgen.tender.award import award_of
from specgen.tender.evaluation.comparison import side_by_side


@pytest.mark.parametrize("variant", [{"turbine": "kaplan"}, {"count": 2, "max_flow": "1 m3/s"}])
@pytest.mark.parametrize(("allowed", "ranked"), [({}, False), ({"types": ["kaplan"], "counts": [2]}, True)])
def test_another_type_or_number_of_units_is_ranked_only_if_allowed(tmp_path, variant, allowed, ranked):
    study = plant(tmp_path, tender={"variants": allowed})
    [bid] = evaluated(study, bid_file(tmp_path, **variant)).bids
    assert bid.compliant is ranked


@pytest.fixture(scope="module")
def unequal(tmp_path_factory):
    """Units of 1.5 and 0.5 m³/s, with 60 000 and 20 000 of the value of a point."""
    return plant(
        tmp_path_factory.mktemp("unequal"),
        design=None,
        machine={"units": [{"flow": "1.5 m3/s"}, {"flow": "0.5 m3/s"}]},
        tender={"variants": {"counts": [1, 3]}, "value_per_point": 80000},
    )


def main_bid(folder):
    sizes = (("1.5 m3/s", curve((100, 89), (60, 85))), ("0.5 m3/s", curve((100, 86), (60, 82))))
    units = [{"max_flow": flow, "overall_efficiency": rows} for flow, rows in sizes]
    return bid_file(folder, bidder="A", max_flow=None, overall_efficiency=None, units=units)


@pytest.mark.parametrize(("count", "flow"), [(1, "2 m3/s"), (3, "0.667 m3/s")])
def test_like_units_are_held_against_the_best_of_each_size(unequal, tmp_path, count, flow):
    variant = bid_file(
        tmp_path, bidder="A", count=count, max_flow=flow, overall_efficiency=curve((100, 88), (60, 84))
    )
    result = evaluated(unequal, main_bid(tmp_path), variant)
    # The variant has 87 %, against 88 % and 85 %. Being a variant, it is no twin of the main bid.
    assert [bid.surcharge for bid in result.bids] == pytest.approx([2 * 20000, 1 * 60000])
    assert "same-bidder" not in codes(result.bids[1].findings)
    assert result.bids[1].case.lot.damages_per_point == 80000
    assert side_by_side(result)[0].bidders == ("A (1)", "A (2)")


@pytest.mark.parametrize(("number", "design"), [(1, 1.5), (2, 0.5)])
def test_a_form_gives_the_variant_in_the_rows_of_either_size(unequal, tmp_path, number, design):
    values = {"item|bidder": "A", "item|count": 3, "price|machine-1": 600000}
    values |= {f"item|{number}:max_flow": 0.667, f"item|{number}:max_suction_head": 2.5}
    values |= {
        f"point|{number}:turbine|{design * share:.12g}": value for share, value in ((1, 88), (0.6, 84))
    }
    path = filled(bidder_files(unequal)["bid-form.xlsx"], tmp_path / "a.xlsx", values)
    evaluation, papers = evaluate_files(unequal.project, [path, main_bid(tmp_path)])
    assert (evaluation.bids[0].grounds, evaluation.bids[0].weighted_efficiency) == ([], pytest.approx(0.87))
    assert "Number of units 2" in texts_of(papers)["evaluation-report"]


def test_a_number_that_is_not_invited_is_excluded_with_the_right_words(unequal, tmp_path):
    [bid] = evaluated(unequal, bid_file(tmp_path, count=4, max_flow="1.5 m3/s")).bids
    assert [str(one.message) for one in bid.grounds] == [
        "The number of units is 4, and the specification asks for 2."
    ]


@pytest.mark.parametrize(("second", "queried"), [("400 V", True), ("690 V", False)])
def test_two_voltages_on_one_busbar_are_queried(unequal, tmp_path, second, queried):
    units = [
        {"max_flow": flow, "overall_efficiency": "85 %", "generator_voltage": voltage}
        for flow, voltage in (("1.5 m3/s", "690 V"), ("0.5 m3/s", second))
    ]
    path = bid_file(tmp_path, bidder="A", max_flow=None, overall_efficiency=None, units=units)
    [bid] = evaluate_files(unequal.project, [path])[0].bids
    assert any("share a busbar" in str(one.message) for one in bid.open_matters) == queried


def test_like_units_are_tried_on_the_site_of_unequal_ones(tmp_path):
    """Three like units give the same stop, whichever units the tender has asked for."""
    pipe = [{"kind": "pipe", "length": "100 m", "diameter": "1.2 m", "thickness": "12 mm", "strickler": 90}]
    variant = {"count": 3, "max_flow": "0.667 m3/s", "closing_time": "10 s", "inertia": "40 kg m2"}
    unequal = {"design": None, "machine": {"units": [{"flow": "1.5 m3/s"}, {"flow": "0.5 m3/s"}]}}
    trials = [
        evaluated(study, bid_file(tmp_path, **variant, runaway_speed="1100 rpm")).bids[0].lots[0].on_site
        for keys in (unequal, {"machine": {"count": 3}})
        for study in [plant(tmp_path, **keys, waterway=pipe, tender={"variants": {"counts": [3]}})]
    ]
    assert trials[0].rise_m == pytest.approx(trials[1].rise_m, rel=0.02)
    assert trials[0].speed_rise == pytest.approx(trials[1].speed_rise, rel=0.02)


@pytest.fixture(scope="module")
def one_or_two(tmp_path_factory):
    return plant(tmp_path_factory.mktemp("plant"), tender={"variants": {"counts": [2]}})


def form_for_two(study, folder):
    values = {"item|bidder": "B", "item|count": 2, "item|max_flow": 1, "item|max_suction_head": 2.5}
    values |= {"price|machine": 600000, "point|turbine|2": 90, "point|turbine|1.2": 86}
    return filled(bidder_files(study)["bid-form.xlsx"], folder / "b.xlsx", values)


@pytest.mark.parametrize("flow", ["60 %", "0.6 m3/s"])
@pytest.mark.parametrize("is_form", [True, False])
def test_an_answer_speaks_of_the_variants_own_unit(one_or_two, tmp_path, is_form, flow):
    rows = [{"flow": "1 m3/s", "value": "90 %"}, {"flow": "0.6 m3/s", "value": "86 %"}]
    typed = bid_file(tmp_path, count=2, max_flow="1 m3/s", overall_efficiency=rows)
    decisions = tmp_path / "decisions.yaml"
    decisions.write_text(f"bids: [{{bidder: B, answers: {{efficiency: [{{flow: {flow}, value: 84 %}}]}}}}]")
    path = form_for_two(one_or_two, tmp_path) if is_form else typed
    [bid] = evaluate_files(one_or_two.project, [path], decisions=decisions)[0].bids
    assert bid.efficiencies == pytest.approx((0.9, 0.84))


def test_the_design_goes_on_from_the_form_of_a_variant(one_or_two, tmp_path):
    form_for_two(one_or_two, tmp_path)
    machine = plant(tmp_path, machine={"offer": "b.xlsx"}).machine
    assert (machine.count, machine.overall_efficiency) == (2, pytest.approx(0.9))


def test_each_of_two_units_needs_half_the_ballast(tmp_path):
    keys = {
        "operation": {"mode": "island", "load_controller": "yes"},
        "tender": {"variants": {"counts": [2]}},
    }
    study = plant(tmp_path, **keys)
    [bid] = evaluated(study, bid_file(tmp_path, count=2, max_flow="1 m3/s")).bids
    assert bid.case.limit("ballast") == pytest.approx(study.machine.ballast_kw / 2)


def test_an_impulse_turbine_meets_a_variant_of_another_type_on_the_net_head(tmp_path):
    """On the effective head, what the crossflow loses above the tailwater would cost it nothing."""
    terms = plant(tmp_path, machine={"type": "crossflow"}, tender={"variants": {"types": ["kaplan"]}}).tender
    assert (terms.head_basis, terms.head_m) == ("net", 20)


def test_like_units_get_the_longest_pipe_of_any_size(unequal, tmp_path):
    units = [{"max_flow": "1.5 m3/s", "pipe_length": "2 m"}, {"max_flow": "0.5 m3/s", "pipe_length": "5 m"}]
    main = bid_file(tmp_path, bidder="A", max_flow=None, units=units)
    variant = bid_file(tmp_path, count=3, max_flow="0.667 m3/s", pipe_length="2 m", pipe_rate=1000)
    assert evaluated(unequal, main, variant).bids[1].evaluated_price == 600000 + 3 * 3 * 1000


def test_the_points_behind_are_those_of_the_weighted_efficiency_where_a_point_has_no_value(tmp_path):
    machine = {"units": [{"flow": "1.5 m3/s"}, {"flow": "0.5 m3/s"}]}
    study = plant(tmp_path, design=None, machine=machine, tender={"energy_price": None})
    better = bid_file(tmp_path, max_flow=None, units=[{"max_flow": "1.5 m3/s"}, {"max_flow": "0.5 m3/s"}])
    bids = evaluated(study, main_bid(tmp_path), better).bids
    assert bids[0].points_behind == pytest.approx(0.75 * 1 + 0.25 * 4)


def test_an_answer_may_give_the_number_of_like_units(unequal, tmp_path):
    values = {"item|bidder": "A", "price|machine-1": 600000, "item|1:max_flow": 0.667}
    values |= {"item|1:max_suction_head": 2.5, "point|1:turbine|1.5": 88, "point|1:turbine|0.9": 84}
    path = filled(bidder_files(unequal)["bid-form.xlsx"], tmp_path / "a.xlsx", values)
    (decisions := tmp_path / "decisions.yaml").write_text("bids: [{bidder: A, answers: {count: 3}}]")
    [bid] = evaluate_files(unequal.project, [path], decisions=decisions)[0].bids
    assert (bid.grounds, bid.weighted_efficiency) == ([], pytest.approx(0.87))


def test_an_accepted_remark_on_the_second_size_reaches_the_contract(unequal, tmp_path):
    notes = {"1:noise": "Not on Sundays.", "2:noise": "Only under a hood."}
    units = [{"max_flow": "1.5 m3/s"}, {"max_flow": "0.5 m3/s"}]
    path = bid_file(tmp_path, max_flow=None, units=units, notes=notes)
    decisions = tmp_path / "decisions.yaml"
    decisions.write_text("bids: [{bidder: B, accepted_deviations: 'remark:noise@2'}]")
    [bid] = evaluate_files(unequal.project, [path], decisions=decisions)[0].bids
    [(title, words)] = award_of(bid).deviations
    assert (str(title), words) == ("Unit 2: Highest sound pressure level at 1 m", "Only under a hood.")


@pytest.mark.parametrize(("count", "doubted"), [(1, False), (8, True)])
def test_an_efficiency_is_too_good_for_the_size_that_is_offered(tmp_path, count, doubted):
    # A turbine is believed up to 94 %. A very good generator has 96.8 % at 392 kW, and 95 % at 49 kW.
    study = plant(tmp_path, tender={"variants": {"counts": [8]}})
    offer = {"count": count, "max_flow": f"{2 / count} m3/s"}
    [bid] = evaluated(
        study, bid_file(tmp_path, **offer, overall_efficiency=curve((100, 90.5), (60, 80)))
    ).bids
    assert ("too-good" in codes(bid.findings)) == doubted
