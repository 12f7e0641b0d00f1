"""No bid wins in silence: not a replaced or a late one, a lump sum, a hidden condition or a contradiction."""

import re

import pytest
from contract_support import AWARD
from tender_support import ITEMS, codes, curve, filled, plant, texts_of

from specgen import InputError
from specgen.publishing.judging import evaluate_files

TWINS = ({"bidder": "B", "price": 600000}, {"bidder": "B", "price": 700000}, {"price": 650000})


def matters(result, index=0):
    return [one.name for one in result.bids[index].open_matters]


@pytest.mark.parametrize("name", ["Sample Hydro Ltd", "SAMPLE HYDRO", "Sample-Hydro Ltd."])
def test_two_bids_of_one_firm_wait_for_the_engineer(judged, name):
    result, papers = judged({"bidder": "Sample Hydro Ltd"}, {"bidder": name, "price": 700000})
    assert (matters(result, 0), matters(result, 1), result.provisional) == (
        ["same-bidder"],
        ["same-bidder"],
        True,
    )
    assert "award-schedule" not in texts_of(papers)


def test_a_replaced_bid_is_out_and_gets_no_letter(judged):
    result, papers = judged(*TWINS, bids=[{"bidder": "bid-1.yaml", "replaces": "bid-0.yaml"}])
    assert [(bid.bidder, bid.status) for bid in result.bids] == [
        ("B (1)", "excluded"),
        ("B", "compliant"),
        ("C", "compliant"),
    ]
    assert (result.ranking, result.provisional) == (("C", "B"), False)
    assert not [stem for stem in texts_of(papers) if stem.startswith("questions")]


def test_the_award_to_a_firm_means_its_bid_that_holds(judged):
    _, papers = judged(*TWINS, bids=[{"bidder": "bid-1.yaml", "replaces": "bid-0.yaml"}], award="B")
    assert "Contract price 700 000" in texts_of(papers)["award-schedule"]


def test_both_bids_hold_once_they_are_settled_as_variants(judged):
    settled = {"finding": "same-bidder", "reason": "A variant."}
    bids = [{"bidder": name, "settled": settled} for name in ("Q-1", "Q-2")]
    result, _ = judged(TWINS[0] | {"offer": "Q-1"}, TWINS[1] | {"offer": "Q-2"}, bids=bids)
    assert (result.ranking, result.provisional) == (("B (Q-1)", "B (Q-2)"), False)


@pytest.mark.parametrize(
    "bids",
    [
        [{"bidder": "bid-1.yaml", "replaces": "lost.yaml"}],
        [{"bidder": "bid-1.yaml", "replaces": "bid-1.yaml"}],
        [
            {"bidder": "bid-1.yaml", "replaces": "bid-0.yaml"},
            {"bidder": "bid-0.yaml", "replaces": "bid-1.yaml"},
        ],
    ],
)
def test_a_replacement_that_fits_nothing_is_refused(judged, bids):
    with pytest.raises(InputError, match=r"decisions.yaml:\d+: .*names no single other bid"):
        judged(*TWINS, bids=bids)


@pytest.mark.parametrize(
    ("dated", "received", "is_late"),
    [
        ("2027-05-28", None, False),
        ("2027-05-29", None, True),
        ("2027-05-20", "2027-05-28 12:01", True),
        ("2027-05-29", "2027-05-28 11:59", False),  # The arrival counts, and the date was a slip.
    ],
)
def test_a_late_bid_is_excluded(judged, dated, received, is_late):
    result, _ = judged({"date": dated}, bids=[{"bidder": "A"} | ({"received": received} if received else {})])
    assert codes(result.bids[0].grounds) == ["late"] * is_late
    assert ("late-by-date" in codes(result.findings)) == (is_late and not received)


def test_the_engineer_is_told_how_to_admit_a_bid_whose_date_is_a_slip(judged):
    ruling = {"bidder": "A", "settled": {"finding": "late", "reason": "The year is a slip."}}
    with pytest.raises(InputError, match="give its arrival under received"):
        judged({"date": "2028-05-20"}, bids=[ruling])


@pytest.mark.parametrize(
    ("key", "name"),
    [
        ("own_items", "free-text:own_items-1"),
        ("spare_parts", "free-text:spare_parts-1"),
        ("day_rates", "free-text:day_rates-1"),
        ("own_options", "own-option:1"),
        ("addenda", "free-text:addenda"),
        ("pitting_method", "free-text:pitting_method"),
        ("payment", "remark:DEL-41"),
    ],
)
def test_words_in_any_free_place_are_a_matter_and_are_printed(judged, key, name):
    words = "No liability for damages"
    is_line = key.endswith("s")
    result, papers = judged({key: [{"title": words, "price": 0}] if is_line else words})
    assert (matters(result), result.provisional) == ([name], True)
    assert all(words in texts_of(papers)[stem] for stem in ("evaluation-report", "questions-a"))


def test_names_make_type_and_references_are_printed_for_every_bid_and_raise_nothing(judged):
    texts = {
        "model": "F 620",
        "generator_rating": "Synchronous",
        "contact": "Mill Lane",
        "addenda": "1 and 2",
    }
    bids = [texts | {"references": [f"Plant {at}"], "price": 600000 + 1000 * at} for at in range(8)]
    result, papers = judged(*bids[:7], bids[7] | {"remarks": "Crane by the Owner"})
    report = texts_of(papers)["evaluation-report"]
    assert [bid.status for bid in result.bids[:7]] == ["compliant"] * 7
    assert all(words in report for words in (*texts.values(), "Plant 0", "Plant 7", "Crane by the Owner"))


