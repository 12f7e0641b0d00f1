"""What an office does to an issued revision: one of today, with its originals, and one of version 0.1.0."""

import io
import json
import shutil
import subprocess
import sys
import zipfile

import docx
import openpyxl
import pytest
from pypdf import PdfWriter
from support import CASES

from specgen.cli.main import main
from specgen.core.plain import plain
from specgen.publishing.judging import evaluate_files
from specgen.publishing.keeping import keep_for_good
from specgen.tender.issued.kept_folder import KeptFolder
from specgen.tender.issued.revisions import read_revision

pytestmark = pytest.mark.usefixtures("without_workers")


def sharepoint(path):
    with zipfile.ZipFile(path, "a") as archive:
        archive.writestr("customXml/item9.xml", "<properties/>")


def git(path):
    path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))


def excel(path, change=lambda sheet: None):
    book = openpyxl.load_workbook(path)
    change(book["Prices"])
    book["Prices"].oddFooter.center.text = "Internal"
    book.save(path)


def word(path, change=lambda document: None):
    document = docx.Document(path)
    change(document)
    document.sections[0].footer.add_paragraph("Internal")
    document.save(path)


def labelled(path, change=lambda pdf: None):
    pdf = PdfWriter(io.BytesIO(path.read_bytes()), incremental=True)
    pdf.add_metadata({"/Label": "Internal"})
    change(pdf)
    pdf.write(path)


def clause(document):
    return [one for one in document.paragraphs if one.style.name.lower() == "requirement"][3]


def filled_in(sheet):
    next(cell for row in sheet.iter_rows() for cell in row if not cell.protection.locked).value = 1000


def other_figure(document):
    cells = (cell for table in document.tables for row in table.rows for cell in row.cells)
    next(cell for cell in cells if cell.text.endswith("m³/s")).paragraphs[0].runs[0].text = "9.87 m³/s"


HARMLESS = {
    "sharepoint": {"*.xlsx": sharepoint, "*.docx": sharepoint},
    "git": {"*.json": git, "*.yaml": git},
    "saved": {"*.xlsx": excel, "*.docx": word, "*.pdf": labelled},
}
REAL = {
    "cell": ("bid-form.xlsx", lambda path: excel(path, lambda sheet: sheet.cell(2, 2, "Other prices"))),
    "filled": ("bid-form.xlsx", lambda path: excel(path, filled_in)),
    "gone": ("bid-form.xlsx", lambda path: path.unlink()),
    "cut": ("bid-form.xlsx", lambda path: path.write_bytes(path.read_bytes()[:900])),
    "clause": ("specification.docx", lambda path: word(path, lambda one: clause(one).add_run(" Or not."))),
    "struck": ("specification.docx", lambda path: word(path, lambda one: clause(one).clear())),
    "added": ("specification.docx", lambda path: word(path, lambda one: one.add_paragraph("More."))),
    "figure": ("specification.docx", lambda path: word(path, other_figure)),
    "page": ("specification.pdf", lambda path: labelled(path, lambda pdf: pdf.add_blank_page())),
    "value": ("specification.json", lambda path: path.write_bytes(path.read_bytes().replace(b"CHF", b"EUR"))),
}


@pytest.fixture
def gorge(issued_tender, tmp_path):
    return shutil.copytree(issued_tender, tmp_path / "gorge")


@pytest.fixture(params=["today", "released"])
def revision(request, tmp_path):
    if request.param == "today":
        return request.getfixturevalue("gorge") / "issued" / "B"
    return shutil.copytree(CASES / "award", tmp_path / "award") / "issued" / "A"


def ranked(revision):
    folder = revision.parent.parent
    bids = [folder / "a.xlsx"] if (folder / "a.xlsx").exists() else [folder / "bid-a.yaml"]
    evaluation, papers = evaluate_files(folder / "project.yaml", bids)
    return plain(evaluation), papers.notices


def stored(folder, *ways):
    for way in ways:
        for pattern, change in HARMLESS[way].items():
            for path in folder.rglob(pattern):
                change(path)


