"""Takes a table of measurements; returns its rows as quantities, or every fault with its line."""

import re
import unicodedata
from dataclasses import dataclass
from pathlib import Path

from specgen.core.errors import Fault, InputError
from specgen.project.reading import units
from specgen.project.reading.numbers import NUMBER
from specgen.project.reading.tables import Row, Table, read_tables, split_title
from specgen.tender.figures.table import LIMITED
from specgen.tender.figures.values import GAUGE_PRESSURE, SURGE

_TORQUE = units.Dimension("a torque", "5 kNm", {"nm": 1.0, "knm": 1e3})
# Each quantity, with its dimension and the titles that it goes by.
_COLUMNS: dict[str, tuple[units.Dimension | None, str]] = {
    "flow": (units.FLOW, "q, discharge, flow rate, turbine flow, debit, durchfluss, abfluss"),
    "head": (units.HEAD, "h, total head, chute, fallhohe, forderhohe"),  # that of the guarantees
    "net head": (units.HEAD, "hn, h n, h net, chute nette, nettofallhohe"),
    "effective head": (units.HEAD, "he, h e, chute effective, chute utile, wirksame fallhohe, nutzfallhohe"),
    "power": (units.POWER, "p, output, output power, input power, puissance, leistung"),
    "electrical power": (
        units.POWER,
        "electric power, active power, generator power, generator output, motor power, p el, pel, "
        "puissance electrique, elektrische leistung, wirkleistung",
    ),
    "shaft power": (units.POWER, "mechanical power, p mec, pmec, puissance mecanique, wellenleistung"),
    "torque": (_TORQUE, "couple, drehmoment"),
    "speed": (units.SPEED, "n, rotational speed, vitesse, vitesse de rotation, drehzahl"),
    "efficiency": (units.SHARE, "overall efficiency, rendement, wirkungsgrad"),
    "generator efficiency": (units.SHARE, "motor efficiency, rendement du generateur, generatorwirkungsgrad"),
    "drive efficiency": (
        units.SHARE,
        "gearbox efficiency, belt efficiency, rendement de la transmission, getriebewirkungsgrad",
    ),
    "inlet pressure": (
        GAUGE_PRESSURE,
        "p1, p 1, pressure, upstream pressure, delivery pressure, discharge pressure, "
        "pression, pression amont, druck, eintrittsdruck",
    ),
    "outlet pressure": (
        GAUGE_PRESSURE,
        "p2, p 2, downstream pressure, suction pressure, pression aval, austrittsdruck",
    ),
    "inlet level": (
        units.LEVEL,
        "z1, z 1, gauge level, inlet gauge level, inlet elevation, cote du manometre, manometerkote",
    ),
    "outlet level": (units.LEVEL, "z2, z 2, outlet gauge level, outlet elevation"),
    "inlet diameter": (units.LENGTH, "d1, d 1"),
    "outlet diameter": (units.LENGTH, "d2, d 2"),
    "inlet area": (units.AREA, "a1, a 1"),
    "outlet area": (units.AREA, "a2, a 2"),
    "inlet velocity": (units.VELOCITY, "v1, v 1"),
    "outlet velocity": (units.VELOCITY, "v2, v 2"),
    "headwater level": (
        units.LEVEL,
        "headwater, upstream level, niveau amont, oberwasser, oberwasserspiegel",
    ),
    "tailwater level": (
        units.LEVEL,
        "tailwater, downstream level, niveau aval, unterwasser, unterwasserspiegel",
    ),
    "axis level": (units.LEVEL, "jet level, cote de l'axe, achskote"),
    "service": (None, "mode, betriebsart"),
    "unit": (None, "groupe, maschine"),
    "run": (
        None,
        "point, no, nr, #, test, time, date, remark, remarks, note, comment, essai, messung, opening",
    ),
    **{key: (column.dimension, key) for key, column in LIMITED.items()},
}
_NAMES = {title: name for name, (_unit, titles) in _COLUMNS.items() for title in (name, *titles.split(", "))}
_MOST_RUNS = 1000


@dataclass(frozen=True)
class Reading:
    """One row of the measurements, with its values in the units of the calculation."""

    line: int
    values: dict[str, float]  # by the name of the column; an empty cell is left out
    words: dict[str, str]

    @property
    def is_run(self) -> bool:
        """Whether it is a steady run. A load rejection, say, gives only what is held against a limit."""
        given = {name.removesuffix(" %") for name in self.values}
        has_head = bool(given & {"head", "net head", "effective head", "inlet pressure", "headwater level"})
        has_power = any(
            self.values.get(name) for name in ("power", "electrical power", "shaft power", "torque")
        )
        return (has_head and has_power) or not given & LIMITED.keys()


@dataclass(frozen=True)
class Readings:
    """The table of a test's measurements."""

    table: Table
    title_line: int
    rows: tuple[Reading, ...]
    unknown: tuple[str, ...]  # titles of the columns that were not read

    def fault(self, line: int | None, key: str, message: str) -> Fault:
        """Returns a fault that names the file, the line and the column."""
        return _fault(self.table, line, key, message)


