"""Puts the Word document together."""

from dataclasses import replace

from specgen.documents.tree import Document
from specgen.writers.docx import front, package
from specgen.writers.docx.blocks import Blocks
from specgen.writers.docx.inlines import Inlines
from specgen.writers.docx.markup import elements
from specgen.writers.docx.numbering import Numbering
from specgen.writers.docx.reference import body_font
from specgen.writers.docx.sections import HeadersAndFooters, set_page
from specgen.writers.docx.styles import Styles
from specgen.writers.fonts import SANS, typeface_named
from specgen.writers.front import plan_contents, plan_cover
from specgen.writers.style import Style

_LETTERHEAD_RESERVE = 0.85  # A reference document's header and styles may take more room than ours.


def write_docx(document: Document, style: Style) -> bytes:
    """The document as a DOCX file, built on the style's reference document if it has one."""
    word, is_foreign = package.opened(style), style.reference_docx is not None
    width, height = set_page(word, style)
    styles = Styles(word.styles.element, style, document.language, width)
    if is_foreign:  # Its font sets the text, so that is the one to measure with.
        style = replace(style, typeface=typeface_named(body_font(word) or style.typeface.name) or SANS)
    inlines = Inlines(styles, document.blocks)
    numbering = Numbering(word.part.numbering_part.element, styles)
    blocks = Blocks(inlines, numbering, style, word.part, width, height)

    cover = plan_cover(document.cover, style, width, height * (_LETTERHEAD_RESERVE if is_foreign else 1))
    contents, new_page = plan_contents(document, height), document.cover.full_page
    xml = "".join(front.cover(document.cover, cover, blocks))
    text = blocks.xml(document.blocks, new_page=contents.ends_page if contents else new_page)
    start = (height if new_page else cover.height) + (contents.height if contents else 0)
    if contents and contents.ends_page:
        start = (start // height + 1) * height
    pages, count = blocks.pagination.pages(start)
    if contents:
        xml += front.contents(contents, pages, blocks, new_page=new_page)
    word.element.body[:-1] = elements(xml + text)

    headers = HeadersAndFooters(word, document, style, inlines, width)
    headers.add(count)
    headers.lay_out_sections(blocks.sections, count)
    # Word asks before it updates fields, so only where foreign styles make the foreseen pages unsure.
    update = is_foreign and bool(contents)
    package.set_settings(word, document.language, facing_pages=headers.facing_pages, update_fields=update)
    return package.saved(word, document)
