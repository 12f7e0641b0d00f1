"""Takes the blocks of a document; returns their paragraphs and tables."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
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
    Table,
    plain_text,
)
from specgen.writers import formats
from specgen.writers.docx.equations import office_math
from specgen.writers.docx.inlines import TAB, Inlines, field, run
from specgen.writers.docx.markup import colour, twips, w
from specgen.writers.docx.numbering import Numbering, numbered
from specgen.writers.docx.styles import IDENTIFIER, LABEL, SOURCE
from specgen.writers.docx.tables import TableWriter
from specgen.writers.drawings.sheets import Sheet, figure_size, sheet_for
from specgen.writers.formats import Format
from specgen.writers.maths.boxes import Crescent
from specgen.writers.maths.lines import Line, broken, line_indent, set_line
from specgen.writers.style import GREY, Style
from specgen.writers.tables import plan_table
from specgen.writers.text import Ruler, holds_next_item, is_signatures, leads_on

MATH_SIZE = 12.0  # LibreOffice sets every equation in this size, and Cambria Math runs about as wide.
_KEPT = w("keepNext")


def spacer(height: float, *properties: str) -> str:
    """An empty paragraph: a table has no margins of its own, and Word joins two that touch."""
    spacing = w("spacing", before=0, after=0, line=twips(max(height, 1)), lineRule="exact")
    return w("p", w("pPr", spacing, *properties))


@dataclass
class Blocks:
    inlines: Inlines
    numbering: Numbering
    style: Style
    owner: Any
    width: float
    height: float
    sections: Sequence[Sheet | None] = ()  # of the text that was written; None has the usual page
    # What the next paragraph owes to the block before it.
    _new_page: bool = False
    _gap: float = 0

    def xml(self, blocks: tuple[Block, ...], *, new_page: bool) -> str:
        """The XML of the whole text. It also fills `sections`, since a large drawing gets its own page."""
        self._new_page, self._gap = new_page, 0
        parts: list[str] = []
        sections: list[Sheet | None] = [None]
        self.sections = sections
        for block, following in zip_longest(blocks, blocks[1:]):
            sheet = sheet_for(block, self.style)
            if sheet or (sections[-1] and not isinstance(block, PageBreak)):
                parts.append(spacer(1, "<w:sectPr/>"))  # `lay_out_sections` fills it in.
                sections.append(sheet)
                self._new_page, self._gap = False, 0
                block = replace(block, new_page=False) if isinstance(block, Heading) else block
            parts += self._block(block, is_signatures(following))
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
                form = formats.PARAGRAPHS[role]
                yield self._paragraph(
                    form, self.inlines.content(content, form), _KEPT if kept or leads_on(block) else ""
                )
            case ItemList(items, ordered):
                yield from self._items(items, formats.NUMBERED if ordered else formats.BULLET)
            case Requirement():
                yield from self._requirement(block)
            case Table():
                yield from self._table(block, kept)
            case Figure(picture, caption):
                sheet = self.sections[-1]
                size = sheet.size if sheet else figure_size(picture, self.width, self.height)
                image = self.inlines.picture(self.owner, picture, size, plain_text(caption.content))
                yield self._paragraph(formats.PICTURE, image, _KEPT)
                yield self._caption(caption, formats.FIGURE_CAPTION, "Figure")
            case Equation():
                yield from self._equation(block)
            case PageBreak():
                self._new_page = True
            case _:
                assert_never(block)

    def _heading(self, heading: Heading) -> str:
        form = formats.HEADINGS[heading.level]
        self._new_page |= heading.new_page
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
            kept = _KEPT if holds_next_item(index, len(items)) else ""
            yield self._paragraph(form, self.inlines.content(item), kept, counting, after=after)

    def _requirement(self, requirement: Requirement) -> Iterator[str]:
        form, name = formats.REQUIREMENT, requirement.identifier
        label = self.inlines.bookmark(name, run(name, self.inlines.look(IDENTIFIER)))
        fits = Ruler(self.style.typeface).width(name, formats.IDENTIFIER_SIZE, bold=True) < form.hanging - 2
        runs = label + (TAB if fits else run("\u2002")) + self.inlines.content(requirement.content)
        if not requirement.items:
            yield self._paragraph(form, runs)
            return
        yield self._paragraph(form, runs, _KEPT, after=formats.LETTERED.after)
        yield from self._items(requirement.items, formats.LETTERED)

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
            yield self._caption(table.caption, formats.CAPTION, "Table", _KEPT)
        elif self._gap or self._new_page:
            yield spacer(self._gap, _KEPT, w("pageBreakBefore") if self._new_page else "")
        if table.rows or table.header:
            plan = plan_table(table, Ruler(self.style.typeface), self.width)
            if kept and plan.rows:
                plan = replace(plan, rows=(*plan.rows[:-1], replace(plan.rows[-1], keep_with_next=True)))
            yield TableWriter(table, plan, self.inlines, self.style).xml()
        self._new_page, self._gap = False, formats.TABLE_GAP[1]

    def _equation(self, equation: Equation) -> Iterator[str]:
        form, grey = formats.EQUATION, colour(GREY)
        number = (
            run("(", grey) + field(r"SEQ Equation \* ARABIC", str(equation.number), grey) + run(")", grey)
        )
        title = self.inlines.content(equation.title, formats.EQUATION_TITLE)
        source = run(equation.source, self.inlines.look(SOURCE))
        if source_needs_a_line(equation, Ruler(self.style.typeface), self.width):
            title += run("\n")
        yield self._paragraph(formats.EQUATION_TITLE, number + TAB + title + TAB + source)
        lines = broken(equation.working, MATH_SIZE, math_room(self.width))
        for index, line in enumerate(lines, 1):
            indent = line_indent(line, equation.working, MATH_SIZE)
            is_end = index == len(lines) and not equation.note
            yield self._paragraph(
                form,
                office_math(line),
                "" if is_end else _KEPT,
                w("ind", left=twips(form.indent + indent)) if indent else "",
                after=formats.EQUATION_GAP if is_end else None,
                line=math_height(line),
            )
        if equation.note:
            yield self._paragraph(
                formats.EQUATION_NOTE, self.inlines.content(equation.note, formats.EQUATION_NOTE)
            )


def source_needs_a_line(equation: Equation, ruler: Ruler, width: float) -> bool:
    """Whether the source of an equation no longer fits beside its title."""
    room = width - formats.EQUATION_TITLE.indent
    free = room - ruler.lines(equation.title, formats.EQUATION_TITLE, room)[-1]
    return ruler.width(f"  {equation.source}", formats.SOURCE_SIZE) > free


def math_height(line: Line) -> float:
    """The height of a line: more than LibreOffice needs for it, so that its page can be foreseen."""
    box = set_line(line, MATH_SIZE)
    has_tall_bracket = any(isinstance(mark, Crescent) for _, _, mark in box.marks)
    return (
        max(box.height + 0.3 * MATH_SIZE, 1.55 * box.height - 0.6 * MATH_SIZE)
        + 0.5 * MATH_SIZE * has_tall_bracket
    )


def math_room(width: float) -> float:
    """The width for an equation, less a reserve, since the reader's program sets it."""
    return 0.94 * (width - formats.EQUATION.indent)
