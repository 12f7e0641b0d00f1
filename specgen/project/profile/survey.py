"""Takes a surveyor's table, as CSV or XLSX; returns its points, each with its distance and its level."""

import re
from pathlib import Path
from typing import NamedTuple

import numpy as np

from specgen.core.errors import InputError
from specgen.core.maths import Array
from specgen.project.reading import units
from specgen.project.reading.numbers import NUMBER
from specgen.project.reading.tables import Column, Row, Table, read_tables, split_title
from specgen.project.reading.text_file import file_refusal
from specgen.project.reading.words import Words, folded

_CHAINAGE = Words(
    "chainage ch station sta distance dist pk pm abscisse stationierung kilometrierung distanz progressiva"
)
_LEVEL = Words("level elevation elev ele z rl altitude alt height cote niveau hohe hoehe kote quota cota")
_AXIS = Words("axis centre center centreline centerline axe achse achs* rohrachs*")
# Which of x and y runs east differs between countries, and does not change a length.
_COORDINATES = {
    "longitude": Words("longitude lon long lng"),
    "latitude": Words("latitude lat"),
    "easting": Words("easting* east e x xcoord est este ost ostwert rechts rechtswert"),
    "northing": Words("northing* north n y ycoord nord norte nordwert hoch hochwert"),
}
_NOT_THE_AXIS = Words(
    "ground terrain natural gelande* tn invert radier sohle* rohrsohle* crown top water partial partielle "
    "difference"
)
_ALONG = Words("slope sloping inclined along developed developpee schrag*")  # not the horizontal distance
_DIAMETER = Words("diameter dn diametre durchmesser")
_IN_KILOMETRES = re.compile(
    r"(?:(?:km|ch|pk|sta)\.? ?)?(\d+) ?\+ ?(\d{3}(?:[.,]\d+)?)", re.IGNORECASE
)  # 1+250.5
_TITLES = "title them as in: chainage (m), level (m); or easting (m), northing (m), level (m)"
_PLACES = (("chainage",), ("easting", "northing"), ("longitude", "latitude"))
_DIMENSIONS = {"level": units.LEVEL, "longitude": None, "latitude": None}  # The others are lengths.
_RANGES = {"level": (-1000, 7000), "chainage": (-2e6, 2e6), "longitude": (-180, 360), "latitude": (-90, 90)}
_EARTH_RADIUS_M = 6_371_000
_TURNS_BACK = np.cos(np.radians(150))
_LEAST_LEG_M = 2.0  # Shorter ones may point anywhere, by the error of the survey.


class Survey(NamedTuple):
    """The points of a profile, in the order of their rows."""

    table: Table
    lines: list[int]
    distances: Array  # from the first point
    levels: Array
    is_along: bool  # whether the distances are along the pipe, and not horizontal


def read_survey(path: Path) -> Survey:
    """Reads the points by their chainage or their coordinates. Raises `InputError` with every fault."""
    found = [
        (table, row)
        for table in read_tables(path)
        if (row := next(filter(_has_titles, table.rows[:50]), None))
    ]
    if not found:
        raise file_refusal(path, f"has no columns of chainage and level; {_TITLES}")
    if len(found) > 1:
        raise file_refusal(path, f"has a profile on {len(found)} sheets; keep one")
    table, titles = found[0]
    _require_one_diameter(table, titles)
    columns = [_column(table, titles, name) for name in (*_place(table, titles), "level")]
    lines, points = _points(table, titles, columns)
    if len(lines) < 2:
        raise file_refusal(path, "has fewer than two different points; give at least the pipe's two ends")
    steps = np.diff(points[:, :-1], axis=0)
    if columns[0].name == "longitude":
        steps = _EARTH_RADIUS_M * np.radians(steps) * [np.cos(np.radians(points[0, 1])), 1]
    _require_onward(table, lines, steps)
    distances = np.append(0, np.cumsum(np.linalg.norm(steps, axis=1)))
    return Survey(table, lines, distances, points[:, -1], _ALONG.found_in(titles.cell(columns[0].at)))


def _require_onward(table: Table, lines: list[int], steps: Array) -> None:
    """Refuses points that are out of order. A mistyped place also leads away from the line and back."""
    if steps.shape[1] == 1:
        wrong = np.flatnonzero(steps[:, 0] * np.sign(steps.sum()) < 0)
        message = (
            "the chainage turns back; list the points in the direction of flow, each measured from the start"
        )
    else:
        lengths = np.linalg.norm(steps, axis=1)
        legs = np.flatnonzero(lengths > _LEAST_LEG_M)
        headings = steps[legs] / lengths[legs, None]
        wrong = legs[:-1][np.sum(headings[:-1] * headings[1:], axis=1) < _TURNS_BACK]
        message = (
            "the line turns back here; check the coordinates, and list the points in the direction of flow"
        )
    if wrong.size:
        raise InputError(table.fault(lines[at + 1], "", message) for at in wrong[:25])


