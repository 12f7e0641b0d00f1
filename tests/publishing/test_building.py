import json
import os
import subprocess
import sys
from pathlib import Path

import docx
import pypdf
import pytest
from needs import needs_pango, without_engine_notice
from papers import AWKWARD, COVER, contents_of, small_project, write_template
from PIL import Image

import specgen
from specgen.cli.main import main
from specgen.publishing.batch import folders_for

PAPERS = ("budget-request", "design-note", "specification")
DATA = {"results.json", "bid-form.xlsx", "offer-form.xlsx", "specification.json"}


def build(*words):
    return main(["build", *map(str, words)])


def words_of(path):
    return "\n".join(paragraph.text for paragraph in docx.Document(path).paragraphs)


def test_a_script_without_a_main_guard_and_a_batch_give_the_same_bytes(tmp_path, capsys):
    clause = f"documents: {{clauses: {{add: [{{id: TUR-90, text: '{AWKWARD}'}}], strike: TUR-01}}}}"
    good = small_project(tmp_path / "good", clause)
    charts = "![a](chart:levels)\n![b](chart:frequencies)\n"  # one for each process
    write_template(good.parent, "design-note.md.j2", COVER + charts)
    bad = small_project(tmp_path / "bad", "colour: red")
    script = tmp_path / "script.py"
    script.write_text(
        "import specgen\nprint('once')\nspecgen.build(specgen.load('good/project.yaml'), 'alone')"
    )
    run = subprocess.run([sys.executable, script], cwd=tmp_path, capture_output=True, text=True, check=True)
    assert (run.stdout, without_engine_notice(run.stderr)) == ("once\n", "")
    files = contents_of(tmp_path / "alone")
    assert set(files) == DATA | {f"{name}.{suffix}" for name in PAPERS for suffix in ("pdf", "docx")}
    assert AWKWARD in pypdf.PdfReader(tmp_path / "alone" / "specification.pdf").pages[0].extract_text()
    assert b"TUR-90" in files["specification.json"]
    assert b"TUR-01" not in files["specification.json"]

    assert build(bad, good, "-o", tmp_path / "both") == 2
    assert [path.name for path in (tmp_path / "both").iterdir()] == ["good"]
    assert contents_of(tmp_path / "both" / "good") == files
    assert f"{bad}:5: colour: unknown key" in capsys.readouterr().err


def test_one_paper_in_one_format_with_its_open_marks(tmp_path, capsys):
    project = small_project(tmp_path, identity="  reference: R-1\n")
    assert (
        build(project, "-o", tmp_path / "out", "--doc", "budget-request", "--format", "DOCX", "--lang", "de")
        == 0
    )
    assert set(contents_of(tmp_path / "out")) == {"budget-request.docx", "offer-form.xlsx"}
    assert "1,20" in words_of(tmp_path / "out" / "budget-request.docx")
    printed = capsys.readouterr()
    assert printed.out.split() == [
        str(tmp_path / "out" / name) for name in ("budget-request.docx", "offer-form.xlsx")
    ]
    assert "project.owner.name: is marked as open in budget-request" in printed.err
    assert "project.reference" not in printed.err


@pytest.mark.usefixtures("without_workers")
def test_a_failed_check_makes_every_paper_a_draft(tmp_path, capsys):
    project = small_project(tmp_path, "machine: {type: francis, suction_head: 9 m}")
    assert build(project, "-o", tmp_path / "out", "--format", "docx") == 1
    for name in PAPERS:
        assert "DRAFT" in docx.Document(tmp_path / "out" / f"{name}.docx").sections[0].header._element.xml
    assert "drafts" in capsys.readouterr().err
    assert json.loads((tmp_path / "out" / "results.json").read_bytes())["findings"][0]["severity"] == "error"


@pytest.mark.parametrize(
    ("keys", "options", "complaint"),
    [
        ("documents: {clauses: {strike: TUR-77}}", (), "project.yaml:5: documents.clauses.strike.0"),
        ("documents: {drawings: project.yaml}", (), "project.yaml:5: documents.drawings, item 1, file"),
        ("", ("--lang", "xx"), "--lang: there is no catalogue"),
        ("", ("--doc", "offer"), "--doc: 'offer' is not known"),
    ],
)
@pytest.mark.usefixtures("without_workers")
def test_a_refusal_writes_nothing(tmp_path, capsys, keys, options, complaint):
    assert build(small_project(tmp_path, keys), "-o", tmp_path / "out", "--format", "docx", *options) == 2
    assert complaint in capsys.readouterr().err
    assert not (tmp_path / "out").exists()


