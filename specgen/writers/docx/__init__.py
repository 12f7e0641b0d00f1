"""Takes a document tree; returns a Word document."""

from specgen.writers.docx.assembly import write_docx

__all__ = ["write_docx"]
