"""The cover and the contents of a Word document."""

from collections.abc import Iterator, Mapping

from specgen.documents.tree import Cover
from specgen.writers import formats
from specgen.writers.docx.blocks import Blocks, spacer
from specgen.writers.docx.inlines import TAB, field, field_end, field_start, run
from specgen.writers.docx.markup import border, twips, w
from specgen.writers.docx.passages import bookmark_for
from specgen.writers.docx.tables import cell, grid
from specgen.writers.front import PANEL_COLUMNS, ContentsPlan, CoverPlan, Panel
from specgen.writers.style import RULE


def cover(front: Cover, plan: CoverPlan, blocks: Blocks) -> Iterator[str]:
    """Yields the XML of the logo, the titles and the table of parties and facts."""
    inlines, logo = blocks.inlines, blocks.style.logo
    if logo and plan.logo:
        picture = inlines.picture(blocks.owner, logo, plan.logo, "Logo")
        yield inlines.paragraph(formats.COVER_TEXT, picture, w("spacing", after=0))
    for index, (text, form) in enumerate(plan.titles, 1):
        spacing = {"before": twips(plan.above_titles)} if index == 1 else {}
        if index == len(plan.titles):
            spacing["after"] = twips(form.after + plan.above_panels)
        yield inlines.paragraph(form, run(text), w("spacing", **spacing) if spacing else "")
    if plan.panels:
        rules = w("tblBorders", border("top", 1.5, blocks.style.colour), border("insideH", 0.5, RULE))
        margins = w(
            "tblCellMar", w("left", w=0, type="dxa"), w("right", w=twips(formats.PANEL_GUTTER), type="dxa")
        )
        rows = (_panel(panel, blocks) for panel in plan.panels)
        yield grid([blocks.width / PANEL_COLUMNS] * PANEL_COLUMNS, rows, rules, margins)
        yield spacer(1 if front.full_page else formats.BODY.after)


def _panel(panel: Panel, blocks: Blocks) -> str:
    inlines = blocks.inlines
    texts = (
        inlines.paragraph(formats.COVER_LABEL, run(label))
        + inlines.paragraph(formats.COVER_TEXT, inlines.content(content, formats.COVER_TEXT))
        for label, content in panel.texts
    )
    return w(
        "tr", *(cell(blocks.width / len(panel.texts), text, w("gridSpan", val=panel.span)) for text in texts)
    )


def contents(plan: ContentsPlan, pages: Mapping[str, int], blocks: Blocks, *, new_page: bool) -> str:
    """The XML of the table of contents, filled with the foreseen `pages` so that it needs no update."""
    inlines = blocks.inlines
    xml = inlines.paragraph(formats.CONTENTS_TITLE, run(plan.title), w("pageBreakBefore") if new_page else "")
    for index, entry in enumerate(plan.entries, 1):
        form, name = formats.CONTENTS[entry.level], bookmark_for(entry.anchor)
        text = (run(entry.number) + TAB if entry.number else "") + inlines.content(entry.content, form)
        page = field(rf"PAGEREF {name} \h", str(pages[entry.anchor]))
        start = field_start(rf'TOC \o "1-{max(formats.CONTENTS)}" \h \z') if index == 1 else ""
        end = field_end() if index == len(plan.entries) else ""
        # A reference document's style has tab stops for its own page and numbers, or none.
        stops = (
            w("tab", val="left", pos=twips(form.indent)),
            w("tab", val="right", leader="dot", pos=twips(blocks.width)),
        )
        tabs = w("tabs", *stops) if form.name in inlines.styles.supplied else ""
        line, before = twips(form.leading * plan.squeeze), twips(form.before * plan.squeeze)
        spacing = w("spacing", before=before, line=line, lineRule="exact") if plan.squeeze < 1 else ""
        xml += inlines.paragraph(
            form, start + w("hyperlink", text, TAB, page, anchor=name) + end, tabs, spacing
        )
    kind = w("docPartObj", w("docPartGallery", val="Table of Contents"), w("docPartUnique"))
    return w("sdt", w("sdtPr", kind), w("sdtContent", xml))
