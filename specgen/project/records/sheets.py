"""Takes the `record` key; returns the table of its file that holds the dates."""

from dataclasses import replace

from specgen.core.errors import InputError
from specgen.project.models.record import Record
from specgen.project.reading.months import folded
from specgen.project.reading.origin import Origin
from specgen.project.reading.tables import Table, read_tables
from specgen.project.records.dates.columns import DateColumns, find_date_columns
from specgen.project.records.matrix import unfolded
from specgen.project.records.source import Source, some_of
from specgen.project.records.undated import with_dates

_MONTHS = 12


def dated_table(keys: Record, origin: Origin) -> tuple[Source, DateColumns, bool]:
    """The sheet that holds the record, the place of its dates, and whether it was a matrix."""
    sources = [Source(table, keys, origin) for table in read_tables(keys.file)]
    sheets = [source.table.sheet or "" for source in sources]
    if keys.sheet:
        names = [folded(sheet) for sheet in sheets]
        numbers = [str(number + 1) for number in range(len(sheets))]
        known = names if folded(keys.sheet) in names else numbers
        if folded(keys.sheet) not in known or not sheets[0]:
            remedy = f"write one of {some_of(sheets)}" if sheets[0] else "take the key out"
            raise sources[0].refusal("sheet", f"has no sheet '{keys.sheet}'; {remedy}")
        sources = [sources[known.index(folded(keys.sheet))]]
    found = []
    for source in [one for one in sources if _could_hold_a_year(one.table)] or sources:
        if long := unfolded(source):
            found.append((replace(source, table=long), DateColumns((0,)), True))
        elif dates := find_date_columns(source):
            found.append((source, dates, False))
    for source in () if found else sources:
        if dated_rows := with_dates(source):
            found.append((replace(source, table=dated_rows[0]), DateColumns((dated_rows[1],)), False))
    if len(found) > 1:
        dated = some_of([source.table.sheet or "" for source, _dates, _is_matrix in found])
        raise sources[0].refusal("sheet", f"has records on several sheets; write sheet with one of {dated}")
    if not found:
        raise _no_dates(sources[0])
    return found[0]


def _no_dates(source: Source) -> InputError:
    row = source.table.rows[len(source.table.rows) // 2]
    return source.refusal(
        "date_format",
        f"has no column of dates that can be read (line {row.line} holds {some_of(row.cells[:4])}); give a "
        "table of dates and flows that covers a year, and write date_format if the dates are unusual, as in "
        "DDMMYYYY, excel for serial numbers, or unix",
    )


def _could_hold_a_year(table: Table) -> bool:
    return len(table.rows) >= _MONTHS or any(len(row.cells) > _MONTHS for row in table.rows)
