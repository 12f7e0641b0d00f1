"""Takes a page of a PDF; returns it as pixels, since neither Word nor PDF/A takes any PDF as a picture."""

from contextlib import closing

import pypdfium2 as pdfium

from specgen.core.shared_state import LOCK
from specgen.documents.tree import Picture
from specgen.writers.drawings.rasters import MM_PER_INCH, as_png, fingerprint, longest_side, notices_if_blank


def read_pdf_page(data: bytes, name: str, page: int | None) -> Picture:
    """The page, counted from 1. Raises `ValueError` for a bad file, and `IndexError` for a missing page."""
    try:
        with LOCK, closing(pdfium.PdfDocument(data)) as document:  # PDFium serves one thread at a time.
            document.init_forms()  # A title block may be a filled form. This has to come first.
            count = len(document)
            if (page or 1) > count:
                raise IndexError(f"{name} has {count} page{'s' * (count != 1)}; write a number up to that")
            sheet = document[(page or 1) - 1]
            width, height = (side / 72 * MM_PER_INCH for side in sheet.get_size())
            image = sheet.render(longest_side(width, height) / max(sheet.get_size())).to_pil().convert("RGB")
    except pdfium.PdfiumError as error:
        if "password" in str(error).lower():
            raise ValueError(f"{name} is locked by a password; save a copy without one") from None
        raise ValueError(f"{name} is damaged; export it again") from None
    notices = []
    if page is None and count > 1:
        notices.append(f"{name} has {count} pages, and only the first is shown; list each with its `page`")
    notices += notices_if_blank(image, f"page {page or 1} of {name}")
    raster = as_png(image)
    return Picture(
        width,
        height,
        raster=raster,
        has_true_size=True,
        notices=tuple(notices),
        fingerprint=fingerprint(raster),
    )
