"""Takes a table of measurements; returns its rows as quantities, or every fault with its line."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from specgen.core.errors import Fault, InputError
from specgen.project.reading import units
from specgen.project.reading.numbers import NUMBER
from specgen.project.reading.tables import Column, Row, Table, read_tables, split_title
from specgen.project.reading.text_file import file_refusal
from specgen.tender.figures.table import LIMITED
from specgen.tender.figures.values import GAUGE_PRESSURE, SURGE

_TORQUE = units.Dimension("a torque", "5 kNm", units.TORQUE.factors)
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
# What a run consists of, with the columns that may give each part.
_PARTS = {
    "flow": {"flow", "efficiency"},
    "head": {"head", "net head", "effective head", "inlet pressure", "headwater level"},
    "power": {"power", "electrical power", "shaft power", "torque"},
}
_READ_IN_A_RUN = ("vibration", "noise")  # The other limited figures are read in a trip, or at rest.
# A title with such a word gives what a reading is held against, or what it is corrected by.
_NO_READING = re.compile(r"limit|guarant|garant|grenz|allow|admis|zulassig|background|de fond|hintergrund")
_MEAN_OR_SUM = re.compile(
    r"(?:total|sum|somme|summe|gesamt|mean|average|avg|moyenne|mittel|durchschnitt)(?:s| value|wert)?[.: ]*",
    re.IGNORECASE,
)
_EXTREME = re.compile(r"(?:max|min)(?:imum)?[.: ]*", re.IGNORECASE)
_MOST_RUNS = 1000
_ONE_ROW = "give one row of means for each run"


@dataclass(frozen=True)
class Reading:
    """One row of the measurements, with its values in the units of the calculation."""

    line: int
    values: dict[str, float]  # by the name of the column; an empty cell is left out
    words: dict[str, str]
    is_run: bool = False  # else it gives only what is held against a limit, as a load rejection does

    @property
    def parts(self) -> set[str]:
        """Which of the flow, the head and the power it gives."""
        return _parts(name for name, value in self.values.items() if value)


@dataclass(frozen=True)
class Readings:
    """The table of a test's measurements."""

    table: Table
    title_line: int
    rows: tuple[Reading, ...]
    unknown: tuple[str, ...]  # titles of the columns that were not read
    summaries: tuple[int, ...]  # the lines that only sum up the others, and are not among `rows`

    def fault(self, line: int | None, key: str, message: str) -> Fault:
        """Returns a fault that names the file, the line and the column."""
        return _fault(self.table, line, key, message)


def read_readings(path: Path) -> Readings:
    """Reads the measurements of a test from a CSV or XLSX file. Raises `InputError`."""
    found = [
        (table, row)
        for table in read_tables(path)
        if (row := next(filter(_has_titles, table.rows[:100]), None))
    ]
    if not found:
        example = "flow [m3/s], net head [m], electrical power [kW]"
        raise file_refusal(path, f"has no row of column titles; start it with {example}")
    if len(found) > 1:
        sheets = ", ".join(str(table.sheet) for table, _titles in found)
        raise file_refusal(path, f"has readings on the sheets {sheets}; put them on one")
    [(table, titles)] = found
    columns, body = _columns(titles), list(table.rows_below(titles))
    if body and not any(NUMBER.match(cell) and cell != "1/min" for cell in body[0].cells):  # a row of units
        below = body.pop(0)
        columns = [one._replace(unit=one.unit or below.cell(one.at).strip("[]() ")) for one in columns]
    names = [column.name for column in columns if column.name not in ("run", *LIMITED)]
    twice = [name for name in _COLUMNS if names.count(name) > 1]
    faults = [_fault(table, titles.line, name, "has two columns; keep one") for name in twice]
    if not 0 < len(body) <= _MOST_RUNS:
        raise InputError([*faults, _fault(table, titles.line, "", f"has {len(body)} runs; {_ONE_ROW}")])
    for column in list(columns):
        if problem := _unit_problem(column, body):
            faults.append(_fault(table, titles.line, column.name, problem))
            columns.remove(column)  # Its cells would each repeat the fault.
    summaries = _summaries(body, columns)
    body = [row for row in body if row.cells != titles.cells and row.line not in summaries]
    rows = tuple(_reading(table, titles, row, columns, faults) for row in body)
    # A row of the test programme's sheet that was left blank has only its number and its aim.
    rows = tuple(_with_runs_marked([row for row in rows if row.values], columns))
    if not (rows or faults):
        faults.append(_fault(table, titles.line, "", f"has no readings yet; {_ONE_ROW}"))
    if faults:
        raise InputError(faults)
    unknown = tuple(cell for cell in titles.cells if cell and not _column(cell)[0])
    return Readings(table, titles.line, rows, unknown, summaries)


