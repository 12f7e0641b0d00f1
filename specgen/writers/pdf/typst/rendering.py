"""Runs Typst on `templates/style/document.typ` and the data of a document, in a folder of their own."""

import json
import tempfile
from pathlib import Path

import typst

from specgen.core.resources import TEMPLATES
from specgen.documents.tree import Document, anchor_of
from specgen.writers.fonts import MONO, SANS, SERIF
from specgen.writers.pdf.glyphs import Coverage
from specgen.writers.pdf.typst.files import Files
from specgen.writers.pdf.typst.inlines import Inlines
from specgen.writers.pdf.typst.page import page_data
from specgen.writers.style import Style
from specgen.writers.text import Ruler


def render(document: Document, style: Style, coverage: Coverage) -> bytes:
    """Sets the document with Typst, and returns the PDF."""
    with tempfile.TemporaryDirectory(prefix="specgen-", ignore_cleanup_errors=True) as folder:
        files, anchors = Files(Path(folder)), frozenset(map(anchor_of, document.blocks))
        inlines = Inlines(coverage, files, Ruler(style.typeface), anchors)
        data = page_data(document, style, inlines)
        text_fonts = (*style.typeface.files, *SANS.files, *coverage.fallbacks)
        fonts, families = files.fonts((*text_fonts, *SERIF.files, MONO.regular))
        data["fonts"] = {
            "text": list(dict.fromkeys(families[path] for path in text_fonts if path in families)),
            "maths": families[SERIF.regular],
            "code": families[MONO.regular],
        }
        (files.root / "data.json").write_text(json.dumps(data), encoding="ascii")
        template = files.root / "document.typ"
        template.write_bytes((TEMPLATES / "style" / template.name).read_bytes())
        compiler = typst.Compiler(template, root=files.root, font_paths=fonts)
        pdf = compiler.compile(format="pdf", pdf_standards=["a-3a", "ua-1"])
    assert isinstance(pdf, bytes)
    return pdf