def read_readings(path: Path) -> Readings:
    """Reads the measurements of a test from a CSV or XLSX file. Raises `InputError`."""
    found = [(table, index) for table in read_tables(path) if (index := _title_row(table)) is not None]
    if not found:
        example = "flow [m3/s], net head [m], electrical power [kW]"
        raise InputError(Fault(str(path), None, "", f"has no row of column titles; start it with {example}"))
    if len(found) > 1:
        sheets = ", ".join(str(table.sheet) for table, _index in found)
        raise InputError(Fault(str(path), None, "", f"has readings on the sheets {sheets}; put them on one"))
    [(table, index)] = found
    title, body = table.rows[index], [row for row in table.rows[index + 1 :] if not row.is_comment]
    columns = [_column(cell) for cell in title.cells]
    if body and not any(NUMBER.match(cell) and cell != "1/min" for cell in body[0].cells):  # a row of units
        below = body.pop(0)
        columns = [(name, unit or below.cell(at).strip("[]() ")) for at, (name, unit) in enumerate(columns)]
    names = [name for name, _unit in columns if name not in (None, "run", *LIMITED)]
    faults = [
        _fault(table, title.line, name, "has two columns; keep one")
        for name in _COLUMNS
        if names.count(name) > 1
    ]
    if not 0 < len(body) <= _MOST_RUNS:
        faults.append(
            _fault(table, title.line, "", f"has {len(body)} runs; give one row of means for each run")
        )
        raise InputError(faults)
    for at, (name, unit) in enumerate(columns):
        dimension = _COLUMNS[name][0] if name else None
        if name and dimension and dimension is not units.SHARE and not (dimension is SURGE and "%" in unit):
            example = f"{name} [{dimension.example.split()[-1]}]"
            if problem := table.unit_problem(body, at, dimension, unit, example):
                faults.append(_fault(table, title.line, name, problem))
                columns[at] = (None, unit)  # Its cells would each repeat the fault.
    rows = tuple(_reading(table, row, columns, faults) for row in body if row.cells != title.cells)
    # A row of the test programme's sheet that was left blank has only its number and its aim.
    rows = tuple(row for row in rows if row.values)
    if not (rows or faults):
        faults.append(
            _fault(table, title.line, "", "has no readings yet; give one row of means for each run")
        )
    if faults:
        raise InputError(faults)
    unknown = tuple(
        cell for cell, (name, _unit) in zip(title.cells, columns, strict=True) if cell and not name
    )
    return Readings(table, title.line, rows, unknown)


def _fault(table: Table, line: int | None, key: str, message: str) -> Fault:
    return table.fault(line, ", ".join(filter(None, (table.sheet and f"sheet {table.sheet}", key))), message)


def _title_row(table: Table) -> int | None:
    def measured(row: Row) -> int:
        return sum(
            name is not None and _COLUMNS[name][0] is not None for name, _unit in map(_column, row.cells)
        )

    return next((index for index, row in enumerate(table.rows[:100]) if measured(row) >= 2), None)


def _column(title: str) -> tuple[str | None, str]:
    """The quantity and the unit of `Flow [l/s]`, `flow l/s` or `flow_m3s`."""
    name, unit = split_title(title.lstrip("# ") or title)
    name = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    name = " ".join(re.sub(r"[-.:]", " ", name).split())
    if keys := [key for key, column in LIMITED.items() if re.search(column.words, name)]:
        return _limited(keys, unit, title.replace("_", " ").split()[-1].strip("[]"))
    if not unit and name not in _NAMES:
        name, _space, unit = name.rpartition(" ")
        name, unit = name.removesuffix(" in").strip(" ,/"), {"m3s": "m3/s", "ls": "l/s"}.get(unit, unit)
        dimension = _COLUMNS[_NAMES[name]][0] if name in _NAMES else None
        if dimension is None or not dimension.factor(units.unit_key(unit)):
            return None, ""
    if name == "p" and units.PRESSURE.factor(units.unit_key(unit)):
        name = "pressure"
    return _NAMES.get(name), unit


def _limited(keys: list[str], unit: str, last_word: str) -> tuple[str, str]:
    """The figure and the unit of a title that holds the words of these figures.

    Of several, as in `pressure rise at runaway [m]`, it is the last that has this unit.
    """
    fitting = [key for key in keys if LIMITED[key].dimension.factor(units.unit_key(unit or last_word))]
    key = (fitting or keys)[-1]
    dimension = LIMITED[key].dimension
    if len(dimension.factors) == 1:  # A title need not spell the only unit that there is.
        return key, dimension.example.split()[-1]
    return key, unit or (last_word if fitting or last_word == "%" else "")


def _reading(table: Table, row: Row, columns: list[tuple[str | None, str]], faults: list[Fault]) -> Reading:
    reading = Reading(row.line, {}, {})
    if table.separator and any(row.cells[len(columns) :]):
        message = "has more cells than titles; with decimal commas, part the cells by semicolons"
        faults.append(_fault(table, row.line, "", message))
        return reading
    for index, (name, unit) in enumerate(columns):
        cell = row.cell(index)
        if name is None or not cell or (name in LIMITED and cell in ("-", "–")):
            continue
        dimension = _COLUMNS[name][0]
        if dimension is None:
            reading.words[name] = cell.casefold()
            continue
        try:
            if name in LIMITED:  # Of several gauges, the highest counts.
                is_share = dimension is SURGE and "%" in unit + cell
                value = abs(table.quantity(cell, units.SHARE if is_share else dimension, unit))
                key = f"{name} %" if is_share else name
                reading.values[key] = max(value, reading.values.get(key, 0.0))
            elif dimension is units.SHARE and unit in ("", "-", "1") and "%" not in cell:
                reading.values[name] = table.number(cell)
            else:
                reading.values[name] = table.quantity(cell, dimension, unit)
        except ValueError as error:
            faults.append(_fault(table, row.line, name, str(error)))
    return reading
