"""Takes a surveyor's table; returns the pipe's straight stretches."""

from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np

from specgen.core.errors import InputError
from specgen.core.maths import Array
from specgen.core.messages import _
from specgen.project.profile.survey import Survey, read_survey
from specgen.project.profile.terrain import doubtful_points, impossible_points, without_steps
from specgen.project.reading.origin import Origin
from specgen.project.reading.text_file import file_refusal

MAX_STRETCHES = 200
_LEAST_TOLERANCE_M, _TOLERANCE_OF_FALL = 0.1, 0.005


class Stretch(NamedTuple):
    length: float  # along the axis
    start_level: float
    end_level: float


def read_profile(path: Path, origin: Origin, tailwater: float | None = None) -> list[Stretch]:
    """The straight stretches of a pipe, in the order of the rows. Raises `InputError` with every fault.

    Warnings and notes go to `origin`. The site's `tailwater` helps to tell a hole from a true level of 0.
    """
    survey = read_survey(path)
    if faults := list(impossible_points(survey, tailwater)):
        raise InputError(faults)
    origin.doubts += doubtful_points(survey)
    if not survey.is_along and (smooth := without_steps(survey.distances, survey.levels)):
        survey = survey._replace(distances=smooth[0], levels=smooth[1])
        message = _(
            "The levels in {file} go in steps, as from a raster. The pipe is laid through the "
            "middle of each step.",
            file=path.name,
        )
        origin.notes.append(message)
    along, levels = _along_the_axis(survey), survey.levels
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


def _along_the_axis(survey: Survey) -> Array:
    """The length of pipe from the first point to each."""
    steps, falls = np.diff(survey.distances), np.abs(np.diff(survey.levels))
    if not survey.is_along:
        return np.append(0, np.cumsum(np.hypot(steps, falls)))
    if (short := np.flatnonzero(falls > steps + _LEAST_TOLERANCE_M)).size:
        message = (
            "is along the pipe by its title, but this stretch is shorter than its fall; check the numbers"
        )
        raise InputError(survey.table.fault(survey.lines[short[0] + 1], "chainage", message))
    return survey.distances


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
