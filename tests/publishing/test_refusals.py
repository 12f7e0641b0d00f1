"""What a build and `calc` say of the input, and how early."""

import errno
import io
from pathlib import Path

import pytest
from pypdf import PdfWriter
from support import project_from, study_of

import specgen
from specgen.core.errors import InputError
from specgen.documents.composing import Composer, open_marks
from specgen.project.papers import papers_of
from specgen.publishing.restoring import read_archive
from specgen.publishing.summary import summary
from specgen.tender.open_facts import open_facts

BASE = "project: {name: Mill}\nsite: {gross_head: 40 m}\ndesign: {flow: 1 m3/s}\n"
FAULTY = "documents: {logo: bad.png, drawings: bad.png, clauses: {strike: XYZ-99}}\n"


def refused_keys(folder, text):
    (folder / "bad.png").write_text("no picture")
    with pytest.raises(InputError) as caught:
        specgen.build(project_from(folder, text), folder / "out", documents="specification")
    return {".".join(fault.key.split(".")[:2]) for fault in caught.value.faults}


def test_faults_of_style_drawings_and_clauses_come_together(tmp_path):
    assert refused_keys(tmp_path, BASE + FAULTY) == {
        "documents.logo",
        "documents.drawings",
        "documents.clauses",
    }


def test_they_come_with_those_of_the_calculation(tmp_path):
    keys = refused_keys(tmp_path, BASE + FAULTY + "flows: {record: bad.png}")
    assert keys == {"documents.logo", "documents.drawings", "flows.record"}


def test_an_unwritable_folder_is_refused_before_the_project_is_read(tmp_path, monkeypatch):
    def refuse(_path, **_options):
        raise PermissionError(errno.EACCES, "Permission denied")

    monkeypatch.setattr(Path, "mkdir", refuse)
    with pytest.raises(InputError, match=r"cannot be written \(Permission denied\)"):
        specgen.build(tmp_path / "absent.yaml", tmp_path / "out")


def test_a_note_in_an_encryption_that_cannot_be_opened_is_not_called_damaged(tmp_path):
    writer = PdfWriter()
    writer.add_blank_page(100, 100)
    writer.encrypt("secret", algorithm="RC4-128")
    writer.write(file := io.BytesIO())
    (tmp_path / "note.pdf").write_bytes(file.getvalue().replace(b"/Standard", b"/Adobe.PS"))
    with pytest.raises(InputError, match="is encrypted"):
        read_archive(tmp_path / "note.pdf")


def test_a_misspelt_entry_of_an_own_catalogue_gets_a_notice(tmp_path):
    (tmp_path / "templates" / "locale").mkdir(parents=True)
    (tmp_path / "templates" / "budget-request.md.j2").write_text("Our own sentence.\n")
    entries = {"Net head": "Chute", "Our own sentence.": "Notre phrase.", "Gross haed": "Chute brute"}
    text = "".join(f'msgid "{english}"\nmsgstr "{french}"\n' for english, french in entries.items())
    (tmp_path / "templates" / "locale" / "fr.po").write_text(text)
    [notice] = Composer(study_of(tmp_path, BASE), language="fr-CH").notices
    assert notice.line == 5
    assert 'write msgid "Gross head"' in notice.message


@pytest.mark.parametrize(
    "text",
    [
        BASE,
        BASE.replace("Mill", "Mill, owner: Board, location: Here") + "operation: {mode: mechanical}",
        BASE.replace("Mill", "Mill, engineer: {name: Office, email: a@example.org}").replace(
            "40 m", "40 m, altitude: 9 m"
        )
        + "tender: {currency: EUR, energy_price: 0.1, full_load_hours: 5000}",
    ],
    ids=["bare", "mechanical", "valued"],
)
def test_calc_lists_the_facts_that_the_papers_mark(tmp_path, text):
    study = study_of(tmp_path, text)
    composer = Composer(study)
    marked = {mark.key for paper in papers_of("build") for mark in open_marks(composer.outline(paper))}
    assert {fact.key for fact in open_facts(study)} == marked
    assert "When bids are due. Under tender, as in deadline: 2027-04-30 12:00" in summary(study)
