"""Takes the available water; returns its statistics, and an account of the record that was read."""

import datetime
from dataclasses import dataclass

import numpy as np

from specgen.core.messages import Message, Text, _
from specgen.core.notebook import Notebook
from specgen.hydro.energy import YEAR_DAYS
from specgen.project.records.daily import DailyRecord, Step
from specgen.study.hydrology.inflow import Inflow, residual_flows
from specgen.study.hydrology.seasons import MONTHS
from specgen.study.plant import Plant
from specgen.study.plausibility import warn_of_implausible_flows

_DURATION_DAYS = (9, 18, 36, 55, 73, 110, 146, 182, 219, 256, 292, 329, 347)
_RELIABLE_YEARS = 10
_MANY_GAPS = 0.2
_STEPS: dict[Step, Message] = {
    "sub-daily": _("several values a day, averaged by day"),
    "daily": _("daily values"),
    "monthly": _("monthly values"),
}


@dataclass(frozen=True)
class DurationRow:
    days: float
    exceedance: float
    river_flow_m3s: float
    available_flow_m3s: float


@dataclass(frozen=True)
class ClassRow:
    days: float
    river_flow_m3s: float
    available_flow_m3s: float
    daily_volume_m3: float  # available
    headwater_m: float | None = None  # if the flows come with levels


@dataclass(frozen=True)
class MonthLevel:
    """A reservoir in one month of a mean year. The extremes are those of all years, within the range."""

    month: int
    available_flow_m3s: float
    headwater_m: float
    min_headwater_m: float
    max_headwater_m: float

    @property
    def name(self) -> Message:
        """The name of the month, for the papers."""
        return MONTHS[self.month - 1]


@dataclass(frozen=True)
class RecordRead:
    file: str
    sheet: str | None
    column: Text
    unit: str
    step: Step
    first_day: datetime.date
    last_day: datetime.date
    gaps: int
    longest_gap_days: int
    zero_days: int
    mean_flow_m3s: float  # at the gauge
    specific_flow_ls_km2: float | None  # that mean, if the gauge's catchment is known

    @property
    def step_name(self) -> Message:
        """How often the record has a value, in words."""
        return _STEPS[self.step]


@dataclass(frozen=True)
class Hydrology:
    """The statistics of the flows: the river's at the intake, unless they are called available."""

    source: str  # the key of `flows` that gives the water
    reading: Message | None
    record: RecordRead | None
    valid_days: int | None
    missing_days: int | None
    covered_days: float  # of the year
    catchment_factor: float
    mean_flow_m3s: float  # of a record, the plain mean of its days
    year_mean_flow_m3s: float  # with every season weighted alike
    mean_available_flow_m3s: float
    min_flow_m3s: float
    median_flow_m3s: float
    max_flow_m3s: float
    q347_m3s: float | None  # None for monthly means, and where classes leave too much of the year open
    min_residual_m3s: float
    max_residual_m3s: float
    design_flow_exceedance: float
    duration: tuple[DurationRow, ...]  # of a record or a typed curve
    classes: tuple[ClassRow, ...]  # of classes, daily volumes or monthly means
    levels: tuple[MonthLevel, ...]  # where dated flows come with the headwater level


def study_hydrology(plant: Plant, inflow: Inflow, book: Notebook) -> Hydrology:
    """Works out the statistics of the flows, and warns of a record that is short, gappy or implausible."""
    flows, daily = plant.project.flows, inflow.record
    assert flows is not None
    valid = len(inflow.river)
    area = flows.catchment.gauge if flows.catchment else None
    missing = len(daily.days) - valid if daily else 0
    record = _record_read(daily, flows.river_record.file.name, area) if daily and flows.river_record else None
    if daily:
        _remark_on_record(daily, valid, missing, book)
    elif flows.monthly:
        _warn_of_monthly_means(book)
    covered, mean = float(inflow.hours.sum() / 24), float(np.average(inflow.river, weights=inflow.hours))
    warn_of_implausible_flows(plant.project, inflow, mean, plant.duty.plant_flow, book)
    median, q347 = inflow.durations(np.array([0.5, 347 / YEAR_DAYS]))[0].tolist()
    extremes = np.array(inflow.curves[0].y) if inflow.curves else inflow.river
    in_classes = not (daily or flows.duration_curve)
    residuals = residual_flows(flows, extremes, inflow.months)
    return Hydrology(
        source=flows.source,
        reading=_reading(record, valid, missing) if record else None,
        record=record,
        valid_days=valid if daily else None,
        missing_days=missing if daily else None,
        covered_days=round(covered, 6),
        catchment_factor=inflow.scale,
        mean_flow_m3s=float(inflow.river.mean()) if daily else mean,
        year_mean_flow_m3s=mean,
        mean_available_flow_m3s=float(np.average(inflow.available, weights=inflow.hours)),
        min_flow_m3s=float(extremes.min()),
        median_flow_m3s=median,
        max_flow_m3s=float(extremes.max()),
        q347_m3s=q347 if covered >= 347 and not flows.monthly else None,
        min_residual_m3s=float(residuals.min()),
        max_residual_m3s=float(residuals.max()),
        design_flow_exceedance=inflow.share_reaching(plant.duty.plant_flow),
        duration=() if in_classes else _duration(plant, inflow),
        classes=_classes(inflow) if in_classes else (),
        levels=_levels(inflow, plant.site.min_headwater_m),
    )


