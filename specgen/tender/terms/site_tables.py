"""Takes a study; returns the pipes and the duration curve, as the tables from which a maker calculates."""

from dataclasses import dataclass

import numpy as np

from specgen.core.messages import Text
from specgen.study.study import Study
from specgen.study.waterway.profile import axis_level, stretches

_DAYS = (10, 30, 60, 90, 120, 150, 180, 210, 240, 270, 300, 330, 347, 365)


@dataclass(frozen=True)
class PipeRow:
    """Chainages run with the flow. Without the site's levels, heights count from the lowest tailwater."""

    name: Text
    start_m: float
    end_m: float
    start_level_m: float
    end_level_m: float
    surveyed: bool  # else the levels assume an even slope
    diameter_m: float
    thickness_m: float | None  # as the project gives it
    rated_pressure_bar: float | None  # as the project gives it
    design_pressure_bar: float | None
    wave_speed_mps: float


@dataclass(frozen=True)
class DurationRow:
    days: float  # of a mean year, on which the plant may take this flow or more
    flow_m3s: float


def pipe_rows(study: Study) -> tuple[PipeRow, ...]:
    """Return a row for each pipe of the waterway.

    Unequal units share their pipes, so these end at the lowest machine and carry the highest pressure.
    """
    lots = study.all_lots
    checks = (pipe for lot in lots for pipe in lot.transients.pipes)
    pressures = {
        pipe.name: pipe.design_pressure_bar
        for pipe in sorted(checks, key=lambda one: one.design_pressure_bar)
    }
    return tuple(
        PipeRow(
            name=one.label,
            start_m=one.start,
            end_m=one.end,
            start_level_m=one.start_level,
            end_level_m=one.end_level,
            surveyed=one.surveyed,
            diameter_m=one.diameter,
            thickness_m=one.pipe.thickness,
            rated_pressure_bar=one.pipe.rated_pressure,
            design_pressure_bar=pressures.get(one.label),
            wave_speed_mps=one.wave_speed(),
        )
        for one in stretches(min((lot.plant for lot in lots), key=axis_level)).values()
    )


def duration_rows(study: Study) -> tuple[DurationRow, ...]:
    """The project's own points or classes where it has some, and otherwise points of its record."""
    inflow, hydrology = study.inflow, study.hydrology
    if inflow is None or hydrology is None or inflow.stored:
        return ()
    if hydrology.duration and hydrology.record is None:
        return tuple(DurationRow(one.days, one.available_flow_m3s) for one in hydrology.duration)
    order = np.argsort(-inflow.available, kind="stable")
    flows, days = inflow.available[order], np.cumsum(inflow.hours[order]) / 24
    if hydrology.classes:
        return tuple(
            DurationRow(day, flow)
            for flow, day in dict(zip(flows.tolist(), days.tolist(), strict=True)).items()
        )
    places = np.minimum(np.searchsorted(days, np.array(_DAYS) - 1e-6), len(flows) - 1)
    return tuple(DurationRow(day, float(flows[place])) for day, place in zip(_DAYS, places, strict=True))
