import io
from dataclasses import replace
from pathlib import Path

import numpy as np
import pypdfium2 as pdfium
import pytest
from matplotlib.figure import Figure
from paper_samples import Word, page_texts, paper, pdf_of, png, text
from papers import small_project
from PIL import Image, ImageDraw
from pypdf import PdfReader, PdfWriter

import specgen
from specgen.documents import tree
from specgen.writers.drawings import rasters
from specgen.writers.drawings.repairs import repair
from specgen.writers.pictures import read_picture
from specgen.writers.svg import parsed, serialised

DRAWINGS = Path(__file__).parent / "drawings"
A4, A3 = (297, 210), (420, 297)


def plot(path, *sizes_mm):
    """A PDF as a CAD program plots it. Page n has a black band along its left edge, n tenths wide."""
    writer = PdfWriter()
    for number, (width, height) in enumerate(sizes_mm, 1):
        figure = Figure(figsize=(width / 25.4, height / 25.4))
        figure.add_axes((0, 0, number / 10, 1), facecolor="black", xticks=[], yticks=[])
        figure.savefig(page := io.BytesIO(), format="pdf")
        writer.append(page)
    writer.write(path)
    return path


def shown(picture, number=1):
    return tree.Figure(picture, tree.Caption("Figure", number, text("Plan"), f"f{number}"))


def pixels(picture, width=None):
    image = Image.open(io.BytesIO(picture.raster)).convert("RGBA")
    image = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image).convert("RGB")
    return np.array(image.resize((width, round(width * image.height / image.width))) if width else image, int)


def repaired(name):
    repair(root := parsed((DRAWINGS / name).read_bytes()))
    return serialised(root)


def drawing(folder, inner):
    (folder / "plan.svg").write_text(
        f'<svg xmlns="http://www.w3.org/2000/svg" width="200" height="99">{inner}</svg>'
    )
    return read_picture(folder / "plan.svg")


def test_the_chosen_page_of_a_pdf_is_read_at_its_size(tmp_path):
    picture = read_picture(plot(tmp_path / "plans.pdf", A4, A3), 2)
    assert (picture.width_mm, picture.height_mm) == pytest.approx(A3, abs=0.1)
    assert (pixels(picture) < 128).mean() == pytest.approx(0.2, abs=0.005)
    assert pixels(picture).shape[1] == pytest.approx(420 / 25.4 * 200, abs=2)
    assert not picture.notices


def test_pages_left_out_and_a_sheet_that_shrinks_far_are_reported(tmp_path):
    pages, size = read_picture(plot(tmp_path / "plans.pdf", (841, 100), A4)).notices
    assert "has 2 pages, and only the first" in pages
    assert "841 mm long" in size


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ("{file: plan.pdf, page: 2}", r"project.yaml:5.*page.*has 1 page;"),
        ("{file: plan.pdf, page: 0}", r"project.yaml:5.*page"),
        ("{file: photo.png, page: 2}", "is not a PDF"),
        ("cut.pdf", "cut.pdf is damaged"),
        ("locked.pdf", "locked by a password"),
    ],
)
def test_a_bad_page_or_pdf_is_refused(tmp_path, entry, message):
    (tmp_path / "cut.pdf").write_bytes(plot(tmp_path / "plan.pdf", A4).read_bytes()[:200])
    (tmp_path / "photo.png").write_bytes(png())
    (locked := PdfWriter(tmp_path / "plan.pdf")).encrypt("word")
    locked.write(tmp_path / "locked.pdf")
    with pytest.raises(specgen.InputError, match=message):
        specgen.build(small_project(tmp_path, f"documents: {{drawings: [{entry}]}}"), tmp_path / "out")


@pytest.fixture(scope="module")
def with_sheets(tmp_path_factory):
    file = plot(tmp_path_factory.mktemp("sheets") / "plans.pdf", A4, A3, (150, 100))
    first, second, small = (shown(read_picture(file, page), page) for page in (1, 2, 3))
    after = tree.Heading(1, "A", text("After"), "after", new_page=True)
    blocks = (
        tree.Paragraph(text("Before")),
        first,
        second,
        after,
        small,
        replace(first, caption=replace(first.caption, anchor="last")),
    )
    return paper(*blocks, draft_mark="DRAFT")


def test_a_large_sheet_has_a_landscape_page_of_its_own(with_sheets, style):
    reader = pdf_of(with_sheets, style)
    sizes = [tuple(round(side * 25.4 / 72) for side in page.mediabox[2:]) for page in reader.pages]
    assert sizes == [A4[::-1], A4[::-1], A4, A3, A4[::-1], A4]
    assert all(words in page_texts(reader)[3] for words in ("Figure 2", "DRAFT", "Page 4 of 6"))


def test_a_large_sheet_has_a_section_of_its_own_in_word(with_sheets):
    word = Word(with_sheets)
    widths = [round(int(width) / 20 * 25.4 / 72) for width in word.find("//w:sectPr/w:pgSz/@w:w")]
    assert widths == [210, 297, 420, 210, 297]
    assert word.find("//w:pgSz/@w:orient") == ["landscape"] * 3
    assert len(word.find("//w:titlePg")) == 1
    assert len(word.find("//w:sectPr/w:headerReference[@w:type='default']")) == 5
    assert int(word.find("//wp:extent/@cx")[1]) / 36000 > 0.7 * 420


