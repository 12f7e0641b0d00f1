"""Takes a user's list of pumps, as CSV or XLSX; returns the pumps at their best points."""

import re
import unicodedata
from dataclasses import dataclass, replace
from pathlib import Path

from pydantic import ValidationError

from specgen.core.errors import Fault, InputError
from specgen.core.messages import _, amount
from specgen.core.notebook import Notebook
from specgen.project.models.pumps import Pump
from specgen.project.reading import units
from specgen.project.reading.neighbours import standing_out
from specgen.project.reading.tables import Row, Table, read_tables, split_title, units_below

MAX_PUMPS = 5000
_TITLES = {
    "name": "name|model|type|pump|pump name|designation|nom|modèle|pompe|bezeichnung|modell|typ|pumpe",
    "head": "head|h|best head|bep head|hauteur|förderhöhe",
    "flow": "flow|q|best flow|bep flow|flow rate|capacity|débit|förderstrom|durchfluss",
    "speed": "speed|n|rpm|vitesse|drehzahl",
    "efficiency": "efficiency|eta|η|eff|best efficiency|rendement|wirkungsgrad",
    "stages": "stages|étages|stufen",
    "entries": "entries|entrées|fluten",
    "max_speed": "max speed|maximum speed|speed max|n max|nmax|max rpm|vitesse max|max drehzahl",
    "head_factor": "head factor|ch|c h",
    "flow_factor": "flow factor|cq|c q",
}
_NEEDED = ("name", "head", "flow", "speed")
_DIMENSIONS = {
    "head": (units.HEAD, "m"),
    "flow": (units.FLOW, "m3/s"),
    "speed": (units.SPEED, "rpm"),
    "max_speed": (units.SPEED, "rpm"),
}
# Units as they end the name of a column in a database.
_SUFFIXES = {"m3s": "m3/s", "m3h": "m3/h", "ls": "l/s", "pct": "%", "percent": "%"}
_NOTHING = ("", "-", "–", "n/a", "na")


@dataclass(frozen=True)
class _Column:
    key: str
    index: int
    unit: str

    @property
    def titled_unit(self) -> str:
        return self.unit or ("rpm" if self.key.endswith("speed") else "")


def read_catalogue(path: Path, book: Notebook) -> tuple[Pump, ...]:
    """The pumps of every sheet that has the four needed columns. Raises `InputError` with every fault.

    A figure that the rows around it contradict gets a warning in `book`.
    """
    tables = read_tables(path)
    found = [(table, *max(map(_titles, table.rows[:50]), key=lambda one: len(one[1]))) for table in tables]
    whole = [one for one in found if all(key in {column.key for column in one[2]} for key in _NEEDED)]
    if not whole:
        table, titles, columns = found[0]
        missing = ", ".join(key for key in _NEEDED if key not in {column.key for column in columns})
        remedy = "title the columns as in: name, head (m), flow (l/s), speed (rpm), efficiency (%)"
        raise InputError(table.fault(titles.line, missing, f"no column has this title; {remedy}"))
    faults: list[Fault] = []
    sheets = [(one[0], _pumps(*one, faults)) for one in whole]
    pumps = [pump for _table, by_line in sheets for pump in by_line.values()]
    if not faults and not 0 < len(pumps) <= MAX_PUMPS:
        faults.append(whole[0][0].fault(None, "", f"lists {len(pumps)} pumps; list 1 to {MAX_PUMPS}"))
    if faults:
        raise InputError(faults)
    for table, by_line in sheets:
        _question(table, by_line, book)
    return tuple(pumps)


def _question(table: Table, pumps: dict[int, Pump], book: Notebook) -> None:
    """Warns of the first few figures of each column that stand out. Heads are compared for one stage."""
    lines = list(pumps)
    for key in (*_DIMENSIONS, "efficiency"):
        values = [(getattr(one, key) or 0) / ((key == "head" and one.stages) or 1) for one in pumps.values()]
        for at in standing_out(values)[:5]:
            book.warn(
                "implausible",
                "In {key}, the value {value} ({place}) does not fit its neighbours. Check it.",
                key=f"{table.path.name} [{table.sheet}]" if table.sheet else table.path.name,
                value=amount(getattr(pumps[lines[at]], key), key.removeprefix("max_")),
                place=_("{name}, line {line}", name=pumps[lines[at]].name or "", line=str(lines[at])),
            )


