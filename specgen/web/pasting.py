"""Takes cells that were copied from a spreadsheet; returns the table of the project that they make.

Titles and units say which column is which. Where two readings are possible, the user is asked.
"""

import re
from itertools import pairwise, permutations
from typing import Any, NamedTuple

from pydantic import ValidationError

from specgen.core.messages import Message, _, joined
from specgen.project.keys import Group, Key, Names, Shape
from specgen.project.models.flows import DurationPoint, FlowClass, Flows
from specgen.project.reading.numbers import NUMBER
from specgen.project.reading.origin import KeyPath
from specgen.project.reading.yaml_file import Data, value_at
from specgen.web.cells import Column, columns_of
from specgen.web.refusals import NotSaved, Question
from specgen.web.shapes import chosen, inside, number_and_unit

_CLASSES, _CURVE = ("flows", "classes"), ("flows", "duration_curve")
_DURATIONS = ("days", "exceedance")
_TOO_WIDE = _("The copied cells have more columns than the table has from this cell on.")
_UNCLEAR = _("It is not clear which column is which. Copy only the columns of this table, in its order.")


class Place(NamedTuple):
    """The cell into which the user pastes: its path, and the shape of each part of that path."""

    path: KeyPath
    shapes: list[Shape]


class _Reading(NamedTuple):
    path: KeyPath  # of the table
    keys: dict[str, Key]
    rows: list[Any]
    fit: int
    is_in_order: bool  # The columns stand as in the form.

    @property
    def layout(self) -> KeyPath:
        """The table and the keys that it fills. Readings that differ only in their columns share it."""
        return (*self.path, *self.keys)

    @property
    def name(self) -> Message:
        """The first row as it was read, which shows the user at a glance what each column was taken for."""
        cells = (joined((key.title, self.rows[0].get(name, "")), " ") for name, key in self.keys.items())
        if self.path not in (_CLASSES, _CURVE):
            return joined(cells, ", ")
        title = Group(Flows).keys[str(self.path[1])].title
        return _("{item}: {kind}", item=title, kind=joined(cells, ", "))

    def numbers(self, name: str) -> list[float]:
        """The numbers of a column, without their units. A cell that has none is left out."""
        return [float(found[0]) for row in self.rows if (found := NUMBER.match(row.get(name, "")))]


def pasted(text: str, place: Place, data: Data, answer: int | None) -> tuple[KeyPath, Data, Message]:
    """The path of the table that the cells go to, all its rows, and a sentence on how they were read.

    A whole table replaces the old one. Fewer columns, or rows below the first, replace only their cells.
    Raises `NotSaved` if the cells cannot be read, and `Question` if `answer` has yet to pick a reading.
    """
    depth = max(at for at, part in enumerate(place.path) if isinstance(part, int))
    path, start = place.path[:depth], int(place.path[depth])
    old = value_at(data, path) or []
    item = inside(chosen(place.shapes[depth - 1], old), 0)
    if not isinstance(item, Group):
        values = _values(text, place, data)
        notice = _("Values pasted: {count}.", count=len(values))
        if isinstance(values, dict):
            return path, values, notice
        return path, [*old[:start], *values, *old[start + len(values) :]] if start else values, notice
    columns, names = columns_of(text), list(item.keys)
    is_from_the_top = place.path[depth:] == (0, names[0]) and len(columns[0].cells) > 1
    if len(columns) > 1 and (is_from_the_top or any(column.title for column in columns)):
        reading = _chosen(_readings(columns, path, item, data), answer)
        rows = reading.rows
    else:
        names = names[names.index(str(place.path[-1])) :][: len(columns)]
        if len(names) < len(columns):
            raise NotSaved(_TOO_WIDE)
        reading = _reading(columns, path, {name: item.keys[name] for name in names}, data, True)
        rows = [*old, *[{}] * (start + len(reading.rows) - len(old))]
        for at, row in enumerate(reading.rows, start):
            rows[at] = (rows[at] or {}) | row
    notice = _("Rows pasted: {count}. The first reads: {row}.", count=len(reading.rows), row=reading.name)
    return reading.path, rows, notice


def _values(text: str, place: Place, data: Data) -> list[Data] | dict[str, Data]:
    """The values for a list of one column. They may lie in a row, and months may come with their names."""
    path, group = place.path[:-1], place.shapes[-3] if len(place.shapes) > 2 else None
    key = group.keys.get(str(path[-1])) if isinstance(group, Group) else None
    if not key or not NUMBER.match(key.example):
        return [one.strip() for one in re.split(r"[\t\r\n]", text) if one.strip()]
    columns, unit = columns_of(text), _shown_unit(value_at(data, (*path, 0)), key)
    is_a_row = len(columns[0].cells) == 1
    cells: list[Data] = [one for column in columns for one in column.with_units(unit)]
    names = [column.title for column in columns] if is_a_row else columns[0].cells
    takes_names = any(isinstance(one, Names) for one in getattr(key.shape, "options", ()))
    if takes_names and len(columns) > 1 and all(one[:1].isalpha() for one in names):
        values = cells if is_a_row else cells[len(names) :]
        if len(values) == len(set(names)):
            return dict(zip(names, values, strict=True))
    if len(columns) > 1 and not is_a_row:
        raise NotSaved(_TOO_WIDE)
    return cells


