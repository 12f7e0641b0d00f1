"""Foresees the page of each heading, so that the contents are filled when the file is first opened.

Only Word knows where Word breaks its pages. This follows its rules with the widths of the same fonts.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import assert_never

from specgen.documents.tree import (
    Block,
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
)
from specgen.writers import formats
from specgen.writers.docx.blocks import MATH_SIZE, math_height, math_room, source_needs_a_line
from specgen.writers.drawings.sheets import figure_size, sheet_for
from specgen.writers.formats import Format
from specgen.writers.maths.lines import broken
from specgen.writers.style import Style
from specgen.writers.tables import plan_table
from specgen.writers.text import Ruler, caption_to_measure, holds_next_item, is_signatures, leads_on


@dataclass(frozen=True)
class _Slice:
    """A line, a row or a picture."""

    height: float
    before: float = 0
    after: float = 0
    kept: bool = False  # with the next
    repeated: float = 0  # the header row that comes with it to a new page
    anchor: str = ""
    new_page: bool = False


def foresee_pages(
    blocks: tuple[Block, ...], style: Style, area: tuple[float, float], start: float
) -> tuple[dict[str, int], int]:
    """Estimates the page of each anchor, and the count. `start` is the height of all that comes before."""
    width, height = area
    slicer, slices = _Slicer(Ruler(style.typeface), width, height), list[_Slice]()
    for block in blocks:
        if slices and is_signatures(block):
            slices[-1] = replace(slices[-1], kept=True)
        slices += [_Slice(height, new_page=True)] if sheet_for(block, style) else slicer.slices(block)
    pages, page, used, after = {}, 1 + int(start // height), start % height, 0.0
    for index, piece in enumerate(slices):
        gap = max(after, piece.before)
        is_tied = index > 0 and slices[index - 1].kept
        needed = piece.height if is_tied else _height_kept_together(slices, index)
        if used and (piece.new_page or used + gap + needed > height):
            page, used, gap = page + 1, piece.repeated, 0
        used, after = used + (gap if used else 0) + piece.height, piece.after
        pages[piece.anchor] = page
    return pages, page


def _height_kept_together(slices: list[_Slice], index: int) -> float:
    height = slices[index].height
    while slices[index].kept and index + 1 < len(slices) and not slices[index + 1].new_page:
        height += max(slices[index].after, slices[index + 1].before) + slices[index + 1].height
        index += 1
    return height


@dataclass(frozen=True)
class _Slicer:
    ruler: Ruler
    width: float
    height: float

    def slices(self, block: Block) -> Iterator[_Slice]:
        match block:
            case Heading(level, _, content, anchor, new_page):
                first, *others = self._lines(content, formats.HEADINGS[level])
                yield from (replace(first, anchor=anchor, new_page=new_page), *others)
            case Paragraph(content, role):
                yield from self._lines(
                    content, replace(formats.PARAGRAPHS[role], keep_with_next=leads_on(block))
                )
            case ItemList(items, ordered):
                yield from self._items(items, formats.NUMBERED if ordered else formats.BULLET)
            case Requirement(_, content, items):
                lead = replace(formats.REQUIREMENT, after=formats.LETTERED.after, keep_with_next=True)
                yield from self._lines(content, lead if items else formats.REQUIREMENT)
                yield from self._items(items, formats.LETTERED)
            case Table():
                yield from self._table(block)
            case Figure(picture, caption):
                yield _Slice(
                    figure_size(picture, self.width, self.height)[1], formats.PICTURE.before, kept=True
                )
                yield from self._lines(caption_to_measure(caption), formats.FIGURE_CAPTION)
            case Equation():
                yield from self._equation(block)
            case PageBreak():
                yield _Slice(0, new_page=True)
            case _:
                assert_never(block)

    def _lines(self, content: Content, form: Format) -> Iterator[_Slice]:
        last = len(self.ruler.lines(content, form, self.width - form.indent)) - 1
        for index in range(last + 1):
            kept = form.keep_with_next or (index < last and index in (0, last - 1))
            yield _Slice(form.leading, form.before * (index == 0), form.after * (index == last), kept)

    def _items(self, items: tuple[Content, ...], form: Format) -> Iterator[_Slice]:
        for index, item in enumerate(items, 1):
            after = formats.BODY.after if index == len(items) else form.after
            *lines, last = self._lines(item, replace(form, after=after))
            yield from (*lines, replace(last, kept=holds_next_item(index, len(items))))

    def _table(self, table: Table) -> Iterator[_Slice]:
        plan = plan_table(table, self.ruler, self.width)
        if table.caption:
            yield from self._lines(caption_to_measure(table.caption), formats.CAPTION)
        yield _Slice(plan.header_height, kept=True)
        for row in plan.rows:
            after = formats.TABLE_GAP[1] if row is plan.rows[-1] else 0
            yield _Slice(row.height, after=after, kept=row.keep_with_next, repeated=plan.header_height)

    def _equation(self, equation: Equation) -> Iterator[_Slice]:
        form = formats.EQUATION
        source = Span("\n" if source_needs_a_line(equation, self.ruler, self.width) else "")
        yield from self._lines((*equation.title, source), formats.EQUATION_TITLE)
        lines = broken(equation.working, MATH_SIZE, math_room(self.width))
        for index, line in enumerate(lines, 1):
            is_end = index == len(lines) and not equation.note
            yield _Slice(
                math_height(line), form.before, formats.EQUATION_GAP if is_end else form.after, not is_end
            )
        if equation.note:
            yield from self._lines(equation.note, formats.EQUATION_NOTE)