@pytest.mark.parametrize("name", ["photo.jpg", "photo.png"])
def test_a_photo_is_reduced_and_the_archive_keeps_the_original(tmp_path, name):
    grain = np.random.default_rng(1).integers(0, 256, (150, 300, 3), dtype=np.uint8)
    Image.fromarray(grain).resize((3000, 1500)).save(tmp_path / name, quality=100, compress_level=1)
    project = small_project(tmp_path, f"documents: {{drawings: [{name}]}}")
    specgen.build(project, tmp_path / "out", documents="design-note", engine="typst")
    note, original = PdfReader(tmp_path / "out" / "design-note.pdf"), (tmp_path / name).read_bytes()
    assert [image.image.size for page in note.pages for image in page.images] == [(2000, 1000)]
    assert note.attachments[name] == [original]
    assert (tmp_path / "out" / "design-note.docx").stat().st_size < len(original) / 3


def test_a_scanned_drawing_keeps_its_pixels_and_counts_as_a_sheet(tmp_path):
    ImageDraw.Draw(scan := Image.new("1", (4961, 3508), 1)).line((0, 0, 4961, 3508), width=3)
    scan.save(tmp_path / "scan.png", dpi=(300, 300))
    picture = read_picture(tmp_path / "scan.png")
    assert np.array_equal(Image.open(io.BytesIO(picture.raster)), scan.convert("L"))
    assert picture.has_true_size


@pytest.mark.parametrize("path", sorted(DRAWINGS.glob("*.svg")), ids=lambda path: path.stem)
def test_an_svg_looks_the_same_in_the_pdf_as_in_word(path, style):
    picture = read_picture(path)
    page = pdfium.PdfDocument(pdf_of(paper(shown(picture)), style).stream.getvalue())[1]
    scale = 400 / picture.width_mm  # pixels to the millimetre
    image = page.render(scale * 25.4 / 72).to_pil().convert("RGB")
    left, expected = round((25 + (165 - picture.width_mm) / 2) * scale), pixels(picture, 20)

    def difference(top):
        part = image.crop((left, top, left + 400, top + round(picture.height_mm * scale)))
        return np.abs(np.array(part.resize(expected.shape[1::-1]), int) - expected).max()

    assert min(map(difference, range(round(25 * scale), round(31 * scale)))) < 20
    assert not picture.notices


def test_the_light_colour_is_taken_and_flowed_text_is_no_black_box(tmp_path):
    for name in ("svg-light-dark.svg", "svg-flowed-text.svg"):
        assert 0.02 < (pixels(read_picture(DRAWINGS / name)) < 128).mean() < 0.1
    assert b">Floor level 501.20 m</tspan>" in repaired("svg-flowed-text.svg")
    fill = "fill: var(--ground, light-dark(rgb(0, 128, 0), var(--dark, rgb(1, 2, 3))))"
    assert list(pixels(drawing(tmp_path, f'<rect width="200" height="99" style="{fill}"/>'))[9, 9]) == [
        0,
        128,
        0,
    ]


def test_a_cut_label_gets_its_words_back():
    svg = repaired("svg-html-label.svg")
    assert b">Weir crest 560.25 m</tspan>" in svg
    assert b"..." not in svg


HTML = (
    '<foreignObject><div xmlns="http://www.w3.org/1999/xhtml" style="width: 60px">'
    "Weir crest 560.25 m</div></foreignObject>"
)


@pytest.mark.parametrize(
    ("inner", "words"),
    [
        ('<text y="40">Weir &#27700;</text>', "'水' shows only if"),
        ('<path d="M0 9H99" stroke="red" vector-effect="non-scaling-stroke"/>', "black bands"),
        ('<path d="M0 9H99" style="stroke:red;vector-effect:non-scaling-stroke"/>', "black bands"),
        ("<style>path {vector-effect: non-scaling-stroke}</style>", "black bands"),
        (HTML, "'Weir crest 560.25 m' is left out"),
        (f'<switch>{HTML}<text y="40">Weir...</text></switch>', "is set again"),
        (
            '<flowRoot><flowRegion><circle r="9"/></flowRegion><flowPara>Floor</flowPara></flowRoot>',
            "left out",
        ),
    ],
)
def test_what_may_look_different_gets_a_notice_with_the_remedy(tmp_path, inner, words):
    drawing(tmp_path, f'{inner}<circle r="9"/>')
    project = small_project(tmp_path, "documents: {drawings: [plan.svg]}")
    (notice,) = specgen.build(project, tmp_path / "out", documents="design-note", formats="docx").notices
    assert all(part in notice for part in ("project.yaml:5", words, "export it as PDF"))


def test_a_drawing_of_any_kind_that_comes_out_blank_is_questioned(tmp_path):
    Image.new("RGBA", (90, 60), (0, 0, 0, 0)).save(tmp_path / "clear.png")
    for name in ("white.jpg", "white.pdf"):
        Image.new("RGB", (90, 60), "white").save(tmp_path / name)
    pictures = [read_picture(path) for path in tmp_path.iterdir()]
    pictures += (
        drawing(tmp_path, one) for one in ('<circle cx="900" r="9"/>', '<circle r="9" fill="#fff"/>')
    )
    assert ["comes out blank" in picture.notices[0] for picture in pictures] == [True] * 5
    assert not drawing(tmp_path, '<path d="M0 9H9" stroke="yellow" stroke-width="0.2"/>').notices


@pytest.mark.parametrize("name", ["scan.png", "scan.jpg"])
def test_a_huge_scan_is_halved_and_keeps_its_size_and_its_turn(tmp_path, monkeypatch, name):
    monkeypatch.setattr(rasters, "_HALVED_PIXELS", 100_000)
    (turned := Image.Exif())[0x0112] = 6
    (scan := Image.new("1", (400, 600), 1)).paste(0, (0, 0, 40, 600))
    scan.save(tmp_path / name, dpi=(254, 254), exif=turned)
    picture = read_picture(tmp_path / name)
    assert (picture.width_mm, picture.height_mm) == pytest.approx((60, 40))
    assert (pixels(picture)[..., 0] > 128).tolist() == [[False] * 300] * 20 + [[True] * 300] * 180
