"""Takes a surveyor's table of chainage and level, as CSV or XLSX; returns the pipe's straight stretches."""

import re
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np

from specgen.core.errors import Fault, InputError
from specgen.core.maths import Array
from specgen.project.reading import units
from specgen.project.reading.months import folded
from specgen.project.reading.numbers import NUMBER
from specgen.project.reading.tables import Row, Table, read_tables, split_title, units_below
from specgen.project.reading.text_file import file_refusal
from specgen.project.records.vocabulary import Words

MAX_STRETCHES = 200
_LEAST_TOLERANCE_M, _TOLERANCE_OF_FALL = 0.1, 0.005
_CHAINAGE = Words(
    "chainage ch station sta distance dist pk pm abscisse stationierung kilometrierung distanz progressiva"
)
_LEVEL = Words("level elevation elev z rl altitude height cote niveau hohe hoehe kote quota cota")
_AXIS = Words("axis centre center centreline centerline axe achse achs* rohrachs*")
_NOT_THE_AXIS = Words(
    "ground terrain natural gelande* tn invert radier sohle* rohrsohle* crown top water partial partielle "
    "difference"
)
_ALONG = Words("slope sloping inclined along developed developpee schrag*")  # not the horizontal distance
_DIAMETER = Words("diameter dn diametre durchmesser")
_IN_KILOMETRES = re.compile(
    r"(?:(?:km|ch|pk|sta)\.? ?)?(\d+) ?\+ ?(\d{3}(?:[.,]\d+)?)", re.IGNORECASE
)  # 1+250.5
_TITLES = "title them as in: chainage (m), level (m)"


class Stretch(NamedTuple):
    length: float  # along the axis
    start_level: float
    end_level: float


class _Column(NamedTuple):
    name: str
    at: int
    unit: str


def read_profile(path: Path) -> list[Stretch]:
    """The straight stretches of a pipe, in the order of the rows. Raises `InputError` with every fault."""
    found = [
        (table, row)
        for table in read_tables(path)
        if (row := next(filter(_has_titles, table.rows[:50]), None))
    ]
    if not found:
        raise file_refusal(path, f"has no columns of chainage and level; {_TITLES}")
    if len(found) > 1:
        raise file_refusal(path, f"has a profile on {len(found)} sheets; keep one")
    _require_one_diameter(*found[0])
    chainages, levels = _points(*found[0])
    along = np.append(0, np.cumsum(_lengths(*found[0], chainages, levels)))
    if not along[-1]:
        raise file_refusal(path, "has fewer than two different points; give at least the pipe's two ends")
    ends = _bends(along, levels)
    if len(ends) > MAX_STRETCHES + 1:
        raise file_refusal(
            path, f"has more than the limit of {MAX_STRETCHES} bends; keep the pipe's main ones"
        )
    return [
        Stretch(float(along[end] - along[start]), float(levels[start]), float(levels[end]))
        for start, end in pairwise(ends)
    ]


def _lengths(table: Table, titles: Row, chainages: Array, levels: Array) -> Array:
    """From each point to the next, along the axis."""
    steps, falls = np.abs(np.diff(chainages)), np.abs(np.diff(levels))
    title = titles.cell(_column(table, titles, "chainage").at)
    if not _ALONG.found_in(title):
        return np.hypot(steps, falls)
    if np.any(falls > steps + _LEAST_TOLERANCE_M):
        message = f"'{title}' is along the pipe, but a stretch is shorter than its fall; check the numbers"
        raise InputError(table.fault(titles.line, "chainage", message))
    return steps


def _require_one_diameter(table: Table, titles: Row) -> None:
    for at in (at for at, title in enumerate(titles.cells) if _DIAMETER.found_in(title)):
        cells = {row.cell(at) for row in table.rows if row.line > titles.line and not row.is_total}
        if sum(bool(NUMBER.search(cell)) for cell in cells) > 1:
            message = "changes along the pipe; give a pipe, with a profile of its own, for each diameter"
            raise InputError(table.fault(titles.line, titles.cell(at), message))


