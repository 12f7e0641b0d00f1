"""The test programme asks only for runs that the site can give, and its sheet comes back as a verdict."""

import io
import json

import openpyxl
import pytest
from support import PROJECTS
from tender_support import bid_file, plant, texts_of

import specgen
from specgen.core.notebook import Notebook
from specgen.core.plain import to_json
from specgen.documents.languages import formatter_for
from specgen.publishing.contracting import reports_of
from specgen.publishing.judging import Papers, evaluate_files
from specgen.tender.acceptance.columns import read_readings
from specgen.tender.acceptance.programme import programme_of
from specgen.tender.acceptance.verdict import judge
from specgen.tender.award import award_of
from specgen.tender.contract.record import ContractRecord, restored_contract, stored_contract
from specgen.tender.decisions import Decisions
from specgen.writers.measurement_sheet import write_measurement_sheet

# Two units of 1 m³/s under 22 m, of which the common waterway takes 2 m at full flow.
TWO = {
    "site": {"gross_head": "22 m"},
    "waterway": [{"kind": "loss", "head_loss": "2 m", "at_flow": "2 m3/s"}],
    "machine": {"count": 2},
}


def planned(folder, **changes):
    project = plant(folder, **changes).project
    bids = [bid_file(folder, max_flow=f"{2 / (project.machine.count or 1)} m3/s")]
    evaluation, papers = evaluate_files(project, bids)
    return programme_of(award_of(evaluation.bids[0]).agreement, papers.study).runs


def test_the_other_units_bring_the_head_to_the_specified_one(tmp_path):
    """Alone, a unit would have 21.5 m for 20 m at full flow, and 21.82 m for 21.28 m at 60 %."""
    runs = planned(tmp_path, **TWO)
    assert {run.others for run in runs[:3]} == {"same-load"}
    assert [run.expected_head_m for run in runs[:3]] == pytest.approx([20, 20, 21.28])
    assert [run.plant_flow_m3s for run in runs[:3]] == pytest.approx([2, 2, 1.2])


def test_a_unit_runs_alone_where_that_gives_the_head(tmp_path):
    assert {(run.others, run.is_in_tolerance) for run in planned(tmp_path, machine={"count": 2})} == {
        ("stopped", True)
    }


def test_a_run_that_the_site_cannot_give_is_marked(tmp_path):
    run = planned(tmp_path, **TWO | {"machine": {}, "tender": {"guarantee_head": "design"}})[2]
    # Q = 1.2 · √(H/20) and H = 22 − 0.5 · Q², so H = 22/1.036.
    assert (run.is_in_tolerance, run.expected_head_m) == (False, pytest.approx(22 / 1.036, abs=0.001))
    dry = planned(
        tmp_path, flows={"classes": [{"flow": "1.5 m3/s", "days": 100}, {"flow": "1 m3/s", "days": 265}]}
    )
    assert [run.days for run in dry[1:3]] == pytest.approx([0, 100])


def offer_for(lot):
    terms = lot.tender
    figures = {
        "turbine": lot.machine.type.value,
        "max_flow": f"{terms.flow_m3s * 1.004} m3/s",
        "max_suction_head": "9 m",
    }
    figures["overall_efficiency"] = [
        {"flow": f"{one.flow_m3s} m3/s", "value": "70 %"} for one in terms.guarantee_points
    ]
    if terms.pumping:
        figures["pumping"] = {"flow": f"{terms.pumping.flow_m3s} m3/s", "efficiency": "70 %"}
    return figures | {"speed": f"{lot.machine.speed_rpm} rpm"}


@pytest.mark.parametrize(
    ("name", "language"),
    [
        ("two-units", "en"),
        ("drinking-water", "fr"),
        ("screw", "de"),
        ("pumped-storage", "fr"),
        ("low-head", "de"),
    ],
)
def test_a_unit_that_keeps_its_bid_passes_the_planned_runs(tmp_path, name, language):
    study = specgen.calculate(PROJECTS / f"{name}.yaml", brief=True)
    offered = [offer_for(lot) for lot in study.all_lots]
    bid = {"bidder": "B", "price": 600000} | ({"units": offered} if offered[1:] else offered[0])
    (tmp_path / "bid.yaml").write_text(json.dumps(bid), encoding="utf-8")
    evaluation, papers = evaluate_files(study.project, [tmp_path / "bid.yaml"])
    agreed = award_of(evaluation.bids[0])
    agreement, programme = agreed.agreement, programme_of(agreed.agreement, papers.study)
    assert all(run.is_in_tolerance for run in programme.runs)
    reports = reports_of(evaluation, agreed, Decisions(), programme)
    texts = texts_of(Papers(agreement.applied_to(papers.study), reports, (), ()), language)
    assert [stem for stem, text in texts.items() if "the Supplier" in text] == (
        [] if language != "en" else ["contract", "test-programme"]
    )

    heading = {"format": 1, "specgen": "", "name": "", "revision": "", "supplier": "B", "award_date": None}
    record = ContractRecord(
        **heading, currency=agreement.currency, price=600000, agreed={}, deviations=(), agreement=agreement
    )
    kept = restored_contract(
        json.loads(to_json(stored_contract(record))), evaluation.bids[0].case.record
    ).agreement
    assert [one.guarantees for one in kept.supplies] == [one.guarantees for one in agreement.supplies]

    blank = write_measurement_sheet(
        programme, study.project.project, formatter_for(study.project, language), "#000000"
    )
    book = openpyxl.load_workbook(io.BytesIO(blank))
    columns = {cell.value.split(" [")[0].split()[-1]: cell.column for cell in book.active[1] if cell.value}
    for row, run in enumerate(programme.runs, start=5):
        hydraulic = 9.81 * run.flow_m3s * run.expected_head_m
        power = hydraulic / 0.705 if run.service == "pump" else hydraulic * 0.705
        for title, value in (("flow", run.flow_m3s), ("head", run.expected_head_m), ("power", power)):
            book.active.cell(row, columns[title], value)
    book.save(tmp_path / "filled.xlsx")
    result = judge(kept, [read_readings(tmp_path / "filled.xlsx")], Notebook())
    assert (result.verdict, result.tested_share) == ("accepted", 1)
    assert not any(run.flagged for run in result.points)


@pytest.mark.parametrize(("guaranteed", "second"), [(2.016, 2.016), (2.1, 2)])
def test_no_run_is_planned_so_near_to_full_opening_that_their_mean_misses_the_flow(
    tmp_path, guaranteed, second
):
    evaluation, papers = evaluate_files(
        plant(tmp_path).project, [bid_file(tmp_path, max_flow=f"{guaranteed} m3/s")]
    )
    runs = programme_of(award_of(evaluation.bids[0]).agreement, papers.study).runs
    assert [run.flow_m3s for run in runs[:2]] == pytest.approx([guaranteed, second])
