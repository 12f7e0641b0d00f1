"""The worked tender, through the commands."""

import json
import re
import shutil
from pathlib import Path

import docx
import pytest
import yaml
from support import CASES, PROJECTS
from tender_support import bidder_files, codes, filled, plant

import specgen
from specgen.cli.main import main
from specgen.publishing.issuing import issue
from specgen.publishing.judging import evaluate_files

pytestmark = pytest.mark.usefixtures("without_workers")

TENDER = PROJECTS / "tender"
FLOWS = ("2", "1.6", "1.2", "0.9")


def run(capsys, *words):
    capsys.readouterr()
    return main(list(map(str, words))), capsys.readouterr().out


def text_of(path):
    paragraphs = docx.Document(path).element.body.xpath(".//w:p")
    return "\n".join(paragraph.text for paragraph in paragraphs).replace("\u202f", " ").replace("\u00a0", " ")


def as_form(form, source, path):
    """Types a bid into the form, as its maker would."""
    bid = yaml.safe_load(source.read_text("utf-8"))
    values = {f"price|{key}": price for key, price in bid.pop("prices").items()}
    for flow, point in zip(FLOWS, bid.pop("overall_efficiency"), strict=True):
        values[f"point|turbine|{flow}"] = float(point["value"].split()[0])
    deviations = {f"requirement|{one['requirement']}": one["remark"] for one in bid.pop("deviations", [])}
    for key in bid.keys() - {"project", "revision", "currency", "date", "complies"}:
        values[f"item|{key}"] = float(bid[key].split()[0]) if bid[key][0] in "-0123456789" else bid[key]

    def explain(book, cells):
        for mark, remark in deviations.items():
            cells[mark].offset(column=1).value = remark

    return filled(form, path, values | dict.fromkeys(deviations, "deviate"), edit=explain)


@pytest.fixture
def gorge(issued_tender, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(issued_tender, tmp_path / "gorge"))
    return tmp_path / "gorge"


def names_in(folder):
    return sorted(path.name for path in Path(folder).iterdir())


