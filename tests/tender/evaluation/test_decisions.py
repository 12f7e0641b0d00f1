"""Like is compared with like, and the decisions file takes a bid to its award."""

import pytest
import yaml
from tender_support import ITEMS, bid_file, codes, curve, plant, texts_of

from specgen import InputError
from specgen.publishing.judging import evaluate_files
from specgen.publishing.starting import STARTER


def itemised(**prices):
    return {"price": None, "prices": dict.fromkeys(ITEMS, 70000) | prices}


def test_an_item_left_out_counts_at_the_highest_price_of_a_rival_that_is_not_excluded(judged):
    refuses = itemised(erection=300000) | {"deviations": ["GUA-12: no damages"]}
    result, _ = judged(itemised(erection="not included"), itemised(erection=95000), itemised(), refuses)
    assert [bid.status for bid in result.bids] == ["to-clarify", "compliant", "compliant", "excluded"]
    assert (result.bids[0].price, result.bids[0].evaluated_price) == (490000, 585000)
    # Its own price for erection could still be lower than C's 70 000.
    assert (result.best, result.waits_for) == ("C", ("A",))


def test_a_blank_price_is_included_once_the_bidder_confirms_it(judged):
    blank = itemised(machine=None)
    assert judged(blank, itemised())[0].provisional
    result, _ = judged(
        blank, itemised(), bids=[{"bidder": "A", "answers": {"prices": {"machine": "included"}}}]
    )
    assert (result.provisional, result.bids[0].status, result.bids[0].price) == (False, "compliant", 490000)


def test_an_open_matter_that_cannot_change_the_winner_leaves_the_result_firm(judged):
    result, papers = judged({}, {"price": 700000, "deviations": ["DEL-11: five days"]})
    assert (result.provisional, result.bids[1].status) == (False, "to-clarify")
    assert {"questions-b", "award-schedule"} < {one.stem for one in papers.reports}


def test_the_steps_lead_from_the_offered_to_the_evaluated_price(judged):
    offer = itemised(spares="on request") | {
        "currency": "EUR",
        "overall_efficiency": curve((100, 89), (60, 85)),
    }
    decided = {
        "bidder": "A",
        "answers": {"prices": {"spares": 10000}},
        "adjustments": [{"amount": -4000, "reason": "It needs less concrete."}],
    }
    assert judged(offer, {})[0].bids[0].status == "excluded"
    result, papers = judged(offer, {}, exchange_rates={"EUR": 0.95}, bids=[decided])
    steps = {"offered": 465500, "answers": 9500, "adjustment": -4000, "efficiency": 56060}
    assert {step.code: step.amount for step in result.bids[0].steps} == pytest.approx(steps)
    assert result.bids[0].evaluated_price == pytest.approx(527060)
    texts = texts_of(papers)
    assert "Adjustment: It needs less concrete. −4 000" in texts["evaluation-report"]
    assert all(words in texts["award-schedule"] for words in ("are in EUR", "Contract price 500 000"))


def test_the_schedule_has_the_ordered_options_and_every_digit(judged):
    offer = itemised(**{"option-1": 50000.25}) | {"max_output": "353.16 kW", "exclusions": ["Crane hire"]}
    decided = {
        "bidder": "A",
        "options": "Spare runner",
        "settled": {"finding": "exclusion:1", "reason": "The Owner has a crane."},
    }
    schedule = texts_of(judged(offer, bids=[decided])[1])["award-schedule"]
    assert all(words in schedule for words in ("Contract price 610 000.25", "353.16 kW", "Crane hire"))


@pytest.mark.parametrize(
    ("offer", "decided", "is_improved"),
    [
        ({}, {"answers": {"discount": 10000}}, True),
        ({}, {"answers": {"overall_efficiency": curve((60, 87))}}, True),
        ({"deviations": ["GUA-12"]}, {"complies": "GUA-12"}, True),
        (
            {"deviations": ["DEL-11"]},
            {"complies": "DEL-11", "answers": {"prices": {"machine": 604000}}},
            False,
        ),
    ],
)
def test_answers_that_improve_a_bid_after_the_deadline_are_pointed_out(judged, offer, decided, is_improved):
    result, _ = judged(offer, bids=[{"bidder": "A", **decided}])
    assert (result.bids[0].status, "improved-bid" in codes(result.findings)) == ("compliant", is_improved)


@pytest.mark.parametrize(("price", "is_close"), [(660000, True), (640000, False)])
def test_an_award_within_the_uncertainty_of_the_test_is_pointed_out(judged, price, is_close):
    # B is 2 points ahead, and the test proves 1.3 % of 89 %, or 1.16 points: 64 860 of the 112 120.
    result, _ = judged({"overall_efficiency": curve((100, 88), (60, 84))}, {"price": price})
    assert (result.best, "unproved-margin" in codes(result.findings)) == ("B", is_close)


