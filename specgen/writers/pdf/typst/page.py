"""Takes a document; returns all the data that `templates/style/document.typ` sets, but for the fonts."""

import datetime
import re
from dataclasses import asdict

from specgen.documents.tree import Document, Span
from specgen.writers import formats, front
from specgen.writers import style as looks
from specgen.writers.pdf.typst.blocks import Blocks
from specgen.writers.pdf.typst.inlines import Inlines, Node
from specgen.writers.style import Style
from specgen.writers.text import file_title

_UNDATED = datetime.date(1970, 1, 1)  # Typst writes no PDF/A without a date, and the clock's would vary.


def page_data(document: Document, style: Style, inlines: Inlines) -> Node:
    """The data of the whole document: its look, cover, contents, blocks and attachments."""
    blocks = Blocks(inlines, style, *style.text_area)
    language, _, region = document.language.partition("-")
    date = document.date or _UNDATED
    return {
        "title": file_title(document),
        "authors": [" ".join(document.author.split())] if document.author.strip() else [],
        "date": {"year": date.year, "month": date.month, "day": date.day},
        "language": language,
        "region": region if re.fullmatch("[A-Za-z]{2}", region) else None,
        "look": _look(style),
        "margins": _margins(document, style, blocks),
        "cover": _cover(document, style, blocks),
        "contents": _contents(document, blocks),
        "blocks": blocks.nodes(document.blocks),
        "attachments": [
            {
                "name": one.name,
                "file": inlines.files.add(one.data),
                "type": one.media_type,
                "description": one.description or one.name,
            }
            for one in document.attachments
        ],
    }


def _look(style: Style) -> Node:
    return {
        "page": style.page_mm,
        "margin": {
            "top": looks.TOP_MM,
            "right": looks.RIGHT_MM,
            "bottom": looks.BOTTOM_MM,
            "left": looks.LEFT_MM,
        },
        "colours": style.colours,
        "forms": {form.css_class: asdict(form) | {"colour": form.colour(style)} for form in formats.FORMATS},
        "cell-padding": formats.CELL_PADDING,
        "table-gap": formats.TABLE_GAP,
        **formats.SIZES,
    }


def _margins(document: Document, style: Style, blocks: Blocks) -> Node:
    margins, inlines = front.plan_margins(document, style, blocks.width), blocks.inlines
    return {
        "logo": inlines.image(style.logo, margins.logo, "Logo") if style.logo and margins.logo else None,
        "top-left": inlines.text(margins.top_left),
        "top-right": inlines.text(margins.top_right),
        "bottom-left": inlines.text(margins.bottom_left),
        "page-label": list(map(inlines.text, re.split("({pages?})", document.page_label))),
        "draft": inlines.text(document.draft_mark) if document.draft_mark else None,
    }


def _cover(document: Document, style: Style, blocks: Blocks) -> Node:
    plan = front.plan_cover(document.cover, style, blocks.width, blocks.height)

    def cells(panel: front.Panel) -> list[list[Node]]:
        room = blocks.width / len(panel.texts) - formats.PANEL_GUTTER
        return [
            [
                blocks.paragraph(formats.COVER_LABEL, (Span(label),), room),
                blocks.paragraph(formats.COVER_TEXT, content, room),
            ]
            for label, content in panel.texts
        ]

    return {
        "logo": blocks.inlines.image(style.logo, plan.logo, "Logo") if style.logo and plan.logo else None,
        "above-titles": plan.above_titles,
        "titles": [blocks.paragraph(form, (Span(text),)) for text, form in plan.titles],
        "above-panels": plan.above_panels,
        "panels": list(map(cells, plan.panels)),
        "full-page": document.cover.full_page,
    }


def _contents(document: Document, blocks: Blocks) -> Node | None:
    if not (plan := front.plan_contents(document, blocks.height)):
        return None
    return {
        "title": blocks.inlines.text(plan.title or "–"),
        "squeeze": plan.squeeze,
        "ends-page": plan.ends_page,
    }
