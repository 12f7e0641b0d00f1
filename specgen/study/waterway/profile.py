"""Takes the plant; returns its pressure pipes, with their levels, walls and wave speeds."""

from dataclasses import dataclass
from itertools import accumulate
from typing import cast

import numpy as np

from specgen.core.messages import Text, _
from specgen.core.notebook import UNWRITTEN, Sheet
from specgen.hydro import pipes
from specgen.project.models.waterway.elements import Pipe, SurgeTankInput
from specgen.study.plant import Plant
from specgen.study.waterway.names import name_of, number_of
from specgen.study.waterway.parts import Part, pipes_among

_SIPHON_M = 100.0  # a pipe further than this outside the site's levels is on another datum


@dataclass(frozen=True)
class Stretch:
    """A pipe in its place. Chainages run with the flow, from the start of the waterway."""

    part: Part
    label: Text
    start: float
    start_level: float
    end_level: float
    surveyed: bool  # whether the levels rest on the project's, and not on an even slope
    wall: float | None  # given, or else what the pressure needs; None in rock or concrete
    density: float

    @property
    def pipe(self) -> Pipe:
        """The pipe as the project gives it."""
        return self.part.pipe

    @property
    def diameter(self) -> float:
        """The inner diameter, given or sized."""
        return self.part.bore

    @property
    def end(self) -> float:
        """The chainage at which the pipe ends."""
        return self.start + self.pipe.length

    def wave_speed(self, sheet: Sheet = UNWRITTEN) -> float:
        """The speed of a pressure wave: given, worked out from the wall, or else a usual value."""
        modulus = self.part.modulus
        if self.pipe.wave_speed or not modulus or not self.wall:
            return self.pipe.wave_speed or pipes.WAVE_SPEED_WITHOUT_WALL
        speed = sheet(pipes.wave_speed, _("{name}: {step}", name=self.label, step=pipes.wave_speed.title))
        return float(speed(pipes.BULK_MODULUS, self.density, self.diameter, modulus, self.wall))


def axis_level(plant: Plant) -> float:
    """The level of the runner's axis."""
    return plant.site.min_tailwater_m + plant.runner.suction_head


def crest_above_headwater(plant: Plant) -> tuple[Part, float] | None:
    """The pipe whose given level is highest, with its height, if that lies above the lowest headwater."""
    heights = [
        (part, level - plant.site.min_headwater_m)
        for part in pipes_among(plant.waterway.above)
        for level in (part.pipe.start_level, part.pipe.end_level)
        if level is not None and level > plant.site.min_headwater_m + 1e-6
    ]
    return max(heights, key=lambda pair: pair[1], default=None)


def label_of(plant: Plant, part: Part) -> Text:
    """Its name, with its number if another element has the same."""
    waterway = plant.waterway
    if waterway.names[name_of(part)] == 1:
        return name_of(part)
    return _("{name} (no. {number})", name=name_of(part), number=number_of(part, len(waterway.above)))


def design_loss(plant: Plant, *parts: Part) -> float:
    """The head that these elements lose together at the design flow."""
    return sum(float(part.loss(plant.flow_in(part))) for part in parts)


def chainages(plant: Plant) -> dict[str, float]:
    """Where each element starts."""
    parts = plant.waterway.parts
    starts = accumulate((part.length for part in parts), initial=0.0)
    return {part.key: start for part, start in zip(parts, starts, strict=False)}


def stretches(plant: Plant) -> dict[str, Stretch]:
    """The pipes in their places, by key. A level that is not given is interpolated between known ones."""
    site, waterway, starts = plant.site, plant.waterway, chainages(plant)
    found = {}
    for conduits, usual_levels, static in (
        (pipes_among(waterway.above), _usual_levels_above, site.max_headwater_m),
        (pipes_among(waterway.below), _usual_levels_below, site.max_outlet_level_m),
    ):
        if not conduits:
            continue
        given = _given_levels(plant, conduits)
        nodes, known = zip(*sorted((usual_levels(plant, conduits) | given).items()), strict=True)
        places = np.cumsum([0.0, *(part.length for part in conduits)])
        levels = np.interp(places, places[list(nodes)], known).tolist()
        for index, part in enumerate(conduits):
            pipe, label = part.pipe, label_of(plant, part)
            ends = levels[index] if pipe.start_level is None else pipe.start_level, levels[index + 1]
            pressure = site.pressure(static - min(ends) + pipes.USUAL_RISE * site.max_gross_head_m)
            wall = pipe.thickness or (part.likely_wall(pressure) if part.allowable_stress else None)
            found[part.key] = Stretch(
                part, label, starts[part.key], *ends, bool(given), wall, site.density_kgm3
            )
    return found


def _given_levels(plant: Plant, conduits: list[Part]) -> dict[int, float]:
    """The levels that the project gives, by node: 0 is the start of the first pipe, and 1 its end."""
    site, levels = plant.site, dict[int, float]()
    for index, part in enumerate(conduits):
        for node, name in ((index, "start_level"), (index + 1, "end_level")):
            if (level := getattr(part.pipe, name)) is None:
                continue
            if level > site.max_headwater_m + _SIPHON_M:
                remedy = (
                    f"write a level below {site.max_headwater_m:g} m"
                    if site.has_levels
                    else "with gross_head, write the height above the lowest tailwater"
                )
                raise plant.project.refusal(f"{part.key}.{name}", f"lies far above the headwater; {remedy}")
            levels.setdefault(node, level)  # At a step between two pipes, the node is the end of the first.
    return levels


def _usual_levels_above(plant: Plant, conduits: list[Part]) -> dict[int, float]:
    """The default levels by node: the inlet two diameters under the lowest water, the end at the machine."""
    above, (tunnel, tank, _penstock) = plant.waterway.above, plant.waterway.around_tank
    lost = design_loss(plant, *above[: above.index(conduits[0])])
    inlet = plant.site.min_headwater_m - lost - 2 * conduits[0].bore
    usual, node = {0: inlet, len(conduits): axis_level(plant)}, len(pipes_among(tunnel))
    floor = cast(SurgeTankInput, tank.element).floor_level if tank else None
    if floor is not None and 0 < node < len(conduits):
        usual[node] = min(inlet, floor - conduits[node - 1].bore / 2)
    return usual


def _usual_levels_below(plant: Plant, conduits: list[Part]) -> dict[int, float]:
    """The default levels by node: the outlet one diameter under the lowest tailwater."""
    outlet = plant.site.min_tailwater_m - conduits[-1].bore
    return {0: min(axis_level(plant), outlet), len(conduits): outlet}
