"""What becomes of the files that a folder already holds."""

import io
import json
import re
import shutil
import zipfile
from pathlib import Path

import docx
import openpyxl
import pypdf
import pytest
from papers import contents_of, project_text, small_project
from support import CASES

import specgen
from specgen.cli.main import main
from specgen.publishing.builder import Builder
from specgen.publishing.in_process import InProcess
from specgen.publishing.options import BuildOptions
from specgen.publishing.watching import Watched
from specgen.publishing.written import LIST

pytestmark = pytest.mark.usefixtures("without_workers")

RELEASED = CASES / "award" / "issued" / "A"
FOR_BIDDERS = {"specification.docx", "specification.json", "bid-form.xlsx"}
CHANGE = "documents: {clauses: {reword: {TUR-01: It shall spin.}}}"


@pytest.fixture
def project(tmp_path):
    return small_project(tmp_path / "mill")


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out"


def build(project, out, **options):
    return specgen.build(project, out, **{"formats": "docx", "engine": "typst"} | options)


def change(project):
    project.write_text(project_text(CHANGE), encoding="utf-8")


def work_on(path):
    """Edits a file as a user's program would, and returns what that saved."""
    if path.suffix == ".docx":
        word = docx.Document(path)
        word.add_paragraph("A day's work.")
        word.save(path)
    elif path.suffix == ".xlsx":
        book = openpyxl.load_workbook(path)
        book.worksheets[0]["C8"] = "A day's work."
        book.save(path)
    elif path.suffix == ".pdf":
        pdf = pypdf.PdfWriter(clone_from=io.BytesIO(path.read_bytes()))
        pdf.pages[0].rotate(90)
        pdf.write(path)
    else:
        path.write_bytes(path.read_bytes().replace(b"true", b"false", 1))
    return path.read_bytes()


def kept_in(folder):
    return {name: data for name, data in contents_of(folder).items() if ".kept-" in name}


def released_folder(out):
    for part in ("owner", "for-bidders"):
        shutil.copytree(
            RELEASED / part, out, dirs_exist_ok=True, ignore=shutil.ignore_patterns("proj*", "t*")
        )


@pytest.mark.parametrize("name", ["specification.docx", "specification.pdf", "bid-form.xlsx", "results.json"])
def test_each_edit_is_kept_and_named(project, out, name):
    options = {"formats": "pdf" if name.endswith("pdf") else "docx"}
    build(project, out, **options)
    fresh, saved = (out / name).read_bytes(), {}
    for number in (1, 2):
        kept = name.replace(".", f".kept-{number}.")
        saved[kept] = work_on(out / name)
        [notice] = build(project, out, **options).notices
        assert notice.endswith(f"is kept as {out / kept}")
        assert (kept_in(out), (out / name).read_bytes()) == (saved, fresh)


@pytest.mark.parametrize("has_list", [True, False])
def test_an_untouched_folder_gets_no_copies_wherever_it_has_gone(project, out, tmp_path, has_list):
    build(project, out, formats=None)
    moved = shutil.copytree(out, tmp_path / "moved", copy_function=shutil.copyfile)
    if not has_list:
        (moved / LIST).write_text("<<<<<<< damaged")
    change(project)
    build(project, moved, formats=None)
    assert set(contents_of(moved)) - set(contents_of(out)) == (
        set() if has_list else {"specification.kept-1.json", "results.kept-1.json"}
    )


def test_the_folder_of_a_release_keeps_its_edits_and_loses_its_stale_papers(project, out):
    released_folder(out)
    form, note = work_on(out / "bid-form.xlsx"), work_on(out / "design-note.pdf")
    build(project, out)
    kept = kept_in(out)
    assert (kept.pop("bid-form.kept-1.xlsx"), kept.pop("design-note.kept-1.pdf")) == (form, note)
    assert set(kept) == {"results.kept-1.json", "specification.kept-1.json"}
    assert not (out / "specification.pdf").exists()


def test_the_columns_of_sharepoint_are_no_edit(project, out):
    def store(path):
        with zipfile.ZipFile(io.BytesIO(path.read_bytes())) as old, zipfile.ZipFile(path, "w") as new:
            for name in old.namelist():
                new.writestr(name, old.read(name) + b" " * name.endswith((".rels", "Types].xml", "core.xml")))
            new.writestr("customXml/item1.xml", "<properties/>")

    build(project, out)
    work_on(out / "design-note.docx")
    for name in ("specification.docx", "bid-form.xlsx", "design-note.docx"):
        store(out / name)
    change(project)
    build(project, out)
    assert set(kept_in(out)) == {"design-note.kept-1.docx"}


def test_papers_of_the_same_input_stay_side_by_side(project, out):
    build(project, out, documents="budget-request", formats="pdf")
    assert not build(project, out, documents="specification").notices
    assert set(contents_of(out)) == FOR_BIDDERS | {"budget-request.pdf", "offer-form.xlsx"}


