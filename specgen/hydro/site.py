"""The levels, heads and pressures of a site."""

from dataclasses import dataclass, field

from specgen.core.maths import Array
from specgen.core.plain import UNLISTED
from specgen.hydro import pipes, power
from specgen.hydro.curves import Curve


@dataclass(frozen=True)
class Site:
    """The site in numbers. Without levels in the project, they are counted from the lowest tailwater."""

    has_levels: bool
    min_headwater_m: float
    headwater_m: float
    max_headwater_m: float
    min_tailwater_m: float
    max_tailwater_m: float
    flood_level_m: float | None  # of the tailwater
    flood_headwater_m: float | None  # None unless a flood tops the highest headwater
    min_gross_head_m: float
    max_gross_head_m: float
    min_exceptional_head_m: float  # gross; the normal extreme if the project gives none
    max_exceptional_head_m: float
    altitude_m: float
    atmospheric_head_m: float
    vapour_head_m: float
    gravity_mps2: float
    density_kgm3: float
    rating: Curve = field(metadata=UNLISTED)  # the tailwater level against the river's flow
    residual: float = field(default=0.0, metadata=UNLISTED)  # the mean, which joins the plant's flow below it
    back_pressure_head_m: float = 0.0  # over the tailwater level; every gross head has it taken off

    @property
    def has_rating(self) -> bool:
        """Whether a table ties the tailwater level to the river's flow."""
        return len(self.rating.x) > 1

    @property
    def min_outlet_level_m(self) -> float:
        """The lowest level of the pressure line at the outlet: the tailwater, plus any back-pressure."""
        return self.min_tailwater_m + self.back_pressure_head_m

    @property
    def max_outlet_level_m(self) -> float:
        """The highest level of the pressure line at the outlet: the tailwater, plus any back-pressure."""
        return self.max_tailwater_m + self.back_pressure_head_m

    @property
    def vapour_gauge_head_m(self) -> float:
        """The pressure head over the atmosphere at which the water boils. It is negative."""
        return self.vapour_head_m - self.atmospheric_head_m

    def tailwater(self, plant_flow: float) -> float:
        """The tailwater level while nothing spills."""
        return self.rating.at(plant_flow + self.residual)

    def gross_head(self, plant_flow: float) -> float:
        """The gross head at the normal headwater, while the plant takes this flow and nothing spills."""
        return self.headwater_m - self.back_pressure_head_m - self.tailwater(plant_flow)

    def gross_heads(self, plant_flow: float | Array) -> Array:
        """The same as `gross_head`, for an array of flows."""
        return self.headwater_m - self.back_pressure_head_m - self.rating.over(plant_flow + self.residual)

    def hydraulic_power(self, flow: float, head: float) -> float:
        """The power of a flow of this site's water under a head, in kW."""
        return power.hydraulic_power(self.density_kgm3, self.gravity_mps2, flow, head)

    def pressure(self, head: float) -> float:
        """The pressure under a column of this site's water, in bar."""
        return pipes.pressure(self.density_kgm3, self.gravity_mps2, head)
