"""Takes the `flows` section; returns the available water, as flows with their hours in a mean year."""

from dataclasses import dataclass, field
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
from specgen.study.hydrology.levels import recorded_levels, typed_levels
from specgen.study.hydrology.seasons import months_of, require_a_year, seasonal_hours

_SLICES_A_DAY = 10  # of a typed duration curve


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
    headwater: Array | None = None  # of each entry, if the flows come with levels; NaN below the lowest
    notes: Notebook = field(default_factory=Notebook)  # on reading it; every study of this water has them

    @property
    def is_curve(self) -> bool:
        """Whether the entries are slices of a typed duration curve, or of one for each season."""
        return self.record is None and len(self.hours) == _SLICES_A_DAY * YEAR_DAYS

    @property
    def drawn_down(self) -> NDArray[np.bool_]:
        """Whether the reservoir lies below its lowest level at each entry, so that the plant stands."""
        return (
            np.zeros(len(self.hours), dtype=np.bool_) if self.headwater is None else np.isnan(self.headwater)
        )

    def flow_exceeded(self, share: float) -> float:
        """The flow that is available for this share of the year."""
        return float(self.durations(np.array([share]))[1][0])

    def durations(self, shares: Array) -> tuple[Array, Array]:
        """The river's flow and the flow available that are reached for these shares of the year."""
        if self.curves:
            return self.curves[0].over(shares), self.curves[1].over(shares).clip(min=0)
        wanted = shares * YEAR_HOURS - 1e-6
        river, available = (flows[np.searchsorted(hours, wanted)] for flows, hours in self._ranked)
        return river, available

    @cached_property
    def _ranked(self) -> list[tuple[Array, Array]]:
        """The river's flows and those available, from the highest down, each with its summed hours.

        Hours that no entry accounts for have no water, so each ends with a flow of nil.
        """
        orders = ((flows, np.argsort(-flows)) for flows in (self.river, self.available))
        return [(np.append(flows[order], 0.0), np.cumsum(self.hours[order])) for flows, order in orders]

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
        if self.headwater is not None:  # Hardly two days share both flow and level.
            return self
        pairs, index = np.unique(self.river + 1j * self.available, return_inverse=True)
        hours = np.bincount(index, self.hours).astype(np.float64)
        return Inflow(pairs.real.copy(), pairs.imag.copy(), hours, self.stored)

    def up_to(self, flow: float) -> "Inflow":
        """The same year with one entry for all that offer this flow or more.

        It saves time for a plant whose output does not depend on the water that it spills.
        """
        if self.headwater is not None:
            return self
        less = self.available < flow
        river, available = np.append(self.river[less], flow), np.append(self.available[less], flow)
        return Inflow(river, available, np.append(self.hours[less], self.hours[~less].sum()), self.stored)


def read_inflow(project: Project) -> Inflow | None:
    """Turns whichever form of flows the project gives into an `Inflow`; None if it gives none."""
    flows = project.flows
    if flows is None:
        return None
    book = Notebook()
    scale = _scale(flows, book)
    record, days, months, curves, levels = None, None, None, None, None
    if given := flows.river_record:
        from specgen.project.records.reading import read_record  # Most projects have no record.

        record = read_record(given, project.origin, flows.catchment.gauge if flows.catchment else None)
        valid = ~np.isnan(record.flows)
        days, river = record.days[valid], scale * record.flows[valid]
        require_a_year(days, record.dated_days, given.file.name, project, book)
        hours, months = seasonal_hours(days), months_of(days)
        levels = recorded_levels(project, record, book)[valid] if given.headwater else None
    elif flows.monthly is not None:
        river, hours, months = scale * np.array(flows.monthly), 24.0 * np.array(MONTH_DAYS), np.arange(12)
    elif flows.has_months:  # Each month has the duration curve of its season.
        seasons = {season: _whole_curve(points, book) for season, points in flows.seasons.items()}
        by_month = {month - 1: curve for season, curve in seasons.items() for month in season}
        counts = _SLICES_A_DAY * np.array(MONTH_DAYS)
        river = scale * np.concatenate([_sliced(by_month[month], counts[month]) for month in range(12)])
        hours, months = np.full(len(river), 24 / _SLICES_A_DAY), np.repeat(np.arange(12), counts)
    elif flows.duration_curve:
        curve = _whole_curve(flows.duration_curve, book).scaled(scale)
        curves, river = (curve, _less_residual(curve, flows)), _sliced(curve, _SLICES_A_DAY * YEAR_DAYS)
        hours = np.full(len(river), 24 / _SLICES_A_DAY)
    else:
        rows = [(row.flow, row.days) for row in flows.classes or ()]
        rows += [(row.volume / 86400, row.days) for row in flows.daily_volumes or ()]
        typed, lasting = np.array([row for row in rows if row[1]]).T
        river, hours = scale * typed, 24 * lasting
    available = np.round(river - residual_flows(flows, river, months), 12).clip(min=0)
    levels = typed_levels(project, months) if levels is None else levels
    stored = flows.daily_volumes is not None
    return Inflow(river, available, hours, stored, scale, curves, record, days, months, levels, book)


def residual_flows(flows: Flows, river: Array, months: NDArray[np.int64] | None) -> Array:
    """The residual flow that is owed at each of these flows of the river, in their months."""
    least = np.array(flows.monthly_residual)[0 if months is None else months]
    return np.asarray(np.maximum(least, (flows.residual_share or 0.0) * river))


def _sliced(curve: Curve, count: int) -> Array:
    return curve.over((np.arange(count) + 0.5) / count)


def _less_residual(curve: Curve, flows: Flows) -> Curve:
    """The duration curve less the residual flow. It bends where the share falls to the least flow."""
    shares = np.array(curve.x)
    if flows.residual_share:
        bend = np.interp(flows.monthly_residual[0] / flows.residual_share, curve.y[::-1], curve.x[::-1])
        shares = np.union1d(shares, bend)
    river = curve.over(shares)
    return Curve.through(zip(shares, river - residual_flows(flows, river, None), strict=True))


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
