"""Joins the versions of a table."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from specgen.documents.templating.inline import with_gaps
from specgen.documents.templating.slots import Amount
from specgen.documents.tree import Column, Row, Span, Table, plain_text
from specgen.documents.unequal_units.alignment import Lots, aligned, distinct, first
from specgen.documents.unequal_units.texts import Texts, wording

_MOST_CHARACTERS = 70  # across the columns of all lots, which leaves room for the rows' titles


def joined_table(tables: Mapping[int, Table], texts: Texts) -> Table:
    """One table for all lots. It has a column for each if several figures differ, and else rows for each."""
    table, lots = first(tables), tuple(tables)
    if all(one.rows == table.rows for one in tables.values()):
        return table
    places = aligned({lot: one.rows for lot, one in tables.items()}, lambda row: wording(row.cells[0]))
    if table.role != "form" and _suits_columns(places, lots):
        return _with_columns(table, places, lots, texts)
    nothing_shared = all(len(some) == 1 for place in places for some, _row in distinct(place))
    # A form is filled in for each lot, so even its equal rows cannot be shared.
    if nothing_shared or table.role == "form":
        groups = ((Row(((texts.label((lot,)),),), "group"), *one.rows) for lot, one in tables.items())
        return replace(table, rows=tuple(row for group in groups for row in group))
    return replace(table, rows=tuple(row for place in places for row in _rows(place, lots, texts)))


def _differ_in_last_cell_alone(rows: Mapping[int, Row]) -> bool:
    return len({tuple(map(wording, row.cells[:-1])) for row in rows.values()}) == 1


def _suits_columns(places: Sequence[Mapping[int, Row]], lots: Lots) -> bool:
    """Whether the lots differ in nothing but their figures in the last column, and in more than one."""
    differing = [place for place in places if len(distinct(place)) > 1]
    cells = [row.cells[-1] for place in places for row in place.values() if row.role != "group"]
    return (
        len(differing) > 1
        and all(map(_differ_in_last_cell_alone, differing))
        and all(any(isinstance(one, Amount) for one in first(place).cells[-1]) for place in differing)
        and len(lots) * max(len(plain_text(cell)) for cell in cells) <= _MOST_CHARACTERS
    )


def _with_columns(table: Table, places: Sequence[Mapping[int, Row]], lots: Lots, texts: Texts) -> Table:
    def widened(place: Mapping[int, Row]) -> Row:
        row, own = first(place), (place[lot].cells[-1] if lot in place else (Span("–"),) for lot in lots)
        return row if row.role == "group" else replace(row, cells=(*row.cells[:-1], *own))

    *titles, last = table.header or ((),) * len(table.columns)
    labels = (with_gaps("\n", filter(None, (last, (texts.label((lot,)),)))) for lot in lots)
    columns = (*table.columns, *table.columns[-1:] * (len(lots) - 1))
    return replace(
        table,
        columns=tuple(Column(column.align) for column in columns),
        header=(*titles, *labels),
        rows=tuple(map(widened, places)),
    )


def _rows(place: Mapping[int, Row], lots: Lots, texts: Texts) -> Iterator[Row]:
    """A row for each version, or one row if the versions fit into its last cell."""
    versions = distinct(place)
    if versions[1:] and _differ_in_last_cell_alone(place):
        lines = with_gaps("\n", (texts.named(some, row.cells[-1]) for some, row in versions))
        yield replace(first(place), cells=(*first(place).cells[:-1], lines))
    else:
        for some, row in versions:
            yield replace(row, cells=(texts.named(some, row.cells[0], lots), *row.cells[1:]))
