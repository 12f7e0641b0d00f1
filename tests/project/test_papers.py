import pytest
from support import project_from

from specgen import InputError
from specgen.core.resources import TEMPLATES
from specgen.project.papers import Paper, is_for_bidders
from specgen.publishing.reports import letters


def test_the_list_names_every_paper_that_has_a_template():
    assert {path.name for path in TEMPLATES.glob("*.md.j2")} == {f"{paper}.md.j2" for paper in Paper}


def test_only_the_files_of_a_paper_for_all_bidders_may_be_sent_to_all():
    sent = ["specification.pdf", "specification.json", "bid-form.xlsx", "addendum.docx"]
    private = [
        "results.json",
        "design-note.pdf",
        "questions-a.pdf",
        "award-schedule.pdf",
        "specification.bak",
    ]
    assert list(filter(is_for_bidders, sent + private)) == sent


def test_bidders_whose_names_look_alike_get_letters_of_their_own():
    found = letters(Paper.LETTER_OF_QUESTIONS, {"Müller & Co": {}, "Muller Co.": {}})
    assert [one.stem for one in found] == ["questions-muller-co", "questions-muller-co-2"]
    assert Paper.LETTER_OF_QUESTIONS.has_file("questions-muller-co-2.docx")


def test_a_drawing_goes_only_into_a_paper_of_the_build(tmp_path):
    (tmp_path / "plan.svg").write_text("<svg/>")
    text = """
        project: {name: A}
        site: {gross_head: 20 m}
        documents: {drawings: [{file: plan.svg, papers: [acceptance-report]}]}
    """
    with pytest.raises(InputError, match="'acceptance-report' is not known"):
        project_from(tmp_path, text)
