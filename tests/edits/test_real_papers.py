"""Edits in specgen's own specifications: made in LibreOffice, in other languages, and in a release's file."""

import json
import shutil
import sys

import docx
import pytest
from support import CASES, PROJECTS
from word_editing import Word, edit_in_libreoffice

import specgen
from specgen.cli.main import main
from specgen.documents.composing import Composer
from specgen.documents.wording import wording_of
from specgen.edits import keys
from specgen.edits.taking import take_edits
from specgen.tender.tendered import with_tender

pytestmark = pytest.mark.usefixtures("without_workers")

STEPS = """
  doc.RecordChanges = True
  Found("shall deliver to the site").String = "shall carry to the powerhouse"
  Found("0.5" & Chr(160) & "% of the contract price").String = "1 % of the contract price"
  Found("Penstock").String = "Buried pipe"
  gone = doc.Text.createTextCursorByRange(Found("DEL-03").Start)
  gone.gotoNextParagraph(True)
  gone.String = ""
  note = doc.createInstance("com.sun.star.text.textfield.Annotation")
  note.Author = "Legal" : note.Content = "Which port?"
  doc.Text.insertTextContent(Found("Incoterms").End, note, False)
  doc.RecordChanges = False
  foot = doc.createInstance("com.sun.star.text.Footnote")
  doc.Text.insertTextContent(Found("Incoterms").End, foot, False)
  foot.String = "Of the ICC."
  last = doc.Text.createTextCursorByRange(Found("Incoterms"))
  last.gotoEndOfParagraph(False)
  doc.Text.insertControlCharacter(last, 0, False)
  doc.Text.insertString(last, "The Supplier shall sweep the yard.", False)
"""


def wording(file):
    return wording_of(Composer(specgen.calculate(file, brief=True)).outline("specification")).requirements


def build(file, out):
    specgen.build(file, out, documents=["specification"], formats=["docx"])
    return out / "specification.docx"


@pytest.mark.skipif(sys.platform == "win32" and not shutil.which("soffice"), reason="needs LibreOffice")
def test_an_edit_in_libreoffice_reaches_the_next_build_and_the_addendum(tmp_path):
    file = shutil.copy(PROJECTS / "tender" / "revision-a.yaml", tmp_path / "project.yaml")
    assert main(["issue", str(file), "--engine", "typst"]) == 0
    sent = tmp_path / "issued" / "A" / "for-bidders" / "specification.docx"
    edits = take_edits(file, edit_in_libreoffice(sent, tmp_path / "edited.docx", STEPS))
    assert [(one.identifier, one.change) for one in edits.taken] == [
        ("DEL-01", "reworded"),
        ("DEL-03", "deleted"),
        ("DEL-04", "reworded"),
        ("OWN-01", "added"),
    ]
    assert [key.key for one in edits.taken for key in one.keys] == ["tender.damages.delay"]
    assert [one.kind for one in edits.left] == ["table row", "footnote"]
    assert not any("checksums" in one for one in edits.notices)
    assert [(one.text, one.place[-6:]) for one in edits.comments] == [("Which port?", "DEL-05")]

    text = file.read_text("utf-8")
    assert text.startswith("# project.yaml as it stood")
    file.write_text(text.replace("revision: A", "revision: B\n  change: Legal review"), encoding="utf-8")
    assert main(["issue", str(file), "--engine", "typst"]) == 0
    second = tmp_path / "issued" / "B" / "for-bidders"
    clauses = json.dumps(json.loads((second / "specification.json").read_bytes()))
    assert "shall carry to the powerhouse" in clauses
    assert '"DEL-03"' not in clauses
    addendum = "".join(docx.Document(second / "addendum.docx").element.xpath("//w:t/text()"))
    assert all(words in addendum for words in ("DEL-01", "carry", "DEL-03", "shall sweep the yard"))


@pytest.mark.parametrize(("name", "language"), [("two-units", "fr"), ("fish-pass", "de-CH")])
def test_every_requirement_comes_back_as_it_was_printed(tmp_path, name, language):
    """The next build keeps the edited file under another name, which is then taken."""
    file = shutil.copytree(PROJECTS, tmp_path / "projects") / f"{name}.yaml"
    text = file.read_text("utf-8").replace("project:\n", f"project:\n  language: {language}\n", 1)
    file.write_text(text, encoding="utf-8")
    before, word = wording(file), Word(build(file, tmp_path / "out"))
    for paragraph in word.document.paragraphs:
        if paragraph.style.name == "Requirement":
            paragraph.add_run(" Voilà")
    word.save()
    build(file, tmp_path / "out")
    edits = take_edits(file, tmp_path / "out" / "specification.kept-1.docx")
    assert (len(edits.taken), edits.left) == (len(before), ())
    assert not [one for one in edits.notices if "standard text" in one or "This text" in one]
    assert {key: one.replace(" Voilà", "") for key, one in wording(file).items()} == before


