import re
from dataclasses import replace

import pypdfium2 as pdfium
import pytest
from paper_samples import (
    HOSTILE,
    PROSE,
    SVG,
    chart,
    figure,
    full_paper,
    page_texts,
    paper,
    pdf_of,
    png,
    resources,
    row,
    text,
)

from specgen.core.symbols import Symbol
from specgen.documents import tree
from specgen.project.models.style import PageSize
from specgen.writers.fonts import SERIF
from specgen.writers.pdf import glyphs


@pytest.fixture(scope="module")
def reader(style):
    logo = tree.Picture(30, 10, raster=png((90, 30)))
    return pdf_of(full_paper(draft_mark="DRAFT"), replace(style, logo=logo))


def test_it_declares_pdf_a_3_and_embeds_every_font(reader):
    assert re.search(rb'pdfaid:part(="|>)3', reader.trailer["/Root"]["/Metadata"].get_data())
    fonts = resources(reader, "/Font")
    assert fonts
    assert all("Specgen" in font["/BaseFont"] for font in fonts)
    assert all("/FontFile2" in font["/DescendantFonts"][0]["/FontDescriptor"] for font in fonts)
    assert not reader.attachments


def test_every_page_has_the_draft_mark_and_all_but_the_cover_their_number(reader):
    pages = page_texts(reader)
    assert all("DRAFT" in page for page in pages)
    assert "Page 1" not in pages[0]
    for number, page in enumerate(pages[1:], 2):
        assert f"Page {number} of {len(pages)}" in page
        assert "Mill weir · Tender specification" in page


def test_bookmarks_and_contents_lead_to_the_page_of_the_heading(reader):
    pages = page_texts(reader)
    chapters = [item for item in reader.outline if not isinstance(item, list)]
    assert [item.title for item in chapters] == [
        "Contents",
        "Summary",
        "1 Site",
        "2 Calculation",
        "A Schedules",
    ]
    for item in chapters[1:]:
        page = reader.get_destination_page_number(item) + 1
        assert item.title in pages[page - 1]
        assert re.search(rf"{item.title}[ .]+{page}\b", pages[1])


def test_references_are_links(reader):
    def place(link):
        target = link["/Dest"] if "/Dest" in link else link["/A"]["/D"]
        page, _, _, top, *_ = (
            reader.named_destinations[target].dest_array if isinstance(target, str) else target
        )
        return reader.get_page_number(page.get_object()), top

    places = {place(link.get_object()) for link in reader.pages[1]["/Annots"]}
    assert len(places) == 6 + 2  # the contents; a table and a requirement
    assert max(places)[0] == len(reader.pages) - 1


def test_the_header_row_repeats(reader):
    pages = [page for page in page_texts(reader) if "surveyed" in page]
    assert len(pages) > 1
    assert all("Quantity Value Remark" in page for page in pages)


def test_equations_are_text_on_the_page_of_their_title(reader):
    (page,) = (page for page in page_texts(reader) if "Friction loss" in page)
    assert "4.94 m" in page
    assert "0.125" in page


def test_the_svg_of_a_chart_stays_a_vector(reader):
    assert any("Headwater" in page.replace(" ", "") for page in page_texts(reader))


def test_hostile_text_stays_text_on_the_cover_and_in_the_margins(style):
    document = paper(tree.Paragraph(text("Body")), footer=HOSTILE, draft_mark='"} $draft')
    document = replace(document, cover=replace(document.cover, project=HOSTILE))
    reader = pdf_of(document, replace(style, page_size=PageSize.LETTER))
    cover, page = page_texts(reader)
    assert HOSTILE in cover
    assert page.count(HOSTILE) == 2
    assert '"} $draft' in page
    assert HOSTILE in reader.metadata.title
    assert [round(side) for side in reader.pages[0].mediabox[2:]] == [612, 792]


def test_a_character_without_a_font_shows_as_its_code_and_is_reported(monkeypatch, style):
    monkeypatch.setattr(glyphs, "_installed", list)
    warnings = []
    drawing = figure(SVG.replace(b"Headwater", "水".encode()))
    _, page = page_texts(pdf_of(paper(tree.Paragraph(text("a 水 🌊\ufe0f ✓ b")), drawing), style, warnings))
    assert "a [U+6C34] [U+1F30A] ✓ b" in page
    assert page.replace(" ", "").count("[U+6C34]") == 2
    assert len(warnings) == 1
    assert "水 (U+6C34)" in warnings[0]


