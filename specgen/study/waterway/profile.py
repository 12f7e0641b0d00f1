"""Takes the plant; returns its pressure pipes, with their levels, walls and wave speeds."""

from dataclasses import dataclass
from typing import cast

import numpy as np

from specgen.core.messages import Text, _
from specgen.core.notebook import UNWRITTEN, Sheet
from specgen.hydro import pipes
from specgen.project.models.waterway.elements import Canal, Pipe, SurgeTankInput
from specgen.study.plant import Plant
from specgen.study.waterway.names import name_of, number_of
from specgen.study.waterway.parts import Part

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
        return cast(Pipe, self.part.element)

    @property
    def diameter(self) -> float:
        """The inner diameter, given or sized."""
        return cast(float, self.part.diameter)

    @property
    def end(self) -> float:
        """The chainage at which the pipe ends."""
        return self.start + self.pipe.length

    @property
    def allowable_stress(self) -> float:
        """The stress that its wall may take."""
        return allowable_stress(self.part)

    def wave_speed(self, sheet: Sheet = UNWRITTEN) -> float:
        """The speed of a pressure wave: given, worked out from the wall, or else a usual value."""
        modulus = self.pipe.modulus or pipes.MATERIALS[self.part.material].modulus
        if self.pipe.wave_speed or not modulus or not self.wall:
            return self.pipe.wave_speed or pipes.WAVE_SPEED_WITHOUT_WALL
        speed = sheet(pipes.wave_speed, _("{name}: {step}", name=self.label, step=pipes.wave_speed.title))
        return float(speed(pipes.BULK_MODULUS, self.density, self.diameter, modulus, self.wall))


def allowable_stress(part: Part) -> float:
    """The stress that a pipe's wall may take; nil where no thin wall carries the pressure."""
    return cast(Pipe, part.element).allowable_stress or pipes.MATERIALS[part.material].allowable_stress


def axis_level(plant: Plant) -> float:
    """The level of the runner's axis."""
    return plant.site.min_tailwater_m + plant.runner.suction_head


def crest_above_headwater(plant: Plant) -> tuple[Part, float] | None:
    """The pipe whose given level is highest, with its height, if that lies above the lowest headwater."""
    heights = [
        (part, level - plant.site.min_headwater_m)
        for part in plant.waterway.above
        if isinstance(part.element, Pipe)
        for level in (part.element.start_level, part.element.end_level)
        if level is not None and level > plant.site.min_headwater_m + 1e-6
    ]
    return max(heights, key=lambda pair: pair[1], default=None)


def label_of(plant: Plant, part: Part) -> Text:
    """Its name, with its number if another element has the same."""
    waterway = plant.waterway
    if waterway.names[name_of(part)] == 1:
        return name_of(part)
    return _("{name} (no. {number})", name=name_of(part), number=number_of(part, len(waterway.above)))


def length_of(part: Part) -> float:
    """The length of a pipe or a canal. Other elements have none."""
    return part.element.length if isinstance(part.element, Pipe | Canal) else 0.0


def chainages(plant: Plant) -> dict[str, float]:
    """Where each element starts."""
    parts = plant.waterway.parts
    ends = np.cumsum([0.0, *map(length_of, parts)])
    return {part.key: float(start) for part, start in zip(parts, ends, strict=False)}


def stretches(plant: Plant) -> dict[str, Stretch]:
    """The pipes in their places, by key. A level that is not given is interpolated between known ones."""
    site, waterway, axis, starts = plant.site, plant.waterway, axis_level(plant), chainages(plant)
    found = {}
    for parts in (waterway.above, waterway.below):
        conduits = [(part, part.element) for part in parts if isinstance(part.element, Pipe)]
        if not conduits:
            continue
        _require_levels_on_the_site(plant, conduits)
        places = np.cumsum([0.0, *(pipe.length for _part, pipe in conduits)])
        known = _known_levels(conduits)
        surveyed = bool(known)
        if parts is waterway.above:
            known = _usual_levels_above(plant, parts, known)
        else:
            outlet = site.min_tailwater_m - cast(float, conduits[-1][0].diameter)
            known = {0: min(axis, outlet), len(conduits): outlet} | known
        nodes = sorted(known)
        levels = np.interp(places, places[nodes], [known[node] for node in nodes]).tolist()
        static = site.max_headwater_m if parts is waterway.above else site.max_outlet_level_m
        for index, (part, pipe) in enumerate(conduits):
            ends = levels[index] if pipe.start_level is None else pipe.start_level, levels[index + 1]
            head = static - min(ends) + pipes.USUAL_RISE * site.max_gross_head_m
            wall = pipe.thickness or _needed_wall(plant, part, head)
            label = label_of(plant, part)
            found[part.key] = Stretch(part, label, starts[part.key], *ends, surveyed, wall, site.density_kgm3)
    return found


def _known_levels(conduits: list[tuple[Part, Pipe]]) -> dict[int, float]:
    """The levels that the project gives, by node: 0 is the start of the first pipe, and 1 its end."""
    pipes_ = [pipe for _part, pipe in conduits]
    starts = {node: pipe.start_level for node, pipe in enumerate(pipes_) if pipe.start_level is not None}
    return starts | {
        node: pipe.end_level for node, pipe in enumerate(pipes_, 1) if pipe.end_level is not None
    }


def _usual_levels_above(plant: Plant, parts: tuple[Part, ...], known: dict[int, float]) -> dict[int, float]:
    """Adds default levels: the inlet two diameters under the lowest water, the end at the machine."""
    conduits = [part for part in parts if isinstance(part.element, Pipe)]
    ahead = parts[: parts.index(conduits[0])]
    lost = sum(part.loss(plant.flow_in(part)) for part in ahead)
    axis = axis_level(plant)
    inlet = plant.site.min_headwater_m - float(lost) - 2 * cast(float, conduits[0].diameter)
    usual = {0: inlet, len(conduits): axis}
    tank = next((part for part in parts if isinstance(part.element, SurgeTankInput)), None)
    floor = cast(SurgeTankInput, tank.element).floor_level if tank else None
    if tank and floor is not None:
        node = sum(isinstance(part.element, Pipe) for part in parts[: parts.index(tank)])
        if 0 < node < len(conduits):
            usual[node] = min(inlet, floor - cast(float, conduits[node - 1].diameter) / 2)
    return usual | known


def _needed_wall(plant: Plant, part: Part, head: float) -> float | None:
    pipe, diameter, site = cast(Pipe, part.element), cast(float, part.diameter), plant.site
    if not allowable_stress(part):
        return None
    pressure = pipe.rated_pressure or site.pressure(head)
    wall = pipes.required_wall(pressure, diameter, allowable_stress(part), pipe.corrosion_allowance or 0.0)
    return max(wall, pipes.thinnest_wall(diameter))


def _require_levels_on_the_site(plant: Plant, conduits: list[tuple[Part, Pipe]]) -> None:
    site = plant.site
    for part, pipe in conduits:
        for name, level in (("start_level", pipe.start_level), ("end_level", pipe.end_level)):
            if level is not None and level > site.max_headwater_m + _SIPHON_M:
                remedy = (
                    f"write a level below {site.max_headwater_m:g} m"
                    if site.has_levels
                    else "with gross_head, write the height above the lowest tailwater"
                )
                raise plant.project.refusal(f"{part.key}.{name}", f"lies far above the headwater; {remedy}")
