"""Takes the blocks of a document; returns their HTML, with as few boxes as will do: each costs time."""

from dataclasses import dataclass, field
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
    Picture,
    Requirement,
    Table,
    plain_text,
)
from specgen.writers import formats
from specgen.writers.drawings.sheets import Sheet, figure_size, sheet_for
from specgen.writers.formats import Format
from specgen.writers.maths.lines import set_working
from specgen.writers.pdf.weasy.charts import chart_operators
from specgen.writers.pdf.weasy.inlines import Inlines
from specgen.writers.pdf.weasy.overlay import Overlay
from specgen.writers.style import Style
from specgen.writers.tables import PlannedRow, plan_table
from specgen.writers.text import holds_next_item, leads_on, letter


def paragraph(form: Format, html: str, *classes: str, attributes: str = "") -> str:
    """The HTML of a paragraph in a format, with any further classes."""
    return f'<p class="{" ".join(filter(None, (form.css_class, *classes)))}" {attributes}>{html}</p>'


@dataclass
class Blocks:
    inlines: Inlines
    style: Style
    width: float
    height: float
    overlay: Overlay = field(default_factory=Overlay)
    sheets: list[Sheet] = field(default_factory=list)  # The stylesheet names a page after each.

    def html(self, block: Block) -> str:
        """The HTML of one block."""
        match block:
            case Heading():
                return self._heading(block)
            case Paragraph(content, role):
                kept = "kept" if leads_on(block) else ""
                return paragraph(formats.PARAGRAPHS[role], self.inlines.content(content), kept)
            case ItemList(items, ordered):
                labels = [f"{index + 1}." if ordered else "•" for index in range(len(items))]
                return self._items(items, labels, formats.NUMBERED if ordered else formats.BULLET)
            case Requirement():
                return self._requirement(block)
            case Table():
                return self._table(block)
            case Figure(picture, caption):
                below = self._caption(caption, formats.FIGURE_CAPTION)
                if sheet := sheet_for(block, self.style):
                    self.sheets.append(sheet)
                    image = paragraph(formats.PICTURE, self.inlines.image(picture, sheet.size))
                    return f'<div style="page:sheet-{len(self.sheets)}">{image}{below}</div>'
                return self._picture(picture) + below
            case Equation():
                return self._equation(block)
            case PageBreak():
                return '<div class="page-end"></div>'
            case _:
                assert_never(block)

    def _id(self, anchor: str) -> str:
        return f'id="{self.inlines.name(anchor)}"' if anchor else ""

    def _heading(self, heading: Heading) -> str:
        form = formats.HEADINGS[heading.level]
        number = self.inlines.label(heading.number, form) if heading.number else ""
        classes = "" if number else "unnumbered", "new-page" if heading.new_page else ""
        html = number + self.inlines.content(heading.content)
        return paragraph(form, html, *classes, attributes=self._id(heading.anchor))

    def _items(self, items: tuple[Content, ...], labels: list[str], form: Format) -> str:
        html = ""
        for number, (label, item) in enumerate(zip(labels, items, strict=True), 1):
            role = "last" if number == len(items) else "held" if holds_next_item(number, len(items)) else ""
            html += paragraph(form, self.inlines.label(label, form) + self.inlines.content(item), role)
        return html

    def _requirement(self, requirement: Requirement) -> str:
        form, items = formats.REQUIREMENT, requirement.items
        html = self.inlines.label(requirement.identifier, form, "identifier", formats.IDENTIFIER_SIZE)
        html += self.inlines.content(requirement.content)
        lead = paragraph(
            form, html, "with-items" if items else "", attributes=self._id(requirement.identifier)
        )
        return lead + self._items(items, [letter(index) for index in range(len(items))], formats.LETTERED)

    def _room(self, operators: str, height: float) -> str:
        """The attributes of an empty paragraph that is painted afterwards."""
        return f'id="{self.overlay.add(operators)}" style="height:{height:.2f}pt"'

    def _picture(self, picture: Picture) -> str:
        size = figure_size(picture, self.width, self.height)
        chart = picture.svg
        if chart and (painted := chart_operators(chart, (self.width - size[0]) / 2, size, self.overlay)):
            return paragraph(formats.PICTURE, "", attributes=self._room(painted, size[1]))
        return paragraph(formats.PICTURE, self.inlines.image(picture, size))

    def _caption(self, caption: Caption, form: Format) -> str:
        label = f'<span class="label">{self.inlines.text(caption.label)}&nbsp;{caption.number}</span>'
        text = "&ensp;" + self.inlines.content(caption.content) if plain_text(caption.content) else ""
        return paragraph(form, label + text, attributes=self._id(caption.anchor))

    def _table(self, table: Table) -> str:
        plan = plan_table(table, self.inlines.ruler, self.width)
        columns = "".join(f'<col style="width:{width:.2f}pt">' for width in plan.widths)
        header = f"<thead><tr>{self._cells(table, table.header, 'th')}</tr></thead>" if table.header else ""
        rows = "".join(self._row(table, row) for row in plan.rows)
        caption = self._caption(table.caption, formats.CAPTION) if table.caption else ""
        kind = table.role + (" captioned" if caption else "") + ("" if header else " headless")
        return f'{caption}<table class="{kind}">{columns}{header}<tbody>{rows}</tbody></table>'

    def _row(self, table: Table, planned: PlannedRow) -> str:
        row = planned.row
        classes = row.role + " kept" * planned.keep_with_next + " tall" * planned.may_split
        if row.role == "group":
            cells = f'<td colspan="{len(table.columns)}">{self.inlines.content(row.cells[0])}</td>'
        else:
            cells = self._cells(table, row.cells, "td")
        return f'<tr class="{classes}">{cells}</tr>'

    def _cells(self, table: Table, cells: tuple[Content, ...], tag: str) -> str:
        return "".join(
            f'<{tag} class="{column.align}">{self.inlines.content(cell)}</{tag}>'
            for column, cell in zip(table.columns, cells, strict=False)
        )

    def _equation(self, equation: Equation) -> str:
        form, maths = formats.EQUATION_TITLE, formats.EQUATION
        box = set_working(equation.working, maths.size, self.width - maths.indent)
        number = self.inlines.label(f"({equation.number})", form, "number")
        source = f' <span class="source">{self.inlines.text(equation.source)}</span>'
        html = paragraph(form, number + self.inlines.content(equation.title) + source)
        room = self._room(self.overlay.equation(box), box.height)
        html += paragraph(maths, "", "kept" if equation.note else "alone", attributes=room)
        if equation.note:
            html += paragraph(formats.EQUATION_NOTE, self.inlines.content(equation.note))
        return html
