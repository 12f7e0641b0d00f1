"""A record is kept whole, and one of the first format opens with all that it published."""

import json
import shutil
from dataclasses import replace

import pytest
from support import CASES, PROJECTS
from tender_support import texts_of

import specgen
from specgen.core.plain import plain, to_json
from specgen.project.keys import keys_of
from specgen.project.models.tender import Tender
from specgen.publishing import as_issued
from specgen.publishing.accepting import accept_files
from specgen.publishing.as_issued import opened_tender
from specgen.publishing.judging import evaluate_files
from specgen.tender.issued.defaults import defaults_of, with_defaults
from specgen.tender.issued.migration import released_defaults
from specgen.tender.issued.record import record_of
from specgen.tender.issued.storing import restored, stored

AWARD = CASES / "award"  # Its revision A was issued by release 1336af0.
RECORD = "issued/A/owner/tender-record.json"


@pytest.fixture
def later_specgen(monkeypatch, tmp_path):
    """Stands for a release that makes another machine, other heads and other limits of the same project."""
    text = (AWARD / "project.yaml").read_text("utf-8")
    for old, new in (
        ("diameter: 1.1 m", "diameter: 0.9 m"),
        ("type: francis, speed: 750 rpm, axis_level: 612 m", "type: crossflow"),
        ("allowed_rise: 25 %", "allowed_rise: 1 %"),
        ("flow: 60 %", "flow: 70 %"),
        ("value_per_point: 80000", "value_per_point: 100"),
    ):
        text = text.replace(old, new)
    (tmp_path / "later.yaml").write_text(text, encoding="utf-8")
    monkeypatch.setattr(as_issued, "calculate", lambda *_, **__: specgen.calculate(tmp_path / "later.yaml"))


@pytest.mark.parametrize("path", sorted(PROJECTS.glob("*.yaml")), ids=lambda path: path.stem)
def test_a_record_comes_back_as_it_was_stored(path):
    record = record_of(specgen.calculate(path, brief=True))
    blank = replace(record, energy_price=-1, lots=tuple(replace(lot, schedule=()) for lot in record.lots))
    assert restored(json.loads(to_json(stored(record))), blank) == replace(record, is_issued=True)


def test_a_term_that_the_issuing_specgen_lacked_follows_from_the_issued_project():
    record = record_of(specgen.calculate(AWARD / "project.yaml", brief=True))
    saved = stored(record)
    del saved["lots"][0]["inlet_diameter_m"]
    assert restored(saved, record).lots[0].inlet_diameter_m == 1.1


def test_format_1_opens_whole_whatever_is_calculated_today(later_specgen):
    saved = json.loads((AWARD / RECORD).read_text("utf-8"))
    with opened_tender(AWARD / "project.yaml") as tender:
        record, [lot] = tender.record, tender.record.lots
    [service] = saved["lots"][0].pop("services")
    for part, values in ((lot, saved["lots"][0] | service), (record.site, saved["site"])):
        for key, value in values.items():
            ours = plain(getattr(part, key))
            if key == "schedule":  # A row may have gained fields.
                ours = [{name: row[name] for name in value[0]} for row in ours]
            assert ours == value, key
    assert plain(record.positions) == saved["positions"]
    assert (lot.inlet_diameter_m, lot.axis_level_m) == (1.1, 612)
    keys = record.tender
    assert (keys.damages.cap, keys.rejection.efficiency, str(keys.delivery)) == (0.2, 2, "52 weeks")


def test_a_later_calculation_moves_no_ranking_and_no_verdict(later_specgen):
    project = AWARD / "project.yaml"
    evaluation, papers = evaluate_files(project, [AWARD / "a.xlsx", AWARD / "b.xlsx"])
    # A offers 900 000 and is 1.55 points behind, at 80 000 a point.
    assert (evaluation.best, evaluation.bids[0].evaluated_price) == ("B", pytest.approx(1_024_000))
    assert not papers.is_draft
    french = texts_of(papers, "fr")["evaluation-report"]
    assert "10,50 m" in french and "at most" not in french
    acceptance, _papers = accept_files(project, AWARD / "b.xlsx", AWARD / "gauges.csv")
    assert acceptance.measured_efficiency == pytest.approx(0.75 * 0.87 + 0.25 * 0.85, abs=5e-4)


def test_a_key_that_was_left_out_keeps_the_default_of_its_time():
    project = specgen.load(AWARD / "project.yaml")
    then = {"damages": {"cap": "5 %", "capacity": "3 %"}, "rejection": {"repair": "2 months"}}
    tender = with_defaults(project, then).tender
    assert (tender.damages.cap, tender.damages.capacity, tender.rejection.repair.count) == (0.2, 0.03, 2)
    assert tender.damages.model_fields_set == {"cap"}


def test_a_key_with_an_alias_keeps_its_default_too():
    project = with_defaults(specgen.load(PROJECTS / "fish-pass.yaml"), {"acceptance": {"class": "B"}})
    assert project.tender.acceptance.test_class == "B"


def test_an_issued_project_that_is_now_refused_is_not_to_be_edited(monkeypatch):
    def refuse(project, brief):
        raise project.refusal("machine.speed", "is too high")

    monkeypatch.setattr(as_issued, "calculate", refuse)
    with pytest.raises(specgen.InputError, match=r"(?s)is too high.*the specgen that issued it"):
        evaluate_files(AWARD, [AWARD / "a.xlsx"])


def test_every_default_of_the_release_and_of_today_can_be_read_back():
    project = specgen.load(PROJECTS / "fish-pass.yaml")
    assert with_defaults(project, released_defaults("0.1.0")).tender.guarantee_head == "design"

    def check(section, defaults):
        for name, key in keys_of(type(section)).items():
            typed, value = defaults[name], getattr(section, key.attribute)
            if isinstance(typed, dict):
                check(value, typed)
            elif typed is not None:
                assert key.accepts(typed), name

    check(Tender.model_construct(), defaults_of(Tender.model_construct()))


@pytest.mark.parametrize(
    ("change", "words"),
    [({"lots": [{}]}, "is damaged"), ({"site": None}, "is damaged"), ({"format": 99}, "a later specgen")],
)
def test_a_record_that_cannot_be_read_is_named(tmp_path, change, words):
    folder = shutil.copytree(AWARD, tmp_path / "award")
    (folder / RECORD).write_text(json.dumps(json.loads((folder / RECORD).read_bytes()) | change))
    with pytest.raises(specgen.InputError, match=f"tender-record.json.*{words}"):
        evaluate_files(folder, [folder / "a.xlsx"])