def _levels(inflow: Inflow, lowest: float) -> tuple[MonthLevel, ...]:
    if inflow.headwater is None or inflow.months is None:
        return ()
    rows = []
    for month in range(12):
        own = inflow.months == month
        levels, hours = np.nan_to_num(inflow.headwater[own], nan=lowest), inflow.hours[own]
        flow, mean = (float(np.average(values, weights=hours)) for values in (inflow.available[own], levels))
        rows.append(MonthLevel(month + 1, flow, round(mean, 9), float(levels.min()), float(levels.max())))
    return tuple(rows)


def _duration(plant: Plant, inflow: Inflow) -> tuple[DurationRow, ...]:
    typed = inflow.curves and plant.project.flows and plant.project.flows.duration_curve
    shares = np.array([point.share for point in typed]) if typed else np.array(_DURATION_DAYS) / YEAR_DAYS
    rows = np.column_stack([(YEAR_DAYS * shares).round(9), shares, *inflow.durations(shares)])
    return tuple(DurationRow(*row) for row in rows.tolist())


def _classes(inflow: Inflow) -> tuple[ClassRow, ...]:
    volumes = (86400 * inflow.available).round(4)
    levels = () if inflow.headwater is None else (inflow.headwater,)
    rows = np.column_stack([inflow.hours / 24, inflow.river, inflow.available, volumes, *levels])
    return tuple(ClassRow(*row) for row in rows.tolist())


def _record_read(daily: DailyRecord, file: str, catchment: float | None) -> RecordRead:
    edges = np.flatnonzero(np.diff(np.isnan(daily.flows), prepend=False, append=False))
    gaps = edges[1::2] - edges[::2]
    mean = float(np.nanmean(daily.flows))
    return RecordRead(
        file=file,
        sheet=daily.sheet,
        column=daily.column,
        unit=daily.unit,
        step=daily.step,
        first_day=daily.days[0].item(),
        last_day=daily.days[-1].item(),
        gaps=len(gaps),
        longest_gap_days=int(gaps.max(initial=0)),
        zero_days=int(np.sum(daily.flows == 0)),
        mean_flow_m3s=mean,
        specific_flow_ls_km2=1e9 * mean / catchment if catchment else None,
    )


def _reading(record: RecordRead, valid: int, missing: int) -> Message:
    return _(
        "Read from {file}: {column}, in {unit}, {step}, from {first} to {last}. Days with a flow: {valid}; "
        "days in gaps: {missing}.",
        file=f"{record.file} [{record.sheet}]" if record.sheet else record.file,
        column=record.column,
        unit=record.unit,
        step=record.step_name,
        first=record.first_day.isoformat(),
        last=record.last_day.isoformat(),
        valid=valid,
        missing=missing,
    )


def _warn_of_monthly_means(book: Notebook) -> None:
    book.warn(
        "record-monthly",
        "Monthly means hide floods and dry spells, so the energy is likely too high. Use daily flows "
        "before the plant is ordered.",
    )


def _remark_on_record(daily: DailyRecord, valid: int, missing: int, book: Notebook) -> None:
    for warning in daily.warnings:
        book.find("record-values", "warning", warning)
    for note in daily.notes:
        book.find("record-rows", "note", note)
    book.limit("The record's years are taken to stand for those to come; no trend is allowed for.")
    if daily.step == "monthly":
        _warn_of_monthly_means(book)
    else:
        book.limit(
            "The flow is taken as steady through each day, which flatters a river that swings by the hour."
        )
    if valid < _RELIABLE_YEARS * YEAR_DAYS:
        message = _(
            "The record holds less than {years} years of flows. Its mean year may be wetter or drier than "
            "that of the long term.",
            years=_RELIABLE_YEARS,
        )
        book.find("record-short", "warning" if valid < 3 * YEAR_DAYS else "note", message)
    if missing > _MANY_GAPS * (valid + missing):
        book.warn(
            "record-gaps",
            "Gaps take up {share:share} of the record. They favour no season, but they bias the result if "
            "the gauge failed in floods or in droughts.",
            share=missing / (valid + missing),
        )
