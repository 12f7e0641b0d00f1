"""Takes a record of water levels and the user's rating table; returns flows."""

import numpy as np

from specgen.core.maths import Array
from specgen.project.models.record import GaugePoint
from specgen.project.records.flow_units import FlowUnit
from specgen.project.records.source import Source
from specgen.project.records.steps import Readings


def lowest_level(rating: tuple[GaugePoint, ...]) -> float:
    """The lowest level in metres that the rating leads one to expect. A gauge may read below its zero."""
    return min(0.0, rating[0].level - 0.1 * (rating[-1].level - rating[0].level))


def rated(readings: Readings, unit: FlowUnit, rating: tuple[GaugePoint, ...], source: Source) -> Readings:
    """The readings as flows in m³/s, on straight lines between the points of the rating.

    Beyond the table, its first or last line is continued. Since a rating curves up, that errs low.
    """
    levels = (readings.values * unit.factor).round(9)
    known, flows = np.array([(point.level, point.flow) for point in rating]).T
    below, above = levels < known[0], levels > known[-1]
    if 2 * np.sum(below | above) > np.sum(~np.isnan(levels)):
        message = (
            f"has levels from {np.nanmin(levels):g} to {np.nanmax(levels):g} m, most of them "
            f"outside the rating's {known[0]:g} to {known[-1]:g} m; check that both have the same zero and "
            "unit, or extend the rating"
        )
        raise source.refusal("rating", message)
    if (outside := np.flatnonzero(above | (below & (flows[0] > 0)))).size:
        source.add_warning(
            "Levels outside the rating table, such as that on line {line}, get their flow by continuing it "
            "in a straight line ({count} in all). Extend the table if they matter.",
            line=str(readings.lines[outside[0]]),
            count=len(outside),
        )
    line = np.clip(np.searchsorted(known, levels) - 1, 0, len(known) - 2)
    values: Array = flows[line] + (levels - known[line]) * (np.diff(flows) / np.diff(known))[line]
    return readings._replace(values=values.clip(min=0))