def test_a_file_of_the_release_is_compared_with_its_issued_revision(tmp_path):
    folder = shutil.copytree(CASES / "award", tmp_path / "award")
    file, word = folder / "project.yaml", Word(folder / "issued/A/for-bidders/specification.docx")
    untouched = take_edits(file, word.save(tmp_path / "edited.docx"))
    assert not (untouched.taken or untouched.left)
    word.replace("DEL-41", "each invoice", "each correct invoice").delete("DEL-03")
    edits = take_edits(file, word.save(tmp_path / "edited.docx"))
    assert ([one.identifier for one in edits.taken], edits.left) == (["DEL-03", "DEL-41"], ())
    assert "each correct invoice" in wording(file)["DEL-41"]
    assert "[](#tab:payments)" in wording(file)["DEL-41"]


def test_the_text_after_a_clause_stays_unless_it_rests_on_a_changed_figure(tmp_path):
    file = shutil.copy(PROJECTS / "tender" / "revision-a.yaml", tmp_path / "project.yaml")
    word = Word(build(file, tmp_path / "out"))
    word.replace("after a written warning", "30", "45").replace("TRA-11", "at least ", "at least 1")
    edits = take_edits(file, word.save())
    assert [one.identifier for one in edits.taken] == ["TRA-11", "CON-06"]
    [gone] = [one for one in edits.notices if one.startswith("This text")]
    assert "inertia" in gone


def test_a_requirement_that_changes_with_an_edited_one_is_named(tmp_path):
    file = shutil.copy(PROJECTS / "tender" / "revision-a.yaml", tmp_path / "project.yaml")
    word = Word(build(file, tmp_path / "out")).replace("TUR-13", "2.5", "3").delete("CON-01")
    told = [one for one in take_edits(file, word.save()).notices if one.startswith("This text")]
    assert [one.partition(": ")[2].split()[0] for one in told] == ["TUR-14", "DEL-05"]


def test_the_keys_behind_an_edit_are_found_beside_an_adopted_offer_and_like_pipes(tmp_path):
    file = shutil.copytree(PROJECTS / "tender", tmp_path / "gorge") / "revision-a.yaml"
    text = file.read_text("utf-8").replace("machine:\n", "machine:\n  offer: offers/example-turbines.yaml\n")
    pipe = next(line for line in text.splitlines(keepends=True) if "kind: pipe" in line)
    # The wall of each pipe is 8 mm, which by chance has the digits of the 8 000 kg that the crane lifts.
    pieces = (pipe.replace("260 m", "26 m").replace("Penstock", f"Pipe {letter}") for letter in "ABCDEFGHIJ")
    file.write_text(text.replace(pipe, "".join(pieces)), encoding="utf-8")
    word = Word(build(file, tmp_path / "out"))
    word.replace("DEL-04", "0.5", "1").replace("SIT-05", "8\u202f000", "9\u202f000")
    edits = take_edits(file, word.save(), dry_run=True)
    named = {key.key for one in (*edits.taken, *edits.left) for key in one.keys}
    assert named == {"tender.damages.delay", "site.lifting_capacity"}


def test_equal_terms_are_told_apart_without_a_trial_for_each(tmp_path, monkeypatch):
    """The template of each clause names its key. The cap on delay is 10 % too, and moves DEL-42's date."""
    expected = {
        ("DEL-42", "10"): "tender.conditions.performance_bond",
        ("DEL-09", "5"): "tender.warranty_bond",
        ("CON-07", "5"): "tender.conditions.cancellation_fee",
        ("CON-05", "6"): "tender.conditions.suspension",
        ("CON-08", "6"): "tender.conditions.force_majeure",
    }
    file = shutil.copy(PROJECTS / "tender" / "revision-a.yaml", tmp_path / "project.yaml")
    word, trials = Word(build(file, tmp_path / "out")), []
    for identifier, figure in expected:
        word.replace(identifier, f"{figure}\u00a0", "77\u00a0")
    monkeypatch.setattr(keys, "with_tender", lambda plant: trials.append(plant) or with_tender(plant))
    taken = take_edits(file, word.save(), dry_run=True).taken
    assert {one.identifier: [key.key for key in one.keys] for one in taken} == {
        identifier: [key] for (identifier, _figure), key in expected.items()
    }
    assert len(trials) < len(expected)
