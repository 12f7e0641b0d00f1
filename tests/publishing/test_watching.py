import re
import shutil

import pypdf
import pytest
from papers import COVER, contents_of, project_text, small_project, write_template
from PIL import Image
from support import PROJECTS

import specgen
from specgen import InputError
from specgen.documents.clauses import with_clauses
from specgen.project.models.documents import Clauses
from specgen.project.own_templates import shipped_templates
from specgen.publishing.builder import Builder
from specgen.publishing.in_process import InProcess
from specgen.publishing.options import BuildOptions
from specgen.publishing.watching import Watched


def rebuilt(watched):
    assert not watched.is_due(), "a file is built only once it has come to rest"
    assert watched.is_due()
    outcome = watched.build()
    assert not any(watched.is_due() for _poll in range(3))
    return outcome


def save_by_renaming(path, text):
    path.with_suffix(".new").write_text(text, encoding="utf-8")
    path.with_suffix(".new").replace(path)


def test_watching_follows_every_input_and_survives_bad_edits(tmp_path):
    project = small_project(tmp_path, "documents: {clauses: {reword: {TUR-01: It shall roll.}}}")
    out, stages = tmp_path / "out", []
    options = BuildOptions(("specification", "budget-request"), ("pdf",))
    watched = Watched(project, out, Builder(options, InProcess(), stages.append))

    def specification():
        return pypdf.PdfReader(out / "specification.pdf").pages[0].extract_text()

    assert watched.is_due()
    watched.build()
    watched.is_due()
    request = (out / "budget-request.pdf").stat()

    save_by_renaming(project, project_text("documents: {clauses: {reword: {TUR-01: It shall spin.}}}"))
    rebuilt(watched)
    assert "It shall spin." in specification()
    assert "specification.pdf is ready" in stages
    assert stages.count("calculating") == 1
    assert (out / "budget-request.pdf").stat().st_mtime_ns == request.st_mtime_ns

    before = contents_of(out)
    (tmp_path / "art").mkdir()
    for bad in ("site: [", project_text("documents: {drawings: art/plan.png}")):
        save_by_renaming(project, bad)
        assert isinstance(rebuilt(watched), InputError)
    assert contents_of(out) == before
    Image.new("RGB", (40, 30)).save(tmp_path / "art" / "plan.png")
    rebuilt(watched)
    assert "plan" in specification()

    write_template(tmp_path, "specification.md.j2", COVER + "{{ design.flow_m3s | figure('flow') }}")
    rebuilt(watched)
    assert "1.20" in specification()
    save_by_renaming(project, project_text().replace("1.2 m3/s", "1.5 m3/s"))
    rebuilt(watched)
    assert "1.50" in specification()


@pytest.mark.parametrize("clause", ["DEL-42", "GUA-13"])
def test_a_builder_that_is_used_again_follows_a_clause_that_the_terms_hang_on(clause):
    """A short specification has no performance bond unless DEL-42 is named. GUA-13 is calculated with."""
    project = specgen.load(PROJECTS / "low-head.yaml")
    builder = Builder(BuildOptions(), InProcess(), lambda _stage: None)
    before = builder.study_of(project)
    project = with_clauses(project, Clauses(reword={clause: "It shall be so."}))
    again, anew = builder.study_of(project), specgen.calculate(project)
    assert (again.tender, again.findings) == (anew.tender, anew.findings) != (before.tender, before.findings)


def test_a_builder_that_is_used_again_follows_the_marks_in_an_own_template(tmp_path):
    """Without its mark, DEL-42 prints in a short specification too, and brings the performance bond."""
    shutil.copytree(PROJECTS / "drawings", tmp_path / "drawings")
    project = specgen.load(shutil.copy(PROJECTS / "low-head.yaml", tmp_path))
    builder = Builder(BuildOptions(), InProcess(), lambda _stage: None)
    before = builder.study_of(project).tender
    name, shipped = next(one for one in shipped_templates().items() if b"[DEL-42]{" in one[1].read_bytes())
    (own := tmp_path / "templates" / name).parent.mkdir(parents=True)
    own.write_text(re.sub(r"(?<=\[DEL-42\])\{.*?\}", "", shipped.read_text("utf-8")), "utf-8")
    assert builder.study_of(project).tender == specgen.calculate(project).tender != before
