"""Takes the blocks of a document; returns their paragraphs and tables."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import zip_longest
from typing import Any, assert_never

from specgen.documents.tree import (
    Block,
    Caption,
    Content,
    Equation,
    Figure,
    Heading,
    ItemList,
    PageBreak,
    Paragraph,
    Requirement,
    Span,
    Table,
    plain_text,
)
from specgen.writers import formats
from specgen.writers.docx.equations import office_math
from specgen.writers.docx.inlines import TAB, Inlines, field, run
from specgen.writers.docx.markup import colour, twips, w
from specgen.writers.docx.numbering import Numbering, numbered
from specgen.writers.docx.pagination import Pagination, Slice
from specgen.writers.docx.styles import IDENTIFIER, LABEL, SOURCE
from specgen.writers.docx.tables import TableWriter
from specgen.writers.drawings.sheets import Sheet, figure_size, sheet_for
from specgen.writers.formats import Format
from specgen.writers.maths.boxes import Crescent
from specgen.writers.maths.lines import Line, broken, line_indent, set_line
from specgen.writers.style import GREY, Style
from specgen.writers.tables import plan_table
from specgen.writers.text import Ruler, caption_to_measure, holds_next_item, is_signatures, leads_on

_MATH_SIZE = 12.0  # LibreOffice sets every equation in this size, and Cambria Math runs about as wide.
_MATH_ROOM = 0.94  # of the width; the rest is a reserve, since the reader's program sets the equation
_KEPT = w("keepNext")


def spacer(height: float, *properties: str) -> str:
    """An empty paragraph: a table has no margins of its own, and Word joins two that touch."""
    spacing = w("spacing", before=0, after=0, line=twips(max(height, 1)), lineRule="exact")
    return w("p", w("pPr", spacing, *properties))


class Blocks:
    """Writes the text of a document, and measures it on the way so that its pages can be foreseen."""

    def __init__(
        self, inlines: Inlines, numbering: Numbering, style: Style, owner: Any, width: float, height: float
    ) -> None:
        self.inlines, self.numbering, self.style, self.owner = inlines, numbering, style, owner
        self.width, self.height, self.ruler = width, height, Ruler(style.typeface)
        self.pagination = Pagination(self.ruler, width, height)
        self.sections: list[Sheet | None] = [None]  # of the text that was written; None has the usual page
        self._new_page, self._gap = False, 0.0  # what the next paragraph owes to the block before it

    def xml(self, blocks: tuple[Block, ...], *, new_page: bool) -> str:
        """The XML of the whole text. It also fills `sections`, since a large drawing gets its own page."""
        self._new_page = new_page
        parts: list[str] = []
        for block, following in zip_longest(blocks, blocks[1:]):
            sheet, is_signed = sheet_for(block, self.style), is_signatures(following)
            if sheet or (self.sections[-1] and not isinstance(block, PageBreak)):
                parts.append(spacer(1, "<w:sectPr/>"))  # `lay_out_sections` fills it in.
                self.sections.append(sheet)
                self._new_page, self._gap = False, 0
                block = replace(block, new_page=False) if isinstance(block, Heading) else block
            parts += self._block(block, is_signed)
            self.pagination.slices[-1].kept |= is_signed
        return "".join(parts) + (spacer(1) if self._gap else "")

    def _paragraph(
        self, form: Format, runs: str, *properties: str, after: float | None = None, line: float = 0
    ) -> str:
        spacing: dict[str, object] = {} if after is None else {"after": twips(after)}
        spacing |= {"line": twips(line), "lineRule": "atLeast"} if line else {}
        if self._new_page or self._gap > form.before:
            spacing["before"] = 0 if self._new_page else twips(self._gap)
        page = w("pageBreakBefore") if self._new_page else ""
        self._new_page, self._gap = False, 0
        return self.inlines.paragraph(
            form, runs, page, w("spacing", **spacing) if spacing else "", *properties
        )

    def _block(self, block: Block, kept: bool) -> Iterator[str]:
        match block:
            case Heading():
                yield self._heading(block)
            case Paragraph(content, role):
                form = replace(formats.PARAGRAPHS[role], keep_with_next=leads_on(block))
                self.pagination.add_text(content, form)
                runs = self.inlines.content(content, form)
                yield self._paragraph(form, runs, _KEPT if kept or form.keep_with_next else "")
            case ItemList(items, ordered):
                yield from self._items(items, formats.NUMBERED if ordered else formats.BULLET)
            case Requirement():
                yield from self._requirement(block)
            case Table():
                yield from self._table(block, kept)
            case Figure():
                yield from self._figure(block)
            case Equation():
                yield from self._equation(block)
            case PageBreak():
                self._new_page = True
                self.pagination.slices.append(Slice(0, new_page=True))
            case _:
                assert_never(block)

    def _heading(self, heading: Heading) -> str:
        form = formats.HEADINGS[heading.level]
        self._new_page |= heading.new_page
        first = self.pagination.add_text(heading.content, form)[0]
        first.anchor, first.new_page = heading.anchor, heading.new_page
        runs = self.inlines.bookmark(heading.anchor, self.inlines.content(heading.content, form))
        if not heading.number:
            return self._paragraph(
                form, runs, _KEPT, self.numbering.unnumbered, w("ind", left=0, firstLine=0)
            )
        annex = numbered(self.numbering.annexes, heading.level) if heading.number[0].isalpha() else ""
        return self._paragraph(form, runs, _KEPT, annex)

    def _items(self, items: tuple[Content, ...], form: Format) -> Iterator[str]:
        counting = "" if form == formats.BULLET else numbered(self.numbering.restart(form))
        for index, item in enumerate(items, 1):
            after = formats.BODY.after if index == len(items) else None
            last = self.pagination.add_text(item, replace(form, after=after or form.after))[-1]
            last.kept = holds_next_item(index, len(items))
            kept = _KEPT if last.kept else ""
            yield self._paragraph(form, self.inlines.content(item), kept, counting, after=after)

    def _requirement(self, requirement: Requirement) -> Iterator[str]:
        form, name = formats.REQUIREMENT, requirement.identifier
        label = self.inlines.bookmark(name, run(name, self.inlines.look(IDENTIFIER)))
        fits = self.ruler.width(name, formats.IDENTIFIER_SIZE, bold=True) < form.hanging - 2
        runs = label + (TAB if fits else run("\u2002")) + self.inlines.content(requirement.content)
        if not requirement.items:
            self.pagination.add_text(requirement.content, form)
            yield self._paragraph(form, runs)
            return
        lead = replace(form, after=formats.LETTERED.after, keep_with_next=True)
        self.pagination.add_text(requirement.content, lead)
        yield self._paragraph(form, runs, _KEPT, after=lead.after)
        yield from self._items(requirement.items, formats.LETTERED)

    def _figure(self, figure: Figure) -> Iterator[str]:
        picture, caption, sheet = figure.picture, figure.caption, self.sections[-1]
        size = sheet.size if sheet else figure_size(picture, self.width, self.height)
        if sheet:
            self.pagination.slices.append(Slice(self.height, new_page=True))
        else:
            self.pagination.slices.append(Slice(size[1], formats.PICTURE.before, kept=True))
            self.pagination.add_text(caption_to_measure(caption), formats.FIGURE_CAPTION)
        image = self.inlines.picture(self.owner, picture, size, plain_text(caption.content))
        yield self._paragraph(formats.PICTURE, image, _KEPT)
        yield self._caption(caption, formats.FIGURE_CAPTION, "Figure")

    def _caption(self, caption: Caption, form: Format, series: str, *properties: str) -> str:
        """A caption. Its label names the series if it can, since Word lists captions by their label."""
        look = self.inlines.look(LABEL)
        plain = w("b"), colour(self.style.text_colour)  # LibreOffice drops a character style from a field.
        series = caption.label if caption.label.isalpha() else series
        label = run(f"{caption.label}\u00a0", look) + field(
            rf"SEQ {series} \* ARABIC", str(caption.number), *plain
        )
        text = run("\u2002") + self.inlines.content(caption.content, form) if caption.content else ""
        return self._paragraph(form, self.inlines.bookmark(caption.anchor, label) + text, *properties)

    def _table(self, table: Table, kept: bool) -> Iterator[str]:
        if table.caption:
            self.pagination.add_text(caption_to_measure(table.caption), formats.CAPTION)
            yield self._caption(table.caption, formats.CAPTION, "Table", _KEPT)
        elif self._gap or self._new_page:
            yield spacer(self._gap, _KEPT, w("pageBreakBefore") if self._new_page else "")
        plan = plan_table(table, self.ruler, self.width)
        self.pagination.add_table(plan)
        if table.rows or table.header:
            if kept and plan.rows:
                plan = replace(plan, rows=(*plan.rows[:-1], replace(plan.rows[-1], keep_with_next=True)))
            yield TableWriter(table, plan, self.inlines, self.style).xml()
        self._new_page, self._gap = False, formats.TABLE_GAP[1]

    def _equation_title(self, equation: Equation) -> str:
        """The number, the title and the source, which gets a line of its own if it does not fit beside it."""
        form, grey = formats.EQUATION_TITLE, colour(GREY)
        room = self.width - form.indent
        free = room - self.ruler.lines(equation.title, form, room)[-1]
        gap = "\n" if self.ruler.width(f"  {equation.source}", formats.SOURCE_SIZE) > free else ""
        self.pagination.add_text((*equation.title, Span(gap)), form)
        number = field(r"SEQ Equation \* ARABIC", str(equation.number), grey)
        title = self.inlines.content(equation.title, form) + run(gap)
        source = run(equation.source, self.inlines.look(SOURCE))
        return self._paragraph(form, run("(", grey) + number + run(")", grey) + TAB + title + TAB + source)

    def _equation(self, equation: Equation) -> Iterator[str]:
        yield self._equation_title(equation)
        form, note = formats.EQUATION, equation.note
        lines = broken(equation.working, _MATH_SIZE, _MATH_ROOM * (self.width - form.indent))
        for index, line in enumerate(lines, 1):
            indent, height = line_indent(line, equation.working, _MATH_SIZE), _math_height(line)
            gap = formats.EQUATION_GAP if index == len(lines) and not note else None
            self.pagination.slices.append(Slice(height, form.before, gap or form.after, kept=not gap))
            layout = "" if gap else _KEPT, w("ind", left=twips(form.indent + indent)) if indent else ""
            yield self._paragraph(form, office_math(line), *layout, after=gap, line=height)
        if note:
            self.pagination.add_text(note, formats.EQUATION_NOTE)
            yield self._paragraph(formats.EQUATION_NOTE, self.inlines.content(note, formats.EQUATION_NOTE))


def _math_height(line: Line) -> float:
    """The height of a line: more than LibreOffice needs for it, so that its page can be foreseen."""
    box = set_line(line, _MATH_SIZE)
    has_tall_bracket = any(isinstance(mark, Crescent) for _, _, mark in box.marks)
    return (
        max(box.height + 0.3 * _MATH_SIZE, 1.55 * box.height - 0.6 * _MATH_SIZE)
        + 0.5 * _MATH_SIZE * has_tall_bracket
    )