@pytest.mark.parametrize("language", [None, "fr"])
def test_a_stale_paper_goes_and_a_users_copy_stays(project, out, language):
    build(project, out, documents=["specification", "budget-request"], formats=None)
    shutil.copy(out / "specification.pdf", out / "specification-sent.pdf")
    edited = work_on(out / "budget-request.docx")
    if not language:
        change(project)
    notices = build(project, out, documents="specification", language=language).notices
    assert set(contents_of(out)) == FOR_BIDDERS | {"specification-sent.pdf", "budget-request.kept-1.docx"}
    assert kept_in(out) == {"budget-request.kept-1.docx": edited}
    assert sum("was removed" in notice for notice in notices) == 3


def test_a_stale_paper_that_a_viewer_holds_stops_the_build_with_nothing_changed(project, out, monkeypatch):
    build(project, out, formats=None)
    work_on(out / "specification.docx")
    before, rename = contents_of(out), Path.rename

    def held(path, new):
        if path.name == "specification.pdf":
            raise PermissionError(13, "Access is denied")
        return rename(path, new)

    monkeypatch.setattr(Path, "rename", held)
    change(project)
    with pytest.raises(specgen.InputError, match=r"specification\.pdf: is open in a PDF viewer"):
        build(project, out, documents="specification")
    assert contents_of(out) == before


def test_nothing_of_the_owners_stays_beside_the_bidders_papers(project, out, tmp_path):
    build(project, out)
    first = work_on(out / "design-note.docx")
    build(project, out)
    for name in ("evaluation-report.pdf", "questions-rival.docx"):
        (out / name).write_text(name)
    build(project, out, documents="specification")
    assert set(contents_of(out)) == FOR_BIDDERS | {"budget-request.docx", "offer-form.xlsx"}
    assert contents_of(tmp_path / "out.owner") == {
        "design-note.kept-1.docx": first,
        "evaluation-report.pdf": b"evaluation-report.pdf",
        "questions-rival.docx": b"questions-rival.docx",
    }


def test_the_results_of_a_release_do_not_stay_beside_the_bidders_papers(project, out, tmp_path):
    released_folder(out)
    build(project, out, documents="specification")
    assert set(contents_of(out)) == FOR_BIDDERS | {"specification.kept-1.json"}
    assert set(contents_of(tmp_path / "out.owner")) == {"results.json"}


def test_nothing_moves_out_of_the_projects_own_folder(project):
    (project.parent / "evaluation-report.pdf").write_text("mine")
    build(project, project.parent, documents="specification")
    assert (project.parent / "evaluation-report.pdf").read_text() == "mine"


def test_a_batch_and_a_watch_keep_edits_too(project, out, tmp_path, capsys):
    words = ["build", str(project), str(small_project(tmp_path / "weir")), "-o", str(out), "--format", "docx"]
    main(words)
    edited = work_on(out / "weir" / "specification.docx")
    main(words)
    assert kept_in(out / "weir") == {"specification.kept-1.docx": edited}
    assert "specification.kept-1.docx" in capsys.readouterr().err

    said, folder = [], tmp_path / "watched"
    options = BuildOptions.of("specification", "pdf", None, "typst")
    watched = Watched(project, folder, Builder(options, InProcess(), said.append))
    watched.build()
    edited = work_on(folder / "specification.pdf")
    for text in (CHANGE, ""):  # The PDF comes ahead of the rest, and is then ours.
        project.write_text(project_text(text), encoding="utf-8")
        watched.build()
    assert kept_in(folder) == {"specification.kept-1.pdf": edited}
    assert sum("is kept as" in line for line in said) == 1


def test_reports_keep_edits_and_drop_the_letter_of_a_bidder_who_is_gone(out, capsys):
    def evaluate(*bids):
        files = (CASES / "tender" / f"{name}.yaml" for name in ("evaluate", *bids))
        main(["evaluate", *map(str, files), "-o", str(out), "--format", "docx"])

    evaluate("bid-b", "bid-c")
    assert "questions-c.docx" in contents_of(out)
    listed = json.loads((out / LIST).read_bytes())["commands"]["evaluate"]
    assert all(re.fullmatch("[0-9a-f]{64}", one) for one in (listed.pop("source"), *listed.pop("checksums")))
    assert not listed, "the list holds checksums alone"
    (out / "questions-from-the-visit.docx").write_text("mine")
    edited = work_on(out / "evaluation-report.docx")
    evaluate("bid-b")
    assert "questions-c.docx" not in contents_of(out)
    assert kept_in(out) == {"evaluation-report.kept-1.docx": edited}
    assert (out / "questions-from-the-visit.docx").read_text() == "mine"
    assert "questions-c.docx: was removed" in capsys.readouterr().err

    evaluate("bid-b", "bid-c")
    (out / LIST).unlink()  # as in a folder of a release
    evaluate("bid-b")
    assert set(kept_in(out)) == {"evaluation-report.kept-1.docx", "questions-c.kept-1.docx"}
    assert "questions-c.docx" not in contents_of(out)
