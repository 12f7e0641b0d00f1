"""Takes a document; returns its HTML: the cover, the contents and the text."""

from specgen.documents.tree import Document, Heading
from specgen.writers import formats
from specgen.writers.front import Margins, plan_contents, plan_cover
from specgen.writers.pdf.weasy.blocks import Blocks, paragraph
from specgen.writers.style import Style


def page_html(document: Document, style: Style, margins: Margins, blocks: Blocks) -> str:
    """The HTML of the whole document."""
    logo = blocks.inlines.image(style.logo, margins.logo) if style.logo and margins.logo else ""
    parts = [
        f'<div class="running-logo">{logo}</div>' if logo else "",
        _cover(document, style, blocks),
        _contents(document, blocks),
        *map(blocks.html, document.blocks),
    ]
    return f'<!DOCTYPE html><html lang="{document.language}"><body>{"".join(parts)}</body></html>'


def _cover(document: Document, style: Style, blocks: Blocks) -> str:
    inlines = blocks.inlines
    plan = plan_cover(document.cover, style, blocks.width, blocks.height)
    logo = inlines.image(style.logo, plan.logo) if style.logo and plan.logo else ""
    titles = "".join(paragraph(form, inlines.text(text)) for text, form in plan.titles)
    rows = (
        "".join(
            f'<td colspan="{panel.span}">'
            + paragraph(formats.COVER_LABEL, inlines.text(label))
            + paragraph(formats.COVER_TEXT, inlines.content(content))
            + "</td>"
            for label, content in panel.texts
        )
        for panel in plan.panels
    )
    return (
        f'<div class="cover {"page-end" if document.cover.full_page else ""}">{logo}'
        f'<div style="padding:{plan.above_titles:.1f}pt 0 {plan.above_panels:.1f}pt">{titles}</div>'
        f"<table>{''.join(f'<tr>{cells}</tr>' for cells in rows)}</table></div>"
    )


def _contents(document: Document, blocks: Blocks) -> str:
    inlines, plan = blocks.inlines, plan_contents(document, blocks.height)
    if not plan:
        return ""
    html = paragraph(formats.CONTENTS_TITLE, inlines.text(plan.title))
    for entry in plan.entries:
        form = formats.CONTENTS[entry.level]
        text = (inlines.label(entry.number, form) if entry.number else "") + inlines.content(entry.content)
        text += _leader(entry, blocks)
        spacing = (
            f"margin-top:{form.before * plan.squeeze:.2f}pt;line-height:{form.leading * plan.squeeze:.2f}pt"
        )
        target = inlines.name(entry.anchor)
        html += f'<a class="entry {form.css_class}" href="#{target}" style="{spacing}">{text}</a>'
    return f'<div class="{"page-end" if plan.ends_page else ""}">{html}</div>'


def _leader(entry: Heading, blocks: Blocks) -> str:
    form, ruler = formats.CONTENTS[entry.level], blocks.inlines.ruler
    room = blocks.width - form.indent
    lines = ruler.lines(entry.content, form, room)
    free = (
        room - lines[-1] - formats.PAGE_NUMBER_ROOM - 1 + (0 if entry.number or lines[1:] else form.hanging)
    )
    dot = ruler.width(".", form.size)
    count = int(free / dot) - 1
    gap = free - count * dot
    return f'<span class="leader" style="margin-left:{gap:.2f}pt">{"." * count}</span>' if count > 0 else ""
