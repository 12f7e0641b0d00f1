"""Guarantee points over head and flow, from the terms through the form and the ranking to the test."""

import json
import random

import numpy as np
import openpyxl
import pytest
from tender_support import TITLES, accepted, bid_file, bidder_files, codes, evaluated, plant, text_of

from specgen.core.errors import InputError
from specgen.core.plain import to_json
from specgen.documents.composing import Composer
from specgen.project.papers import Paper
from specgen.publishing.judging import evaluate_files
from specgen.tender.acceptance.programme import programme_of
from specgen.tender.award import award_of
from specgen.tender.bid_files import read_offer
from specgen.tender.evaluation.ranking import evaluate
from specgen.tender.issued.basis import basis_of
from specgen.tender.issued.migration import record_of_results
from specgen.tender.issued.record import record_of
from specgen.tender.issued.storing import restored, stored
from specgen.tender.offered import offered_keys
from specgen.tender.terms.terms import terms_of

SITE = {
    "gross_head": None,
    "headwater": {"min": "414 m", "normal": "420 m", "max": "426 m"},
    "tailwater": "400 m",
}
# Hours × flow × head: 100 · 2 · 20 = 4000, 100 · 1.6 · 25 = 4000 and 80 · 1.6 · 15.625 = 2000.
CLASSES = [
    {"flow": "2 m3/s", "days": 100},
    {"flow": "1.6 m3/s", "days": 100, "headwater": "425 m"},
    {"flow": "1.6 m3/s", "days": 80, "headwater": "415.625 m"},
]
ROWS = [
    {"flow": "100 %", "head": "20 m", "value": "90 %"},
    {"flow": "80 %", "head": "25 m", "value": "88 %"},
    {"flow": "80 %", "head": "15.6 m", "value": "84 %"},
]
WEIGHTED = 0.4 * 0.90 + 0.4 * 0.88 + 0.2 * 0.84


def dam(folder, points=None):
    return plant(folder, site=SITE, flows={"classes": CLASSES}, tender={"guarantee_points": points})


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    return dam(tmp_path_factory.mktemp("dam"))


def readings(*rows):
    return "\n".join([TITLES, *(f"{flow},{head},{9.81 * flow * head * eta:.6f}" for flow, head, eta in rows)])


def test_the_points_are_weighed_over_head_and_flow(study):
    points = [(one.share, one.head_m, one.weight) for one in terms_of(study).guarantee_points]
    assert points == [(1, 20, 0.4), (0.8, 25, 0.4), (0.8, pytest.approx(15.625, abs=0.01), 0.2)]


def test_the_record_keeps_the_levels(study):
    record = record_of(study)
    assert restored(stored(record), record).lots[0].guarantee_points == record.lots[0].guarantee_points


def test_a_bid_is_weighed_and_run_at_each_head(study, tmp_path):
    (bid,) = evaluated(study, bid_file(tmp_path, overall_efficiency=ROWS)).bids
    assert bid.efficiencies == (0.90, 0.88, 0.84)
    assert bid.weighted_efficiency == pytest.approx(WEIGHTED)
    assert bid.annual_energy_kwh == pytest.approx(9.81 * 24 * 10000 * WEIGHTED, rel=1e-4)


def test_a_row_without_a_head_holds_at_every_level(study, tmp_path):
    rows = [{"flow": "100 %", "value": "90 %"}, {"flow": "80 %", "value": "87 %"}]
    assert evaluated(study, bid_file(tmp_path, overall_efficiency=rows)).bids[0].efficiencies == (
        0.9,
        0.87,
        0.87,
    )


def test_a_head_that_the_bid_leaves_out_is_asked_for(study, tmp_path):
    (bid,) = evaluated(study, bid_file(tmp_path, overall_efficiency=ROWS[:2])).bids
    assert bid.efficiencies == (0.90, 0.88, None)
    assert "missing-guarantee" in codes(bid.findings)


def test_the_form_has_a_row_for_each_head(study, tmp_path):
    path = tmp_path / "form.xlsx"
    path.write_bytes(bidder_files(study)["bid-form.xlsx"])
    book = openpyxl.load_workbook(path)
    rows = [row for sheet in book for row in sheet.iter_rows() if str(row[0].value).startswith("point|")]
    for row, value in zip(rows, (90, 88, 84), strict=True):
        next(cell for cell in row if not cell.protection.locked).value = value
    book.save(path)
    (bid,) = evaluated(study, path).bids
    assert bid.efficiencies == pytest.approx((0.90, 0.88, 0.84))
    assert not bid.examined.cases[0].offer.alterations


