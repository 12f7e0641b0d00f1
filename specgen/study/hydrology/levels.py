"""Takes the flows of a reservoir; returns the headwater level that goes with each of them."""

import numpy as np
from numpy.typing import NDArray

from specgen.core.maths import Array
from specgen.core.notebook import Notebook
from specgen.project.models.project import Project
from specgen.project.models.site import LevelRange
from specgen.project.records.daily import DailyRecord

_LONG_GAP_DAYS = 45  # ours: a monthly reading is still fine


def typed_levels(project: Project, months: NDArray[np.int64] | None) -> Array | None:
    """The level of each class, or of each entry's month. It is None if the project types no levels."""
    flows, given = project.flows, project.site.headwater
    if flows is None or not flows.typed_levels:
        return None
    if months is not None:
        return np.array(flows.headwater)[months]
    normal = given.normal if isinstance(given, LevelRange) else given
    rows = flows.classes or flows.daily_volumes or ()
    return np.array([normal if row.headwater is None else row.headwater for row in rows if row.days])


def recorded_levels(project: Project, record: DailyRecord, book: Notebook) -> Array:
    """The level of each day of a record, with straight lines across its gaps.

    A level above the range of `site.headwater` counts as the highest. One below it is NaN: the plant stands.
    """
    given, read = project.site.headwater, record.levels
    assert isinstance(given, LevelRange) and read is not None
    known = np.flatnonzero(~np.isnan(read))
    below, above = read < given.min - 1e-9, read > given.max + 1e-9
    if 2 * np.sum(below | above) > len(known):
        raise project.refusal(
            "flows.record.headwater",
            f"has levels from {np.nanmin(read):g} to {np.nanmax(read):g} m, most of them outside the "
            f"{given.min:g} to {given.max:g} m of site.headwater; check the column, its unit and its datum",
        )
    if above.any():
        book.warn(
            "levels-outside",
            "The recorded level tops the highest headwater, first on {day}, and reaches {level:level} (days "
            "in all: {count}). The energy takes the highest headwater then. Check the record, and whether "
            "the supply is specified for enough pressure.",
            day=str(record.days[above][0]),
            level=float(np.nanmax(read)),
            count=int(above.sum()),
        )
    if below.any():
        book.warn(
            "levels-outside",
            "The recorded level lies below the lowest headwater, first on {day}, and falls to {level:level} "
            "(days in all: {count}). The plant is taken to stand still then.",
            day=str(record.days[below][0]),
            level=float(np.nanmin(read)),
            count=int(below.sum()),
        )
    unread = np.cumsum(~np.isnan(record.flows))  # A gap in the flows needs no level.
    if (gap := int(np.diff(unread[known], prepend=0, append=unread[-1]).max()) - 1) > _LONG_GAP_DAYS:
        book.warn(
            "record-gaps",
            "The record has no level for {count} days on end. A straight line between the nearest levels "
            "stands in, which misses the seasons: add levels, or use only the years that have them.",
            count=gap,
        )
    levels = np.interp(np.arange(len(read)), known, read[known])
    return np.where(levels < given.min - 1e-9, np.nan, np.minimum(levels, given.max))
