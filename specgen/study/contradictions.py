"""Warns of a figure that its neighbours contradict, in the tables of the project file."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby
from statistics import NormalDist

from pydantic import BaseModel

from specgen.core.messages import Message, Text, _, amount
from specgen.core.notebook import Notebook
from specgen.project.models.flows import DurationPoint
from specgen.project.models.machine import EfficiencyPoint, HillPoint
from specgen.project.models.project import Project
from specgen.project.models.pumps import MeasuredPoint
from specgen.project.reading.neighbours import SLIP, standing_out
from specgen.project.reading.origin import KeyPath, label_of

_DEEPEST_SAG = 0.06  # A change of jets or cells, or a propeller at part load, leaves less.
_STEEPEST_FALL = 0.5  # of the efficiency, for each share of the highest flow
_FLOOD = 10.0  # The highest flow of all may lie this much further above the rest of a duration curve.


def warn_of_contradictions(project: Project, book: Notebook) -> None:
    """Warns of each such figure, and passes on the doubts from the reading of the project's files."""
    for doubt in project.origin.doubts:
        book.find("implausible", "warning", doubt)
    for note in project.origin.notes:
        book.find("profile-steps", "note", note)
    for path, table in _tables(project, ()):
        for value, place in _contradicted(path, table):
            book.warn(
                "implausible",
                "In {key}, the value {value} ({place}) does not fit its neighbours. Check it.",
                key=label_of(path),
                value=value,
                place=place,
            )


def _tables(value: object, path: KeyPath) -> Iterator[tuple[KeyPath, tuple[object, ...]]]:
    """Every list that a model was given, however deep, with its key."""
    if isinstance(value, BaseModel):
        given = value.model_fields_set
        for name in (name for name in type(value).model_fields if name in given):
            yield from _tables(getattr(value, name), (*path, name))
    elif isinstance(value, tuple):
        yield path, value
        for index, inner in enumerate(value):
            yield from _tables(inner, (*path, index))


def _contradicted(path: KeyPath, table: tuple[object, ...]) -> Iterator[tuple[Message, Text]]:
    """Each value of a table that does not fit, with the words that say which it is."""
    if path == ("flows", "monthly"):
        flows = [flow for flow in table if isinstance(flow, float)]
        # The year is a circle, so the months are judged in the middle one of three years.
        for at in (at - 12 for at in standing_out(3 * flows) if 12 <= at < 24):
            yield amount(flows[at], "flow"), _("month {number}", number=at + 1)
    points = (row for row in table if isinstance(row, DurationPoint))
    for _season, own in groupby(points, lambda point: point.season):
        for point in _odd_ends(list(own)):
            yield amount(point.flow, "flow"), amount(point.share, "percent")
    curves = [([(row.flow, row.value) for row in table if isinstance(row, EfficiencyPoint)], "percent")]
    curves += [([(row.flow, row.efficiency) for row in table if isinstance(row, MeasuredPoint)], "flow")]
    hill = sorted((row.head, row.flow, row.value) for row in table if isinstance(row, HillPoint))
    curves += [([row[1:] for row in rows], "flow") for _head, rows in groupby(hill, lambda row: row[0])]
    for curve, kind in curves:
        if odd := _odd_efficiency(curve):
            yield amount(odd[1], "efficiency"), amount(odd[0], kind)


def _odd_efficiency(curve: list[tuple[float, float]]) -> tuple[float, float] | None:
    """The point that spoils a curve of efficiency against flow, which should arch and end gently."""
    if len(curve) < 3:
        return None
    if max(_under_chords(curve)) > _DEEPEST_SAG:
        # A point that is too high makes its neighbour sag, so blame the one without which the curve is best.
        worst = min(range(1, len(curve) - 1), key=lambda at: _roughness(curve[:at] + curve[at + 1 :]))
        return curve[worst]
    (flow, before), (highest, last) = curve[-2:]
    if before - last > max(0.1, _STEEPEST_FALL * (1 - flow / highest)):
        return curve[-1]
    return curve[0] if SLIP * curve[0][1] < curve[1][1] else None


def _under_chords(curve: Sequence[tuple[float, float]]) -> Iterator[float]:
    """How far each inner point lies under the straight line between its neighbours."""
    for (x0, y0), (x, y), (x1, y1) in zip(curve, curve[1:], curve[2:], strict=False):
        yield y0 + (y1 - y0) * (x - x0) / (x1 - x0) - y


def _roughness(curve: Sequence[tuple[float, float]]) -> float:
    return sum(max(depth, -depth / 4) for depth in _under_chords(curve))


def _odd_ends(points: list[DurationPoint]) -> Iterator[DurationPoint]:
    """The ends of a duration curve that lie far off its course. A slip further in breaks its order instead.

    The course is that of a log-normal distribution through the next two points.
    """
    wet = [point for point in points if point.flow > 0]
    for ends, sign in ((wet[:3], 1), (wet[:-4:-1], -1)) if len(wet) > 3 else ():
        x = [NormalDist().inv_cdf(min(max(point.share, 0.001), 0.999)) for point in ends]
        y = [math.log(point.flow) for point in ends]
        if x[1] != x[2]:
            expected = y[1] + (y[1] - y[2]) * (x[0] - x[1]) / (x[1] - x[2])
            if sign * (y[0] - expected) > math.log(SLIP * (_FLOOD if ends[0].share < 0.01 else 1)):
                yield ends[0]
