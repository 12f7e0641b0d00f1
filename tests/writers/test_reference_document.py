import io

import docx
import pytest
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Mm, Pt
from paper_samples import Word, full_paper, png

from specgen.project.models.style import PageSize
from specgen.writers.docx.assembly import write_docx
from specgen.writers.docx.reference import body_font, read_reference
from specgen.writers.style import Style
from specgen.writers.zipping import unzipped, zipped


def letterhead(path, change=lambda word: None):
    """A German Word's document: localised ids, and without several styles that we use."""
    word = docx.Document()
    word.add_paragraph("SECRET draft letter")
    word.add_picture(io.BytesIO(png((7, 7))))
    word.core_properties.comments = "SECRET remark"
    word.styles["Heading 1"].font.size = Pt(31)
    for name in ("Caption", "Heading 3", "Body Text"):
        word.styles[name].delete()
    section = word.sections[0]
    section.left_margin = section.right_margin = Mm(40)
    section.header.paragraphs[0].text = "Example Consulting"
    section.footer.paragraphs[0].text = "example.org"
    change(word)
    word.save(file := io.BytesIO())
    files = unzipped(file.getvalue())
    for old, new in (
        (b'"Heading1"', b'"berschrift1"'),
        (b'"Normal"/', b'"Standard"/'),
        (b'Id="Normal"', b'Id="Standard"'),
    ):
        files["word/styles.xml"] = files["word/styles.xml"].replace(old, new)
    files["word/styles.xml"] = files["word/styles.xml"].replace(
        b'name w:val="Standard"', b'name w:val="Normal"'
    )
    if path.suffix == ".dotx":
        files["[Content_Types].xml"] = files["[Content_Types].xml"].replace(
            b"document.main", b"template.main"
        )
    path.write_bytes(zipped(files))
    return Style(reference_docx=read_reference(path)[0])


@pytest.mark.parametrize("name", ["office.docx", "office.dotx"])
def test_its_styles_header_and_footer_are_used_and_the_rest_is_added(tmp_path, name):
    word = Word(full_paper(draft_mark="DRAFT"), letterhead(tmp_path / name))
    assert len(word.find("//w:pStyle[@w:val='berschrift1']")) == 4
    assert word.find("//w:style[@w:styleId='berschrift1']//w:sz/@w:val", "styles") == ["62"]
    assert word.find("//w:style[@w:styleId='berschrift1']//w:numId", "styles")
    defined = word.find("//w:style/@w:styleId", "styles")
    assert len(defined) == len(set(defined))
    assert set(word.find("//w:pStyle/@w:val | //w:rStyle/@w:val")) <= set(defined)
    assert word.stories("header") == {"default": "DRAFTExample Consulting"}
    assert word.stories("footer") == {"default": "example.org"}
    assert word.find("//w:updateFields", "settings")
    # US Letter, less two margins of 40 mm
    assert all(abs(int(width) - (12240 - 2 * 2268)) < 4 for width in word.find("//w:tblW/@w:w"))


def test_nothing_else_of_it_reaches_a_bidder(tmp_path):
    word = Word(full_paper(), letterhead(tmp_path / "office.docx"))
    assert not any(b"SECRET" in data or data == png((7, 7)) for data in word.files.values())
    assert not [name for name in word.files if "thumbnail" in name or "Effects" in name or "custom" in name]


def test_the_draft_mark_is_on_first_and_even_pages_too(tmp_path):
    def three_headers(word):
        word.settings.odd_and_even_pages_header_footer = True
        word.sections[0].different_first_page_header_footer = True
        word.sections[0].even_page_header.paragraphs[0].text = "Even"
        word.add_section()  # which takes its headers over from the first

    word = Word(full_paper(draft_mark="DRAFT"), letterhead(tmp_path / "office.docx", three_headers))
    assert word.stories("header") == {
        "default": "DRAFTExample Consulting",
        "even": "DRAFTEven",
        "first": "DRAFT",
    }
    assert word.find("//w:evenAndOddHeaders", "settings")


def test_a_page_size_in_the_project_wins(tmp_path):
    reference = letterhead(tmp_path / "office.docx").reference_docx
    word = Word(full_paper(), Style(page_size=PageSize.A4, reference_docx=reference))
    assert word.find("//w:pgSz/@*") == ["11906", "16838"]


@pytest.mark.parametrize("data", [b"", b"\xd0\xcf\x11\xe0 old or locked", zipped({"mimetype": b"odt"})])
def test_another_kind_of_file_is_refused(tmp_path, data):
    (tmp_path / "office.docx").write_bytes(data)
    with pytest.raises(ValueError, match="save it as DOCX or DOTX"):
        read_reference(tmp_path / "office.docx")


def test_the_font_of_the_reference_is_found_by_name_or_through_its_theme():
    word = docx.Document()
    assert body_font(word) == "Cambria"  # python-docx's template takes the theme's font for the text
    word.styles["Normal"].font.name = "Verdana"
    assert body_font(word) == "Verdana"


def test_mirrored_margins_are_kept(tmp_path):
    def mirror(word):
        word.settings.element.insert(1, OxmlElement("w:mirrorMargins"))

    letterhead(tmp_path / "office.docx", mirror)
    written = write_docx(full_paper(), Style(reference_docx=read_reference(tmp_path / "office.docx")[0]))
    assert b"mirrorMargins" in unzipped(written)["word/settings.xml"]
    assert b"mirrorMargins" not in unzipped(write_docx(full_paper(), Style()))["word/settings.xml"]


@pytest.mark.parametrize("lost", ["header", "picture"])
def test_a_broken_link_is_refused(tmp_path, lost):
    def break_link(word):
        header = word.sections[0].header
        header.paragraphs[0].add_run().add_picture(io.BytesIO(png((9, 9))))
        if lost == "picture":
            header.part.rels.clear()
        else:
            word.element.body.sectPr[0].set(qn("r:id"), "rId99")

    with pytest.raises(ValueError, match=r"office\.docx links to a header"):
        letterhead(tmp_path / "office.docx", break_link)
