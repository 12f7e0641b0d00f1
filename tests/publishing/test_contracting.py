"""The contract is kept for good, and opens again from its own folder."""

import json
import shutil

import openpyxl
import pytest
from contract_support import AWARD, decisions_in
from tender_support import bid_file, codes, plant

from specgen import InputError
from specgen.cli.main import main
from specgen.publishing.accepting import accept_files
from specgen.publishing.contracting import award, kept_contract
from specgen.publishing.judging import evaluate_files
from specgen.tender.contract.record import restored_contract

AGREED = {"agreed": {"damages": {"cap": "5 %"}}}


def award_in(folder):
    return award(
        folder / "project.yaml", [folder / "a.xlsx", folder / "b.xlsx"], engine="typst", language="de"
    )


@pytest.fixture(scope="module")
def awarded_once(tmp_path_factory):
    folder = shutil.copytree(AWARD, tmp_path_factory.mktemp("contract") / "ravine")
    decisions_in(folder, AGREED)
    assert (kept_contract(folder), award_in(folder).is_new) == (None, True)
    return folder


@pytest.fixture
def folder(awarded_once, tmp_path):
    return shutil.copytree(awarded_once, tmp_path / "ravine")


def test_the_contract_alone_gives_what_its_bid_gave(folder):
    by_bid = accept_files(folder, folder / "b.xlsx", folder / "short.csv")[0]
    assert "not-by-contract" in codes(by_bid.findings, "warning")
    decisions_in(folder, {"agreed": {"damages": {"cap": "1 %"}}})
    shutil.rmtree(folder / "issued" / "A")
    (folder / "issued" / "contract" / "contract-record.json").write_text("{}", encoding="utf-8")
    result, papers = accept_files(folder, None, folder / "short.csv")
    assert (result.damages, result.services, result.open_guarantees) == (
        48000,
        by_bid.services,
        by_bid.open_guarantees,
    )
    assert "contract-record.json: was changed" in papers.notices[-1]


def test_the_decisions_are_found_in_a_folder_that_is_named_for_its_project(folder, monkeypatch):
    assert evaluate_files(folder, [folder / "b.xlsx"])[1].inputs[-1] == folder / "decisions.yaml"
    monkeypatch.chdir(folder)
    assert main(["evaluate", ".", "a.xlsx", "b.xlsx", "--json"]) == 0


def test_the_same_award_changes_nothing_and_another_is_refused(folder):
    assert not award_in(folder).is_new
    decisions_in(folder)
    with pytest.raises(InputError, match="holds another contract, with B"):
        award_in(folder)


def test_the_blank_sheet_is_read_once_it_is_filled_in(folder):
    blank = folder / "issued" / "contract" / "measurements.xlsx"
    with pytest.raises(InputError, match="has no readings yet"):
        accept_files(folder, None, blank)
    book = openpyxl.load_workbook(blank)
    sheet = book.active
    titles = ("flow [m3/s]", "inlet pressure [bar]", "tailwater level [m]", "electrical power [kW]")
    columns = {cell.value: cell.column for cell in sheet[1]}
    for row, values in ((5, (2.0, 3.856, 610, 710.04)), (7, (1.2, 3.867, 610, 416.13))):
        for title, value in zip(titles, values, strict=True):
            sheet.cell(row, columns[title], value)
    sheet.cell(9, columns["speed rise [%]"], 55)
    book.save(folder / "filled.xlsx")
    result = accept_files(folder, None, folder / "filled.xlsx")[0]
    assert result.measured_efficiency == pytest.approx(0.865, abs=0.0005)  # as in case-edited-since
    assert [(one.key, one.measured) for one in result.limits] == [("speed_rise", 0.55)]
    assert "unused-columns" not in codes(result.findings)


def test_no_paper_is_written_into_the_contracts_folder(folder, capsys):
    target = folder / "issued" / "contract"
    assert (
        main(["accept", str(folder), str(folder / "short.csv"), "-o", str(target), "--format", "docx"]) == 2
    )
    assert not (target / "acceptance-report.docx").exists()


def test_a_record_of_a_later_specgen_is_refused(folder):
    home = folder / "issued" / "contract"
    (home / "originals.zip").unlink()
    (home / "contract-record.json").write_text(json.dumps({"format": 99}), encoding="utf-8")
    with pytest.raises(InputError, match="install a later specgen"):
        accept_files(folder, None, folder / "short.csv")


def test_without_an_issue_there_is_no_contract(tmp_path):
    project = plant(tmp_path).project
    with pytest.raises(InputError, match="has no issued revision"):
        award(project, [bid_file(tmp_path)], decisions=decisions_in(tmp_path))
    assert not (tmp_path / "issued").exists()


def test_an_option_may_stand_between_the_bid_and_the_measurements(capsys):
    assert main(["accept", str(AWARD), str(AWARD / "b.xlsx"), "--json", str(AWARD / "short.csv")]) == 0
    assert json.loads(capsys.readouterr().out)["verdict"] == "damages"


def test_an_accepted_remark_is_kept_with_the_title_of_its_figure(tmp_path):
    shutil.copytree(AWARD, folder := tmp_path / "tender")
    remarked = {"answers": {"notes": {"noise": "Under a hood."}}, "accepted_deviations": "remark:noise"}
    decisions_in(folder, remarked)
    saved = json.loads((award_in(folder).folder / "contract-record.json").read_text("utf-8"))
    issued = evaluate_files(folder / "project.yaml", [folder / "b.xlsx"])[0].bids[0].case.record
    [(title, words)] = restored_contract(saved, issued).deviations
    assert (str(title), words) == ("Highest sound pressure level at 1 m", "Under a hood.")