def edit(path, old, new):
    text = path.read_text("utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def forms_of(folder, revision="B"):
    form = (folder / "issued" / revision / "for-bidders" / "bid-form.xlsx").read_bytes()
    return [as_form(form, folder / f"bid-{name}.yaml", folder / f"{name}.xlsx") for name in "abc"]


def test_from_budget_offers_to_taking_over_and_acceptance(gorge, capsys):
    specgen.build("revision-a.yaml", "request", documents="budget-request", formats="docx")
    reply = {"item|bidder": "Sheet Works", "item|turbine": "Kaplan turbine", "price|total": 1900000}
    sheet = filled(Path("request/offer-form.xlsx").read_bytes(), gorge / "reply.xlsx", reply)
    offers = (sheet, *Path("offers").iterdir(), "--rate", "EUR=0.94", "--json")
    result = json.loads(run(capsys, "offers", "revision-a.yaml", *offers)[1])
    assert (len(result["offers"]), result["shortlist"]) == (6, ["Sample Hydro Works", "Example Turbines Ltd"])
    assert result["budget"] == 1090000  # 960 000 · 0.94 · 1.2, rounded up

    sent = gorge / "issued" / "B" / "for-bidders"
    first = [
        "bid-form.xlsx",
        "invitation.docx",
        "invitation.pdf",
        "specification.docx",
        "specification.json",
        "specification.pdf",
    ]
    assert names_in("issued/A/for-bidders") == first
    assert names_in(sent) == ["addendum.docx", "addendum.pdf", *first]
    assert "Last questions\n14 May 2027" in text_of(sent / "invitation.docx")
    addendum = docx.Document(sent / "addendum.docx").element.body
    struck, added = (
        " ".join(run.text for run in addendum.xpath(f".//w:r[w:rPr/w:{mark}]")) for mark in ("strike", "u")
    )
    # The axis stays at 611.6 m, and the lowest tailwater goes from 609.8 to 609.6 m.
    assert all(word in struck and word not in added for word in ("609.80", "1.80"))
    assert "14" in struck
    assert all(word in added for word in ("609.60", "2.00", "28", "Spare runner"))
    assert all(word in text_of(sent / "addendum.docx") for word in ("TUR-06", "a vertical shaft?"))
    specification = text_of(sent / "specification.docx")
    assert "1 March 2027\nFirst issue\nB\n19 April 2027\nA lower tailwater" in specification
    assert "liquidated damages of CHF 78 750" in specification
    assert "plus CHF 78 750 for each point" in specification

    forms, write = forms_of(gorge), ("--json", "--format", "docx", "-o")
    status, printed = run(capsys, "evaluate", "project.yaml", *forms, *write, "first")
    result = json.loads(printed)
    # 9.81 · Σ days · 24 · Q · (42 − 0.1987 · Q²) = 5 041 MWh, and 25 years at 4 % are worth 15.622.
    assert result["value_per_point"] == pytest.approx(50410 * 0.10 * 15.622, rel=1e-4)
    assert (status, result["provisional"], result["best"]) == (0, True, "Sample Hydro Works")
    assert [bid["status"] for bid in result["bids"]] == ["to-clarify", "to-clarify", "excluded"]
    # The spare parts that B leaves out count at A's price.
    prices = [884000 + 1.645 * 78750, 934000 + 24000, None]
    assert [bid["evaluated_price"] for bid in result["bids"]] == pytest.approx(prices)
    assert [one["code"] for one in result["bids"][2]["findings"]] == ["setting", "runaway", "too-good"]
    assert "This result is provisional" in text_of("first/evaluation-report.docx")
    letter = text_of("first/questions-sample-hydro-works.docx")
    assert all(word in letter for word in ("Spare parts", "approximate", "DEL-09"))
    assert not any(word in letter for word in ("Example Turbines", "Demo", "24 000", "884 000", "rank"))
    assert "award-schedule.docx" not in names_in("first")

    decided = ("--decisions", "clarified.yaml")
    result = json.loads(run(capsys, "evaluate", "project.yaml", *forms, *decided, *write, "final")[1])
    assert (result["provisional"], result["best"]) == (False, "Sample Hydro Works")
    assert [bid["evaluated_price"] for bid in result["bids"]] == pytest.approx(
        [prices[0] + 6000, 961000, None]
    )
    schedule = text_of("final/award-schedule.docx")
    assert all(word in schedule for word in ("Contract price\n961 000", "88 dB(A)", "that of an insurer"))
    assert not any(word in schedule for word in ("Example Turbines", "as good for the Owner"))

    log = text_of("final/question-log.docx")
    assert all(word in log for word in ("revision B, dated 19 April 2027", "2 June 2027", "8 June 2027"))
    assert "27 May 2027 at 11:20\nCHF 934 000.00" in text_of("final/opening-record.docx")
    assert "Demo" not in text_of("final/checklist.docx")

    assert run(capsys, "award", "project.yaml", *forms, "--engine", "typst")[0] == 2  # It is provisional.
    assert run(capsys, "award", "project.yaml", *forms, *decided, "--engine", "typst")[0] == 0
    stems = ("award-sample-hydro-works", "exclusion-demo-machinery-co", "regret-example-turbines-ltd")
    assert names_in("issued/contract/letters") == [f"{one}.{end}" for one in stems for end in ("docx", "pdf")]
    # 50 weeks, 6 weeks and 14 days from 1 July 2027
    contract = text_of("issued/contract/contract.docx")
    assert all(word in contract for word in ("15 June 2028", "10 August 2028", "36 months from taking over"))

    # From here on, the contract alone counts.
    for path in (*forms, *gorge.glob("bid-*.yaml")):
        path.unlink()
    for revision in "AB":
        shutil.rmtree(f"issued/{revision}")
    certificate = json.loads(run(capsys, "take-over", "project.yaml", *decided, *write, "final")[1])
    # With the two weeks it was due on 24 August, and 15 September is three full weeks later.
    assert (certificate["damages"], certificate["warranty_bond_ends"]) == (3 * 0.005 * 961000, "2031-09-15")
    assert "liquidated damages of CHF 14 415 for delay" in text_of("final/taking-over-certificate.docx")

    status, printed = run(capsys, "accept", "project.yaml", "measurements.csv", *write, "final")
    acceptance = json.loads(printed)
    assert (status, acceptance["verdict"], acceptance["damages_cap"]) == (0, "damages", 0.2 * 961000)
    assert acceptance["damages"] == pytest.approx((87.605 - 86.0 * 1.0116) * 78750, rel=0.01)
    assert {one["key"]: one["measured"] for one in acceptance["limits"]} == pytest.approx(
        {"vibration": 0.0017, "noise": 87, "pressure_rise": 8.9, "speed_rise": 0.82}
    )
    assert "runaway_speed" in [one["key"] for one in acceptance["open_guarantees"]]
    assert "for which liquidated damages of CHF 4" in text_of("final/acceptance-report.docx")
    ours = ("opening-record", "checklist", "question-log", "taking-over-certificate", "acceptance-report")
    papers = gorge.glob("issued/contract/**/*.docx")
    for paper in (*papers, *(f"final/{name}.docx" for name in ours)):
        assert not re.search(r"\.(yaml|xlsx|csv)|@\d|\w:[A-Z]{3}-|to-clarify|PACER", text_of(paper)), paper


@pytest.mark.parametrize(("name", "revision"), [("revision-a.yaml", "A"), ("project.yaml", "B")])
def test_a_private_note_leaves_the_papers_for_bidders_as_they_were_issued(gorge, name, revision):
    edit(gorge / name, "\n  revision:", "\n  notes: Ask the bank.\n  revision:")
    for path in specgen.build(name, "again", documents="specification", formats="docx").files:
        assert path.read_bytes() == Path("issued", revision, "for-bidders", path.name).read_bytes(), path


def test_an_issued_revision_never_changes(gorge, capsys):
    def files():
        return {path: path.read_bytes() for path in (gorge / "issued").rglob("*") if path.is_file()}

    before = files()
    assert run(capsys, "issue", "project.yaml")[0] == 0
    edit(gorge / "project.yaml", "headwater: 652 m", "headwater: 652.5 m")
    with pytest.raises(specgen.InputError, match=r"B has been issued with other content \(site.headwater\)"):
        issue(specgen.load("project.yaml"))
    assert files() == before


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("  deadline: 2027-05-28\n", "", "tender.deadline: is marked as open"),
        ("axis_level: 611.6 m", "axis_level: 622 m", "is a draft"),
        ("date: 2027-04-19", "date: 2027-04-01", "lies before that of revision B"),
        ("revision: C", "revision: C/1", "cannot name a folder"),
    ],
)
def test_an_unfinished_revision_is_not_issued(gorge, old, new, words):
    edit(gorge / "project.yaml", "revision: B", "revision: C")
    edit(gorge / "project.yaml", old, new)
    with pytest.raises(specgen.InputError, match=words):
        issue(specgen.load("project.yaml"))
    assert names_in("issued") == ["A", "B"]


