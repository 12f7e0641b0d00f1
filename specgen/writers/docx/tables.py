"""Takes a table and its plan; returns a Word table whose header row repeats."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from specgen.documents.tree import Row, Table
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


@dataclass(frozen=True)
class TableWriter:
    """Writes one table."""

    table: Table
    plan: TablePlan
    inlines: Inlines
    style: Style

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
        form, count = formats.HEAD_CELL, len(self.table.columns)
        titles = (self.inlines.content(one, form) for one in (*self.table.header, *[()] * count))
        cells = self._cells(form, titles, (w("keepNext"),), (w("vAlign", val="bottom"),))
        return w("tr", w("trPr", w("cantSplit"), w("tblHeader")), *cells)

    def _row(self, planned: PlannedRow) -> str:
        row, is_form = planned.row, self.table.role == "form"
        kept = w("keepNext") if planned.keep_with_next else ""
        whole = w("trPr", "" if planned.may_split else w("cantSplit"))
        if row.role == "group":
            return w("tr", whole, self._group(row, kept))
        # Word and LibreOffice read a row's least height differently, but its paragraphs' spacing alike.
        above = planned.room_to_write / 2 if is_form else 0
        room = w("spacing", before=twips(above), after=twips(planned.room_to_write - above))
        looks = (
            shading(self.style.tint) if row.role == "total" else "",
            w("vAlign", val="center") if is_form else "",
        )
        texts = (self.inlines.content(one, formats.CELL, bold=row.role == "total") for one in row.cells)
        layout = kept, room if planned.room_to_write else ""
        return w("tr", whole, *self._cells(formats.CELL, texts, layout, looks))

    def _group(self, row: Row, kept: str) -> str:
        tone = colour(self.style.text_colour)
        runs = self.inlines.content(row.cells[0], formats.CELL, bold=True, tone=tone)
        text = self.inlines.paragraph(formats.CELL, runs, kept)
        return cell(sum(self.plan.widths), text, w("gridSpan", val=len(self.table.columns)))

    def _cells(
        self, form: formats.Format, texts: Iterable[str], layout: tuple[str, ...], looks: tuple[str, ...]
    ) -> Iterator[str]:
        """A cell for each column's runs. `layout` has properties of its paragraph, and `looks` its own."""
        for index, (column, runs) in enumerate(zip(self.table.columns, texts, strict=False)):
            indent = parting(self.table, index)
            parted = w("ind", left=twips(indent)) if indent else ""
            aligned = "" if column.align == "left" else w("jc", val=column.align)
            text = self.inlines.paragraph(form, runs, *layout, parted, aligned)
            yield cell(self.plan.widths[index], text, *looks)
