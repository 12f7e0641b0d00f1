"""The chapters and the reports fit every machine, and every outcome."""

import pytest
from support import study_of
from tender_support import accepted, bid_file, curve, evaluated, plant, runs

from specgen.documents.composing import Composer, open_marks
from specgen.documents.numbering import inlines_of
from specgen.documents.tree import Figure, Requirement
from specgen.project.papers import Paper
from specgen.publishing.reports import letters
from specgen.tender.evaluation.comparison import side_by_side

OURS = ("GUA", "ACC", "DEL", "CON", "INS")
PUMPED = {"site": {"gross_head": "300 m"}, "flows": None, "tender": {"guarantee_points": None}}
STORAGE_PUMP = PUMPED | {
    "design": {"flow": None, "pumping_flow": "8 m3/s"},
    "machine": {"type": "storage-pump", "suction_head": None},
}
REVERSIBLE = PUMPED | {
    "design": {"flow": "40 m3/s", "pumping_flow": "30 m3/s"},
    "machine": {"type": "pump-turbine", "suction_head": None},
}
TYPED = "E&M <b> {{ 7*7 }} *x* $5$ a|b Łódź"


def words(blocks):
    text = "".join(getattr(inline, "text", str(inline)) for inline in inlines_of(blocks))
    return text.replace("\u202f", " ").replace("\u00a0", " ")


def chapters(study):
    blocks = Composer(study).outline("specification").blocks
    return blocks[[getattr(block, "anchor", "") for block in blocks].index("sec:guarantees") :]


def evaluation_report(study, *paths):
    evaluation = evaluated(study, *paths)
    return Composer(study).compose(
        "evaluation-report", evaluation=evaluation, tables=side_by_side(evaluation), awarded=None
    )


def acceptance_report(study, bid, text):
    return Composer(study).compose(
        "acceptance-report", acceptance=accepted(study, bid, text), files=["a", "b"]
    )


@pytest.mark.parametrize(
    ("changes", "present", "absent"),
    [
        ({}, ["liquidated damages of CHF 56 060", "plus CHF 56 060"], ["0.12", "pumping"]),
        (STORAGE_PUMP, ["motor terminals", "in reverse"], ["turbine", "generator", "output"]),
        (REVERSIBLE, ["pumping flow of at least 30.0 m³/s", "loss of power while pumping"], []),
        ({"operation": {"mode": "mechanical"}}, ["coupling", "Torque"], ["terminals", "of the generator"]),
        (
            {"design": {"flow": "200 l/s"}, "machine": {"type": "pump-as-turbine"}},
            ["from 180 l/s to 220 l/s"],
            ["Minimum discharge", "rising loads"],
        ),
        ({"machine": {"type": "crossflow", "count": 2}}, ["effective head", "all units"], ["suction head"]),
        ({"tender": {"acceptance": {"class": "A"}}}, ["measures neither flow nor efficiency"], ["flowmeter"]),
        ({"tender": {"damages": {"efficiency": "no"}}}, ["plus CHF 56 060"], ["damages of CHF"]),
    ],
)
def test_the_chapters_follow_the_project(tmp_path, changes, present, absent):
    blocks = chapters(plant(tmp_path, **changes))
    text = words(blocks)
    assert [phrase for phrase in present if phrase not in text] == []
    assert [phrase for phrase in absent if phrase.lower() in text.lower()] == []
    requirements = [block for block in blocks if isinstance(block, Requirement)]
    assert all(one.identifier.startswith(OURS) for one in requirements)
    assert text.count("shall") == words(requirements).count("shall")


def test_what_only_the_user_knows_stays_open(tmp_path):
    study = study_of(tmp_path, "project: {name: Mill}\nsite: {gross_head: 20 m}\ndesign: {flow: 2 m3/s}")
    keys = {mark.key for mark in open_marks(Composer(study).outline("specification"))}
    assert {key for key in keys if key.startswith("tender.")} == {
        "tender.currency",
        "tender.deadline",
        "tender.submission",
        "tender.value_per_point",
    }


def test_the_evaluation_report_holds_many_bids_and_their_words_as_typed(tmp_path):
    study = plant(tmp_path)
    paths = [
        bid_file(
            tmp_path,
            bidder=f"No. {n}",
            price=500000 + 30000 * n,
            overall_efficiency=curve((100, 85 + n), (60, 84)),
        )
        for n in range(5)
    ]
    paths.append(bid_file(tmp_path, bidder=TYPED, price=None, overall_efficiency=None, deviations=[TYPED]))
    report = evaluation_report(study, *paths)
    text = words(report.blocks)
    assert "The bid of No. 4 ranks first" in text
    assert "Bids that are not excluded: 5 of 6" in text
    assert text.count(TYPED) == 4  # in the ranking, side by side, as a heading and as a deviation
    assert sum(isinstance(block, Figure) for block in report.blocks) == 2


def test_the_evaluation_report_without_a_compliant_bid_or_a_price_of_energy(tmp_path):
    study = plant(tmp_path, flows=None, tender={"energy_price": None, "currency": None})
    text = words(evaluation_report(study, bid_file(tmp_path, overall_efficiency=None)).blocks)
    assert "No bid is compliant" in text
    assert "ranks first" not in text


def test_no_report_calls_a_storage_pump_a_turbine(tmp_path):
    study = plant(tmp_path, **STORAGE_PUMP)
    offer = {"turbine": "storage-pump", "max_flow": "8 m3/s", "overall_efficiency": "88 %", "speed": None}
    bid = bid_file(tmp_path, **offer)
    test = acceptance_report(study, bid, "flow [m3/s],head [m],power [MW]\n8,300,28.5")
    text = words([*evaluation_report(study, bid).blocks, *test.blocks])
    assert "beyond the limit for rejection" in text
    assert "turbine" not in text.lower()


def test_the_test_report_follows_the_class_and_the_verdict(tmp_path):
    report = acceptance_report(plant(tmp_path), bid_file(tmp_path), runs((2.05, 0.9), (1.23, 0.86), head=21))
    assert all(phrase in words(report.blocks) for phrase in ("guarantees are met.", "out of tolerance"))
    study = plant(tmp_path, tender={"acceptance": {"class": "A"}})
    report = acceptance_report(study, bid_file(tmp_path), "head [m],power [kW]\n20,345")
    assert "proves neither efficiency nor flow" in words(report.blocks)
    assert not any(isinstance(block, Figure) for block in report.blocks)


def test_the_test_report_calls_a_penalty_a_penalty(tmp_path):
    study = plant(tmp_path, tender={"damages": {"kind": "penalty"}})
    text = words(acceptance_report(study, bid_file(tmp_path), runs((2, 0.88), (1.2, 0.84))).blocks)
    assert "for which a penalty of CHF" in text
    assert "damages" not in text.lower()


def test_a_letter_is_named_after_its_bidder_in_any_script():
    names = {
        "ООО «Примерный завод»": "ооо-примерный-завод",
        "示例水轮机有限公司": "示例水轮机有限公司",
        "Großmühle & Frères S.A.": "grossmuhle-freres-s-a",
        "Grossmuhle/Freres, S. A.": "grossmuhle-freres-s-a-2",
        "水" * 200: "水" * 40,
        "???": "bidder",
    }
    found = letters(Paper.LETTER_OF_QUESTIONS, {name: {} for name in names})
    assert [one.stem for one in found] == [f"questions-{name}" for name in names.values()]
    assert all(Paper.LETTER_OF_QUESTIONS.has_file(f"{one.stem}.pdf") for one in found)
