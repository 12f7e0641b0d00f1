"""The levels, heads and pressures of a site."""

from dataclasses import dataclass, field

import numpy as np

from specgen.core.maths import Array
from specgen.core.plain import UNLISTED
from specgen.hydro import pipes, power
from specgen.hydro.curves import Curve


@dataclass(frozen=True)
class Site:
    """The site in numbers. Without levels in the project, they are counted from the lowest tailwater."""

    has_levels: bool
    min_headwater_m: float
    headwater_m: float  # the normal one; the lowest, where it rises with the flow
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
    residual_share: float = field(default=0.0, metadata=UNLISTED)  # of the river's flow
    headwater_rating: Curve | None = field(default=None, metadata=UNLISTED)  # against the river's flow

    @property
    def has_rating(self) -> bool:
        """Whether a table ties the tailwater level to the river's flow."""
        return len(self.rating.x) > 1

    @property
    def follows_river(self) -> bool:
        """Whether a table ties either level to the river's flow."""
        return self.has_rating or self.headwater_rating is not None

    @property
    def min_outlet_level_m(self) -> float:
        """The lowest level of the pressure line at the outlet: the tailwater, plus any back-pressure."""
        return self.min_tailwater_m + self.back_pressure_head_m

    @property
    def max_outlet_level_m(self) -> float:
        """The highest level of the pressure line at the outlet: the tailwater, plus any back-pressure."""
        return self.max_tailwater_m + self.back_pressure_head_m

    @property
    def static_level_m(self) -> float:
        """The highest level of the pressure line at rest, from which a pressure rise counts.

        Where both levels rise with the river, the highest headwater does not come with the highest head.
        """
        return max(self.max_headwater_m, self.min_outlet_level_m + self.max_exceptional_head_m)

    @property
    def vapour_gauge_head_m(self) -> float:
        """The pressure head over the atmosphere at which the water boils. It is negative."""
        return self.vapour_head_m - self.atmospheric_head_m

    def river_flow(self, plant_flow: float | Array) -> float | Array:
        """The river's flow while nothing spills: that of the plant, and the residual flow."""
        river = plant_flow + self.residual
        return np.maximum(river, plant_flow / (1 - self.residual_share)) if self.residual_share else river

    def headwaters(self, river_flow: float | Array) -> float | Array:
        """The headwater level at a flow of the river. Without a table it is the normal one."""
        return self.headwater_rating.over(river_flow) if self.headwater_rating else self.headwater_m

    def headwater(self, plant_flow: float) -> float:
        """The headwater level while nothing spills."""
        return float(self.headwaters(self.river_flow(plant_flow)))

    def tailwater(self, plant_flow: float) -> float:
        """The tailwater level while nothing spills."""
        return float(self.rating.over(self.river_flow(plant_flow)))

    def gross_head(self, plant_flow: float) -> float:
        """The gross head at the normal headwater, while the plant takes this flow and nothing spills."""
        return self.headwater(plant_flow) - self.back_pressure_head_m - self.tailwater(plant_flow)

    def gross_heads(self, plant_flow: float | Array) -> Array:
        """The same as `gross_head`, for an array of flows."""
        river = self.river_flow(plant_flow)
        return self.headwaters(river) - self.back_pressure_head_m - self.rating.over(river)

    def highest_gross_heads(self, plant_flow: Array) -> Array:
        """The highest gross head at each flow of the plant, which itself keeps a rated tailwater up."""
        if self.headwater_rating and self.has_rating:
            knots = np.union1d(self.rating.x, self.headwater_rating.x)[:, np.newaxis]
            rivers = np.maximum(knots, self.river_flow(plant_flow))
            heads = self.headwaters(rivers) - self.rating.over(rivers)
            return np.asarray(heads.max(axis=0) - self.back_pressure_head_m)
        risen = self.rating.over(self.river_flow(plant_flow)) - self.min_tailwater_m
        return self.max_gross_head_m - risen * self.has_rating

    def hydraulic_power(self, flow: float, head: float) -> float:
        """The power of a flow of this site's water under a head, in kW."""
        return power.hydraulic_power(self.density_kgm3, self.gravity_mps2, flow, head)

    def pressure(self, head: float) -> float:
        """The pressure under a column of this site's water, in bar."""
        return pipes.pressure(self.density_kgm3, self.gravity_mps2, head)
