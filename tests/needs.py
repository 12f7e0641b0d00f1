"""Marks for the tests that need what a Windows machine may lack. On other systems they always run."""

import os
import re
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

from specgen.project.models.style import PdfEngine
from specgen.writers.pdf.engine import weasyprint_loads

IS_WINDOWS = os.name == "nt"


def _can_link():
    with TemporaryDirectory() as folder:
        try:
            (link := Path(folder, "link")).symlink_to(folder)
        except OSError:
            return False
        return link.is_symlink()  # Wine reports success, and makes none.


HAS_PANGO = not IS_WINDOWS or weasyprint_loads()
needs_pango = pytest.mark.skipif(not HAS_PANGO, reason="needs Pango, for WeasyPrint")
needs_links = pytest.mark.skipif(IS_WINDOWS and not _can_link(), reason="needs symbolic links")
ENGINES = [pytest.param(PdfEngine.WEASYPRINT, marks=needs_pango), PdfEngine.TYPST]


def without_engine_notice(printed):
    """What a build has printed, but for the notice that Typst stepped in on a machine without Pango."""
    return printed if HAS_PANGO else re.sub(r"Typst made the PDF files.*\n", "", printed)
