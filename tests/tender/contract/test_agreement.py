"""What the parties agree is printed in the contract, and a test is judged by it."""

from datetime import date, timedelta

import pytest
from contract_support import AWARD, awarded, decisions_in, texts
from tender_support import TITLES, accepted, bid_file, codes, curve, evaluated, plant, runs, texts_of

from specgen import InputError
from specgen.publishing.accepting import accept_files
from specgen.publishing.judging import evaluate_files
from specgen.tender.award import award_of
from specgen.tender.contract.dates import timetable_of


def judged(folder, winner, readings="short.csv", **keys):
    decisions = decisions_in(folder, winner, **keys)
    return accept_files(AWARD / "project.yaml", AWARD / "b.xlsx", AWARD / readings, decisions=decisions)


def deviating(requirement, remark, **more):
    deviations = [{"requirement" if "-" in requirement else "section": requirement, "remark": remark}]
    return {"answers": {"deviations": deviations}, "accepted_deviations": [requirement], **more}


def test_the_damages_follow_from_the_figures_that_the_release_printed(tmp_path):
    """The issued specification prints 41.59 m, weights of 0.75 and 0.25, ± 1.16 % and 80 000 a point."""
    (tmp_path / "runs.csv").write_text(f"{TITLES}\n2.0,41.59,700\n1.2,41.59,402", encoding="utf-8")
    measured = 0.75 * 700 / (9.81 * 2.0 * 41.59) + 0.25 * 402 / (9.81 * 1.2 * 41.59)
    result = judged(tmp_path, {}, tmp_path / "runs.csv")[0]
    assert result.damages == pytest.approx((87.95 - 100 * measured * 1.0116) * 80000, abs=0.01)
    assert result.services[0].max_output.damages == pytest.approx((1 - 700 * 1.0067 / 723) * 960000, abs=0.01)


@pytest.mark.parametrize(
    ("agreed", "verdict", "damages"),
    [
        ({"damages": {"per_point": 20000}}, "damages", (87.95 - 85 * 1.0116) * 20000),
        ({"rejection": {"efficiency": 1.5}}, "rejected", (87.95 - 85 * 1.0116) * 80000),
        # √(2² + 0.3² + 0.5²) = 2.08 %
        ({"acceptance": {"uncertainty": {"flow": "2 %"}}}, "damages", (87.95 - 85 * 1.0208) * 80000),
        ({"acceptance": {"allow_uncertainty": "no"}, "damages": {"cap": "5 %"}}, "rejected", 48000),
    ],
)
def test_an_agreed_key_reaches_the_verdict(tmp_path, agreed, verdict, damages):
    result = judged(tmp_path, {"agreed": agreed})[0]
    assert (result.verdict, result.damages) == (verdict, pytest.approx(damages, rel=0.002))


def test_the_contract_and_its_damages_are_in_the_currency_of_the_bid(tmp_path):
    keys = {"exchange_rates": {"EUR": 0.8}}
    winner = {"answers": {"currency": "EUR"}, "agreed": {"damages": {"cap": "5 %"}}}
    result, papers = judged(tmp_path, winner, **keys)
    assert (result.currency, result.damages_per_point, result.damages) == ("EUR", 100000, 48000)
    contract = texts(decisions_in(tmp_path, winner, **keys))["contract"]
    assert "CHF" not in contract + texts_of(papers)["acceptance-report"]
    assert all(words in contract for words in ("shortfall, EUR 100 000", "together 5 % 48 000.00"))


def test_the_contract_prints_the_agreed_terms(tmp_path):
    agreed = {
        "payments": {"order": "20 %", "acceptance": "20 %"},
        "warranty": "36 months",
        "delivery": "40 weeks",
        "conditions": {"price_index": "Half of the price follows the steel index."},
        "equipment": {"noise_limit": "92 dB(A)"},
    }
    contract = texts(decisions_in(tmp_path, {"agreed": agreed}, award_date="2027-07-01"))["contract"]
    for words in (
        "With the order 20 % 192 000.00",
        "36 months from taking over",
        "40 weeks from the order 6 April 2028",
        "this price adjustment: Half of the price",
        "at 1 m 92 dB(A)",
        "Maximum amount CHF 192 000.00",
    ):
        assert words in contract
    assert judged(tmp_path, {"agreed": agreed}, "loud.csv")[0].verdict == "accepted"


