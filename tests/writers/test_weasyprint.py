import pytest
from needs import needs_pango
from paper_samples import chart, paper, pdf_of, png
from pypdf import mult

from specgen.documents import tree
from specgen.project.models.style import PdfEngine
from specgen.writers.pdf import engine
from specgen.writers.style import Style

pytestmark = needs_pango
STYLE = Style(pdf_engine=PdfEngine.WEASYPRINT)


def test_a_chart_is_painted_as_vectors_with_its_labels_in_place():
    picture = chart(lambda axes: axes.axvspan(0.2, 0.4, alpha=0.25))
    page = pdf_of(paper(tree.Figure(picture, tree.Caption("Figure", 1, (), "f"))), STYLE).pages[1]
    places = {}

    def visit(words, page_matrix, text_matrix, *_):
        places[words.strip()] = mult(text_matrix, page_matrix)

    page.extract_text(visitor_text=visit)
    assert not page["/Resources"]["/XObject"]
    assert page["/Resources"]["/ExtGState"]["/Opacity0"]["/ca"] == 0.25
    # The chart hangs from the top margin, 26 mm. "Flow" is upright below it, "Head" reads upward on its left.
    assert places["Flow"][:4] == pytest.approx([1, 0, 0, 1], abs=1e-3)
    assert places["Head"][:4] == pytest.approx([0, 1, -1, 0], abs=1e-3)
    assert 297 - places["Flow"][5] * 25.4 / 72 == pytest.approx(26 + 60, abs=5)
    assert places["Head"][4] * 25.4 / 72 == pytest.approx(25 + 5, abs=4)


def test_a_chart_with_hatching_is_left_to_weasyprint():
    picture = chart(lambda axes: axes.axvspan(0.2, 0.4, hatch="//"))
    page = pdf_of(paper(tree.Figure(picture, tree.Caption("Figure", 1, (), "f"))), STYLE).pages[1]
    assert page["/Resources"]["/Pattern"]


def test_the_fetcher_reads_no_file(tmp_path):
    assert engine.weasyprint_loads()
    from specgen.writers.pdf.weasy.resources import Resources

    (tmp_path / "private.png").write_bytes(png())
    resources = Resources()
    assert resources.fetch(resources.add(b"ours")).read() == b"ours"
    with pytest.raises(ValueError, match="not part of the project"):
        resources.fetch((tmp_path / "private.png").as_uri())
