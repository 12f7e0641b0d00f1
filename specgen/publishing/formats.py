"""Takes a document; returns its file in one format."""

from dataclasses import dataclass

from specgen.documents.tree import Document
from specgen.writers.pdf import write_pdf
from specgen.writers.pdf.engine import FALLBACK_NOTICE, weasyprint_loads
from specgen.writers.style import Style

WORKER_LOST = "a process of the build was stopped, perhaps for lack of memory; build again"


@dataclass(frozen=True)
class RenderedFile:
    """The bytes of a PDF or a DOCX, with what its writer had to say."""

    data: bytes
    warnings: tuple[str, ...] = ()  # on the project's text
    notices: tuple[str, ...] = ()  # on the machine, and so the same for every project


def render_file(document: Document, style: Style, suffix: str) -> RenderedFile:
    """Render a DOCX or a PDF. Raises `InputError` if the style asks for an engine that cannot load."""
    if suffix == "docx":
        from specgen.writers.docx import write_docx  # here, since only a worker needs it

        return RenderedFile(write_docx(document, style))
    warnings: list[str] = []
    data = write_pdf(document, style, warnings.append)
    fell_back = style.pdf_engine is None and not weasyprint_loads()
    return RenderedFile(data, tuple(warnings), (FALLBACK_NOTICE,) if fell_back else ())