def test_each_run_counts_for_its_level(study, tmp_path):
    runs = readings((2, 20, 0.90), (1.6, 25, 0.87), (1.6, 15.625, 0.80))
    found = accepted(study, bid_file(tmp_path, overall_efficiency=ROWS), runs)
    assert found.measured_efficiency == pytest.approx(0.4 * 0.90 + 0.4 * 0.87 + 0.2 * 0.80)
    assert not {"off-head", "scatter", "levels-untested"} & set(codes(found.findings))


def test_an_untested_level_falls_short_as_the_tested_ones_do(study, tmp_path):
    found = accepted(study, bid_file(tmp_path, overall_efficiency=ROWS), readings((1.6, 25, 0.86)))
    assert found.measured_efficiency == pytest.approx(WEIGHTED - 0.02)
    assert found.services[0].max_flow is None
    assert "levels-untested" in codes(found.findings)


def test_the_papers_give_the_levels_and_the_release(tmp_path):
    composer = Composer(plant(tmp_path, site=SITE, flows={"classes": CLASSES, "release": "2 m3/s"}))
    specification = text_of(composer.outline(Paper.SPECIFICATION))
    assert "The bypass shall make up" in specification
    assert "Opening time of the bypass" in specification  # The schedule has a line for what BYP-02 asks.
    assert "hold the headwater level" not in specification
    assert "415.6" in text_of(composer.outline(Paper.BUDGET_REQUEST))


def test_given_points_may_share_a_flow(tmp_path):
    given = [{"flow": "80 %", "head": f"{head} m", "weight": 0.5} for head in (16, 24)]
    points = terms_of(dam(tmp_path, given)).guarantee_points
    assert [(one.share, one.head_m, one.weight) for one in points] == [
        (1, 20, 0),
        (0.8, 24, 0.5),
        (0.8, 16, 0.5),
    ]


@pytest.mark.parametrize(("flow", "head", "words"), [(100, 15, "about 86 %"), (80, 40, "never occurs")])
def test_a_point_that_the_site_cannot_give_is_refused(tmp_path, flow, head, words):
    with pytest.raises(InputError, match=words):
        dam(tmp_path, [{"flow": f"{flow} %", "head": f"{head} m", "weight": 1}])


def test_the_programme_has_runs_at_each_level(study, tmp_path):
    evaluation, papers = evaluate_files(study.project, [bid_file(tmp_path, overall_efficiency=ROWS)])
    runs = programme_of(award_of(evaluation.bids[0]).agreement, papers.study).runs[1:4]
    assert [run.expected_head_m for run in runs] == pytest.approx([20, 25, 15.625], abs=0.01)
    assert [run.days for run in runs] == pytest.approx([100, 100, 80])


@pytest.mark.parametrize("seed", range(5))
def test_the_points_stand_for_the_year_of_any_reservoir(tmp_path, seed):
    """Their weighted head and flow are near the means of the year, weighted by its energy."""
    chance = random.Random(seed)
    rows = [(chance.uniform(0.9, 1.7), chance.uniform(16, 25)) for _month in range(12)]
    classes = [{"flow": f"{flow} m3/s", "days": 30, "headwater": f"{400 + head} m"} for flow, head in rows]
    dam = plant(tmp_path, site=SITE, flows={"classes": classes}, tender={"guarantee_points": None})
    points = terms_of(dam).guarantee_points
    means = np.average(rows, axis=0, weights=[flow * head for flow, head in rows])
    weighted = sum(one.weight * np.array([one.flow_m3s, one.head_m]) for one in points)
    assert weighted == pytest.approx(means, rel=0.03)
    assert len(points) <= 10


def test_the_rows_for_other_heads_do_not_dent_an_offered_curve(study, tmp_path):
    rows = [*ROWS[::2], {"flow": "60 %", "head": "20 m", "value": "90 %"}]
    keys = offered_keys(read_offer(bid_file(tmp_path, overall_efficiency=rows)).bid, study)
    curve = [point.value for point in keys["machine.overall_efficiency"] if point.flow >= 0.6]
    assert curve == pytest.approx([0.9, 0.9])


def test_the_results_of_a_design_note_give_each_point_its_level(study, tmp_path):
    record = record_of_results(study, json.loads(to_json(study.to_dict())))
    assert record.lots[0].levels == pytest.approx((0, 5, -4.375), abs=0.01)
    offers = [read_offer(bid_file(tmp_path, overall_efficiency=ROWS))]
    (bid,) = evaluate(basis_of(study, offers, (), record), offers).bids
    assert bid.efficiencies == (0.90, 0.88, 0.84)


def test_a_short_specification_says_how_an_untested_level_counts(tmp_path):
    tender = {"guarantee_points": None, "acceptance": None, "profile": "short"}
    study = plant(tmp_path, site=SITE, flows={"classes": CLASSES}, tender=tender)
    assert "by the weighted mean of the tested points" in text_of(
        Composer(study).outline(Paper.SPECIFICATION)
    )
