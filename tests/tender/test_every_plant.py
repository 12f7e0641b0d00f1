"""Unequal units, a screw, a refurbishment and a mill, each from its form to acceptance."""

import io
import json

import openpyxl
import pytest
from support import PROJECTS, project_from
from tender_support import bidder_files, codes, filled, honest_figures, inputs_of, text_of, texts_of

import specgen
from specgen.documents.composing import Composer
from specgen.machines.registry import KINDS
from specgen.publishing.accepting import accept_files
from specgen.publishing.judging import evaluate_files
from specgen.tender.contract.as_printed import printed

MILL = """
    project: {name: Mill}
    site: {headwater: 104 m, tailwater: 100 m}
    waterway: [{kind: canal, length: 200 m, width: 4 m, depth: 1 m}]
    design: {flow: 3 m3/s}
    machine: {type: kaplan}
    tender: {currency: EUR, value_per_point: 9000}
"""


def typed(study, form, bidder, *efficiencies, price=200000):
    """What a maker types who meets every limit, with one flat efficiency for each lot."""
    values = {"item|bidder": bidder, "item|delivery": 30, "item|commissioning": 4}
    for lot, efficiency in zip(study.lots or (study,), efficiencies, strict=True):
        terms, machine = lot.tender, lot.machine
        start = f"{lot.unit_numbers[0]}:" if study.lots else ""
        figures = {
            "turbine": str(KINDS[machine.type].name),
            "speed": machine.speed_rpm,
            "max_flow": terms.flow_m3s,
            "max_output": 9.81 * terms.flow_m3s * terms.head_m * efficiency / 100,
            "min_flow": min(machine.min_flow_m3s, terms.guarantee_points[-1].flow_m3s),
            "max_suction_head": lot.cavitation.suction_head_m,
            "runaway_speed": machine.runaway_speed_rpm or 2 * machine.speed_rpm,
            "pressure_rise": lot.transients.allowed_rise_m,
            "pressure_drop": lot.transients.allowed_drop_m,
            "speed_rise": 40,
            "pitting_depth": 2,
            "pitting_volume": 20,
            "vibration": 1.5,
            "noise": 60,
            "heaviest_part": 3000,
            **honest_figures(lot),
        }
        values |= {f"item|{start}{key}": value for key, value in figures.items()}
        values |= {f"point|{start}turbine|{one.flow_m3s:.12g}": efficiency for one in terms.guarantee_points}
    cells = inputs_of(openpyxl.load_workbook(io.BytesIO(form)))
    values |= {mark: price for mark in cells if mark.startswith("price|") and mark != "price|total"}
    return {mark: value for mark, value in values.items() if mark in cells}


def readings(path, study, *results):
    """Runs at the guarantee points, from an efficiency and a share of the highest flow for each lot."""
    rows = ["unit,flow [m3/s],head [m],power [kW]"]
    for lot, (efficiency, share) in zip(study.lots or (study,), results, strict=False):
        for point in lot.tender.guarantee_points:
            flow = point.flow_m3s * (share if point.share == 1 else 1)
            head = printed(point.head_m, "head")
            power = 9.81 * flow * head * efficiency / 100
            rows.append(f"{lot.unit_numbers[0]},{flow},{head},{power}")
    path.write_text("\n".join(rows), encoding="utf-8")
    return path


def example(folder, name, keys=""):
    text = (PROJECTS / f"{name}.yaml").read_text("utf-8")
    return project_from(folder, text.replace("\ntender:", f"\ntender:\n  {keys}"))


@pytest.mark.parametrize(
    ("name", "absent"),
    [
        ("screw", ("pitting", "suction", "pressure")),
        ("refurbishment", ("pipe", "generator")),
        ("mill", ("pipe",)),
    ],
)
def test_a_bid_that_meets_the_form_wins_and_passes(tmp_path, name, absent):
    project = project_from(tmp_path, MILL) if name == "mill" else example(tmp_path, name)
    study = specgen.calculate(project)
    form = bidder_files(study)["bid-form.xlsx"]
    values = typed(study, form, "A", 70)
    marks = inputs_of(openpyxl.load_workbook(io.BytesIO(form)))
    assert [mark for mark in marks if any(word in mark for word in absent)] == []
    path = filled(form, tmp_path / "a.xlsx", values)
    evaluation, papers = evaluate_files(project, [path])
    [bid] = evaluation.bids
    assert (bid.status, bid.findings, bid.weighted_efficiency) == ("compliant", (), pytest.approx(0.7))
    assert "Weighted efficiency 70.00 %" in texts_of(papers)["award-schedule"]
    acceptance, papers = accept_files(project, path, readings(tmp_path / "runs.csv", study, (70, 1)))
    assert (acceptance.verdict, acceptance.measured_efficiency) == ("accepted", pytest.approx(0.7))
    assert "The measured guarantees are met." in texts_of(papers)["acceptance-report"]


def test_the_award_fixes_the_screw_that_was_offered(tmp_path):
    project = example(tmp_path, "screw")
    study = specgen.calculate(project)
    values = typed(study, form := bidder_files(study)["bid-form.xlsx"], "A", 70)
    path = filled(form, tmp_path / "a.xlsx", values | {"item|screw_data": "7.5 m at 22 degrees"})
    (tmp_path / "decisions.yaml").write_text(
        "bids: [{bidder: A, settled: {finding: 'free-text:screw_data', reason: Data only.}}]",
        encoding="utf-8",
    )
    assert "7.5 m at 22 degrees" in texts_of(evaluate_files(project, [path])[1])["award-schedule"]


