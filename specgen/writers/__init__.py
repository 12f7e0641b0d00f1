"""Takes a document tree; returns the bytes of a PDF, DOCX or XLSX file."""
