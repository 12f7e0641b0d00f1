"""Tells whether two versions of a file say the same, whatever program has stored or saved them.

SharePoint adds its columns to an Office file, a save in Word or Excel writes every part anew, and git
changes the line ends of a text. None of that changes what a reader gets.
"""

import io
import json
from codecs import BOM_UTF8
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from specgen.core.shared_state import warnings_ignored

_WORD = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"


def has_same_content(name: str, original: bytes, present: bytes) -> bool:
    """Whether `present` says what `original` does. A file that cannot be opened does not."""
    if original == present:
        return True
    content = _CONTENT.get(Path(name).suffix.lower(), plain_lines)
    try:
        with warnings_ignored():
            return content(original) == content(present)
    except Exception:  # The libraries raise whatever the damage causes.
        return False


def plain_lines(data: bytes) -> bytes:
    """A text without the line ends and the byte order mark that Windows gives it."""
    return data.removeprefix(BOM_UTF8).replace(b"\r\n", b"\n")


def paragraphs_of(word: Any) -> Iterator[tuple[str, str, object]]:
    """Each paragraph in the body of a python-docx document: its style, its text, and its table row if any.

    The table of contents is left out, since Word renews its page numbers. So are the headers and footers,
    where Office puts a sensitivity label.
    """
    styles = {style.style_id: (style.name or "").lower() for style in word.styles}
    for one in word.element.body.iter(f"{_WORD}p"):
        style = styles.get(one.style, "")
        text = "".join(piece.text or " " for piece in one.iter("{*}t", "{*}br", "{*}tab")).strip()
        if text and not style.startswith("toc"):
            yield style, text, next(one.iterancestors(f"{_WORD}tr"), None)


def _of_word(data: bytes) -> object:
    import docx  # Each library is imported only once a file of its kind differs.

    word = docx.Document(io.BytesIO(data))
    body = word.element.body
    # A chart is an SVG, whose stand-in of pixels each program draws anew.
    pictures = [
        word.part.related_parts[blip.embed].blob if blip.find(".//{*}svgBlip") is None else None
        for blip in body.iter("{*}blip")
    ]
    comments = len(body.findall(f".//{_WORD}commentReference"))
    return ["".join(text.split()) for _style, text, _row in paragraphs_of(word)], pictures, comments


def _of_workbook(data: bytes) -> object:
    from specgen.project.reading.workbook import open_workbook
    from specgen.tender.form.cells import bare

    def typed(value: object) -> str:
        return f"{value:.12g}" if isinstance(value, int | float) else bare(str(value))

    with open_workbook(data, Path(), formulas=True) as sheets:
        cells = ((sheet.title, cell) for sheet in sheets for row in sheet.iter_rows() for cell in row)
        return {
            (title, cell.coordinate): text
            for title, cell in cells
            if cell.value is not None and (text := typed(cell.value))
        }


def _of_pdf(data: bytes) -> object:
    from pypdf import PdfReader

    return [
        ((drawn := page.get_contents()) is not None and drawn.get_data(), len(page.annotations or ()))
        for page in PdfReader(io.BytesIO(data)).pages
    ]


_CONTENT: dict[str, Callable[[bytes], object]] = {
    ".docx": _of_word,
    ".xlsx": _of_workbook,
    ".pdf": _of_pdf,
    ".json": json.loads,
}