@pytest.mark.parametrize(
    ("winner", "words"),
    [
        (deviating("DEL-04", "No damages for delay."), "under agreed.*damages.delay"),
        (deviating("GUA-41", "5 % at most.", agreed={"warranty": "1 year"}), "under agreed.*damages.cap"),
        (deviating("DEL-42", "A bond of 5 % only."), "under agreed.*performance_bond"),
        (deviating("Warranty", "Twelve months."), "under agreed.*warranty"),
        ({"agreed": {"value_per_point": 5}}, "agreed.value_per_point: cannot change after the bids"),
        ({"agreed": {"damages": {"per_point": "EUR 5000"}}}, "write it in CHF"),
        ({"agreed": {"warranty_from_delivery": "1 year"}}, "cuts the warranty short"),
    ],
)
def test_terms_that_would_be_lost_or_contradict_each_other_are_refused(tmp_path, winner, words):
    with pytest.raises(InputError, match=words):
        awarded(decisions_in(tmp_path, winner))


def test_a_deviation_that_changes_no_sum_needs_no_key(tmp_path):
    contract = texts(decisions_in(tmp_path, deviating("DEL-09", "An insurer stands surety.")))["contract"]
    assert "DEL-09 An insurer stands surety." in contract


def test_a_clause_that_allowed_no_deviation_cannot_be_agreed_away(tmp_path):
    study, bid = plant(tmp_path, tender={"mandatory": ["GUA-41"]}), bid_file(tmp_path)
    decisions = decisions_in(tmp_path, {"agreed": {"damages": {"cap": "5 %"}}})
    with pytest.raises(InputError, match="changes GUA-41, from which no bidder was allowed to deviate"):
        awarded(decisions, study.project, [bid])


def test_a_missed_limit_gets_the_remedy_of_its_clause(tmp_path):
    (tmp_path / "worn.csv").write_text("noise [dB(A)],pitting depth [mm]\n88.4,3", encoding="utf-8")
    result, papers = judged(tmp_path, {}, tmp_path / "worn.csv")
    assert {one.key: one.remedy for one in result.limits} == {"noise": "correct", "pitting_depth": "repair"}
    report = texts_of(papers)["acceptance-report"]
    assert all(words in report for words in ("88.4 dB(A)", "reject the unit only if", "repairs the pitting"))


def test_sizes_that_are_tested_apart_share_one_cap(tmp_path):
    """The units take 1.5 and 0.5 m³/s, and the shortfall of each would cost more than the whole cap."""
    units = [{"flow": "1.5 m3/s"}, {"flow": "0.5 m3/s"}]
    tender = {"value_per_point": 400000, "guarantee_points": [{"flow": "100 %", "weight": 1}]}
    study = plant(tmp_path, design=None, machine={"units": units}, tender=tender)
    offered = [{"max_flow": one["flow"]} for one in units]
    bid = bid_file(
        tmp_path,
        max_flow=None,
        speed=None,
        overall_efficiency=[{"flow": "100 %", "value": "90 %"}],
        units=offered,
    )
    files = [tmp_path / "first.csv", tmp_path / "second.csv"]
    for number, (file, flow) in enumerate(zip(files, (1.5, 0.5), strict=True), start=1):
        file.write_text(f"unit,{TITLES}\n{number},{flow},20,{9.81 * flow * 20 * 0.875}", encoding="utf-8")
    apart = [accept_files(study.project, bid, file)[0] for file in files]
    assert [one.damages for one in apart] == pytest.approx([45000, 15000])
    assert "shared-cap" in codes(apart[0].findings, "warning")
    together, papers = accept_files(study.project, bid, files[0], also=files[1:])
    assert together.damages == pytest.approx(60000)
    assert papers.reports[0].context["files"] == [bid.name, "first.csv", "second.csv"]