def test_a_diff_takes_folders_files_and_notes(gorge, capsys):
    edit(gorge / "project.yaml", "\ntender:", "\ndocuments: {clauses: {strike: DEL-11}}\ntender:")
    changes = json.loads(run(capsys, "diff", "issued/A", "project.yaml", "--json")[1])
    assert {"key": "site.tailwater.min", "old": "609.8 m", "new": "609.6 m"} in changes["inputs"]
    kinds = {one["id"]: one["change"] for one in changes["requirements"]}
    assert (kinds["TUR-06"], kinds["DEL-11"], kinds.get("GEN-01")) == ("reworded", "removed", None)
    back = json.loads(run(capsys, "diff", "project.yaml", "issued/B", "--json")[1])
    assert [(one["id"], one["change"]) for one in back["requirements"]] == [("DEL-11", "added")]
    noted = json.loads(run(capsys, "diff", "issued/A/owner/design-note.pdf", "issued/B", "--json")[1])
    assert noted["requirements"] is None
    [setting] = [one for one in noted["results"] if one["key"] == "cavitation.suction_head_m"]
    assert (setting["old"], setting["new"]) == pytest.approx((1.8, 2.0))


@pytest.mark.parametrize("source", [(), ("--issued", "issued/B/owner/design-note.pdf")])
def test_bids_are_judged_as_issued_whatever_the_project_says_now(gorge, capsys, source):
    edit(gorge / "project.yaml", "energy_price: 0.10", "energy_price: 0.01")
    edit(gorge / "project.yaml", "max_runaway_speed: 1600 rpm", "max_runaway_speed: 1400 rpm")
    result = json.loads(run(capsys, "evaluate", "project.yaml", *forms_of(gorge), *source, "--json")[1])
    assert (result["value_per_point"], result["bids"][0]["status"]) == (78750, "to-clarify")


