"""Takes a user's list of pumps, as CSV or XLSX; returns the pumps at their best points."""

import re
import unicodedata
from collections import Counter
from pathlib import Path

from pydantic import ValidationError

from specgen.core.errors import Fault, InputError
from specgen.core.messages import _, amount
from specgen.core.notebook import Notebook
from specgen.project.models.pumps import Pump
from specgen.project.reading import units
from specgen.project.reading.neighbours import standing_out
from specgen.project.reading.tables import Column, Row, Table, read_tables, split_title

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
_NAMES = {title: name for name, titles in _TITLES.items() for title in titles.split("|")}
_NEEDED = ("name", "head", "flow", "speed")
_DIMENSIONS = {"head": units.HEAD, "flow": units.FLOW, "speed": units.SPEED, "max_speed": units.SPEED}
_UNITS = {"head": "m", "flow": "m3/s", "speed": "rpm", "max_speed": "rpm"}  # of the calculation
# Units as they end the name of a column in a database.
_SUFFIXES = {"m3s": "m3/s", "m3h": "m3/h", "ls": "l/s", "pct": "%", "percent": "%"}
_NOTHING = ("", "-", "–", "n/a", "na")


def read_catalogue(path: Path, book: Notebook) -> tuple[Pump, ...]:
    """The pumps of every sheet that has the four needed columns. Raises `InputError` with every fault.

    A figure that the rows around it contradict gets a warning in `book`.
    """
    found = [(table, max(table.rows[:50], key=lambda row: len(_columns(row)))) for table in read_tables(path)]
    whole = [(table, titles) for table, titles in found if not _missing(titles)]
    if not whole:
        table, titles = found[0]
        remedy = "title the columns as in: name, head (m), flow (l/s), speed (rpm), efficiency (%)"
        raise InputError(table.fault(titles.line, _missing(titles), f"no column has this title; {remedy}"))
    faults: list[Fault] = []
    sheets = [(table, _pumps(table, titles, faults)) for table, titles in whole]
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


def _missing(titles: Row) -> str:
    """The names of the needed columns that these titles lack."""
    names = {column.name for column in _columns(titles)}
    return ", ".join(name for name in _NEEDED if name not in names)


def _columns(titles: Row) -> list[Column]:
    """The columns whose title is known. Its unit stands in brackets, or is its last word."""
    columns = []
    for at, cell in enumerate(titles.cells):
        title, unit = split_title(unicodedata.normalize("NFC", cell))
        title = " ".join(re.sub(r"[.-](?!\d)", " ", title).split())
        if title not in _NAMES and not unit:
            title, _space, unit = title.rpartition(" ")
            unit = _SUFFIXES.get(unit, unit)
            if not _is_unit(_NAMES.get(title, ""), unit):
                continue
        if name := _NAMES.get(title):
            columns.append(Column(name, at, unit, _DIMENSIONS.get(name)))
    return columns


def _is_unit(name: str, word: str) -> bool:
    if name in _DIMENSIONS:
        return bool(_DIMENSIONS[name].factor(word))
    return name == "efficiency" and word == "%"


def _pumps(table: Table, titles: Row, faults: list[Fault]) -> dict[int, Pump]:
    """The pumps of a sheet by their lines. What is wrong is added to `faults`."""
    below, columns = table.units_below(titles), _columns(titles)
    names = [column for column in columns if column.name == "name"]
    values = [_with_unit(column, below) for column in columns if column.name != "name"]
    for name, count in Counter(column.name for column in values).items():
        if count > 1:
            raise InputError(table.fault(titles.line, name, "two columns give this; keep one"))
    heading = [row.cells for row in table.rows if row.line in (titles.line, below.line)]  # on every page
    rows = [
        row
        for row in table.rows_below(titles)
        if not row.is_total and row.cells not in heading and any(row.cell(column.at) for column in values)
    ]
    sheet = f"{table.sheet}: " if table.sheet else ""
    unclear = {
        column.name: problem
        for column in values
        if (problem := column.unit_problem(rows, f"{column.name} ({_UNITS.get(column.name)})"))
    }
    faults += [table.fault(titles.line, sheet + name, problem) for name, problem in unclear.items()]
    values = [column for column in values if column.name not in unclear]
    pumps: dict[int, Pump] = {}
    for row in rows:
        problems: dict[str, str] = {}
        typed = {"name": " ".join(word for column in names for word in row.cell(column.at).split())}
        if any(row.cells[len(titles.cells) :]):
            problems[""] = "the row has more cells than there are titles; look for a decimal comma"
        for column in values:
            try:
                typed |= _typed(table, row.cell(column.at), column)
            except ValueError as error:
                problems[column.name] = str(error)
        try:
            pumps |= {} if problems or unclear else {row.line: Pump.model_validate(typed)}
        except ValidationError as invalid:
            problems = {str(one["loc"][0]): str(one["ctx"]["error"]) for one in invalid.errors()}
        faults += [table.fault(row.line, sheet + name, problem) for name, problem in problems.items()]
    return pumps


def _with_unit(column: Column, below: Row) -> Column:
    """A column with the unit from the row below, if its title has none. A speed needs none."""
    usual = "rpm" if column.dimension is units.SPEED else ""
    return column._replace(unit=column.unit or below.cell(column.at) or usual)


def _typed(table: Table, cell: str, column: Column) -> dict[str, str]:
    """The cell as a project file would hold it."""
    if cell.lower() in _NOTHING:
        if column.name in _NEEDED:
            raise ValueError("the cell is empty; fill it in, or take the row out")
        return {}
    if column.dimension:
        value = table.quantity(cell, column.dimension, column.unit)
        return {column.name: f"{value:.15g} {_UNITS[column.name]}"}
    number = table.number(cell.removesuffix("%").strip())
    if column.name == "efficiency":  # A spreadsheet holds 76.5 % as 0.765, and no pump has under 1 %.
        return {column.name: f"{number * (100 if number <= 1 else 1):.15g} %"}
    return {column.name: f"{number:.15g}"}