@pytest.mark.parametrize(
    ("titles", "cells", "head", "warned"),
    [
        ("net head [m]", "62", 60, True),
        ("net head [m],axis level [m],tailwater [m]", "62,502.5,500", 59.5, False),
        ("effective head [m]", "60", 60, False),
        ("head [m]", "60", 60, False),
    ],
)
def test_a_peltons_net_head_loses_its_height_above_the_tailwater(tmp_path, titles, cells, head, warned):
    changes = {"site": {"gross_head": "62 m"}, "design": {"flow": "0.1 m3/s"}, "machine": {"type": "pelton"}}
    study = plant(tmp_path, tender={"guarantee_points": [{"flow": "100 %", "weight": 1}]}, **changes)
    bid = bid_file(tmp_path, turbine="pelton", max_flow="100 l/s")
    result = accepted(study, bid, f"flow [l/s],power [kW],{titles}\n100,50,{cells}")
    assert result.measured_efficiency == pytest.approx(50 / (0.981 * head))
    assert ("effective-head" in codes(result.findings, "warning")) is warned


def test_a_rate_counts_as_it_is_printed(tmp_path):
    study = plant(tmp_path, tender={"damages": {"capacity": "0.3333 %"}})  # It prints as 0.33 %.
    result = accepted(study, bid_file(tmp_path), runs((1.92, 0.9), (1.2, 0.86)))
    assert result.damages == pytest.approx(0.0033 * 600000 * (100 - 96 * 1.0122))


@pytest.mark.parametrize(
    "titles",
    [
        "no-load loss [W],load loss [kW]",
        "Pertes à vide [W],Pertes en charge [kW]",
        "Leerlaufverluste [W],Kurzschlussverluste [kW]",
    ],
)
@pytest.mark.parametrize("unequal", [False, True])
def test_excess_losses_of_the_transformer_reduce_the_price(tmp_path, titles, unequal):
    """0.2 kW at 12 000 and 0.5 kW at 4 000 are 4 400 francs, or 5 500 euros."""
    tender = {"equipment": {"electrical": {"transformer": "yes"}}}
    tender["transformer_losses"] = {"no_load": 12000, "load": 4000}
    sizes = {"design": None, "machine": {"units": [{"flow": "1.5 m3/s"}, {"flow": "0.5 m3/s"}]}}
    project = plant(tmp_path, tender=tender, **(sizes if unequal else {})).project
    own = {"max_flow": None, "units": [{"max_flow": "1.5 m3/s"}, {"max_flow": "0.5 m3/s"}]} if unequal else {}
    bid = bid_file(tmp_path, currency="EUR", no_load_loss="0.6 kW", load_loss="4 kW", **own)
    gaps = ("incomplete", "missing-position", *(["unknown-position"] * unequal))
    winner = {"settled": [{"finding": code, "reason": "Asked."} for code in gaps]}
    decisions = decisions_in(tmp_path, winner, exchange_rates={"EUR": 0.8})
    readings = tmp_path / "works.csv"
    readings.write_text(f"{titles}\n800,4.5", encoding="utf-8")
    result, papers = accept_files(project, bid, readings, decisions=decisions)
    assert (result.verdict, result.price_reduction, result.damages) == ("damages", 5500, 0)
    assert not {"no_load_loss", "load_loss"} & {one.key for one in result.open_guarantees}
    assert "The price is reduced by EUR 5 500" in texts_of(papers)["acceptance-report"]
    assert "each further kW 15 000.00" in texts(decisions, project=project, bids=[bid])["contract"]


def test_a_figure_that_a_variant_leaves_out_has_the_limit_for_its_own_units(tmp_path):
    study = plant(tmp_path, tender={"variants": {"counts": [2]}})
    [bid] = evaluated(study, bid_file(tmp_path, count=2, max_flow="1 m3/s")).bids
    award = award_of(bid)
    printed = {str(line.title): " ".join(str(line.cells[0]).split()) for line in award.guarantees}
    assert award.agreement.supplies[0].figures["min_flow"].value == 0.4
    assert printed["Minimum discharge in continuous service"] == "at most 0.400 m³/s"


