"""Takes a study with variants; returns their comparison as a workbook, which is the owner's alone."""

from specgen.core.messages import Message, TextFormatter, _, joined
from specgen.project.models.style import PageSize
from specgen.study.comparison import Row, remarks_on, rows_of
from specgen.study.study import Study
from specgen.writers.workbook import Book, Entry, Figure, Sheet

_TITLE_WIDTH, _UNIT_WIDTH, _PLANT_WIDTH = 38, 10, 26


def write_variants(study: Study, formatter: TextFormatter, colour: str, page_size: PageSize | None) -> bytes:
    """One sheet with a column for the project and for each variant. Its figures are not rounded."""
    plants, identity = study.compared, study.project.project
    book = Book(identity, formatter, colour, page_size or study.project.documents.page_size)
    sheet = Sheet(book, _("Variants"), [_TITLE_WIDTH, _UNIT_WIDTH, *[_PLANT_WIDTH] * len(plants)], {})
    sheet.heading(joined((_("Variants"), identity.name), " · "), size=15)
    sheet.line(_("For the Owner's records; not for bidders"))
    sheet.header("", "", *(one.name for one in plants), repeated=True)
    sheet.add(_("Changed keys"), "", *("\n".join(one.changes) for one in plants))
    for row in rows_of(plants):
        is_money = row.kind in ("money", "rough_money") or row.title == _("Cost per kWh")
        unit = (study.project.tender.currency or "") if is_money else formatter.unit(row.kind or "number")
        cells = sheet.add(row.title, unit, *(_entry(row, value) for value in row.values))
        for cell, value in zip(cells[2:], row.values, strict=True):
            if row.kind and isinstance(value, float):  # The cell's format rounds it for the eye.
                cell.value = formatter.scaled(value, row.kind)
    if any(map(remarks_on, plants)):
        sheet.add(_("Findings"), "", *(joined(remarks_on(one), "\n") for one in plants))
    sheet.finish(landscape=True)
    sheet.sheet.protection.sheet = False  # The owner goes on calculating in it.
    return book.saved()


def _entry(row: Row, value: object) -> Entry:
    if row.kind and isinstance(value, int | float):
        return Figure(value, row.kind)
    return value if isinstance(value, Message | str) else ""
