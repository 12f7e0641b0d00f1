"""The page, its header and its footer. What a reference document has is kept, and the rest is added."""

import re
from collections.abc import Sequence
from copy import deepcopy
from typing import Any

from docx.oxml.ns import qn

from specgen.documents.tree import Document
from specgen.writers import formats
from specgen.writers.docx.inlines import TAB, Inlines, field, run
from specgen.writers.docx.markup import border, elements, put, twips, w
from specgen.writers.drawings.sheets import Sheet
from specgen.writers.front import plan_margins
from specgen.writers.style import BOTTOM_MM, LEFT_MM, POINTS_PER_MM, RIGHT_MM, RULE, TOP_MM, Style

_HEADER_MM, _FOOTER_MM = 7.0, 10.5  # from the edge of the paper
_HEADER_RULE_MM = 19.0


def _twips(millimetres: float) -> int:
    return twips(millimetres * POINTS_PER_MM)


def set_page(word: Any, style: Style) -> tuple[float, float]:
    """Gives the document any page size and margins that it lacks. Returns the text's size in points."""
    section, properties = word.sections[0], word.element.body.sectPr
    if style.page_size or not (section.page_width and section.page_height):
        put(properties, w("pgSz", w=_twips(style.page_mm[0]), h=_twips(style.page_mm[1])))
    if None in (section.left_margin, section.right_margin, section.top_margin, section.bottom_margin):
        put(properties, _margins())
    width = section.page_width.pt - section.left_margin.pt - section.right_margin.pt
    height = section.page_height.pt - abs(section.top_margin.pt) - abs(section.bottom_margin.pt)
    return width - (section.gutter.pt if section.gutter else 0), height


def _margins() -> str:
    sides = {"top": TOP_MM, "right": RIGHT_MM, "bottom": BOTTOM_MM, "left": LEFT_MM}
    sides |= {"header": _HEADER_MM, "footer": _FOOTER_MM, "gutter": 0}
    return w("pgMar", **{side: _twips(size) for side, size in sides.items()})


def _is_blank(story: Any) -> bool:
    if story.is_linked_to_previous:
        return True
    shown = (
        ".//w:t[normalize-space()] | .//w:drawing | .//w:pict | .//w:object | .//w:instrText | .//w:fldSimple"
    )
    return not story.part.element.xpath(shown)


def _own_part(story: Any) -> Any:
    """The part of a header or a footer, which gets one if it only had that of the section before."""
    story.is_linked_to_previous = False
    return story.part


def _fill(story: Any, xml: str) -> None:
    _own_part(story).element[:] = elements(xml)