@pytest.mark.parametrize("way", HARMLESS)
def test_a_harmless_change_is_not_even_mentioned(revision, way):
    stored(revision, way)
    assert read_revision(revision).changes() == []


@pytest.mark.parametrize(("name", "change"), REAL.values(), ids=REAL)
def test_a_real_change_is_named_with_the_way_back(revision, name, change):
    change(path := revision / "for-bidders" / name)
    [fault] = read_revision(revision).changes()
    assert fault.file == str(path)
    assert ("originals.zip" if revision.name == "B" else "version history") in fault.message


def test_bids_are_judged_by_the_record_whatever_became_of_the_blank(revision):
    evaluation, notices = ranked(revision)
    stored(revision, *HARMLESS)
    REAL["cell"][1](revision / "for-bidders" / "bid-form.xlsx")
    again, more = ranked(revision)
    [notice] = set(more) - set(notices)
    assert (again, "bid-form.xlsx" in notice) == (evaluation, True)


def test_an_edited_record_and_lost_files_change_no_result(gorge):
    evaluation, _notices = ranked(revision := gorge / "issued" / "B")
    record = revision / "owner" / "tender-record.json"
    record.write_text(json.dumps(json.loads(record.read_bytes()) | {"positions": []}))
    for name in ("project.yaml", "design-note.pdf", "results.json"):
        (revision / "owner" / name).unlink()
    again, notices = ranked(revision)
    assert (again, sum("originals.zip" in notice for notice in notices)) == (evaluation, 4)


def test_without_originals_an_addendum_is_held_against_its_pdf(gorge):
    (gorge / "issued/B/owner/originals.zip").unlink()
    revision, addendum = read_revision(gorge / "issued/B"), gorge / "issued/B/for-bidders/addendum.docx"
    word(addendum)
    assert revision.changes() == []
    saved = addendum.read_bytes()
    for change in (
        lambda one: one.add_paragraph("Withdrawn."),
        lambda one: max(one.paragraphs, key=lambda paragraph: len(paragraph.text)).clear(),
    ):
        addendum.write_bytes(saved)
        word(addendum, change)
        assert [fault.file for fault in revision.changes()] == [str(addendum)]


def test_issue_goes_on_after_harmless_changes_and_tells_how_to_undo_a_real_one(gorge, capsys):
    stored(gorge / "issued", *HARMLESS)
    (gorge / "issued/B/for-bidders/desktop.ini").touch()
    assert main(["issue", str(gorge / "project.yaml")]) == 0
    assert "desktop.ini" not in capsys.readouterr().out
    excel(gorge / "issued/B/for-bidders/bid-form.xlsx", filled_in)
    assert main(["issue", str(gorge / "project.yaml")]) == 2
    assert "copy for-bidders/bid-form.xlsx out of" in capsys.readouterr().err
    with zipfile.ZipFile(gorge / "issued/B/owner/originals.zip") as originals:
        originals.extract("for-bidders/bid-form.xlsx", gorge / "issued/B")
    assert read_revision(gorge / "issued/B").changes() == []


def test_what_a_killed_issue_left_is_cleared_away_by_the_next(tmp_path):
    program = """if True:
        import os, pathlib, sys
        from specgen.publishing.keeping import KeptFolder, keep_for_good

        pathlib.Path.rename = lambda *paths: os._exit(9)
        keep_for_good(KeptFolder(pathlib.Path(sys.argv[1]), "record.json"), {"record.json": b"{}"})
    """
    assert subprocess.run([sys.executable, "-c", program, tmp_path / "A"], check=False).returncode == 9
    assert len(list(tmp_path.iterdir())) == 1
    for name in (".B.4711", ".backup.2027"):  # The first is what version 0.1.0 left.
        (tmp_path / name).mkdir()
    kept = KeptFolder(tmp_path / "B", "record.json")
    keep_for_good(kept, {"record.json": b"{}", "letters/a.txt": b"Dear"})
    assert sorted(path.name for path in tmp_path.iterdir()) == [".backup.2027", "B"]
    assert (kept.read("letters/a.txt"), list(kept.changes())) == (b"Dear", [])
