"""Finds the unit of a record's flows: in its cells, its labels, its title or its preamble, in this order."""

from specgen.project.reading.months import folded
from specgen.project.reading.tables import cells_at
from specgen.project.records import vocabulary
from specgen.project.records.blocks import Block
from specgen.project.records.columns import Column
from specgen.project.records.flow_units import FlowUnit, other_unit_in, unit_named, units_in
from specgen.project.records.source import Source, some_of
from specgen.project.records.subject import Subject
from specgen.project.records.values import unit_in_cell

_USGS_DISCHARGE = "00060"  # by its definition in ft³/s
_REMEDY = "write unit, as in m3/s, l/s or cfs"


def find_unit(block: Block, column: Column, subject: Subject, source: Source) -> FlowUnit | None:
    """The unit of the flows; None, with a fault, if neither the file nor the user settles it."""
    given = unit_named(source.keys.unit) if source.keys.unit else None
    labels, lines = subject.labels, subject.notes
    cells = set(cells_at(block.rows, column.index))
    in_rows = list(dict.fromkeys([*filter(None, map(unit_in_cell, sorted(cells))), *_units_of(labels)]))
    if len(in_rows) > 1:
        names = some_of([unit.name for unit in in_rows])
        raise source.refusal("file", f"gives its rows in several units, {names}; give a record in one unit")
    own = in_rows or units_in(column.title)
    own = own or _completed(column.title, [given] if given else _stated(lines))
    other = None if own else subject.other_quantity()
    if other and not (given and (source.keys.column or vocabulary.names_a_flow(column.title))):
        remedy = (
            "give a record of the discharge, a rating for levels, or both column and unit if it holds flows"
        )
        source.faults.append(
            source.key_fault(
                "unit",
                f"describes column {column} by '{other[:80]}', which is neither a flow nor a unit of flow; "
                f"{remedy}",
            )
        )
        return None
    found = own or ([] if other else _stated(lines)) or _of_usgs_code([column.title, *labels])
    if given:
        differs = found and all(unit[1:] != given[1:] for unit in found)
        source.warn_of_other_unit(given.name, other or (found[0].name if differs else None))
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


def _units_of(texts: list[str], *, stated: bool = False) -> list[FlowUnit]:
    return list(dict.fromkeys(unit for text in texts for unit in units_in(text, stated=stated)))


def _stated(lines: list[str]) -> list[FlowUnit]:
    """The units that these lines state. A line that says `unit` outweighs the others."""
    named = _units_of([line for line in lines if vocabulary.UNIT.found_in(line)], stated=True)
    return named or _units_of(lines, stated=True)


def _of_usgs_code(texts: list[str]) -> list[FlowUnit]:
    return units_in("cfs") if any(_USGS_DISCHARGE in text.split("_") for text in texts) else []