class HeadersAndFooters:
    """Writes the headers and footers of each section, around those of a letterhead."""

    def __init__(self, word: Any, document: Document, style: Style, inlines: Inlines, width: float) -> None:
        self.word, self.document, self.style, self.inlines = word, document, style, inlines
        self.section = word.sections[-1]
        self.has_letterhead = not (_is_blank(self.section.header) and _is_blank(self.section.footer))
        self.width, self.margins = width, plan_margins(document, style, width)
        self.facing_pages = bool(word.settings.odd_and_even_pages_header_footer)

    def add(self, pages: int) -> None:
        """Fills each header and footer that a letterhead leaves blank, and adds the draft mark."""
        section, facing = self.section, self.facing_pages
        headers = [section.header, *([section.even_page_header] if facing else [])]
        footers = [section.footer, *([section.even_page_footer] if facing else [])]
        for header in filter(_is_blank, headers):
            _fill(header, self._header(_own_part(header), self.width))
        if not self.has_letterhead and not section.different_first_page_header_footer:
            section.different_first_page_header_footer = True
            for story, form in (
                (section.first_page_header, formats.HEADER),
                (section.first_page_footer, formats.FOOTER),
            ):
                _fill(story, self.inlines.paragraph(form, ""))
            footers += [] if self.document.cover.full_page else [section.first_page_footer]
        for footer in filter(_is_blank, footers):
            _fill(footer, self._footer(pages, self.width))
        if section.different_first_page_header_footer:
            headers.append(section.first_page_header)
        if self.document.draft_mark:
            for header in headers:
                self._mark_as_draft(_own_part(header).element)

    def lay_out_sections(self, sheets: Sequence[Sheet | None], pages: int) -> None:
        """Gives each section the document's page, header and footer, or those of its large drawing."""
        usual = deepcopy(self.word.element.body.sectPr)
        sections = zip(self.word.sections, self.word.element.sectPr_lst, sheets, strict=True)
        for index, (section, properties, sheet) in enumerate(sections):
            properties[:] = list(deepcopy(usual))
            if index:
                properties.remove_all("w:titlePg", "w:type", "w:pgNumType")
            if sheet:
                self._lay_out_sheet(section, properties, sheet, pages)

    def _lay_out_sheet(self, section: Any, properties: Any, sheet: Sheet, pages: int) -> None:
        """A sheet has our margins, header and footer: a letterhead is made for another page."""
        width, height = map(_twips, sheet.page_mm)
        properties.remove_all("w:headerReference", "w:footerReference", "w:cols")
        put(properties, w("pgSz", w=width, h=height, orient="landscape" if width > height else "portrait"))
        put(properties, _margins())
        room = sheet.text_width_mm * POINTS_PER_MM
        stories = (section.header, section.footer), (section.even_page_header, section.even_page_footer)
        for header, footer in stories[: 1 + self.facing_pages]:
            _fill(header, self._header(_own_part(header), room))
            _fill(footer, self._footer(pages, room))
            if self.document.draft_mark:
                self._mark_as_draft(header.part.element)

    def _line(self, form: formats.Format, width: float, left: str, right: str, *properties: str) -> str:
        """A line of a header or footer, without the tab stops of a reference document's style."""
        theirs = self.inlines.styles.element(form.name).xpath("w:pPr/w:tabs/w:tab/@w:pos")
        edge = twips(width)
        stops = [w("tab", val="clear", pos=place) for place in theirs if place != str(edge)]
        tabs = w("tabs", *stops, w("tab", val="right", pos=edge))
        return self.inlines.paragraph(form, left + TAB + right, tabs, *properties)

    def _header(self, owner: Any, width: float) -> str:
        logo, size = self.style.logo, self.margins.logo
        left = (
            self.inlines.picture(owner, logo, size, "Logo") if logo and size else run(self.margins.top_left)
        )
        used = max(size[1] + 2 if size else 0, formats.HEADER.leading) + 3
        used += formats.DRAFT.leading if self.document.draft_mark else 0
        above = 0 if self.style.reference_docx else (_HEADER_RULE_MM - _HEADER_MM) * POINTS_PER_MM - used
        spacing = w("spacing", before=twips(max(0, above)), after=twips(6))
        rule = w("pBdr", border("bottom", 0.5, RULE, 3))
        return self._line(formats.HEADER, width, left, run(self.margins.top_right), spacing, rule)

    def _footer(self, pages: int, width: float) -> str:
        fields = {"{page}": field("PAGE", "1"), "{pages}": field("NUMPAGES", str(pages))}
        label = (fields.get(part) or run(part) for part in re.split("({pages?})", self.document.page_label))
        return self._line(formats.FOOTER, width, run(self.margins.bottom_left), "".join(label))

    def _mark_as_draft(self, header: Any) -> None:
        (mark,) = elements(self.inlines.paragraph(formats.DRAFT, run(self.document.draft_mark or "")))
        header.insert(0, mark)
        for style in header.iter(qn("w:pStyle")):
            if style.get(qn("w:val")) == "Header":  # python-docx's id, in a header that it has just made
                style.set(qn("w:val"), self.inlines.styles.id(formats.HEADER.name))
