"""What the messages advise: examples, keys that were guessed, and items counted from 1."""

import datetime
from typing import Annotated

import pytest
import yaml
from support import project_from

import specgen
from specgen.cli.main import main
from specgen.core.errors import InputError
from specgen.documents.languages import formatter_for
from specgen.project.key_advice import UnknownKey, keys_at
from specgen.project.keys import keys_of
from specgen.project.models.fields import Percent, Section, key, within
from specgen.project.models.project import Project
from specgen.project.reading.dates import read_date_and_hour
from specgen.project.schema import all_models

BASE = "project:\n  name: Mill\nsite:\n  gross_head: 20 m\ndesign:\n  flow: 2 m3/s\n"


def refusal(folder, text):
    with pytest.raises(InputError) as caught:
        project_from(folder, text)
    [fault] = caught.value.faults
    return fault


def test_every_key_takes_its_own_example():
    keys = [one for model in all_models() for one in keys_of(model).values() if one.example]
    assert len(keys) > 150
    assert [one for one in keys if not one.accepts(yaml.load(one.example, yaml.BaseLoader))] == []


def test_a_new_key_gets_its_example_else_its_default_else_one_within_its_bounds():
    class New(Section):
        own: Percent = key("Own", 0.04, example="7 %")
        usual: Percent = key("Usual", 0.04)
        narrow: Annotated[Percent, within(0, 0.02, "%")] | None = key("Narrow", None)

    assert [one.example for one in keys_of(New).values()] == ["7 %", "4 %", "1 %"]


@pytest.mark.parametrize(
    ("added", "words"),
    [
        ("waterway: [{kind: pipe, length: 9 m, diameter: 1 m, thickness: 8}]", "as in 8 mm"),
        ("waterway: [{kind: pipe, diameter: 1 m}]", "is missing; add it, as in 200 m"),
        ("tender: {discount_rate: 4}", "as in 4 %"),
        ("tender: {full_load_hours: many}", "as in 5000 h"),
        ("tender: {warranty: 2}", "as in 24 months"),
        ("turbine: {type: pelton}", "write machine, if"),
        ("client: Water Board", "write owner under project"),
        ("head: 20 m", "write gross_head under site"),
        ("  head: 20 m", "write net_head, if"),
        ("  upstream_level: 520 m", "write headwater under site"),
        ("  min_flow: 20 l/s", "write residual under flows"),
        ("machine: {Turbine Type: pelton}", "write type, if"),
        ("transients: {overspeed: 40 %}", "write allowed_overspeed, if"),
        ("machine: {diameter: 1 m}", "write runner_diameter, if"),
        ("flow: 2 m3/s", "move it under design"),
        ("machine: {power: 90 kW}", "move it under design"),
        ("machine: {efficiency: [{flow: 100 %, efficiency: 90 %}]}", "write value, if"),
        ("flows: {record: {path: q.csv}}", "write file, if"),
        (
            "waterway: [{kind: valve, diameter: 1 m, per_unit: yes}]",
            "take it out, or write one of kind, name",
        ),
        ("waterway: [{kind: loss, head: 1 m}]", "write head_loss, if"),
        ("waterway: [{kind: pipe, length: 9 m, diameter: 1 m, slope: 1 %}]", "with the kind canal"),
        ("waterway: [{kind: pipe, length: 9 m, diameter: 1 m, level: 3 m}]", "start_level or end_level"),
        ("waterway: [{kind: pipe, length: 9 m, diameter: 1 m, manning: n12}]", "as in 0.012"),
        ("machine: pelton", "keys belong here (type, "),
    ],
)
def test_the_advice_suits_the_key(tmp_path, added, words):
    assert words in refusal(tmp_path, BASE + added).message


@pytest.mark.parametrize(
    "place",
    [
        (),
        ("site",),
        ("machine", "pump"),
        ("project", "owner"),
        ("waterway", 0, "<pipe>"),
        ("tailrace", 1, "<loss>"),
    ],
)
def test_advice_is_short_and_names_neither_the_same_key_nor_the_same_place(place):
    names = {name for model in all_models() for name in model.model_fields} - set(keys_at(Project, place))
    for name in names:
        remedy = UnknownKey(Project, (*place, name)).remedy()
        assert remedy.count(",") < 10
        assert f"write {name}," not in remedy
        assert not place or not remedy.endswith((f"under {'.'.join(map(str, place))}", "under waterway"))
        assert not any(isinstance(part, int) for part in place) or "move it" not in remedy


