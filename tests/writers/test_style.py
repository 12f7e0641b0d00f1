import io
import shutil
from urllib.parse import quote

import pytest
from needs import HAS_PANGO
from paper_samples import SVG, Word, paper, pdf_of, png, text
from PIL import Image
from support import project_from

from specgen import InputError
from specgen.documents.tree import Paragraph
from specgen.writers.fonts import SERIF, spare_font
from specgen.writers.pictures import read_picture
from specgen.writers.style import Style, house_style

LINKING = SVG.replace(b"</svg>", b'<image href="private.png"/></svg>')
PROJECT = "project: {name: Mill}\nsite: {gross_head: 20 m}\ndesign: {flow: 1 m3/s}\ndocuments:\n"


def style_of(folder, *keys):
    return house_style(project_from(folder, PROJECT + "".join(f"  {key}\n" for key in keys)))


@pytest.mark.parametrize("office", ["{%s}", "documents: {%s}"])
def test_the_project_wins_over_its_office_file(tmp_path, office):
    (tmp_path / "office").mkdir()
    (tmp_path / "office" / "logo.svg").write_bytes(SVG)
    keys = "logo: logo.svg, color: navy, page: letter, font: Times"
    (tmp_path / "office" / "style.yaml").write_text(office.replace("%s", keys))
    style = style_of(tmp_path, "office: office/style.yaml", "colour: #b04000")
    assert (style.colour, style.page_mm, style.typeface) == ("#B04000", (215.9, 279.4), SERIF)
    assert (style.logo.width_mm, style.logo.height_mm) == (120, 50)
    assert [path.name for path in style.files] == ["style.yaml", "logo.svg"]


def test_every_bad_file_is_named_with_its_line(tmp_path):
    for name in ("logo.png", "font.ttf", "letter.docx"):
        (tmp_path / name).write_bytes(b"\x89PNG cut short")
    with pytest.raises(InputError) as refusal:
        style_of(tmp_path, "logo: logo.png", "font: font.ttf", "word_template: letter.docx")
    found = sorted((fault.line, fault.key) for fault in refusal.value.faults)
    assert found == [(5, "documents.logo"), (6, "documents.font"), (7, "documents.reference_docx")]


def test_a_font_file_sets_the_pdf_and_names_the_font_in_word(tmp_path):
    shutil.copy(spare_font().with_name("DejaVuSerif.ttf"), tmp_path / "house.ttf")
    style = style_of(tmp_path, "font: house.ttf")
    assert "without a bold face" in style.notices[0].message
    document = paper(Paragraph(text("Body")))
    fonts = pdf_of(document, style).pages[0]["/Resources"]["/Font"].values()
    name = "House" if HAS_PANGO else "DejaVuSerif"  # Typst keeps the font's own name.
    assert all(name in font.get_object()["/BaseFont"] for font in fonts)
    assert Word(document, style).find("//w:docDefaults//w:rFonts/@w:ascii", "styles") == ["DejaVu Serif"]


def test_a_pale_colour_is_darkened_for_text():
    assert Style(colour="#1F4E79").text_colour == "#1F4E79"
    red, green, blue = bytes.fromhex(Style(colour="#FFFF00").text_colour[1:])
    assert red == green < 0x80
    assert blue == 0


def test_a_photograph_is_turned_upright_and_leaves_cmyk(tmp_path):
    turned = Image.Exif()
    turned[0x0112] = 6
    (tmp_path / "photo.jpg").write_bytes(png((300, 100), "CMYK", "JPEG", exif=turned, dpi=(254, 254)))
    picture = read_picture(tmp_path / "photo.jpg")
    image = Image.open(io.BytesIO(picture.raster))
    assert (image.mode, image.size) == ("RGB", (100, 300))
    assert (picture.width_mm, picture.height_mm) == pytest.approx((10, 30))


def test_a_drawing_becomes_pixels_for_word(tmp_path):
    (tmp_path / "plan.svg").write_bytes(SVG.replace(b'width="120mm" height="50mm"', b'width="100%"'))
    image = Image.open(io.BytesIO(read_picture(tmp_path / "plan.svg").raster))
    assert image.width / image.height == pytest.approx(120 / 50, rel=0.01)
    assert image.convert("L").crop((150, 100, 500, 170)).getextrema()[0] == 0  # its label


@pytest.mark.parametrize(
    ("inner", "remedy"),
    [
        ('<image href="private.png"/>', "embed that"),
        ("<style>@import 'private.css';</style>", "embed that"),
        ('<rect fill="url(other.svg#a)"/>', "embed that"),
        ("<text>&private;</text>", "save it as"),
        (f'<image href="data:image/svg+xml,{quote(LINKING)}"/>', "inside plan.svg links"),
        ("<g>", "save it as"),
    ],
)
def test_a_drawing_reads_no_other_file(tmp_path, inner, remedy):
    (tmp_path / "private.txt").write_text("private")
    entity = f'<!DOCTYPE svg [<!ENTITY private SYSTEM "{(tmp_path / "private.txt").as_uri()}">]>'
    (tmp_path / "plan.svg").write_text(entity + SVG.decode().replace("</svg>", f"{inner}</svg>"))
    with pytest.raises(ValueError, match=remedy):
        read_picture(tmp_path / "plan.svg")