@pytest.mark.parametrize(("offered", "settled", "held"), [(95, ["noise"], 90), (85, [], 85)])
def test_an_agreed_limit_that_repeats_the_issued_one_caps_the_bid(tmp_path, offered, settled, held):
    winner = {
        "answers": {"noise": f"{offered} dB(A)"},
        "settled": [{"finding": name, "reason": "Negotiated"} for name in settled],
        "agreed": {"equipment": {"noise_limit": "90 dB(A)"}},
    }
    agreement, _programme, papers = awarded(decisions_in(tmp_path, winner))
    assert agreement.supplies[0].figures["noise"].value == held
    assert f"Highest sound pressure level at 1 m {held} dB(A)" in texts_of(papers)["contract"]


def agreed_on(folder, agreed, bid=None, **changes):
    """The agreement and the words of the contract for the plant of constant flow."""
    project, offer = plant(folder, **changes).project, bid_file(folder, **(bid or {}))
    (folder / "decisions.yaml").unlink(missing_ok=True)
    gaps = codes(evaluate_files(project, [offer])[0].bids[0].findings, "warning")
    settled = [{"finding": code, "reason": "Asked."} for code in dict.fromkeys(gaps)]
    decisions = decisions_in(folder, {"agreed": agreed, "settled": settled})
    agreement, _programme, papers = awarded(decisions, project, [offer])
    return agreement, texts_of(papers)["contract"], papers


@pytest.mark.parametrize(
    ("issued", "agreed", "shares"),
    [("12 months", "14 months", [30, 30, 30, 10]), ("14 months", "12 months", [10, 10, 15, 15, 20, 20, 10])],
)
def test_an_agreed_delivery_leaves_the_instalments_as_they_were_issued(tmp_path, issued, agreed, shares):
    contract = agreed_on(tmp_path, {"delivery": agreed}, tender={"delivery": issued})[0].terms.contract
    assert [100 * one.share for one in contract.milestones] == pytest.approx(shares)


def test_some_agreed_payments_are_not_filled_up_with_shares_that_were_never_issued(tmp_path):
    payments, tender = {"order": "20 %", "acceptance": "20 %"}, {"delivery": "14 months"}
    with pytest.raises(InputError, match="give all four"):
        agreed_on(tmp_path, {"payments": payments}, tender=tender)
    payments |= {"delivery": "50 %", "commissioning": "10 %"}
    assert agreed_on(tmp_path, {"payments": payments}, tender=tender)[0].advance_guarantee == 0.2


def test_a_lower_cap_on_delay_does_not_let_the_bonds_expire_before_the_owner_may_terminate(tmp_path):
    """CON-06 was issued with 10 % / 0.5 % = 20 weeks, which follow the 40 weeks to delivery."""
    agreed = {"delivery": "40 weeks", "damages": {"delay_cap": "5 %"}}
    agreement = awarded(decisions_in(tmp_path, {"agreed": agreed}))[0]
    order = date(2027, 7, 1)
    assert timetable_of(agreement, order).advance_guarantee == order + timedelta(weeks=60)


def test_an_agreed_uncertainty_changes_neither_the_class_nor_the_method(tmp_path):
    tender = {"profile": "short", "acceptance": None}
    agreed = {"acceptance": {"uncertainty": {"head": "1 %", "efficiency": "2 %"}}}
    measuring = agreed_on(tmp_path, agreed, tender=tender)[0].terms.measuring
    assert (measuring.test_class, measuring.method, measuring.head_uncertainty) == ("A", "acoustic", 0.01)


def test_an_agreed_tolerance_leaves_the_heads_of_the_guarantee_points(tmp_path):
    """The waterway takes 2 m at full flow, and so 0.72 m at 60 %."""
    site = {
        "site": {"gross_head": "22 m"},
        "waterway": [{"kind": "loss", "head_loss": "2 m", "at_flow": "2 m3/s"}],
    }
    agreement = agreed_on(tmp_path, {"acceptance": {"speed_tolerance": "5 %"}}, **site)[0]
    assert [one.head_m for one in agreement.terms.guarantee_points] == [20, 21.28]
    assert agreement.tender.acceptance.speed_tolerance == 0.05


