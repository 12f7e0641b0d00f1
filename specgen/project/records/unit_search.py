"""Finds the unit of a record's values: in its cells, its labels, its title or its preamble, in this order."""

from specgen.project.reading.tables import cells_at
from specgen.project.reading.words import folded
from specgen.project.records import vocabulary
from specgen.project.records.blocks import Block
from specgen.project.records.columns import Column
from specgen.project.records.flow_units import FlowUnit, level_unit_named, other_unit_in, unit_named, units_in
from specgen.project.records.source import Source, some_of
from specgen.project.records.subject import Subject
from specgen.project.records.values import unit_in_cell

_USGS_DISCHARGE = "00060"  # by its definition in ft³/s
_REMEDY = "write unit, as in m3/s, l/s or cfs"


def find_unit(block: Block, column: Column, subject: Subject, source: Source) -> FlowUnit | None:
    """The unit of the flows; None, with a fault, if neither the file nor the user settles it."""
    given = unit_named(source.keys.unit) if source.keys.unit else None
    in_cells = filter(None, map(unit_in_cell, sorted(set(cells_at(block.rows, column.index)))))
    in_rows = list(dict.fromkeys([*in_cells, *units_in(*subject.labels)]))
    if len(in_rows) > 1:
        names = some_of([unit.name for unit in in_rows])
        raise source.refusal("file", f"gives its rows in several units, {names}; give a record in one unit")
    own = in_rows or units_in(column.title)
    own = own or _completed(column.title, [given] if given else subject.flow_units())
    other = None if own else subject.other_quantity()
    if other and not (given and (source.keys.column or vocabulary.names_a_flow(column.title))):
        message = (
            f"describes column {column} by '{other[:80]}', which is neither a flow nor a unit of flow; give "
            "a record of the discharge, a rating for levels, or both column and unit if it holds flows"
        )
        source.faults.append(source.key_fault("unit", message))
        return None
    found = own or ([] if other else subject.flow_units())
    if not found and any(_USGS_DISCHARGE in text.split("_") for text in (column.title, *subject.labels)):
        found = units_in("cfs")
    if given:
        if other or (found and all(unit[1:] != given[1:] for unit in found)):
            _warn_of_other_unit(given, other or found[0].name, source)
        return given
    if len(found) == 1:
        return found[0]
    problem = f"names several units, {some_of([unit.name for unit in found])}" if found else "names no unit"
    source.faults.append(source.key_fault("unit", f"{problem} for column {column}; {_REMEDY}"))
    return None


def _completed(title: str, units: list[FlowUnit]) -> list[FlowUnit]:
    """Those `units` that complete a title's volume, as ML/d does `Flow (ML)`."""
    volume = None if vocabulary.OTHER_QUANTITY.found_in(title) else other_unit_in(title)
    return [unit for unit in units if folded(unit.name) in (f"{volume}/d", f"{volume}/month")]


def find_level_unit(column: Column, subject: Subject, source: Source) -> FlowUnit:
    """The unit of the levels, from the key `unit` or else from the file. Its factor gives metres."""
    found = subject.level_units()
    texts = (column.title, *subject.labels, *(() if found else subject.notes))
    if not source.keys.column and not vocabulary.names_a_level(column.title) and units_in(*texts):
        message = (
            f"gives flows in column {column}; take the rating out, or write column with that of the levels"
        )
        raise source.refusal("rating", message)
    if given := level_unit_named(source.keys.unit or ""):
        if found and given not in found:
            _warn_of_other_unit(given, found[0].name, source)
        return given
    if len(found) != 1:
        problem = "names several units" if found else "names no unit"
        raise source.refusal(
            "unit", f"{problem} for the levels in column {column}; write unit, as in m or cm"
        )
    return found[0]


def _warn_of_other_unit(given: FlowUnit, stated: str, source: Source) -> None:
    """Warns that the project's unit is obeyed against the file's own words."""
    source.add_warning(
        "The record is read in {given}, as the project says, though the file itself says “{stated}”.",
        given=given.name,
        stated=stated[:80],
    )
