"""A paper that is not the issued one says so, and a project keeps its issued revisions."""

import html
import io
import json
import shutil
import zipfile

import docx
import openpyxl
import pypdf
import pytest
from needs import ENGINES
from papers import COVER, write_template
from support import CASES

import specgen
from specgen.cli.main import main
from specgen.publishing.in_process import InProcess
from specgen.publishing.issuing import issue
from specgen.publishing.snapshots import diff
from specgen.tender.issued.revisions import issued_revisions
from specgen.web.papers import Papers

MARK = "Not issued"
SPECIFICATION = """\
# Machine {#sec:machine}
[TUR-01] It shall turn.

Bids are due on {{ project.tender.deadline | date }}.

![Frequencies](chart:frequencies)

# Words {#sec:words}
"""


def edit(path, *pairs):
    text = path.read_text("utf-8")
    for old, new in pairs:
        assert old in text
        text = text.replace(old, new)
    path.write_text(text, encoding="utf-8")


@pytest.fixture(scope="module")
def issued(tmp_path_factory):
    """Revision A of a project with short papers has gone out."""
    folder = tmp_path_factory.mktemp("issued")
    file = shutil.copy(CASES / "award" / "project.yaml", folder)
    edit(folder / "project.yaml", ("  revision: A\n", "  revision: A\n  change: First call\n"))
    write_template(folder, "specification.md.j2", COVER + SPECIFICATION + "Some words.\n\n" * 70)
    write_template(folder, "design-note.md.j2", COVER + "A note.\n")
    write_template(folder, "budget-request.md.j2", COVER + "A request.\n")
    issue(specgen.load(file), engine="typst")
    return folder


@pytest.fixture
def project(issued, tmp_path):
    return shutil.copytree(issued, tmp_path / "ravine") / "project.yaml"


@pytest.fixture
def released(tmp_path):
    """Revision A as release 1336af0 issued it."""
    other_projects = shutil.ignore_patterns("case-*.yaml")
    return shutil.copytree(CASES / "award", tmp_path / "released", ignore=other_projects) / "project.yaml"


def has_mark(data, mark=MARK):
    if data.startswith(b"{"):
        return json.loads(data).get("not_issued")
    with zipfile.ZipFile(io.BytesIO(data)) as parts:
        return any(
            mark in html.unescape(parts.read(name).decode(errors="ignore")) for name in parts.namelist()
        )


def marked_files(project, mark=MARK, **options):
    built = specgen.build(project, project.parent / "out", formats="docx", **options)
    found = {path.name for path in built.files if has_mark(path.read_bytes(), mark)}
    assert any(MARK in notice for notice in built.notices) == bool(found)
    return found


NOTE = {"design-note.docx"}
BOTH = NOTE | {"specification.docx", "specification.json", "bid-form.xlsx"}
LATER = ("deadline: 2027-05-28", "deadline: 2027-06-11")
RENAMED = ("name: Sample Ravine\n", "name: Lower Ravine\n"), ("SR-01", "LR-07")
MOVED = ("location: Sampleton", "location: Upper Sampleton")


@pytest.mark.parametrize(
    ("edits", "expected"),
    [
        ((), set()),
        ((("site:", "# A comment.\r\nsite:"),), set()),
        ((("  location:", "  notes: Private.\n  location:"),), NOTE),
        ((LATER,), BOTH),
        ((("date: 2027-03-01", "date: 2027-03-02"),), BOTH),
        ((("First call", "Second call"),), BOTH),
        ((("axis_level: 612 m", "axis_level: 611 m"),), BOTH),
        ((("750 rpm", "600 rpm"),), BOTH),  # Only the chart shows it.
        (RENAMED, BOTH),
        ((MOVED,), BOTH),
        ((LATER, ("revision: A", "revision: B")), set()),
    ],
)
def test_only_a_paper_that_differs_is_marked(project, edits, expected):
    edit(project, *edits)
    assert marked_files(project) == expected


def test_an_edited_template_and_another_language_are_not_what_was_issued(project):
    assert marked_files(project, "Non émis", language="fr") == BOTH
    write_template(project.parent, "design-note.md.j2", COVER + "Another note.\n")
    assert marked_files(project) == NOTE