def test_no_heading_or_caption_is_stranded_and_long_words_stay_on_the_page(style):
    blocks = []
    for number in range(1, 7):
        caption = tree.Caption("Table", number, text("Caption"), f"t{number}")
        rows = (row("Wirkungsgradgarantiepunkt" * 6, "x"), *[row("a", "Cell")] * 4)
        blocks += [
            tree.Paragraph(text(PROSE * 3 * number)),
            tree.Heading(1, str(number), text("Head"), f"h{number}"),
        ]
        blocks.append(tree.Table((tree.Column(), tree.Column()), (), rows, caption))
    reader = pdf_of(paper(*blocks), style)
    for page in page_texts(reader)[1:]:
        assert page.count("Head") == page.count("Caption") == page.count("Cell") / 4
    assert "".join(page_texts(reader)).replace(" ", "").count("Wirkungsgradgarantiepunkt") == 6 * 6


def test_no_picture_is_interpolated_which_pdf_a_forbids(reader):
    images = [item for item in resources(reader, "/XObject") if "/Width" in item]
    assert 300 in [image["/Width"] for image in images]
    assert not any(image.get("/Interpolate") for image in images)


def test_a_chart_is_made_of_vectors_and_text(style):
    picture = chart(lambda axes: axes.contourf([[0, 1], [1, 3]], alpha=0.5))
    reader = pdf_of(paper(tree.Figure(picture, tree.Caption("Figure", 1, (), "f"))), style)
    assert not [item for item in resources(reader, "/XObject") if "/Width" in item]
    assert "Flow" in page_texts(reader)[1]


def test_an_equation_wider_than_the_page_is_broken(reader):
    (page,) = (
        page
        for page in pdfium.PdfDocument(reader.stream.getvalue())
        if "1023.125" in page.get_textpage().get_text_bounded()
    )
    margin = page.get_width() - 20 * 72 / 25.4
    assert page.get_textpage().get_text_bounded().count("1023.125") == 3
    assert not page.get_textpage().get_text_bounded(left=margin + 1).strip()


def test_attachments_language_and_house_font_are_kept(style):
    files = tree.Attachment("Łódź.csv", b"1;2", "text/csv"), tree.Attachment("empty.txt", b"", "text/plain")
    document = paper(tree.Paragraph(text("Grüße")), attachments=files, language="de-CH", date=None)
    reader = pdf_of(document, replace(style, typeface=SERIF))
    assert {name: reader.attachments[name] for name in ("Łódź.csv", "empty.txt")} == {
        "Łódź.csv": [b"1;2"],
        "empty.txt": [b""],
    }
    assert reader.trailer["/Root"]["/Lang"] == "de-CH"
    assert not any("Sans" in font["/BaseFont"] for font in resources(reader, "/Font"))


def test_an_own_template_may_skip_levels_and_leave_things_empty(style):
    blocks = (
        tree.Heading(3, "", text("Deep"), "deep"),
        tree.Heading(1, "1", (), "blank"),
        tree.Heading(2, "1.1", (tree.Span("On "), tree.Reference("deep", "Deep")), "on"),
        tree.Paragraph(()),
        tree.Paragraph((tree.Reference("nowhere", "Table 9"),)),
        tree.ItemList(((), text("item"))),
        tree.Table((tree.Column(),), (), ()),
        tree.Table((tree.Column(),), (text("Bare"),), ()),
        tree.Table((tree.Column(), tree.Column()), (), (row("A", role="group"), row("B", role="group"))),
        tree.PageBreak(),
        tree.PageBreak(),
        tree.Table((tree.Column(), tree.Column()), (), (row("Long", PROSE * 90),)),
    )
    whole = " ".join(page_texts(pdf_of(paper(*blocks, contents_title="Contents", author=""), style)))
    assert all(words in whole for words in ("On Deep", "Table 9", "item", "Bare", "A B"))
    assert whole.count("Supplier") == 90


def test_a_unit_is_not_broken_at_its_slash(style):
    lines = (
        pdf_of(paper(tree.Paragraph(text("a 2.00\u00a0m³/s, " * 90))), style)
        .pages[1]
        .extract_text()
        .splitlines()
    )
    assert sum(line.count("m³/s") for line in lines) == 90


def test_no_first_word_stands_alone_when_a_line_ends_before_a_symbol(style):
    """One of these lengths ends the text within a space of the margin."""
    starts = ("A " + "wave " * 15 + "i" * count + " " for count in range(1, 60))
    blocks = (tree.Paragraph((*text(start), Symbol("T", "w"), *text(" is short."))) for start in starts)
    pages = pdf_of(paper(*blocks), style).pages
    assert "A" not in {line.strip() for page in pages for line in page.extract_text().splitlines()}
