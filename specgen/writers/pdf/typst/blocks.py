"""Takes the blocks of a document; returns each as data, with the name of the function that sets it."""

from dataclasses import dataclass
from itertools import zip_longest
from typing import assert_never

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
    Reference,
    Requirement,
    Span,
    Table,
    plain_text,
)
from specgen.writers import formats
from specgen.writers.descriptions import describe_figure, describe_working
from specgen.writers.drawings.sheets import figure_size, sheet_for
from specgen.writers.fonts import SERIF
from specgen.writers.formats import Format
from specgen.writers.maths.boxes import Crescent, Glyphs, Mark, Stroke
from specgen.writers.maths.lines import set_working
from specgen.writers.pdf.typst.inlines import Inlines, Node
from specgen.writers.style import Style
from specgen.writers.tables import PlannedRow, TablePlan, cell_format, parting, plan_table
from specgen.writers.text import holds_next_item, is_signatures, leads_on, letter


@dataclass
class Blocks:
    inlines: Inlines
    style: Style
    width: float
    height: float
    _depth: int = 0  # of the last heading

    def nodes(self, blocks: tuple[Block, ...]) -> list[Node]:
        """The data of each block, in order."""
        pairs = zip_longest(blocks, blocks[1:])
        return [self._node(block, is_signatures(following)) for block, following in pairs]

    def paragraph(self, form: Format, content: Content, width: float | None = None) -> Node:
        """The data of a paragraph. `width` is that of its cell, if it is narrower than the text."""
        text = self.inlines.content(content, form, width or self.width)
        return {"kind": "paragraph", "form": form.css_class, "text": text, "kept": form.keep_with_next}

    def _node(self, block: Block, kept: bool) -> Node:
        match block:
            case Heading():
                return self._heading(block)
            case Paragraph(content, role):
                return self.paragraph(formats.PARAGRAPHS[role], content) | {"kept": kept or leads_on(block)}
            case ItemList(items, ordered):
                labels = [f"{index + 1}." for index in range(len(items))] if ordered else None
                return self._items(items, labels, formats.NUMBERED if ordered else formats.BULLET)
            case Requirement(identifier, content, items):
                return self.paragraph(formats.REQUIREMENT, content) | {
                    "kind": "requirement",
                    "identifier": self.inlines.text(identifier),
                    "label": self.inlines.label(identifier),
                    "items": self._items(items, list(map(letter, range(len(items)))), formats.LETTERED),
                }
            case Table():
                return self._table(block) | {"kept": kept}
            case Figure(picture, caption):
                sheet = sheet_for(block, self.style)
                size = sheet.size if sheet else figure_size(picture, self.width, self.height)
                image = self.inlines.image(picture, size, describe_figure(block))
                return {
                    "kind": "figure",
                    "image": image,
                    "caption": self._caption(caption),
                    "page": sheet and sheet.page_mm,
                }
            case Equation():
                return self._equation(block)
            case PageBreak():
                return {"kind": "page-break"}
            case _:
                assert_never(block)

    def _heading(self, heading: Heading) -> Node:
        self._depth = min(heading.level, self._depth + 1)  # PDF/UA lets no level be skipped.
        # The contents link to the heading, and a link cannot hold another.
        content = tuple(Span(one.text) if isinstance(one, Reference) else one for one in heading.content)
        has_words = self.inlines.text(plain_text(content)).strip()  # PDF/UA wants a title, too.
        return self.paragraph(formats.HEADINGS[heading.level], content if has_words else (Span("–"),)) | {
            "kind": "heading",
            "depth": self._depth,
            "listed": heading.level in formats.CONTENTS,
            "number": heading.number,
            "label": self.inlines.label(heading.anchor),
            "new-page": heading.new_page,
        }

    def _items(self, items: tuple[Content, ...], labels: list[str] | None, form: Format) -> Node:
        is_tied = all(holds_next_item(number, len(items)) for number in range(1, len(items)))
        lines = sum(self.inlines.ruler.height(item, form, self.width) for item in items) if is_tied else 0
        return {
            "kind": "items",
            "form": form.css_class,
            "labels": labels,
            "texts": [self.inlines.content(item, form, self.width) for item in items],
            "whole": is_tied and lines < self.height / 4,
        }

    def _caption(self, caption: Caption) -> Node:
        content = caption.content if plain_text(caption.content) else ()
        return {
            "name": self.inlines.text(f"{caption.label}\u00a0{caption.number}"),
            "text": self.inlines.content(content, formats.CAPTION, self.width),
            "label": self.inlines.label(caption.anchor),
        }

    def _table(self, table: Table) -> Node:
        plan = plan_table(table, self.inlines.ruler, self.width)
        is_tied = all(row.keep_with_next for row in plan.rows[:-1])
        return {
            "kind": "table",
            "role": table.role,
            "caption": self._caption(table.caption) if table.caption else None,
            "columns": [
                {"width": width, "align": column.align, "parting": parting(table, index)}
                for index, (column, width) in enumerate(zip(table.columns, plan.widths, strict=True))
            ],
            "header": self._cells(table, plan, table.header, formats.HEAD_CELL) if table.header else None,
            "rows": [self._row(table, plan, row) for row in plan.rows],
            "whole": is_tied and plan.header_height + sum(row.height for row in plan.rows) < self.height / 2,
        }

    def _row(self, table: Table, plan: TablePlan, planned: PlannedRow) -> Node:
        row, least = planned.row, formats.LEAST_ROW_HEIGHT[table.role]
        form = cell_format(row)
        if row.role == "group":
            cells = [self.inlines.content(row.cells[0], form, self.width - 2 * formats.CELL_PADDING[0])]
        else:
            cells = self._cells(table, plan, row.cells, form)
        height = least if row.role != "group" and planned.height <= least else None
        return {"role": row.role, "cells": cells, "height": height, "tall": planned.may_split}

    def _cells(
        self, table: Table, plan: TablePlan, cells: tuple[Content, ...], form: Format
    ) -> list[list[Node | str]]:
        return [
            self.inlines.content(cell, form, width - 2 * formats.CELL_PADDING[0] - parting(table, column))
            for column, (width, cell) in enumerate(zip(plan.widths, cells, strict=False))
        ]

    def _equation(self, equation: Equation) -> Node:
        form = formats.EQUATION
        box = set_working(equation.working, form.size, self.width - form.indent)
        marks = [  # from the top left corner
            {"x": x, "y": box.ascent - y, **self._mark(mark)}
            for x, y, mark in box.marks
            if not isinstance(mark, Glyphs) or mark.text
        ]
        return self.paragraph(formats.EQUATION_TITLE, equation.title) | {
            "kind": "equation",
            "number": f"({equation.number})",
            "source": self.inlines.text(equation.source),
            "width": box.width,
            "height": box.height,
            "marks": marks,
            "alt": describe_working(equation.working),
            "note": self.paragraph(formats.EQUATION_NOTE, equation.note) if equation.note else None,
        }

    def _mark(self, mark: Mark) -> Node:
        match mark:
            case Glyphs(text, font, size):
                looks = {"bold": font == SERIF.bold, "italic": font == SERIF.italic}
                return {"kind": "glyphs", "text": self.inlines.text(text), "size": size, **looks}
            case Stroke(points, thickness):
                return {"kind": "stroke", "points": [(x, -y) for x, y in points], "thickness": thickness}
            case Crescent():
                return {"kind": "crescent", "points": [(x, -y) for x, y in mark.outline]}
