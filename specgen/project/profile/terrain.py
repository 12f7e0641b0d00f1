"""Takes the points of a profile; finds the slips and holes in it, and smooths the steps of a raster."""

from collections.abc import Iterator

import numpy as np

from specgen.core.errors import Fault
from specgen.core.maths import Array
from specgen.core.messages import Message, _
from specgen.project.profile.survey import Survey
from specgen.project.reading.neighbours import excursions

_LEAST_LEAP_M = 5.0
_STEEP, _CLIFF = 0.3, 1.0  # slopes
_HIGH_ABOVE_THE_SEA_M = 30.0
_LONG_LEG_M = 5000.0
_FEWEST_TREADS = 5
_FEWEST_LONG_TREADS, _POINTS_ON_A_LONG_TREAD = 3, 5  # Nobody types a level that often.
_HOLE = (
    "the level is 0, far from the others, as where a terrain model has a hole; take out each such row, "
    "or write 0.01 if the level is true"
)
_LEAP = (
    "the level leaps by {:.0f} m and straight back; mend it or take the row out, or add a point on the slope "
    "if the pipe really runs so"
)


def impossible_points(survey: Survey, tailwater: float | None) -> Iterator[Fault]:
    """A fault for each point where no pipe can lie. `tailwater` is the site's level, if it is known."""
    levels, lines, legs = survey.levels, survey.lines, np.diff(survey.distances)
    steps, is_zero = np.diff(levels), levels == 0
    holes = [first for first, _last in excursions(steps, np.diff(is_zero) & (np.abs(steps) > _LEAST_LEAP_M))]
    if tailwater is not None and tailwater > _HIGH_ABOVE_THE_SEA_M:
        holes = np.flatnonzero(np.diff(is_zero, prepend=False) & is_zero).tolist()
    problems = {at: _HOLE for at in holes if is_zero[at]}
    fall = abs(levels[0] - levels[-1])
    for first, height in () if problems else _leaps(survey, _CLIFF):
        if height > max(fall, 2 * _LEAST_LEAP_M):
            problems[first] = _LEAP.format(height)
    if len(legs) > 2 and legs.max() > max(_LONG_LEG_M, 10 * (legs.sum() - legs.max())):
        far = int(legs.argmax())
        problems[far and far + 1] = (
            f"the point lies {legs.max() / 1000:.0f} km from its neighbour, out of all "
            "proportion to the others; mend it, or add a point between them"
        )
    for at in sorted(problems)[:25]:
        yield survey.table.fault(lines[at], "", problems[at])


def doubtful_points(survey: Survey) -> Iterator[Message]:
    """A warning for each dip or hump whose two sides are far steeper than the rest, though it may be true."""
    slopes = np.sort(np.abs(np.diff(survey.levels)) / np.maximum(np.diff(survey.distances), 1e-3))
    for first, height in _leaps(survey, max(_STEEP, 2 * slopes[max(0, len(slopes) - 3) // 2]))[:5]:
        yield _(
            "In {file}, the level on line {line} leaps by {height:rough_head} and straight back. Check it.",
            file=survey.table.path.name,
            line=str(survey.lines[first]),
            height=height,
        )


def _leaps(survey: Survey, slope: float) -> list[tuple[int, float]]:
    """The first point and the height of each dip or hump whose two sides are at least this steep."""
    steps = np.diff(survey.levels)
    is_jump = np.abs(steps) >= np.maximum(_LEAST_LEAP_M, slope * np.diff(survey.distances))
    return [(first, float(min(abs(steps[[first - 1, last]])))) for first, last in excursions(steps, is_jump)]


def without_steps(distances: Array, levels: Array) -> tuple[Array, Array] | None:
    """The line through the middle of each step of a raster, or None if the points show no such steps.

    A terrain model repeats each level if it is sampled finer than its cells. A pipe does not follow these
    treads, which would add to its length. A tread far longer than the others is level ground, and stays so.
    """
    legs = np.sort(np.diff(distances)[np.diff(distances) > 0])
    starts = np.flatnonzero(np.diff(levels, prepend=np.inf))
    begin, end = distances[starts], distances[np.append(starts[1:], len(levels)) - 1]
    treads = np.sort((end - begin)[end > begin])
    is_dense = len(levels) >= _POINTS_ON_A_LONG_TREAD * len(starts)
    fewest = max(_FEWEST_LONG_TREADS if is_dense else _FEWEST_TREADS, len(starts) / 5)
    if len(treads) < fewest or legs[-1 - len(legs) // 10] > 2 * legs[len(legs) // 4]:
        return None
    inset = np.minimum((end - begin) / 2, treads[len(treads) // 2])
    inner = np.column_stack([begin + inset, end - inset]).ravel()
    return np.r_[0, inner, distances[-1]], np.r_[levels[0], levels[starts].repeat(2), levels[-1]]
