"""After the issue, today's project and the files that it names change no result."""

import datetime
import re
import shutil
import zipfile
from unittest import mock

import pytest
import yaml
from support import CASES, PROJECTS
from tender_support import texts_of

import specgen
from specgen.cli.main import main
from specgen.publishing.accepting import accept_files
from specgen.publishing.issuing import issue
from specgen.publishing.judging import evaluate_files
from specgen.study import calculation

DRAWING = (
    '<svg xmlns="http://www.w3.org/2000/svg" width="90" height="40"><path d="M0 0L90 40" stroke="red"/></svg>'
)


def write_flows(path, flow):
    days = (datetime.date(2021, 1, 1) + datetime.timedelta(day) for day in range(730))
    path.write_text(
        "date,flow [m3/s]\n" + "".join(f"{day},{flow + day.day / 100}\n" for day in days), newline="\n"
    )


def edit(path, old, new):
    text = path.read_text("utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


@pytest.fixture(scope="module")
def issued(tmp_path_factory):
    """The worked tender, issued with a flow record and a drawing."""
    folder = shutil.copytree(PROJECTS / "tender", tmp_path_factory.mktemp("issued") / "gorge")
    project = yaml.safe_load((folder / "project.yaml").read_text("utf-8"))
    project |= {"flows": {"record": "river.csv"}, "documents": {"drawings": ["plan.svg"]}}
    (folder / "project.yaml").write_text(yaml.safe_dump(project, sort_keys=False), encoding="utf-8")
    (folder / "plan.svg").write_bytes(DRAWING.replace("><", ">\n<").encode())
    write_flows(folder / "river.csv", 3)
    with mock.patch.object(calculation, "calculate", wraps=calculation.calculate) as calculate:
        issue(specgen.load(folder), engine="typst")
    assert calculate.call_count == 1
    return folder


@pytest.fixture
def gorge(issued, tmp_path):
    return shutil.copytree(issued, tmp_path / "gorge")


def ranked(folder, **options):
    return evaluate_files(folder, [folder / "bid-a.yaml", folder / "bid-b.yaml"], **options)


def assert_energy_of_the_full_flow(evaluation):
    """The river always gives 2 m3/s, under a net head of about 41.2 m."""
    bid = evaluation.bids[1]
    assert bid.annual_energy_kwh == pytest.approx(9.81 * 2 * 41.2 * bid.efficiencies[0] * 8760, rel=0.04)


def test_the_flow_record_is_the_one_that_went_out(gorge):
    write_flows(gorge / "river.csv", 1)
    assert_energy_of_the_full_flow(ranked(gorge)[0])


@pytest.mark.parametrize("source", [None, "issued/B/owner/design-note.pdf"])
def test_the_files_of_the_project_may_be_gone_and_its_keys_at_fault(gorge, source):
    for name in ("river.csv", "plan.svg"):
        (gorge / name).unlink()
    edit(gorge / "project.yaml", "headwater: 652 m", "headwater: high")
    assert_energy_of_the_full_flow(ranked(gorge, issued=source and gorge / source)[0])
    bids = [str(gorge / "bid-a.yaml"), *(["--issued", str(gorge / source)] if source else [])]
    assert main(["evaluate", str(gorge), *bids, "--format", "docx", "-o", str(gorge / "out")]) == 0


def test_the_value_of_a_point_is_explained_by_the_issued_prices(gorge):
    edit(gorge / "project.yaml", "energy_price: 0.1", "energy_price: 0.31")
    edit(gorge / "project.yaml", "years: 25", "years: 10")
    evaluation, papers = ranked(gorge)
    assert evaluation.energy_price == 0.1
    report = texts_of(papers)["evaluation-report"]
    assert re.search(r"an energy price of CHF 0\.10* a kWh, over 25 years", report)


def test_a_lost_design_note_is_named_where_it_holds_the_files(gorge):
    (gorge / "issued/B/owner/design-note.pdf").unlink()
    assert_energy_of_the_full_flow(ranked(gorge)[0])
    (gorge / "issued/B/owner/originals.zip").unlink()
    with pytest.raises(specgen.InputError, match=r"design-note.pdf: is missing.*put it back"):
        ranked(gorge)


def test_an_edit_of_the_kept_project_file_has_no_effect(tmp_path):
    folder = shutil.copytree(CASES / "award", tmp_path / "award")
    edit(folder / "issued/A/owner/project.yaml", "cap: 20 %", "cap: 1 %")
    assert accept_files(folder, folder / "b.xlsx", folder / "short.csv")[0].damages_cap == 0.2 * 960_000


def test_the_gauges_are_todays_and_the_rest_of_the_test_is_as_issued(tmp_path):
    folder = shutil.copytree(CASES / "award", tmp_path / "award")
    edit(folder / "project.yaml", "level: 612.1 m", "level: 612.6 m")
    edit(folder / "project.yaml", "class: C", "class: A\n    allow_uncertainty: no")
    acceptance, _papers = accept_files(folder, folder / "b.xlsx", folder / "gauges.csv")
    assert acceptance.points[0].measured_head_m == pytest.approx(41.597 + 0.5, abs=0.002)
    efficiency = acceptance.services[0].efficiency
    assert efficiency.credited == pytest.approx(efficiency.measured * 1.0116)


def test_a_template_that_was_copied_after_the_issue_sees_the_issued_terms(tmp_path):
    folder = shutil.copytree(CASES / "award", tmp_path / "award")
    edit(folder / "project.yaml", "value_per_point: 80000", "value_per_point: 5")
    (folder / "templates").mkdir()
    (folder / "templates/evaluation-report.md.j2").write_text(
        '{{ cover("Ours") }}\n\n{{ terms.value_per_point | money }}\n'
    )
    assert texts_of(evaluate_files(folder, [folder / "a.xlsx"])[1])["evaluation-report"] == "CHF 80 000"


def test_a_checkout_with_other_line_ends_is_still_the_issued_project(gorge):
    for path in (path for path in gorge.rglob("*") if path.suffix in (".yaml", ".csv", ".svg", ".json")):
        path.write_bytes(path.read_bytes().replace(b"\r\n", b"\n").replace(b"\n", b"\r\n"))
    again = issue(specgen.load(gorge))
    assert (again.is_new, again.notices) == (False, ())
    built = specgen.build(gorge, gorge / "out", documents=("specification", "design-note"), formats="docx")
    papers = [zipfile.ZipFile(path) for path in built.files if path.suffix == ".docx"]
    assert len(papers) == 2
    for word in papers:
        with word:
            assert not any(b"Not issued" in word.read(name) for name in word.namelist())
