"""Takes the `flows` section; returns the available water, as flows with their hours in a mean year."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from specgen.core.maths import Array
from specgen.core.notebook import Notebook
from specgen.hydro.curves import Curve
from specgen.hydro.energy import MONTH_DAYS, YEAR_DAYS, YEAR_HOURS, catchment_factor
from specgen.project.models.flows import DurationPoint, Flows
from specgen.project.models.project import Project
from specgen.project.records.daily import DailyRecord, Days
from specgen.study.hydrology.seasons import months_of, require_a_year, seasonal_hours

_SLICES = 10 * YEAR_DAYS  # of a typed duration curve


@dataclass(frozen=True)
class Inflow:
    """Flows with their hours. An entry is a class, a slice of a curve, a month, or a day of a record."""

    river: Array  # m³/s, at the intake
    available: Array  # what the plant may take of it
    hours: Array  # of a mean year, for each entry
    stored: bool = False  # daily volumes, which a plant may turbine at a flow of its choice
    scale: float = 1.0  # from the gauge to the intake
    curves: tuple[Curve, Curve] | None = None  # a typed duration curve: the river's, and less the residual
    record: DailyRecord | None = None
    days: Days | None = None  # of the entries, if they are a record's
    months: NDArray[np.int64] | None = None  # of the entries, from 0 for January, where they are known

    def flow_exceeded(self, share: float) -> float:
        """The flow that is available for this share of the year."""
        if self.curves:
            return max(0.0, self.curves[1].at(share))
        return float(exceeded(self.available, self.hours, np.array([share]))[0])

    def durations(self, shares: Array) -> tuple[Array, Array]:
        """The river's flow and the flow available that are reached for these shares of the year."""
        if self.curves:
            return self.curves[0].over(shares), self.curves[1].over(shares).clip(min=0)
        return exceeded(self.river, self.hours, shares), exceeded(self.available, self.hours, shares)

    def share_reaching(self, flow: float) -> float:
        """The share of the year in which this flow or more is available."""
        return min(1.0, float(self.hours[self.available >= flow * (1 - 1e-9)].sum()) / YEAR_HOURS)

    def is_steady(self, design_flow: float) -> bool:
        """Whether a machine with one flow loses nothing: the flow is constant, in excess, or stored."""
        return self.stored or bool(
            np.all((self.available >= design_flow * (1 - 1e-6)) | (self.available == 0))
        )

    @cached_property
    def merged(self) -> "Inflow":
        """The same year with equal entries merged, so that its energy takes less time to work out."""
        pairs, index = np.unique(self.river + 1j * self.available, return_inverse=True)
        hours = np.bincount(index, self.hours).astype(np.float64)
        return Inflow(pairs.real.copy(), pairs.imag.copy(), hours, self.stored)

    def up_to(self, flow: float) -> "Inflow":
        """The same year with one entry for all that offer this flow or more.

        It saves time for a plant whose output does not depend on the water that it spills.
        """
        less = self.available < flow
        river, available = np.append(self.river[less], flow), np.append(self.available[less], flow)
        return Inflow(river, available, np.append(self.hours[less], self.hours[~less].sum()), self.stored)


def exceeded(flows: Array, hours: Array, shares: Array) -> Array:
    """The flows reached for these shares of the year. Hours that no entry accounts for have no water."""
    order = np.argsort(-flows)
    reached: NDArray[np.intp] = np.searchsorted(np.cumsum(hours[order]), shares * YEAR_HOURS - 1e-6)
    return np.append(flows[order], 0.0)[reached]


def read_inflow(project: Project, book: Notebook) -> Inflow | None:
    """Turns whichever form of flows the project gives into an `Inflow`; None if it gives none."""
    flows = project.flows
    if flows is None:
        return None
    scale = _scale(flows, book)
    if flows.record is not None:
        return _from_record(project, flows, scale, book)
    if flows.monthly is not None:
        river, hours = scale * np.array(flows.monthly), 24.0 * np.array(MONTH_DAYS)
        available = _less(river, np.array(flows.monthly_residual))
        return Inflow(river, available, hours, scale=scale, months=np.arange(12))
    residual, curves = flows.monthly_residual[0], None
    if flows.duration_curve:
        curve = _whole_curve(flows.duration_curve, book).scaled(scale)
        curves = curve, Curve(curve.x, tuple(flow - residual for flow in curve.y))
        river, hours = (
            curve.over((np.arange(_SLICES) + 0.5) / _SLICES),
            np.full(_SLICES, YEAR_HOURS / _SLICES),
        )
    else:
        rows = [(row.flow, row.days) for row in flows.classes or ()]
        rows += [(row.volume / 86400, row.days) for row in flows.daily_volumes or ()]
        given, days = np.array([row for row in rows if row[1]]).T
        river, hours = scale * given, 24 * days
    return Inflow(river, _less(river, residual), hours, flows.daily_volumes is not None, scale, curves)


def _less(river: Array, residual: float | Array) -> Array:
    return np.round(river - residual, 12).clip(min=0)


def _scale(flows: Flows, book: Notebook) -> float:
    areas = flows.catchment
    if areas is None or areas.intake is None:
        return 1.0
    book.uses("catchment")
    book.limit("Scaling by area takes the intake's catchment to be as wet as the gauge's, in every season.")
    if not 0.5 <= areas.intake / areas.gauge <= 2:
        book.warn(
            "catchment-ratio",
            "The intake drains {intake:catchment} and the gauge {gauge:catchment}. Across such a "
            "difference, scaling by area is rough: confirm it by gaugings at the intake.",
            intake=areas.intake,
            gauge=areas.gauge,
        )
    return book.sheet("hydrology")(catchment_factor)(areas.intake / 1e6, areas.gauge / 1e6, areas.exponent)


def _whole_curve(points: tuple[DurationPoint, ...], book: Notebook) -> Curve:
    curve = Curve.through((point.share, point.flow) for point in points)
    if curve.x[0] > 0:
        book.limit("Flows above the first point of the duration curve are not known, and are left out.")
    if curve.x[-1] >= 1:
        return curve
    book.limit("Beyond its last point, the duration curve is continued in a straight line.")
    last, end = (curve.x[-1], curve.y[-1]), curve.extended(1.0)
    dry = last[0] + (1 - last[0]) * last[1] / (last[1] - end) if end < 0 < last[1] else 1.0
    return Curve((*curve.x, dry), (*curve.y, max(0.0, end)))


def _from_record(project: Project, flows: Flows, scale: float, book: Notebook) -> Inflow:
    from specgen.project.records.reading import read_record  # Most projects have no record.

    assert flows.river_record is not None
    record = read_record(
        flows.river_record, project.origin, flows.catchment.gauge if flows.catchment else None
    )
    valid = ~np.isnan(record.flows)
    days, river = record.days[valid], scale * record.flows[valid]
    require_a_year(days, record.dated_days, flows.river_record.file.name, project, book)
    months = months_of(days)
    available = _less(river, np.array(flows.monthly_residual)[months])
    return Inflow(
        river, available, seasonal_hours(days), scale=scale, record=record, days=days, months=months
    )