def _shown_unit(first_cell: Data, key: Key) -> str:
    """The unit that the form shows in the first cell of a column."""
    usual = number_and_unit(key.example)[1]
    return usual and (number_and_unit(str(first_cell))[1] or usual)


def _reading(
    columns: list[Column], path: KeyPath, keys: dict[str, Key], data: Data, in_order: bool
) -> _Reading:
    cells, fit = {}, 0
    for column, (name, key) in zip(columns, keys.items(), strict=True):
        cells[name] = column.with_units(_shown_unit(value_at(data, (*path, 0, name)), key))
        is_fraction = all(NUMBER.fullmatch(one) and float(one) <= 1 for one in column.cells)
        if name == "exceedance" and is_fraction and not column.unit:
            cells[name] = [f"{float(one) * 100:.12g} %" for one in column.cells]
        is_extra = len(cells) > 2 and not key.field.is_required()  # Its title must speak for it.
        fit += column.fit(name, key) or -is_extra
    lines = zip(*cells.values(), strict=True)
    rows = [{name: one for name, one in zip(cells, line, strict=True) if one} for line in lines]
    return _Reading(path, keys, rows, fit, in_order)


def _readings(columns: list[Column], path: KeyPath, item: Group, data: Data) -> list[_Reading]:
    """The ways to take columns for keys that suit the titles and the units best."""
    tables = [(path, item.keys)]
    if path in (_CLASSES, _CURVE):  # A point of a curve has its exceedance or its days, and never both.
        point = Group(DurationPoint).keys
        tables = [(_CURVE, {name: point[name] for name in point if name != other}) for other in _DURATIONS]
        tables.append((_CLASSES, Group(FlowClass).keys))
    # Columns with titles may hold more than the table takes. Without titles, each must find its key.
    sizes = range(2, len(columns) + 1) if any(column.title for column in columns) else [len(columns)]
    readings = [
        _reading(
            [columns[at] for at in order],
            table,
            dict([*keys.items()][:size]),
            data,
            order == tuple(range(size)),
        )
        for table, keys in tables
        for size in sizes
        if sum(key.field.is_required() for key in keys.values()) <= size <= len(keys)
        for order in permutations(range(len(columns)), size)
    ]
    if not readings:
        raise NotSaved(_UNCLEAR)
    best = max(one.fit for one in readings)
    readings = [one for one in readings if one.fit == best]
    return _likely_flows(readings, path) if len(tables) > 1 else readings


def _chosen(readings: list[_Reading], answer: int | None) -> _Reading:
    """The one reading that is left, or else the user's answer. Columns in the form's order are taken so."""
    in_order = {one.layout for one in readings if one.is_in_order}
    readings = [one for one in readings if one.is_in_order or one.layout not in in_order]
    if len({one.layout for one in readings}) < len(readings):
        raise NotSaved(_UNCLEAR)
    if answer is None and len(readings) > 1:
        raise Question(_("What is the pasted table?"), [one.name for one in readings])
    return readings[answer or 0]


def _likely_flows(readings: list[_Reading], path: KeyPath) -> list[_Reading]:
    """Flow classes and a duration curve look alike, and the wrong one gives a wrong energy with no fault."""
    classes = [one for one in readings if one.path == _CLASSES and _is_valid(one)]
    for one in classes:
        if 364 <= sum(days := one.numbers("days")) <= 366 and max(days) > 100:
            return [one]
    curves = [one for one in readings if one.path == _CURVE]
    # A curve that covers too little of the year is still a curve. Its fault then shows in the form.
    curves = [*filter(_is_valid, curves)] or [*filter(_is_falling, curves)]
    if curves and path == _CURVE:
        return curves
    return [*curves, *classes] or [one for one in readings if one.path == path] or readings


def _is_valid(reading: _Reading) -> bool:
    try:
        Flows.model_validate({reading.path[1]: reading.rows})
    except ValidationError:
        return False
    return True


def _is_falling(curve: _Reading) -> bool:
    """Whether each flow that lasts longer is smaller, and the durations are possible ones."""
    name = list(curve.keys)[1]
    points = sorted(zip(curve.numbers(name), curve.numbers("flow"), strict=False))
    is_possible = bool(points) and 10 <= points[-1][0] <= (366 if name == "days" else 100)
    return is_possible and all(one[0] < two[0] and one[1] >= two[1] for one, two in pairwise(points))