def test_a_refurbishment_holds_bids_to_what_the_kept_parts_bear(tmp_path):
    project = example(tmp_path, "refurbishment")
    study = specgen.calculate(project)
    form = bidder_files(study)["bid-form.xlsx"]
    # The kept parts take 1 100 rpm, and the generator has 900 kVA.
    values = typed(study, form, "A", 70) | {"item|runaway_speed": 1150, "item|max_output": 1000}
    values |= {"item|civil_work": "A deeper pit", "item|standstill": "1 and 9"}
    [bid] = evaluate_files(project, [filled(form, tmp_path / "a.xlsx", values)])[0].bids
    assert codes(bid.findings, "error") == ["runaway"]
    assert {"max-output", "civil-work"} <= set(codes(bid.findings, "warning"))
    assert "its runaway speed exceeds 1 100 rpm" in text_of(Composer(study).outline("specification"))


def test_unequal_units_are_judged_size_by_size(tmp_path):
    # The units take 2.0 and 0.6 m³/s, and so 100 000 and 30 000 of the value of a point.
    project = example(tmp_path, "two-units", "value_per_point: 130000\n  acceptance: {allow_uncertainty: no}")
    study = specgen.calculate(project)
    files = bidder_files(study)
    form, lots = files["bid-form.xlsx"], json.loads(files["specification.json"])["lots"]
    assert (study.failed, [lot["value_per_point"] for lot in lots]) == (False, [100000, 30000])
    # 9.81 · Q · 146 m at about 87 %
    assert [lot["approximate_unit_power_kw"] for lot in lots] == pytest.approx([2490, 750], rel=0.04)
    specification = text_of(Composer(study).outline("specification"))
    assert specification.count("The evaluated price is the total price") == 1
    assert "Unit 1 EUR 100 000 Unit 2 EUR 30 000" in specification
    assert "The rates are for all units together" not in specification

    paths = [
        filled(form, tmp_path / f"{name}.xlsx", typed(study, form, name, *efficiencies))
        for name, efficiencies in (("A", (72, 70)), ("B", (71, 72)))
    ]
    evaluation, papers = evaluate_files(project, paths)
    assert [bid.status for bid in evaluation.bids] == ["compliant", "compliant"]
    assert [bid.surcharge for bid in evaluation.bids] == pytest.approx([2 * 30000, 1 * 100000])
    schedule = texts_of(papers)["award-schedule"]
    assert all(words in schedule for words in ("Unit 2: Guarantees", "EUR 100 000", "EUR 30 000"))

    runs = readings(tmp_path / "runs.csv", study, (71.5, 1), (70, 0.98))
    acceptance, papers = accept_files(project, paths[0], runs)
    first, second = acceptance.services
    assert (acceptance.price, first.damages) == (14 * 200000, pytest.approx(0.5 * 100000))
    # 2 % of flow at 1 % of the price each, of which the small unit stands for 0.6 / 2.6
    assert second.damages == pytest.approx(2 * 28000 * 0.6 / 2.6, rel=0.03)
    assert "holds for all units of its size" in texts_of(papers)["acceptance-report"]

    alone = accept_files(project, paths[0], readings(runs, study, (72, 1)))[0]
    assert ("overall_efficiency", (2,)) in [(one.key, one.units) for one in alone.open_guarantees]


def test_a_finding_names_its_unit_and_an_answer_settles_that_unit_alone(tmp_path):
    project = example(tmp_path, "two-units")
    study = specgen.calculate(project)
    form = bidder_files(study)["bid-form.xlsx"]
    values = typed(study, form, "A", 72, 70) | {"item|1:noise": "ca. 80", "item|2:noise": "ca. 85"}
    path, decisions = filled(form, tmp_path / "a.xlsx", values), tmp_path / "decisions.yaml"
    decisions.write_text("bids: [{bidder: A, answers: {units: [{unit: 2, noise: 84 dB(A)}]}}]")
    [bid] = evaluate_files(project, [path], decisions=decisions)[0].bids
    assert [(one.name, str(one.message)[:7]) for one in bid.findings] == [("not-firm:noise@1", "Unit 1:")]
    assert [case.bid.noise for case in bid.examined.cases] == [80, 84]


def test_a_limit_that_the_form_printed_holds_although_none_is_proposed_today(tmp_path):
    slow = MILL + "    transients: {closing_time: 60 s, allowed_overspeed: 250 %}\n"
    study = specgen.calculate(project_from(tmp_path, slow))
    form = bidder_files(study)["bid-form.xlsx"]
    path = filled(form, tmp_path / "a.xlsx", typed(study, form, "A", 70) | {"item|speed_rise": 260})
    today = project_from(tmp_path, slow.replace(", allowed_overspeed: 250 %", ""))
    assert specgen.calculate(today).transients.speed_rise_limit is None
    assert "speed-rise" in codes(evaluate_files(today, [path])[0].bids[0].findings)