def _with_runs_marked(rows: Sequence[Reading], columns: Sequence[Column]) -> Iterator[Reading]:
    """Tells the steady runs from the rows that only note at which load a limited figure was read."""
    complete = {"head", "power"}.union(*(row.parts for row in rows))
    is_table_of_runs = _parts(column.name for column in columns) >= {"head", "power"}
    for row in rows:
        limited = {name.removesuffix(" %") for name in row.values} & LIMITED.keys()
        # Among runs, one with a gap still counts, so that it is refused and not passed over.
        has_gap = is_table_of_runs and limited <= set(_READ_IN_A_RUN) and len(row.parts) == 2
        yield replace(row, is_run=not limited or row.parts == complete or has_gap)


def _parts(names: Iterable[str]) -> set[str]:
    return {part for name in names for part, own in _PARTS.items() if name in own}


def _summaries(body: list[Row], columns: list[Column]) -> tuple[int, ...]:
    """The lines that are named as the mean, the sum or the extremes of the runs."""
    of_a_run = [column.at for column in columns if column.dimension and column.name not in LIMITED]
    others = [row for row in body if not any(map(_EXTREME.fullmatch, row.cells))]
    read = {(at, row.cell(at)) for row in others for at in of_a_run}

    def sums_up(row: Row) -> bool:
        cells = {(at, row.cell(at)) for at in of_a_run if row.cell(at)}
        if not cells:  # It may hold the total loss of the transformers, or the highest noise.
            return False
        # "Max" may as well name the run at full opening, but that has readings of its own.
        is_extreme = any(map(_EXTREME.fullmatch, row.cells)) and cells <= read
        return is_extreme or any(map(_MEAN_OR_SUM.fullmatch, row.cells))

    lines = tuple(row.line for row in body if sums_up(row))
    has_runs = any(row.cell(at) for row in body if row.line not in lines for at in of_a_run)
    return lines if has_runs else ()  # A table of means alone has a run in each row.


def _fault(table: Table, line: int | None, key: str, message: str) -> Fault:
    return table.fault(line, ", ".join(filter(None, (table.sheet and f"sheet {table.sheet}", key))), message)


def _has_titles(row: Row) -> bool:
    return sum(column.dimension is not None for column in _columns(row)) >= 2


def _columns(titles: Row) -> list[Column]:
    named = enumerate(map(_column, titles.cells))
    return [Column(name, at, unit, _COLUMNS[name][0]) for at, (name, unit) in named if name]


def _unit_problem(column: Column, rows: list[Row]) -> str | None:
    dimension = column.dimension
    if dimension is None or dimension is units.SHARE or (dimension is SURGE and "%" in column.unit):
        return None
    return column.unit_problem(rows, f"{column.name} [{dimension.example.split()[-1]}]")


def _column(title: str) -> tuple[str | None, str]:
    """The quantity and the unit of `Flow [l/s]`, `flow l/s` or `flow_m3s`."""
    name, unit = split_title(title.lstrip("# ") or title)
    name = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    name = " ".join(re.sub(r"[-.:]", " ", name).split())
    if keys := [key for key, column in LIMITED.items() if re.search(column.words, name)]:
        if _NO_READING.search(name):
            return None, ""
        return _limited(keys, unit, title.replace("_", " ").split()[-1].strip("[]"))
    if not unit and name not in _NAMES:
        name, _space, unit = name.rpartition(" ")
        name, unit = name.removesuffix(" in").strip(" ,/"), {"m3s": "m3/s", "ls": "l/s"}.get(unit, unit)
        dimension = _COLUMNS[_NAMES[name]][0] if name in _NAMES else None
        if dimension is None or not dimension.factor(unit):
            return None, ""
    if name == "p" and units.PRESSURE.factor(unit):
        name = "pressure"
    return _NAMES.get(name), unit


def _limited(keys: list[str], unit: str, last_word: str) -> tuple[str, str]:
    """The figure and the unit of a title that holds the words of these figures.

    Of several, as in `pressure rise at runaway [m]`, it is the last that has this unit.
    """
    fitting = [key for key in keys if LIMITED[key].dimension.factor(unit or last_word)]
    key = (fitting or keys)[-1]
    dimension = LIMITED[key].dimension
    if len(dimension.factors) == 1:  # A title need not spell the only unit that there is.
        return key, dimension.example.split()[-1]
    return key, unit or (last_word if fitting or last_word == "%" else "")


def _reading(table: Table, titles: Row, row: Row, columns: list[Column], faults: list[Fault]) -> Reading:
    reading = Reading(row.line, {}, {})
    if table.separator and any(row.cells[len(titles.cells) :]):
        message = "has more cells than titles; with decimal commas, part the cells by semicolons"
        faults.append(_fault(table, row.line, "", message))
        return reading
    for name, at, unit, dimension in columns:
        cell = row.cell(at)
        if not cell or (name in LIMITED and cell in ("-", "–")):
            continue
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