@pytest.mark.parametrize(
    ("decisions", "words"),
    [
        ({"bids": [{"bidder": "Z"}]}, "names no bid"),
        ({"bids": [{"bidder": "A", "accepted_deviations": "DEL-10"}]}, "is no matter of this bid"),
        ({"bids": [{"bidder": "B", "accepted_deviations": "GUA-12"}]}, "cannot be waived"),
        ({"bids": [{"bidder": "A", "complies": "XYZ-01"}]}, "is no requirement"),
        ({"bids": [{"bidder": "A", "answers": {"prices": {"crane": 5}}}]}, "is no item"),
        ({"bids": [{"bidder": "A", "adjustments": [{"amount": 5}]}]}, "reason"),
        ({"bids": [{"bidder": "A", "adjustments": [{"amount": "EUR 5", "reason": "x"}]}]}, "is in EUR"),
        ({"award": "A"}, r"to-clarify \(deviation:DEL-11\)"),
    ],
)
def test_a_decision_that_fits_nothing_is_refused_with_its_line(judged, decisions, words):
    with pytest.raises(InputError, match=rf"decisions\.yaml:\d+: .*{words}"):
        judged({"deviations": ["DEL-11"]}, {"deviations": ["GUA-12"]}, **decisions)


def test_the_report_stays_short_with_40_bids(judged):
    def offer(n):
        efficiency = curve((100, 86 + n / 10), (60, 84))
        return {
            "bidder": f"Maker {n}",
            "price": 500000 + 150 * n**2,
            "overall_efficiency": efficiency,
            "noise": None,
        }

    few, many = (texts_of(judged(*map(offer, range(count)))[1])["evaluation-report"] for count in (6, 40))
    assert all(f"Maker {n} " in many for n in range(40))
    assert len(many) < 1.8 * len(few)


def test_an_empty_file_of_decisions_is_refused(project, tmp_path):
    (tmp_path / "decisions.yaml").touch()
    with pytest.raises(InputError, match="is empty"):
        evaluate_files(project, [bid_file(tmp_path)], decisions=tmp_path / "decisions.yaml")


def test_the_starter_file_lets_no_bid_refuse_damages_or_rejection(tmp_path):
    mandatory = yaml.safe_load(STARTER.read_text("utf-8"))["tender"]["mandatory"]
    project = plant(tmp_path, tender={"mandatory": mandatory}).project
    paths = [bid_file(tmp_path, bidder=name, deviations=[name]) for name in ("GUA-12", "GUA-13", "GUA-14")]
    assert {bid.status for bid in evaluate_files(project, paths)[0].bids} == {"excluded"}


def test_a_word_of_a_discount_keeps_the_result_provisional(judged):
    dearer = {"price": 620000}
    assert judged({}, dearer | {"remarks": "We deliver by rail."})[0].waits_for == ()
    assert judged({}, dearer | {"remarks": "5 % Rabatt bei Bestellung bis Mai."})[0].waits_for == ("B",)


@pytest.mark.parametrize(
    "named", [{"section": "gua 12 and 13"}, {"requirement": "gua-12"}, {"requirement": "GUA-12, GUA-13"}]
)
def test_a_mandatory_clause_is_known_however_the_deviation_names_it(judged, named):
    result, _ = judged({"deviations": [named | {"remark": "No damages."}]})
    assert codes(result.bids[0].grounds) == ["mandatory-deviation"]


def test_a_remark_on_a_mandatory_clause_cannot_be_accepted(judged):
    bid = {"deviations": [{"requirement": "GUA-12", "remark": "No damages are paid.", "declared": "no"}]}
    with pytest.raises(InputError, match="GUA-12 allows no deviation"):
        judged(bid, bids=[{"bidder": "A", "accepted_deviations": "GUA-12"}])


def test_an_answer_of_nil_confirms_a_price_of_nil(judged):
    result, _ = judged(itemised(spares=0), bids=[{"bidder": "A", "answers": {"prices": {"spares": 0}}}])
    assert (result.bids[0].status, result.bids[0].price) == ("compliant", 490000)


@pytest.mark.parametrize(
    ("award", "remarks", "is_warned"),
    [("A", None, False), ("B", None, True), ("A", "A discount is possible.", True)],
)
def test_an_award_against_the_ranking_or_before_the_answers_gets_a_warning(judged, award, remarks, is_warned):
    result, _ = judged({}, {"price": 620000, "remarks": remarks}, award=award)
    assert ("award" in codes(result.findings)) is is_warned


def test_a_further_item_that_stays_without_a_price_is_not_ordered(judged):
    settled = [{"bidder": "A", "settled": [{"finding": "own-item", "reason": "We have one."}]}]
    _, papers = judged(itemised() | {"own_items": [{"title": "Crane"}]}, bids=settled)
    assert "The supply does not include: Crane" in texts_of(papers)["award-schedule"]


@pytest.mark.parametrize("step", [1, -1])
def test_a_correction_may_be_corrected(judged, step):
    chain = [{"bidder": f"bid-{at}.yaml", "replaces": f"bid-{at - 1}.yaml"} for at in (1, 2)]
    result, _ = judged(*[{"bidder": "A"}] * 3, bids=chain[::step])
    assert [bid.status for bid in result.bids] == ["excluded", "excluded", "compliant"]


def test_bids_cannot_replace_each_other(judged):
    ring = [{"bidder": f"bid-{at}.yaml", "replaces": f"bid-{(at + 1) % 3}.yaml"} for at in range(3)]
    with pytest.raises(InputError, match="replace each other"):
        judged(*[{"bidder": "A"}] * 3, bids=ring)