def _has_titles(row: Row) -> bool:
    names = [_name(cell) for cell in row.cells]
    return "chainage" in names and "level" in names and not any(map(NUMBER.fullmatch, row.cells))


def _name(title: str) -> str:
    if _LEVEL.found_in(title) or (_AXIS.found_in(title) and not _CHAINAGE.found_in(title)):
        return "level"
    return "chainage" if _CHAINAGE.found_in(title) or title.lower() == "km" else ""


def _column(table: Table, titles: Row, name: str) -> _Column:
    named = {at: cell for at, cell in enumerate(titles.cells) if _name(cell) == name}
    left = [at for at, cell in named.items() if not _NOT_THE_AXIS.found_in(cell)]
    left = [at for at in left if _AXIS.found_in(named[at]) or "chainage" in folded(named[at])] or left
    left = [at for at in left if split_title(named[at])[1]] or left  # A station may be only a point's name.
    if len(left) != 1:
        message = (
            f"no single column gives that of the pipe's axis, among {', '.join(named.values())}; {_TITLES}"
        )
        raise InputError(table.fault(titles.line, name, message))
    title, below = named[left[0]], units_below(table, titles)
    last_word = re.split(r"[ _/]", title)[-1]
    unit = split_title(title)[1] or (last_word if units.is_unit(last_word) else "")
    return _Column(name, left[0], unit or (below.cell(left[0]) if below else ""))


def _points(table: Table, titles: Row) -> tuple[Array, Array]:
    columns = [_column(table, titles, name) for name in ("chainage", "level")]
    start = (units_below(table, titles) or titles).line
    points, lines, faults = [], [], list[Fault]()
    for row in table.rows:
        is_remark = row.is_comment or not any(re.search(r"\d", row.cell(column.at)) for column in columns)
        if row.line <= start or is_remark or row.is_total:
            continue
        try:
            if table.separator and any(row.cells[len(titles.cells) :]):
                raise ValueError("the row has more cells than there are titles; look for a decimal comma")
            points.append([_value(table, titles, row.cell(column.at), column) for column in columns])
            lines.append(row.line)
        except ValueError as error:
            faults.append(table.fault(row.line, "", str(error)))
    chainages, levels = np.array(points).reshape(-1, 2).T
    backwards = np.diff(chainages) * np.sign(chainages[-1:] - chainages[:1]) < 0
    message = (
        "the chainage turns back; list the points in the direction of flow, each measured from the start"
    )
    faults += [table.fault(lines[at + 1], "", message) for at in np.flatnonzero(backwards)]
    if faults:
        raise InputError(faults[:25])
    return chainages, levels


def _value(table: Table, titles: Row, cell: str, column: _Column) -> float:
    if not cell:
        raise ValueError(f"the {column.name} is missing; fill it in, or take the row out")
    if column.name == "chainage" and (found := _IN_KILOMETRES.fullmatch(cell)):
        return 1000 * int(found[1]) + float(found[2].replace(",", "."))
    if not column.unit and NUMBER.fullmatch(cell):
        raise InputError(table.fault(titles.line, column.name, f"has no unit; {_TITLES}"))
    is_level = column.name == "level"
    value = table.quantity(cell, units.LEVEL if is_level else units.LENGTH, column.unit)
    if not (-1000 <= value <= 7000 if is_level else abs(value) <= 2e6):
        raise ValueError(f"a {column.name} of {value:g} m is out of range; check the number and its unit")
    return value


def _bends(along: Array, levels: Array) -> list[int]:
    """The ends, and the points without which a level would be off by more than the tolerance."""
    tolerance = max(_LEAST_TOLERANCE_M, _TOLERANCE_OF_FALL * float(np.ptp(levels)))
    kept = [0, len(along) - 1]
    while len(kept) <= MAX_STRETCHES + 1:
        errors = np.abs(np.interp(along, along[kept], levels[kept]) - levels)
        if errors.max() <= tolerance:
            break
        kept = sorted([*kept, int(errors.argmax())])
    return kept
