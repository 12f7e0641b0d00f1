"""What section 12.1 allows as a variant, the award does not exclude."""

import pytest
from tender_support import bid_file, bidder_files, codes, curve, evaluated, filled, plant, texts_of

from specgen.publishing.judging import evaluate_files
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
