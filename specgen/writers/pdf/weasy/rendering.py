"""Runs WeasyPrint on the HTML and the stylesheet, and finishes the file."""

import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import weasyprint
from fontTools.misc.timeTools import timestampNow
from weasyprint.text.fonts import FontConfiguration

from specgen.core.shared_state import warnings_ignored
from specgen.documents.tree import Document
from specgen.version import __version__
from specgen.writers.front import plan_margins
from specgen.writers.pdf.glyphs import Coverage
from specgen.writers.pdf.weasy.blocks import Blocks
from specgen.writers.pdf.weasy.embedding import clear_font_dates, embed_files
from specgen.writers.pdf.weasy.inlines import Inlines
from specgen.writers.pdf.weasy.page import page_html
from specgen.writers.pdf.weasy.resources import Resources
from specgen.writers.pdf.weasy.stylesheet import sheet_pages, stylesheet
from specgen.writers.style import Style
from specgen.writers.text import Ruler, file_title


def render(document: Document, style: Style, coverage: Coverage) -> bytes:
    """Renders the PDF. Raises `RuntimeError` if WeasyPrint loses a picture or a character."""
    inlines = Inlines(coverage, Resources(), Ruler(style.typeface))
    with warnings_ignored(), _logged_losses() as losses:
        data = _rendered(document, style, inlines)
    if losses:
        raise RuntimeError(f"WeasyPrint lost content of {document.name}: {losses[0]}")
    return data


def _rendered(document: Document, style: Style, inlines: Inlines) -> bytes:
    blocks = Blocks(inlines, style, *style.text_area)
    margins = plan_margins(document, style, blocks.width)
    html = weasyprint.HTML(string=page_html(document, style, margins, blocks), url_fetcher=inlines.resources)
    fonts = FontConfiguration()
    rules = stylesheet(document, style, margins, inlines) + sheet_pages(blocks.sheets)
    css = weasyprint.CSS(string=rules, font_config=fonts, url_fetcher=inlines.resources)
    options = {"pdf_variant": "pdf/a-3b"}
    pages = html.render(fonts, stylesheets=[css], **options)
    pages.metadata.title = file_title(document)
    pages.metadata.authors = [" ".join(document.author.split())] if document.author else []
    pages.metadata.generator = f"specgen {__version__}"
    if document.date:
        pages.metadata.created = pages.metadata.modified = f"{document.date.isoformat()}T00:00:00Z"

    start = timestampNow()

    def finish(_: Any, pdf: Any) -> None:
        clear_font_dates(pdf, start)
        blocks.overlay.paint(pdf, pages.pages)
        embed_files(pdf, document.attachments, document.date)
        for item in pdf.objects:
            # PDF/A forbids it, and no stylesheet reaches a picture inside a chart.
            getattr(item, "extra", {}).pop("Interpolate", None)

    return bytes(pages.write_pdf(finisher=finish, **options))


class _Losses(logging.Handler):
    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self.messages: list[str] = []
        thread = threading.get_ident()
        self.addFilter(lambda _record: threading.get_ident() == thread)  # The logger serves all threads.

    def emit(self, record: logging.LogRecord) -> None:
        if record.getMessage().startswith(("Failed to", ".notdef", "Font-face")):
            self.messages.append(record.getMessage())


@contextmanager
def _logged_losses() -> Iterator[list[str]]:
    logger, losses = logging.getLogger("weasyprint"), _Losses()
    logger.addHandler(losses)
    try:
        yield losses.messages
    finally:
        logger.removeHandler(losses)
