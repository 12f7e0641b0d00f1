"""Takes an office's Word document or template; returns it emptied, with its styles, header and footer."""

import io
import re
from pathlib import Path
from typing import Any

import docx
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.oxml.ns import qn

from specgen.writers.docx.hidden import remove_hidden, remove_off_page
from specgen.writers.docx.letterhead_pictures import redraw_fills, redraw_pictures
from specgen.writers.docx.markup import remove
from specgen.writers.zipping import unzipped, zipped

_MOST_MB = 200  # unpacked
_LEAST_TEXT_AREA = 200  # points, each way
_TYPES = "[Content_Types].xml"
_OTHER_MAIN_TYPES = (
    b"application/vnd.openxmlformats-officedocument.wordprocessingml.template.main+xml",
    b"application/vnd.ms-word.document.macroEnabled.main+xml",
    b"application/vnd.ms-word.template.macroEnabledTemplate.main+xml",
)
_KEPT = (
    RELATIONSHIP_TYPE.STYLES,
    RELATIONSHIP_TYPE.NUMBERING,
    RELATIONSHIP_TYPE.SETTINGS,
    RELATIONSHIP_TYPE.THEME,
    RELATIONSHIP_TYPE.FONT_TABLE,
)
_KEPT_OF_SECTION = ("pgSz", "pgMar", "titlePg")


class _BrokenLink(Exception):
    pass


def read_reference(path: Path) -> tuple[bytes, tuple[str, ...]]:
    """The styles of a reference document and what its headers and footers show, and notices about it.

    Raises `ValueError` for a bad file.
    """
    try:
        word = _opened(path.read_bytes())
        _empty(word)
        _follow_links(word)
        is_lacking = _keep_visible(word)
        is_cramped = _is_cramped(word.sections[0])
        word.save(file := io.BytesIO())
    except _BrokenLink:
        raise ValueError(
            f"{path.name} links to a header, footer or picture that it lacks; open it in Word, and save it "
            "again"
        ) from None
    except OSError as error:
        raise ValueError(f"{path.name} cannot be read ({error.strerror}); check the file") from None
    except Exception:  # zipfile, lxml and python-docx each raise their own.
        raise ValueError(
            f"{path.name} cannot be read as a Word document; save it as DOCX or DOTX, without a password"
        ) from None
    if is_cramped:
        raise ValueError(f"the margins of {path.name} leave too little room for text; make them smaller")
    notice = (
        f"a header or footer of {path.name} has a linked picture, a chart or an EMF or WMF picture, which is "
        "left out since it may hold more than it shows; insert it as PNG or JPEG"
    )
    return zipped(unzipped(file.getvalue())), (notice,) if is_lacking else ()


def body_font(word: Any) -> str | None:
    """The font of the style Normal, be it named there, in the defaults or through the theme."""
    styles = word.styles.element
    normal = styles.xpath("w:style[@w:type='paragraph' and @w:default='1']/w:rPr/w:rFonts")
    for fonts in (*normal, *styles.xpath("w:docDefaults/w:rPrDefault/w:rPr/w:rFonts")):
        if slot := fonts.get(qn("w:asciiTheme")):
            themes = (one for one in word.part.rels.values() if one.reltype == RELATIONSHIP_TYPE.THEME)
            pattern = rf'{re.escape(slot[:5])}Font>\s*<\w+:latin typeface="([^"]+)'.encode()
            found = next((re.search(pattern, one.target_part.blob) for one in themes), None)
            return found[1].decode() if found else None
        if name := fonts.get(qn("w:ascii")):
            return str(name)
    return None


def _opened(data: bytes) -> Any:
    members = unzipped(data, _MOST_MB)
    for other in _OTHER_MAIN_TYPES:
        members[_TYPES] = members[_TYPES].replace(other, CONTENT_TYPE.WML_DOCUMENT_MAIN.encode())
    return docx.Document(io.BytesIO(zipped(members)))


def _empty(word: Any) -> None:
    """Empties the body but for its last section, with the headers and footers that this takes over."""
    body = word.element.body
    last = body.get_or_add_sectPr()
    is_shown = {
        "first": last.titlePg_val,
        "even": word.settings.odd_and_even_pages_header_footer,
    }
    stories = {
        (link.tag, link.get(qn("w:type"))): link
        for link in body.xpath(".//w:sectPr/w:headerReference | .//w:sectPr/w:footerReference")
        if is_shown.get(link.get(qn("w:type")), True)
    }
    page = [child for name in _KEPT_OF_SECTION for child in last.findall(qn(f"w:{name}"))]
    last[:] = [*(stories[key] for key in sorted(stories, reverse=True)), *page]
    body[:] = [last]
    word.element[:] = [body]
    used = {link.get(qn("r:id")) for link in stories.values()}
    for name, link in list(word.part.rels.items()):
        if name not in used and link.reltype not in _KEPT:
            del word.part.rels[name]
        elif link.reltype == RELATIONSHIP_TYPE.SETTINGS:
            link.target_part.rels.clear()
    for name, link in list(word.part.package.rels.items()):
        if link.reltype != RELATIONSHIP_TYPE.OFFICE_DOCUMENT:
            del word.part.package.rels[name]
    for link in word.part.rels.values():
        if link.rId in used:
            # A reference that began as one of our drafts must not stamp other papers.
            remove(link.target_part.element.xpath("w:p[w:pPr/w:pStyle/@w:val='DraftMark'][../w:p[2]]"))


def _keep_visible(word: Any) -> bool:
    """Clears each part of what no page shows. Returns whether a visible shape had to go as well."""
    is_lacking = False
    remove_hidden(word.element, word.styles.element)
    for link in word.part.rels.values():
        if link.reltype == RELATIONSHIP_TYPE.THEME:
            redraw_fills(link.target_part)
        elif link.reltype not in (RELATIONSHIP_TYPE.FONT_TABLE, RELATIONSHIP_TYPE.SETTINGS):
            remove_hidden(link.target_part.element, word.styles.element)
            remove_off_page(link.target_part.element, word.sections[0])
            is_lacking |= redraw_pictures(link.target_part)
    return is_lacking


def _follow_links(word: Any) -> None:
    """Raises `_BrokenLink` unless each header and footer exists, with all that it links to."""
    for reference in word.element.body.xpath(".//w:headerReference | .//w:footerReference"):
        link = word.part.rels.get(reference.get(qn("r:id")))
        is_header = reference.tag == qn("w:headerReference")
        if not link or link.reltype != (RELATIONSHIP_TYPE.HEADER if is_header else RELATIONSHIP_TYPE.FOOTER):
            raise _BrokenLink
        story = link.target_part
        if any(name and name not in story.rels for name in story.element.xpath(".//@r:id | .//@r:embed")):
            raise _BrokenLink


def _is_cramped(section: Any) -> bool:
    across = section.page_width, section.left_margin, section.right_margin
    down = section.page_height, section.top_margin, section.bottom_margin
    return any(
        size and size.pt - sum(abs(margin.pt) for margin in margins if margin) < _LEAST_TEXT_AREA
        for size, *margins in (across, down)
    )
