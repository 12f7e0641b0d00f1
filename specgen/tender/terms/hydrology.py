"""Takes a study; returns what the specification tells bidders about the heads, the flows and the pipes."""

from dataclasses import dataclass

import numpy as np

from specgen.core.messages import Text
from specgen.study.waterway.profile import axis_level, stretches
from specgen.tender.terms.traits import Traits

# Ours: wear rises steeply with the velocity of the water, and a coating seldom pays at a low head.
_HARD_COATING_FROM_M = 100.0
_DAYS = (10, 30, 60, 90, 120, 150, 180, 210, 240, 270, 300, 330, 347, 365)


@dataclass(frozen=True)
class PipeRow:
    """One pipe of the waterway.

    Chainages run with the flow. Without the site's levels, heights count from the lowest tailwater.
    """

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
    """A point of the duration curve."""

    days: float  # of a mean year, on which the plant may take this flow or more
    flow_m3s: float


class Hydrology(Traits):
    """The water, and the way by which it reaches the machine."""

    @property
    def exceptional_heads(self) -> bool:
        """Whether the gross head ever leaves its normal range."""
        site = self.lot.site
        return (
            site.min_exceptional_head_m < site.min_gross_head_m
            or site.max_exceptional_head_m > site.max_gross_head_m
        )

    @property
    def head_varies(self) -> bool:
        """Whether the gross head has more than one value."""
        return self.exceptional_heads or self.lot.site.min_gross_head_m < self.lot.site.max_gross_head_m

    @property
    def hard_coating(self) -> bool:
        """Whether hard sediment meets the runner so fast that it needs a coating."""
        return self.lot.project.site.has_hard_sediment and self.lot.design.net_head_m >= _HARD_COATING_FROM_M

    @property
    def altitude_known(self) -> bool:
        """Whether the project gives levels or an altitude."""
        return self.lot.site.has_levels or self.lot.project.site.altitude is not None

    @property
    def pipe_length_m(self) -> float:
        """The length of all pipes and tunnels, the tailrace's included."""
        elements = (*self.lot.study.waterway, *self.lot.study.tailrace)
        return sum(one.length_m or 0.0 for one in elements if one.kind in ("pipe", "tunnel"))

    @property
    def flow_varies(self) -> bool:
        """Whether a duration curve tells a bidder anything."""
        inflow = self.lot.inflow
        if inflow is None or inflow.stored or not self.generates:
            return False
        return bool(inflow.river.min() < inflow.river.max())

    def days_with(self, flow: float) -> float:
        """Return the days of a mean year on which the plant may take this flow or more."""
        inflow = self.lot.inflow
        return float(inflow.hours[inflow.available >= flow * (1 - 1e-6)].sum()) / 24 if inflow else 0.0

    @property
    def days_stopped(self) -> float:
        """The days of a mean year on which a flood, or too low a head, stops the plant."""
        inflow, energy = self.lot.inflow, self.lot.study.energy
        return float(inflow.hours[energy.dispatch.flooded].sum()) / 24 if inflow and energy else 0.0

    @property
    def pipes(self) -> tuple[PipeRow, ...]:
        """A row for each pipe of the waterway, from which a maker calculates the water hammer.

        Unequal units share their pipes, so these end at the lowest machine and carry the highest pressure.
        """
        lots = self.lot.study.all_lots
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

    @property
    def duration(self) -> tuple[DurationRow, ...]:
        """The rows of the duration curve. A storage pump has none.

        They are the project's own points or classes where it has some, and otherwise points of its record.
        """
        inflow, hydrology = self.lot.inflow, self.lot.study.hydrology
        if inflow is None or hydrology is None or inflow.stored or not self.generates:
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