@pytest.mark.parametrize("engine", ENGINES)
def test_the_mark_is_on_every_page_and_sheet(project, engine):
    edit(project, LATER)
    specgen.build(project, out := project.parent / "out", documents="specification", engine=engine)
    pages = pypdf.PdfReader(out / "specification.pdf").pages
    assert len(pages) > 2
    assert all(MARK in page.extract_text() for page in pages)
    [section] = docx.Document(out / "specification.docx").sections
    assert all(MARK in header.paragraphs[0].text for header in (section.header, section.first_page_header))
    sheets = [one for one in openpyxl.load_workbook(out / "bid-form.xlsx") if one.sheet_state == "visible"]
    assert all(MARK in sheet["B3"].value and MARK in sheet.oddFooter.left.text for sheet in sheets)


def test_the_pages_download_is_marked_and_keeps_the_owners_files_apart(project):
    edit(project, LATER, ("site:", "documents: {pdf_engine: typst}\nsite:"))
    with zipfile.ZipFile(io.BytesIO(Papers(InProcess()).archive(specgen.load(project)))) as files:
        assert all(has_mark(files.read(f"for-bidders/{name}")) for name in BOTH - NOTE)
        sent = {name.partition(".")[0] for name in files.namelist() if not name.startswith("owner/")}
    assert sent == {
        f"for-bidders/{name}" for name in ("specification", "bid-form", "budget-request", "offer-form")
    }


def test_a_change_since_the_issue_by_a_release_is_marked(released):
    edit(released, LATER)
    assert marked_files(released, documents="specification") == BOTH - NOTE


@pytest.mark.parametrize(
    ("edits", "complaint"),
    [
        ((("date: 2027-03-01", "date: 2027-05-29"), ("First", "Second")), "tender.deadline: lies before"),
        ((("First call", "first  call"),), "project.change: is still the subject of revision A"),
    ],
)
def test_what_was_left_from_the_revision_before_is_refused(project, edits, complaint):
    edit(project, ("revision: A", "revision: B"), *edits)
    with pytest.raises(specgen.InputError, match=complaint):
        issue(specgen.load(project))
    assert not (project.parent / "issued" / "B").exists()


def test_a_renamed_project_goes_on_though_its_budget_offers_are_past(project):
    edit(project, ("revision: A", "revision: B"), ("2027-03-01", "2027-05-28"), ("First", "Last"), *RENAMED)
    folder = issue(specgen.load(project), engine="typst").folder
    assert (folder / "for-bidders" / "addendum.pdf").exists()
    assert not has_mark((folder / "for-bidders" / "specification.docx").read_bytes())


@pytest.mark.parametrize(
    ("has_old_file", "is_other_site", "count"),
    [(False, False, 1), (True, False, 1), (False, True, 1), (True, True, 0)],
)
def test_only_a_neighbours_revisions_are_passed_over(released, has_old_file, is_other_site, count):
    if has_old_file:
        shutil.copy(released, released.with_name("old.yaml"))
    edit(released, *RENAMED)
    if is_other_site:
        edit(released, ("652 m", "660 m"), ("610 m", "611 m"), ("120 m", "90 m"), ("2.0 m3/s", "1.8 m3/s"))
    assert len(issued_revisions(specgen.load(released))) == count


def test_the_reports_say_which_terms_they_used(released, tmp_path, capsys):
    def report(command, project, *files):
        main([command, *map(str, (project, *files)), "-o", str(tmp_path / "out"), "--format", "docx"])
        name = {"evaluate": "evaluation", "accept": "acceptance"}[command]
        word = docx.Document(tmp_path / "out" / f"{name}-report.docx")
        return " ".join(paragraph.text for paragraph in word.paragraphs), capsys.readouterr().err

    cases = CASES / "tender"
    bid, test = cases / "bid-b.yaml", cases / "measurements.csv"
    edit(released, *RENAMED)
    words, said = report("evaluate", released, bid)
    assert "revision A as it was issued" in words
    assert "today's terms" not in words + said
    assert "today's terms" not in report("accept", released, bid, released.with_name("short.csv"))[0]
    assert all("today's terms" in text for text in report("evaluate", cases / "accept.yaml", bid))
    assert all("today's terms" in text for text in report("accept", cases / "accept.yaml", bid, test))


def test_a_change_of_the_cover_is_listed_for_the_bidders(project):
    edit(project, *RENAMED, MOVED, ("  location:", "  notes: Private.\n  location:"))
    assert [(one.old, one.new) for one in diff(project.parent / "issued" / "A", project).passages] == [
        ("Sample Ravine", "Lower Ravine"),
        ("Sampleton", "Upper Sampleton"),
        ("SR-01", "LR-07"),
    ]