def test_without_the_issue_another_limit_gets_a_notice_and_keeps_the_status(gorge, capsys):
    forms = forms_of(gorge)
    shutil.rmtree("issued")
    edit(gorge / "project.yaml", "max_runaway_speed: 1600 rpm", "max_runaway_speed: 1400 rpm")
    assert main(["evaluate", "project.yaml", str(forms[0]), "--json"]) == 0
    printed = capsys.readouterr()
    assert "--issued" in printed.err
    assert json.loads(printed.out)["bids"][0]["status"] == "to-clarify"  # Its 1 420 rpm met the form's limit.


@pytest.mark.parametrize(
    ("capacity", "mass", "is_heavy"), [(12, 11000, False), (8, 11000, False), (20, 13000, True)]
)
def test_a_limit_that_the_form_prints_in_tonnes_is_read_as_such(tmp_path, capacity, mass, is_heavy):
    form = bidder_files(plant(tmp_path, site={"lifting_capacity": "12 t"}))["bid-form.xlsx"]
    path = filled(form, tmp_path / "a.xlsx", {"item|bidder": "A", "item|heaviest_part": mass})
    today = plant(tmp_path, site={"lifting_capacity": f"{capacity} t"}).project
    assert ("heaviest-part" in codes(evaluate_files(today, [path])[0].bids[0].findings)) is is_heavy


def test_a_form_of_the_revision_before_is_queried(gorge, capsys):
    edit(gorge / "bid-a.yaml", "  option-1: 71000\n", "")
    form = as_form(Path("issued/A/for-bidders/bid-form.xlsx").read_bytes(), gorge / "bid-a.yaml", "a.xlsx")
    [bid] = json.loads(run(capsys, "evaluate", "project.yaml", form, "--json")[1])["bids"]
    assert [one["code"] for one in bid["findings"]] == ["other-revision", "deviation"]


def test_a_restored_project_gives_the_same_files_and_says_so(gorge, capsys):
    assert main(["restore", "issued/A/owner/design-note.pdf", "-o", "restored"]) == 0
    assert "The main results are the same today." in capsys.readouterr().err
    assert (
        run(capsys, "build", "restored", "-o", "again", "--doc", "specification", "--format", "docx")[0] == 0
    )
    for name in ("bid-form.xlsx", "specification.json", "specification.docx"):
        assert Path("again", name).read_bytes() == Path("issued/A/for-bidders", name).read_bytes(), name


def test_a_restored_release_names_the_results_that_differ_today(tmp_path, capsys):
    assert main(["restore", str(CASES / "bids" / "river-design-note.pdf"), "-o", str(tmp_path)]) == 0
    said = capsys.readouterr().err
    assert all(words in said for words in ("These main results differ today", "--issued"))


def test_json_alone_writes_nothing_and_a_refusal_prints_no_result(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    project, bid = CASES / "tender" / "evaluate.yaml", CASES / "tender" / "bid-c.yaml"
    status, printed = run(capsys, "evaluate", project, bid, "--json")
    assert (status, json.loads(printed)["best"]) == (1, None)
    assert run(capsys, "evaluate", project, bid, "lost.xlsx") == (2, "")
    assert run(capsys, "accept", project, bid, "lost.csv") == (2, "")
    assert list(tmp_path.iterdir()) == []


def test_the_summaries_name_the_outcome_and_the_reports_go_to_the_folder_of_the_build(
    tmp_path, monkeypatch, capsys
):
    monkeypatch.chdir(tmp_path)
    folder = CASES / "tender"
    printed = run(capsys, "evaluate", folder / "accept.yaml", folder / "bid-c.yaml", "--format", "docx")[1]
    assert "Excluded: The machine allows a suction head of 0.50 m" in printed
    words = (folder / name for name in ("accept.yaml", "bid-b.yaml", "measurements.csv"))
    assert "Verdict: damages" in run(capsys, "accept", *words, "--format", "docx")[1]
    assert names_in(tmp_path / "out" / "accept") == [
        ".specgen-written.json",
        "acceptance-report.docx",
        "checklist.docx",
        "evaluation-report.docx",
        "opening-record.docx",
        "question-log.docx",
        "questions-c.docx",
    ]
