"""Takes a study; returns what the specification tells bidders about the heads, the flows and the pipes."""

from specgen.tender.terms.site_tables import DurationRow, PipeRow, duration_rows, pipe_rows
from specgen.tender.terms.traits import Traits

# Ours: wear rises steeply with the velocity of the water, and a coating seldom pays at a low head.
_HARD_COATING_FROM_M = 100.0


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
        """The rows of the table of pipes."""
        return pipe_rows(self.lot.study)

    @property
    def duration(self) -> tuple[DurationRow, ...]:
        """The rows of the duration curve. A storage pump has none."""
        return duration_rows(self.lot.study) if self.generates else ()
