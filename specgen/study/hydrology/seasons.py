"""Weights the days of a record so that its gaps and part years favour no season."""

import numpy as np
from numpy.typing import NDArray

from specgen.core.maths import Array
from specgen.core.messages import Message, _
from specgen.core.notebook import Notebook
from specgen.hydro.energy import MONTH_DAYS, YEAR_DAYS
from specgen.project.models.project import Project
from specgen.project.records.daily import Days

MONTHS: tuple[Message, ...] = (
    _("January"),
    _("February"),
    _("March"),
    _("April"),
    _("May"),
    _("June"),
    _("July"),
    _("August"),
    _("September"),
    _("October"),
    _("November"),
    _("December"),
)
_LENGTHS = np.array(MONTH_DAYS)
_STARTS = np.cumsum(_LENGTHS) - _LENGTHS
_LEAST_DATES_IN_A_MONTH = 10
_LEAST_DATES = 300
_UNREMARKED_DATES = 5


def months_of(days: Days) -> NDArray[np.int64]:
    """The month of each day, from 0 for January."""
    return days.astype("datetime64[M]").astype(np.int64) % 12


def _dates_of(days: Days) -> NDArray[np.int64]:
    """The place in the calendar, from 0 to 364; 29 February counts as the 28th."""
    months = months_of(days)
    into_month = (days - days.astype("datetime64[M]")).astype(np.int64)
    return np.asarray(_STARTS[months] + np.minimum(into_month, _LENGTHS[months] - 1), dtype=np.int64)


def seasonal_hours(days: Days) -> Array:
    """The hours of a mean year that each day of the record stands for.

    The days that share a date share its 24 hours. A date that no year has gives its hours to its month.
    """
    dates, months = _dates_of(days), months_of(days)
    shares = 1 / np.bincount(dates)[dates]
    return np.asarray(
        24 * shares * (_LENGTHS[months] / np.bincount(months, shares)[months]), dtype=np.float64
    )


def require_a_year(days: Days, span: int, name: str, project: Project, book: Notebook) -> None:
    """Refuses a record that does not cover every season, since its mean year would be biased.

    `days` are the days with a flow, `span` is the length of the record in days, and `name` is its file.
    """
    covered = np.add.reduceat(np.bincount(_dates_of(days), minlength=YEAR_DAYS) > 0, _STARTS, dtype=np.int64)
    thin = [str(MONTHS[month]) for month in np.flatnonzero(covered < _LEAST_DATES_IN_A_MONTH)]
    if span < YEAR_DAYS:
        problem = f"covers {span} days, with flows from {days[0]} to {days[-1]}"
    elif thin:
        problem = f"has flows for fewer than {_LEAST_DATES_IN_A_MONTH} dates of {', '.join(thin)}"
    elif covered.sum() < _LEAST_DATES:
        problem = f"has flows for only {covered.sum()} dates of the calendar"
    else:
        if covered.sum() < YEAR_DAYS - _UNREMARKED_DATES:
            book.warn(
                "record-seasons",
                "No year of the record has a flow for {count} dates of the calendar. The other days of "
                "their months stand in for them.",
                count=int(YEAR_DAYS - covered.sum()),
            )
        return
    raise project.refusal(
        "flows.record", f"{name} {problem}, which is not a whole year; give a record that covers every season"
    )