def test_the_contract_prints_the_latest_end_that_an_agreed_warranty_moves(tmp_path):
    agreement, contract, _papers = agreed_on(tmp_path, {"warranty": "36 months"})
    assert agreement.terms.warranty_from_delivery.count == 36 + 6
    assert "ends at the latest 42 months after delivery" in contract


@pytest.mark.parametrize(
    ("agreed", "words"),
    [({"damages": {"delay": "0.125 %"}}, r"0\.13"), ({"equipment": {"noise_limit": "87.5 dB(A)"}}, "88")],
)
def test_an_agreed_figure_is_not_rounded_in_silence(tmp_path, agreed, words):
    with pytest.raises(InputError, match=f"would be printed, and count, as {words}"):
        awarded(decisions_in(tmp_path, {"agreed": agreed}))


@pytest.mark.parametrize(
    ("clause", "agreed"),
    [
        ("CON-02", {"conditions": {"liability_cap": "30 %"}}),
        ("TUR-17", {"equipment": {"noise_limit": "95 dB(A)"}}),
        ("DEL-43", {"law": "The law of the Supplier's seat"}),
    ],
)
def test_a_mandatory_clause_keeps_every_key_that_it_prints(tmp_path, clause, agreed):
    study, decisions = (
        plant(tmp_path, tender={"mandatory": [clause]}),
        decisions_in(tmp_path, {"agreed": agreed}),
    )
    with pytest.raises(InputError, match=f"changes {clause}, from which no bidder"):
        awarded(decisions, study.project, [bid_file(tmp_path)])


def test_a_value_that_is_rounded_above_its_limit_is_printed_as_it_is_judged(tmp_path):
    """The limit is 40 % of the design flow, and so small an excess raises no question."""
    agreement, contract, _papers = agreed_on(tmp_path, None, {"min_flow": "0.803 m3/s"})
    assert agreement.supplies[0].figures["min_flow"].value == 0.8
    assert "continuous service 0.800 m³/s" in contract


def test_the_papers_of_a_variant_with_like_units_have_the_agreed_terms(tmp_path):
    """The sizes' shares of the rate would be rounded to 92 590 and 30 860."""
    units = {"design": None, "machine": {"units": [{"flow": "1.5 m3/s"}, {"flow": "0.5 m3/s"}]}}
    agreed = {"rejection": {"efficiency": 3}, "damages": {"per_point": 123456}}
    bid, tender = {"count": 4, "max_flow": "0.5 m3/s"}, {"variants": {"counts": [4]}}
    agreement, _contract, papers = agreed_on(tmp_path, agreed, bid, tender=tender, **units)
    assert agreement.terms.damages_per_point == 123456
    assert str(papers.study.tender.rejection_limit) == "3 points"  # as the report of the test prints it


def test_the_contract_converts_the_runs_as_the_test_does_for_the_type_that_was_bought(tmp_path):
    changes = {"site": {"gross_head": "4 m"}, "machine": {"type": "kaplan", "suction_head": None}}
    bid = {"turbine": "screw", "speed": "25 rpm", "overall_efficiency": curve((100, 75), (60, 72))}
    contract = agreed_on(tmp_path, None, bid, tender={"variants": {"types": ["screw"]}}, **changes)[1]
    assert "a run of a screw keeps its flow" in contract
    assert "each run is converted" not in contract


def test_the_contract_prints_the_accepted_deviation_and_no_other_words_on_that_clause(tmp_path):
    deviations = [
        {"requirement": "DEL-11", "remark": "Within five days."},
        {"requirement": "DEL-11", "remark": "Travel is charged.", "declared": "no"},
    ]
    winner = {
        "answers": {"deviations": deviations},
        "accepted_deviations": ["deviation:DEL-11"],
        "settled": {"finding": "remark:DEL-11", "reason": "Withdrawn."},
    }
    contract = texts(decisions_in(tmp_path, winner))["contract"]
    assert ("DEL-11 Within five days." in contract, "Travel" in contract) == (True, False)
