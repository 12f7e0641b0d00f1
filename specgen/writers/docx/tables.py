"""Takes a table and its plan; returns a Word table whose header row repeats."""

from collections.abc import Iterable

from specgen.documents.tree import Content, Row, Table
from specgen.writers import formats
from specgen.writers.docx.inlines import Inlines
from specgen.writers.docx.markup import border, colour, shading, twips, w
from specgen.writers.docx.styles import TABLE
from specgen.writers.style import RULE, Style
from specgen.writers.tables import PlannedRow, TablePlan, parting


def grid(widths: Iterable[float], rows: Iterable[str], *properties: str) -> str:
    """A table of these rows, with fixed widths in points so that Word does not resize the columns."""
    columns = [twips(width) for width in widths]
    size = w("tblW", w=sum(columns), type="dxa"), w("tblInd", w=0, type="dxa"), w("tblLayout", type="fixed")
    lines = w("tblGrid", *(w("gridCol", w=width) for width in columns))
    return w("tbl", w("tblPr", *size, *properties), lines, *rows)


def cell(width: float, paragraphs: str, *properties: str) -> str:
    """A cell that holds these paragraphs."""
    return w("tc", w("tcPr", w("tcW", w=twips(width), type="dxa"), *properties), paragraphs)


class TableWriter:
    def __init__(self, table: Table, plan: TablePlan, inlines: Inlines, style: Style) -> None:
        self.table, self.plan, self.inlines, self.style = table, plan, inlines, style

    def xml(self) -> str:
        """The XML of the whole table, without its caption."""
        table = self.table
        rules = (
            "" if table.header else border("top", 0.75, self.style.colour),
            "" if table.role == "data" else border("insideV", 0.5, RULE),
        )
        return grid(
            self.plan.widths,
            (self._header() if table.header else "", *map(self._row, self.plan.rows)),
            w("tblStyle", val=self.inlines.styles.id(TABLE)),
            w("tblBorders", *rules) if any(rules) else "",
            w("tblLook", val="0620" if table.header else "0600"),
        )

    def _header(self) -> str:
        titles = (*self.table.header, *[()] * len(self.table.columns))[: len(self.table.columns)]
        cells = (
            self._cell(column, title, formats.HEAD_CELL, "body", True, w("vAlign", val="bottom"))
            for column, title in enumerate(titles)
        )
        return w("tr", w("trPr", w("cantSplit"), w("tblHeader")), *cells)

    def _row(self, planned: PlannedRow) -> str:
        row, kept = planned.row, planned.keep_with_next
        whole = "" if planned.may_split else w("cantSplit")
        if row.role == "group":
            return w("tr", w("trPr", whole), self._group(row, kept))
        # Word and LibreOffice read a row's least height differently, but its paragraphs' spacing alike.
        above = planned.room_to_write / 2 if self.table.role == "form" else 0
        room = w("spacing", before=twips(above), after=twips(planned.room_to_write - above))
        looks = (
            shading(self.style.tint) if row.role == "total" else "",
            w("vAlign", val="center") if self.table.role == "form" else "",
        )
        cells = (
            self._cell(
                column,
                content,
                formats.CELL,
                row.role,
                kept,
                *looks,
                spacing=room if planned.room_to_write else "",
            )
            for column, content in enumerate(row.cells[: len(self.table.columns)])
        )
        return w("tr", w("trPr", whole), *cells)

    def _group(self, row: Row, kept: bool) -> str:
        runs = self.inlines.content(
            row.cells[0], formats.CELL, bold=True, tone=colour(self.style.text_colour)
        )
        text = self.inlines.paragraph(formats.CELL, runs, w("keepNext") if kept else "")
        return cell(sum(self.plan.widths), text, w("gridSpan", val=len(self.table.columns)))

    def _cell(
        self,
        column: int,
        content: Content,
        form: formats.Format,
        role: str,
        kept: bool,
        *looks: str,
        spacing: str = "",
    ) -> str:
        align, indent = self.table.columns[column].align, parting(self.table, column)
        text = self.inlines.paragraph(
            form,
            self.inlines.content(content, form, bold=role == "total"),
            w("keepNext") if kept else "",
            spacing,
            w("ind", left=twips(indent)) if indent else "",
            "" if align == "left" else w("jc", val=align),
        )
        return cell(self.plan.widths[column], text, *looks)
