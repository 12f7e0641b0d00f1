"""Takes a document tree; returns a PDF/A-3 file, set by WeasyPrint or by Typst."""

from collections.abc import Callable

from specgen.documents.tree import Document
from specgen.project.models.style import PdfEngine
from specgen.writers.pdf.engine import chosen_engine
from specgen.writers.pdf.glyphs import Coverage
from specgen.writers.style import Style


def write_pdf(document: Document, style: Style, warn: Callable[[str], None]) -> bytes:
    """The document as PDF. `warn` gets each character that the fonts lack.

    Raises `InputError` if the style asks for WeasyPrint, and that cannot load.
    """
    if chosen_engine(style.pdf_engine) == PdfEngine.TYPST:
        from specgen.writers.pdf.typst.rendering import render
    else:
        from specgen.writers.pdf.weasy.rendering import render
    coverage = Coverage(style.typeface)
    pdf = render(document, style, coverage)
    coverage.report(warn)
    return pdf