def test_a_guessed_key_is_not_also_missing(tmp_path):
    assert "write name, if" in refusal(tmp_path, BASE.replace("name:", "title:")).message


def test_a_message_counts_items_from_1_and_the_key_from_0(tmp_path):
    fault = refusal(tmp_path, BASE + "waterway: [{kind: pipe, length: 9 m, diameter: 1 m}, {kind: pype}]")
    assert fault.key == "waterway.1.kind"
    assert ": waterway, item 2, kind: " in str(fault)


@pytest.mark.parametrize(
    "text",
    [
        "30.04.2027 14:00",
        "2027-04-30T14:00:00",
        "30.04.2027, 14.00 Uhr",
        "30. April 2027 um 14 Uhr",
        "30 avril 2027 à 14 h 00",
        "30/04/2027 14h",
        "14:00 on Friday 30 April 2027",
        "April 30, 2027 at 2 p.m.",
        "30 April 2027, 2:00 PM (local time)",
    ],
)
def test_a_deadline_keeps_its_hour(text):
    assert read_date_and_hour(text) == datetime.datetime(2027, 4, 30, 14)


@pytest.mark.parametrize(
    "text", ["30.04.2027", "30. 04. 2027", "30 04.2027", "April 30, 2027", "2027-04-30 00:00:00"]
)
def test_a_deadline_needs_no_hour(text):
    assert read_date_and_hour(text) == datetime.date(2027, 4, 30)


@pytest.mark.parametrize("hour", ["12:00 CET", "24:00", "12 am", "12:70", "12:00+02:00"])
def test_an_unclear_hour_is_refused(hour):
    with pytest.raises(ValueError, match="write"):
        read_date_and_hour(f"2027-04-30 {hour}")


@pytest.mark.parametrize(
    ("language", "printed"),
    [
        ("en", "30 April 2027 at 12:00"),
        ("fr", "30 avril 2027 à 12 h 00"),
        ("de", "30. April 2027, 12:00 Uhr"),
    ],
)
def test_the_hour_is_printed(tmp_path, language, printed):
    project = project_from(tmp_path, BASE + "tender: {deadline: 30.04.2027 12:00, site_visit: 2027-04-30}")
    assert formatter_for(project, language).date(project.tender.deadline).split() == printed.split()


def test_a_party_may_be_its_name_and_hours_a_count(tmp_path):
    project = project_from(
        tmp_path, BASE.replace("Mill", "Mill\n  owner: Water Board") + "tender: {full_load_hours: 5000}"
    )
    assert (project.project.owner.name, project.tender.full_load_hours) == ("Water Board", 5000)


def test_a_folder_stands_for_its_project_file(tmp_path):
    with pytest.raises(InputError, match="without a YAML file"):
        specgen.load(tmp_path)
    (tmp_path / "mill.yml").write_text(BASE)
    assert specgen.load(tmp_path).origin.path.name == "mill.yml"
    (tmp_path / "bid.yaml").write_text("bidder: A")
    with pytest.raises(InputError, match=r"bid\.yaml, mill\.yml"):
        specgen.load(tmp_path)
    (tmp_path / "project.yaml").write_text(BASE)
    assert specgen.load(tmp_path).origin.path.name == "project.yaml"


def test_a_star_may_stand_for_a_folder(tmp_path, monkeypatch):
    seen = []
    monkeypatch.setattr("specgen.cli.build.run", lambda arguments: seen.extend(arguments.files) or 0)
    files = [tmp_path / "[2027]" / name / "project.yaml" for name in "ab"]
    for file in files:
        file.parent.mkdir(parents=True)
        file.touch()
    main(["build", str(tmp_path / "[2027]" / "*" / "project.yaml")])
    assert seen == files


def test_an_unforeseen_error_has_its_own_status_and_one_line(monkeypatch, capsys):
    monkeypatch.setattr("specgen.cli.calc.run", lambda _arguments: 1 / 0)
    monkeypatch.delenv("SPECGEN_TRACEBACK", raising=False)
    assert main(["calc", "project.yaml"]) == 3
    [line] = capsys.readouterr().err.splitlines()
    assert "ZeroDivisionError" in line
