"""Takes the `record` key; returns the table of its file that holds the dates."""

from specgen.core.errors import InputError
from specgen.project.models.record import Record
from specgen.project.reading.origin import Origin
from specgen.project.reading.tables import read_tables
from specgen.project.reading.words import folded
from specgen.project.records.dates.columns import DateColumns, find_date_columns
from specgen.project.records.matrix import unfolded
from specgen.project.records.source import Source, preferring, some_of
from specgen.project.records.undated import with_dates

_MONTHS = 12


def dated_table(keys: Record, origin: Origin) -> tuple[Source, DateColumns]:
    """The sheet that holds the record, with one date a row, and the place of these dates."""
    sources = [Source(table, keys, origin) for table in read_tables(keys.file)]
    if keys.sheet:
        sources = [_named_sheet(sources, keys.sheet)]
    found = []
    for source in preferring(sources, _could_hold_a_year):
        if long := unfolded(source):
            found.append((long, DateColumns((0,))))
        elif dates := find_date_columns(source):
            found.append((source, dates))
    found = found or list(filter(None, map(with_dates, sources)))
    if len(found) > 1:
        dated = some_of([source.table.sheet or "" for source, _dates in found])
        raise sources[0].refusal("sheet", f"has records on several sheets; write sheet with one of {dated}")
    if not found:
        raise _no_dates(sources[0])
    return found[0]


def _named_sheet(sources: list[Source], name: str) -> Source:
    """The sheet with this name, or else with this number."""
    sheets = [source.table.sheet or "" for source in sources]
    known = {str(number): source for number, source in enumerate(sources, 1)}
    known |= {folded(source.table.sheet or ""): source for source in reversed(sources)}
    if folded(name) not in known or not sheets[0]:
        remedy = f"write one of {some_of(sheets)}" if sheets[0] else "take the key out"
        raise sources[0].refusal("sheet", f"has no sheet '{name}'; {remedy}")
    return known[folded(name)]


def _no_dates(source: Source) -> InputError:
    row = source.table.rows[len(source.table.rows) // 2]
    return source.refusal(
        "date_format",
        f"has no column of dates that can be read (line {row.line} holds {some_of(row.cells[:4])}); give a "
        "table of dates and flows that covers a year, and write date_format if the dates are unusual, as in "
        "DDMMYYYY, excel for serial numbers, or unix",
    )


def _could_hold_a_year(source: Source) -> bool:
    return len(source.table.rows) >= _MONTHS or any(len(row.cells) > _MONTHS for row in source.table.rows)