def _require_one_diameter(table: Table, titles: Row) -> None:
    for at in (at for at, title in enumerate(titles.cells) if _DIAMETER.found_in(title)):
        cells = {row.cell(at) for row in table.rows if row.line > titles.line and not row.is_total}
        if sum(bool(NUMBER.search(cell)) for cell in cells) > 1:
            message = "changes along the pipe; give a pipe, with a profile of its own, for each diameter"
            raise InputError(table.fault(titles.line, titles.cell(at), message))


def _has_titles(row: Row) -> bool:
    names = set(map(_name, row.cells))
    has_place = any(names.issuperset(place) for place in _PLACES)
    return has_place and "level" in names and not any(map(NUMBER.fullmatch, row.cells))


def _name(title: str) -> str:
    """What a column holds by its title, or an empty text."""
    bare = split_title(title)[0]
    if _LEVEL.found_in(title):
        return "level"
    if _CHAINAGE.found_in(title) or bare == "km":
        return "chainage"
    coordinate = next((name for name, words in _COORDINATES.items() if words.found_in(bare)), "")
    return coordinate or ("level" if _AXIS.found_in(title) or bare == "h" else "")


def _place(table: Table, titles: Row) -> tuple[str, ...]:
    """The names of the columns that place a point. A `Station` without a unit may only name the point."""
    names = [_name(cell) for cell in titles.cells]
    given = [place for place in _PLACES if set(place) <= set(names)]
    with_unit = {name for at, name in enumerate(names) if _unit(table, titles, at)}
    return next((place for place in given if place[0] in with_unit), given[-1])


def _unit(table: Table, titles: Row, at: int) -> str:
    title = titles.cell(at)
    last_word = re.split(r"[ _/]", title)[-1]
    unit = split_title(title)[1] or (last_word if units.is_unit(last_word) else "")
    return unit or table.units_below(titles).cell(at)


def _column(table: Table, titles: Row, name: str) -> Column:
    named = {at: cell for at, cell in enumerate(titles.cells) if _name(cell) == name}
    left = [at for at, cell in named.items() if not _NOT_THE_AXIS.found_in(cell)]
    left = [at for at in left if _AXIS.found_in(named[at]) or "chainage" in folded(named[at])] or left
    left = [at for at in left if split_title(named[at])[1]] or left  # A station may be only a point's name.
    left = [at for at in left if len(split_title(named[at])[0]) > 1] or left  # H or N may be anything.
    if len(left) != 1:
        message = (
            f"no single column gives that of the pipe's axis, among {', '.join(named.values())}; {_TITLES}"
        )
        raise InputError(table.fault(titles.line, name, message))
    return Column(name, left[0], _unit(table, titles, left[0]), _DIMENSIONS.get(name, units.LENGTH))


def _points(table: Table, titles: Row, columns: list[Column]) -> tuple[list[int], Array]:
    """The line of each point, and its values in these columns."""
    rows = [
        row
        for row in table.rows_below(table.units_below(titles))
        if not row.is_total and any(re.search(r"\d", row.cell(column.at)) for column in columns)
    ]
    problems = {column.name: column.unit_problem(rows, f"{column.name} (m)") for column in columns}
    faults = [table.fault(titles.line, name, problem) for name, problem in problems.items() if problem]
    points = []
    for row in () if faults else rows:
        try:
            if table.separator and any(row.cells[len(titles.cells) :]):
                raise ValueError("the row has more cells than there are titles; look for a decimal comma")
            points.append([_value(table, row.cell(column.at), column) for column in columns])
        except ValueError as error:
            faults.append(table.fault(row.line, "", str(error)))
    if faults:
        raise InputError(faults[:25])
    return [row.line for row in rows], np.array(points)


def _value(table: Table, cell: str, column: Column) -> float:
    if not cell:
        raise ValueError(f"the {column.name} is missing; fill it in, or take the row out")
    if column.name == "chainage" and (found := _IN_KILOMETRES.fullmatch(cell)):
        return 1000 * int(found[1]) + float(found[2].replace(",", "."))
    if column.dimension:
        value = table.quantity(cell, column.dimension, column.unit)
    else:
        value = table.number(cell.removesuffix("°"))
    low, high = _RANGES.get(column.name, (-1e8, 1e8))
    if not low <= value <= high:
        shown = f"{value:g}{' m' if column.dimension else '°'}"
        raise ValueError(f"a {column.name} of {shown} is out of range; mend the number, or take the row out")
    return value