def test_a_lump_sum_is_asked_for_its_items_and_its_answers(judged):
    lump = {"prices": None, "complies": None}
    assert matters(judged(lump)[0]) == ["missing-position", "unanswered"]
    assert matters(judged(lump | {"deviations": "none"})[0]) == ["missing-position"]
    answers = {"prices": dict.fromkeys(ITEMS, 75000)}
    [bid] = judged(lump, bids=[{"bidder": "A", "answers": answers, "complies": "all"}])[0].bids
    assert (bid.status, bid.price) == ("compliant", 600000)


def test_a_discount_beside_a_lump_sum_is_asked_about_and_not_added_up(judged):
    result, _ = judged({"prices": None, "discount": 50000})
    assert (matters(result), result.bids[0].price) == (["discount", "missing-position"], 600000)


def test_a_discount_in_per_cent_reaches_the_contract(judged):
    result, papers = judged({"price": None, "prices": dict.fromkeys(ITEMS, 70000), "discount": "2.5 %"})
    assert result.bids[0].price == 546000
    assert re.search("Discount .14 000", texts_of(papers)["award-schedule"])


@pytest.mark.parametrize("typed", ["CHF.", "chf", "Fr.", "SFr.", "ＣＨＦ"])
def test_francs_are_francs_however_they_are_typed(judged, typed):
    assert judged({"currency": typed})[0].bids[0].status == "compliant"


@pytest.mark.parametrize(
    ("changes", "name"),
    [
        ({"generator_power": "380 kVA", "power_factor": 0.9}, "generator_power"),  # 342 kW against 353
        ({"generator_rating": "Synchronous, 300 kVA"}, "generator_power"),
        ({"generator_rating": "Génératrice asynchrone"}, "generator_rating"),
        ({"generator_voltage": "400 V"}, "generator_voltage"),
        ({"power_factor": 1}, "power_factor"),
        ({"speed": "675 rpm"}, "speed"),
        ({"turbine_efficiency": "91 %", "generator_efficiency": "96 %"}, "overall_efficiency"),
        ({"min_flow_efficiency": "94 %"}, "min_flow_efficiency"),
        ({"runner_diameter": "2.5 m"}, "runner_diameter"),
        ({"runaway_flow": "14 m3/s"}, "runaway_flow"),
        ({"commissioning": "100 weeks"}, "commissioning"),
    ],
)
def test_informative_figures_are_checked_too(judged, tmp_path_factory, changes, name):
    machine = {"generator": {"voltage": "690 V", "type": "synchronous"}, "speed": "600 rpm"}
    project = plant(tmp_path_factory.mktemp("plant"), machine=machine).project
    assert f"inconsistent:{name}" in matters(judged(changes, project=project)[0])


def test_a_guarantee_on_the_safe_side_is_no_contradiction(judged):
    parts = {"turbine_efficiency": "94 %", "generator_efficiency": "97 %", "generator_power": "600 kVA"}
    assert matters(judged({"max_output": "325 kW", **parts})[0]) == []


def test_a_rating_below_that_of_the_specification_is_queried(judged):
    [finding] = judged({"generator_power": "360 kVA"})[0].bids[0].open_matters
    assert (finding.code, "and at least" in str(finding.message)) == ("generator-power", True)


def test_the_report_shows_each_answer_beside_what_was_submitted_and_no_file_or_code(judged):
    bid = {"noise": "ca. 85 dB(A)", "deviations": ["DEL-11: Within five days", "DEL-09: An insurer"]}
    answers = {"noise": "84 dB(A)", "overall_efficiency": curve((60, 85))}
    _, papers = judged(
        bid, bid | {"bidder": "A"}, bids=[{"bidder": "bid-0.yaml", "answers": answers, "complies": "DEL-11"}]
    )
    texts = texts_of(papers)
    for words in ("about 85 dB(A) 84 dB(A)", "DEL-11 Within five days comply", "85.00 % at 60 %"):
        assert words in texts["evaluation-report"]
    for stem in ("evaluation-report", "questions-a-1", "questions-a-2"):
        assert not re.search(r"\.yaml|same-bidder|deviation:|not-firm", texts[stem])


@pytest.mark.parametrize("word", ["None", "néant", "Keine."])
def test_a_bare_denial_is_no_matter_to_settle(judged, tmp_path, word):
    assert not matters(judged({"remarks": word, "exclusions": word, "deviations": word})[0])
    values = dict.fromkeys(("item|remarks", "free|exclusions-1", "free|deviations-1"), word)
    form = filled((AWARD / "b.xlsx").read_bytes(), tmp_path / "b.xlsx", values)
    assert not matters(evaluate_files(AWARD / "project.yaml", [form])[0])


@pytest.mark.parametrize("key", ["closing_time", "inertia"])
def test_the_report_says_when_a_blank_keeps_a_bid_from_being_simulated(tmp_path, key):
    form = filled((AWARD / "b.xlsx").read_bytes(), tmp_path / "b.xlsx", {f"item|{key}": None})
    [bid] = evaluate_files(AWARD / "project.yaml", [form])[0].bids
    assert (bid.status, codes(bid.findings)) == ("compliant", ["not-simulated"])
