"""A bid is excluded and ranked by what the instructions to bidders say, and by nothing else."""

from dataclasses import replace

import pytest
from tender_support import bid_file, bidder_files, codes, curve, evaluated, filled, plant, text_of

from specgen import InputError
from specgen.documents.composing import Composer
from specgen.tender.bid_files import read_offers
from specgen.tender.evaluation.ranking import evaluate
from specgen.tender.issued.basis import basis_of
from specgen.tender.issued.record import record_of


@pytest.fixture(scope="module")
def crossflow(tmp_path_factory):
    """Its axis is fixed at 2 m above the tailwater, and a Kaplan turbine is invited."""
    keys = {"machine": {"type": "crossflow"}, "tender": {"variants": {"types": ["kaplan"]}}}
    return plant(tmp_path_factory.mktemp("plant"), **keys)


@pytest.mark.parametrize(
    ("suction", "grounds", "too_low"), [(2.5, [], False), (1, [], True), (None, ["missing-guarantee"], False)]
)
def test_a_reaction_variant_has_a_line_for_its_suction_head(crossflow, tmp_path, suction, grounds, too_low):
    values = {"item|bidder": "B", "item|turbine": "Kaplan turbine", "item|max_suction_head": suction}
    values |= {"item|max_flow": 2, "price|machine": 600000, "point|turbine|2": 86, "point|turbine|1.2": 85}
    form = filled(bidder_files(crossflow)["bid-form.xlsx"], tmp_path / "b.xlsx", values)
    [bid] = evaluated(crossflow, form).bids
    assert (codes(bid.grounds), "setting" in codes(bid.open_matters)) == (grounds, too_low)


def test_a_tender_that_had_no_line_for_the_suction_head_asks_for_it(crossflow, tmp_path):
    [lot] = (record := record_of(crossflow)).lots
    schedule = tuple(item for item in lot.schedule if item.key != "max_suction_head")
    issued = replace(record, lots=(replace(lot, schedule=schedule),), is_issued=True)
    offers = read_offers([bid_file(tmp_path, turbine="kaplan", max_suction_head=None)])
    [bid] = evaluate(basis_of(crossflow, offers, (), issued), offers).bids
    assert (bid.rank, "incomplete:max_suction_head" in [one.name for one in bid.open_matters]) == (1, True)


@pytest.mark.parametrize(
    ("asked", "variant", "published", "found"),
    [
        ("francis", "pump-as-turbine", "not less than 2.00", {1.9: ["flow"], 2.1: [], 2.3: ["oversized"]}),
        ("pump-as-turbine", "francis", "from 1.80 m³/s to 2.20", {1.7: ["flow"], 1.9: [], 2.3: ["flow"]}),
    ],
)
def test_a_variant_is_held_to_the_discharge_that_was_published(tmp_path, asked, variant, published, found):
    study = plant(tmp_path, machine={"type": asked}, tender={"variants": {"types": [variant]}})
    assert published in text_of(Composer(study).outline("specification"))
    paths = [bid_file(tmp_path, turbine=variant, max_flow=f"{flow} m3/s") for flow in found]
    for bid, expected in zip(evaluated(study, *paths).bids, found.values(), strict=True):
        assert [code for code in codes(bid.findings) if code in ("flow", "oversized")] == expected


@pytest.mark.parametrize(("head", "grounds"), [(18, []), (19, []), (20, ["head"])])
def test_a_bid_may_name_the_head_at_the_design_flow_though_no_point_lies_there(tmp_path, head, grounds):
    # Manning gives the pipe a loss of 2.0 m at the design flow, and so of 1.0 m at the first point.
    pipe = {"kind": "pipe", "length": "400 m", "diameter": "1 m", "thickness": "12 mm", "strickler": 90}
    points = [{"flow": "70 %", "weight": 1}, {"flow": "60 %", "weight": 1}]
    study = plant(tmp_path, waterway=[pipe], tender={"guarantee_points": points})
    assert codes(evaluated(study, bid_file(tmp_path, head=f"{head} m")).bids[0].grounds) == grounds


def test_a_minimum_efficiency_holds_as_it_is_printed(tmp_path):
    study = plant(tmp_path, tender={"efficiency": {"min_weighted": "89 %", "min_generator": "95 %"}})
    below = {"overall_efficiency": curve((100, 90), (60, 85.88))}, {"generator_efficiency": "94.96 %"}
    paths = [bid_file(tmp_path, **keys) for keys in ({"generator_efficiency": "95 %"}, *below)]
    assert [codes(bid.grounds) for bid in evaluated(study, *paths).bids] == [[], *[["efficiency"]] * 2]


def test_a_remark_on_a_mandatory_requirement_cannot_be_accepted_however_it_is_typed(judged):
    remark = {"requirement": "GUA 12", "remark": "Half of it.", "declared": "no"}
    with pytest.raises(InputError, match="allows no deviation"):
        judged({"deviations": [remark]}, bids=[{"bidder": "A", "accepted_deviations": "GUA 12"}])


def test_between_equal_evaluated_prices_the_lower_total_price_decides(judged, tmp_path_factory):
    study = plant(tmp_path_factory.mktemp("plant"), tender={"value_per_week": 3000, "value_per_point": 20000})
    # A: 610 000 and one point. B: 600 000 and ten weeks.
    first = {"price": 610000, "overall_efficiency": curve((100, 89), (60, 85))}
    result, _ = judged(first, {"delivery": "50 weeks"}, project=study.project)
    assert [bid.evaluated_price for bid in result.bids] == pytest.approx([630000, 630000])
    assert (result.best, "tie" in codes(result.findings)) == ("B", False)


def test_a_bid_whose_price_is_unclear_still_sets_the_best_efficiency(tmp_path):
    study = plant(tmp_path)
    values = {"item|bidder": "A", "item|max_flow": 2, "item|max_suction_head": 2.5}
    values |= {"price|machine": "see letter", "point|turbine|2": 91, "point|turbine|1.2": 87}
    form = filled(bidder_files(study)["bid-form.xlsx"], tmp_path / "a.xlsx", values)
    unclear, other = evaluated(study, form, bid_file(tmp_path)).bids
    assert (unclear.compliant, unclear.rank, other.evaluated_price) == (True, None, pytest.approx(656060))


@pytest.mark.parametrize("replaces", [[], ["bid-0.yaml"]])
def test_a_late_correction_leaves_the_earlier_bid_as_it_was(judged, replaces):
    late = {"bidder": "bid-1.yaml", "received": "2027-05-28 12:30", "replaces": replaces}
    result, _ = judged({}, {"bidder": "A", "price": 550000}, {"price": 610000}, bids=[late])
    assert [(bid.status, bid.rank) for bid in result.bids] == [
        ("compliant", 1),
        ("excluded", None),
        ("compliant", 2),
    ]


@pytest.mark.parametrize(
    ("profile", "words"),
    [
        ("standard", "or else at the highest such price of another bid"),
        ("short", "the lower total price decides"),
    ],
)
def test_the_instructions_name_the_rules_that_the_ranking_applies(tmp_path, profile, words):
    study = plant(tmp_path, tender={"profile": profile, "acceptance": None})
    assert words in text_of(Composer(study).outline("specification"))