@pytest.mark.usefixtures("without_workers")
def test_a_drawing_goes_into_the_papers_that_it_names(tmp_path):
    Image.new("RGB", (40, 30)).save(tmp_path / "plan.png")
    project = small_project(
        tmp_path, "documents: {drawings: [{file: plan.png, caption: Plan, papers: budget request}]}"
    )
    specgen.build(project, tmp_path / "out", formats="docx")
    assert [name for name in PAPERS if "Plan" in words_of(tmp_path / "out" / f"{name}.docx")] == [
        "budget-request"
    ]


@pytest.mark.usefixtures("without_workers")
def test_an_input_is_never_overwritten(tmp_path):
    project = small_project(tmp_path, name="results.json")
    before = project.read_bytes()
    with pytest.raises(specgen.InputError, match="is an input of the project"):
        specgen.build(project, tmp_path, formats="docx")
    assert project.read_bytes() == before


def without_pango(folder, *arguments):
    (folder / "broken").mkdir(exist_ok=True)
    (folder / "broken" / "weasyprint.py").write_text("print('advice'); raise OSError('cannot load pango')")
    environment = os.environ | {"PYTHONPATH": str(folder / "broken")}
    command = [sys.executable, "-m", "specgen", *arguments]
    return subprocess.run(command, env=environment, capture_output=True, text=True)


def test_without_pango_typst_steps_in_with_one_notice(tmp_path):
    run = without_pango(tmp_path, "build", small_project(tmp_path), "-o", tmp_path / "out")
    assert run.returncode == 0
    assert run.stderr.count("Typst made the PDF files") == 1
    assert "advice" not in run.stdout
    assert all(b"pdfuaid" in (tmp_path / "out" / f"{name}.pdf").read_bytes() for name in PAPERS)


def test_without_pango_a_build_that_asks_for_weasyprint_is_refused(tmp_path):
    project, out = small_project(tmp_path), tmp_path / "out"
    run = without_pango(tmp_path, "build", project, "-o", out, "--engine", "weasyprint")
    assert run.returncode == 2
    assert "use --engine typst, or " in run.stderr
    assert not out.exists()


@pytest.mark.parametrize(
    ("key", "option", "is_typst"),
    [("", None, False), ("Typst", None, True), ("typst", "weasyprint", False), ("", "typst", True)],
)
@needs_pango
def test_the_option_wins_over_the_key(tmp_path, key, option, is_typst):
    project = small_project(tmp_path, key and f"documents: {{pdf_engine: {key}}}")
    built = specgen.build(project, tmp_path / "out", documents="budget-request", formats="pdf", engine=option)
    assert (b"Typst" in (tmp_path / "out" / "budget-request.pdf").read_bytes()) == is_typst
    assert not built.notices


def test_an_unknown_engine_is_refused(tmp_path):
    with pytest.raises(specgen.InputError, match="'latex' is not known; write one of weasyprint, typst"):
        specgen.build(small_project(tmp_path), tmp_path / "out", engine="latex")


def test_every_project_gets_a_folder_of_its_own():
    files = ["a/mill.yaml", "b/Mill.yaml", "x/weir/project.yaml", "y/weir/project.yaml", "z/project.yaml"]
    files += ["dam.yaml", "a/../dam.yaml", "c/p.yaml", "c/p.yml"]
    names = [folder.name for folder in folders_for(list(map(Path, files)), Path("out")).values()]
    assert names == ["a-mill", "b-Mill", "x-weir", "y-weir", "z", "dam", "p", "p-2"]


@pytest.mark.usefixtures("without_workers")
def test_a_copied_template_wins_and_is_never_overwritten(tmp_path, capsys):
    project = small_project(tmp_path)
    (tmp_path / "templates" / "budget-request.md.j2").unlink()
    assert main(["template"]) == 0
    assert "specification/valve" in capsys.readouterr().out.split()
    assert main(["template", "budget-request", str(project)]) == 0
    copy = Path(capsys.readouterr().out.strip())
    copy.write_text(copy.read_text("utf-8") + "\nOur own words.\n", encoding="utf-8")
    assert main(["template", "budget-request", str(project)]) == main(["template", "../README"]) == 2
    specgen.build(project, tmp_path / "out", documents="budget-request", formats="docx")
    assert "Our own words." in words_of(tmp_path / "out" / "budget-request.docx")