def _titles(row: Row) -> tuple[Row, list[_Column]]:
    columns = []
    for index, cell in enumerate(row.cells):
        name, unit = split_title(unicodedata.normalize("NFC", cell))
        name = " ".join(re.sub(r"[.-](?!\d)", " ", name).split())
        shorter, _space, suffix = name.rpartition(" ")
        suffix = _SUFFIXES.get(suffix, suffix)
        for key, names in _TITLES.items():
            if name in names.split("|"):
                columns.append(_Column(key, index, unit))
            elif shorter in names.split("|") and not unit and _is_unit(key, suffix):
                columns.append(_Column(key, index, suffix))
    return row, columns


def _is_unit(key: str, word: str) -> bool:
    if key not in _DIMENSIONS:
        return key == "efficiency" and word == "%"
    try:
        return bool(units.read_quantity(f"1 {word}", _DIMENSIONS[key][0]))
    except ValueError:
        return False


def _pumps(table: Table, titles: Row, columns: list[_Column], faults: list[Fault]) -> dict[int, Pump]:
    """The pumps of a sheet by their lines. What is wrong is added to `faults`."""
    heading = [titles.cells]
    if below := units_below(table, titles):
        columns = [replace(column, unit=column.unit or below.cell(column.index)) for column in columns]
        heading += (row.cells for row in table.rows if row.line == below.line)
    names = [column for column in columns if column.key == "name"]
    values = [column for column in columns if column.key != "name"]
    for key in dict.fromkeys(column.key for column in values):
        if sum(column.key == key for column in values) > 1:
            raise InputError(table.fault(titles.line, key, "two columns give this; keep one"))
    rows = [
        row
        for row in table.rows
        if row.line > titles.line
        and not (row.is_comment or row.is_total or row.cells in heading)
        and any(row.cell(column.index) for column in values)
    ]
    sheet = f"{table.sheet}: " if table.sheet else ""
    unclear = {column.key: problem for column in values if (problem := _unit_problem(table, rows, column))}
    faults += [table.fault(titles.line, sheet + key, problem) for key, problem in unclear.items()]
    values = [column for column in values if column.key not in unclear]
    pumps: dict[int, Pump] = {}
    for row in rows:
        problems: dict[str, str] = {}
        typed = {"name": " ".join(word for column in names for word in row.cell(column.index).split())}
        if any(row.cells[len(titles.cells) :]):
            problems[""] = "the row has more cells than there are titles; look for a decimal comma"
        for column in values:
            try:
                typed |= _typed(table, row.cell(column.index), column)
            except ValueError as error:
                problems[column.key] = str(error)
        try:
            pumps |= {} if problems or unclear else {row.line: Pump.model_validate(typed)}
        except ValidationError as invalid:
            problems = {str(one["loc"][0]): str(one["ctx"]["error"]) for one in invalid.errors()}
        faults += [table.fault(row.line, sheet + key, problem) for key, problem in problems.items()]
    return pumps


def _unit_problem(table: Table, rows: list[Row], column: _Column) -> str | None:
    if column.key not in _DIMENSIONS:
        return None
    dimension, unit = _DIMENSIONS[column.key]
    return table.unit_problem(rows, column.index, dimension, column.titled_unit, f"{column.key} ({unit})")


def _typed(table: Table, cell: str, column: _Column) -> dict[str, str]:
    """The cell as a project file would hold it."""
    if cell.lower() in _NOTHING:
        if column.key in _NEEDED:
            raise ValueError("the cell is empty; fill it in, or take the row out")
        return {}
    if column.key in _DIMENSIONS:
        dimension, unit = _DIMENSIONS[column.key]
        return {column.key: f"{table.quantity(cell, dimension, column.titled_unit):.15g} {unit}"}
    number = table.number(cell.removesuffix("%").strip())
    if column.key == "efficiency":  # A spreadsheet holds 76.5 % as 0.765, and no pump has under 1 %.
        return {column.key: f"{number * (100 if number <= 1 else 1):.15g} %"}
    return {column.key: f"{number:.15g}"}
