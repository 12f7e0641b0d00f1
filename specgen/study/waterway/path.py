"""The waterway with every diameter settled: its head loss at any flow."""

import math
from bisect import bisect_left
from collections import Counter
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import Literal, cast

import numpy as np

from specgen.core.maths import Array
from specgen.core.messages import Text
from specgen.hydro import losses
from specgen.hydro.pipes import MATERIALS, MAX_VELOCITY, NOMINAL_SIZES, USUAL_VELOCITY
from specgen.hydro.plastic import OUTSIDE_DIAMETERS
from specgen.hydro.site import Site
from specgen.project.models.project import Project
from specgen.project.models.waterway.elements import Element, Pipe, SurgeTankInput
from specgen.project.models.waterway.values import AUTO
from specgen.study.hydrology.inflow import Inflow
from specgen.study.waterway import as_sold
from specgen.study.waterway.as_sold import is_auto
from specgen.study.waterway.names import name_of
from specgen.study.waterway.parts import Fluid, Part, settle, ways
from specgen.study.waterway.pipe_costs import cost_of_a_metre_lost, cost_of_pipes, steel_price

_LOG_FLOWS = np.linspace(math.log(1e-9), math.log(1e6), 4000)
_SUMMED_PARTS = 3
_SLOWEST_ECONOMIC = 0.5  # m/s; the search for the least cost ends here
_LEAST_SHARE = 0.1  # of the allowed loss, which auto pipes get even if the rest uses it all


@dataclass(frozen=True)
class Waterway:
    """The elements above and below the machine, in the order in which the water passes them."""

    above: tuple[Part, ...]
    below: tuple[Part, ...]
    _tables: dict[float, Array] = field(default_factory=dict, compare=False, repr=False)  # by units running

    @property
    def parts(self) -> tuple[Part, ...]:
        """Every element, from the intake to the end of the tailrace."""
        return self.above + self.below

    @property
    def around_tank(self) -> tuple[tuple[Part, ...], Part | None, tuple[Part, ...]]:
        """What lies before the surge tank, the tank, and what lies between it and the machine."""
        for index, part in enumerate(self.above):
            if isinstance(part.element, SurgeTankInput):
                return self.above[:index], part, self.above[index + 1 :]
        return (), None, self.above

    @cached_property
    def names(self) -> Counter[Text]:
        """How many elements bear each name, so that a paper can number those that share one."""
        return Counter(map(name_of, self.parts))

    def loss(self, flow: float | Array, running: float) -> Array:
        """The loss above and below the machine, with the plant's `flow` shared by the units that run."""
        common, of_a_unit, others = self._terms
        loss = (common + of_a_unit / (running or 1) ** 2) * flow**2
        if others:
            loss = loss + self._other_losses(flow, (running or 1))
        return np.asarray(loss, dtype=np.float64)

    def loss_by_bypass(self, flow: float | Array, bypassed: float | Array) -> float | Array:
        """What a flow around the units adds to the loss of the elements that they share."""
        shared = tuple(part for part in self.parts if not part.per_unit)
        return _summed(shared, flow + bypassed, 1) - _summed(shared, flow, 1)

    def loss_below(self, flow: float | Array, running: float) -> float | Array:
        """The loss of the tailrace alone, with the plant's `flow` shared by the units that run."""
        return _summed(self.below, flow, running)

    @cached_property
    def _terms(self) -> tuple[float, float, tuple[Part, ...]]:
        """The losses in three groups, so that what goes with the square of the flow is summed once."""
        factors = [0.0, 0.0]
        for part in self.parts:
            if part.is_quadratic:
                factors[part.per_unit] += float(part.loss(1 / part.lines))
        return factors[0], factors[1], tuple(part for part in self.parts if not part.is_quadratic)

    def _other_losses(self, flow: float | Array, running: float) -> float | Array:
        """The losses that are not quadratic. Many flows or parts are read from a log-log table."""
        if np.size(flow) <= len(_LOG_FLOWS) and len(self._terms[2]) <= _SUMMED_PARTS:
            return _summed(self._terms[2], flow, running)
        if running not in self._tables:
            flows = np.exp(_LOG_FLOWS)
            self._tables[running] = np.log(_summed(self._terms[2], flows, running) + 1e-30 * flows**2)
        return np.asarray(
            np.exp(np.interp(np.log(np.maximum(flow, 1e-30)), _LOG_FLOWS, self._tables[running]))
        )


def _summed(parts: tuple[Part, ...], flow: float | Array, running: float) -> float | Array:
    return sum(part.loss(cast(float, flow) / part.line_count(running)) for part in parts)


def chosen_sizes(waterway: Waterway) -> dict[str, object]:
    """The sizes and classes that specgen chose, as changes of keys that give another study the same pipes."""
    changes: dict[str, object] = {}
    for part in waterway.parts:
        pipe = part.element
        if isinstance(pipe, Pipe) and pipe.sdr and (is_auto(pipe) or part.chosen_sdr):
            keys = {"diameter": None, "outside_diameter": pipe.outside_diameter, "sdr": pipe.sdr}
            changes |= {f"{part.key}.{name}": value for name, value in keys.items()}
        elif is_auto(pipe):
            changes[f"{part.key}.diameter"] = part.diameter
    return changes


def has_auto_diameter(project: Project) -> bool:
    """Whether the project leaves the diameter of any pipe to specgen."""
    return any(map(is_auto, project.waterway + project.tailrace))


def diameter_rule(project: Project) -> Literal["loss", "cost", "velocity"]:
    """What sizes the pipes of diameter auto."""
    if "max_head_loss" in project.design.model_fields_set:
        return "loss"
    tender = project.tender
    is_valued = (tender.energy_price or tender.tariff) and (project.flows or tender.full_load_hours)
    walled = any(is_auto(one) and _has_thin_wall(one) for one in project.waterway + project.tailrace)
    return "cost" if steel_price(project) and is_valued and walled else "velocity"


def _has_thin_wall(element: Element) -> bool:
    pipe = cast(Pipe, element)
    return bool(MATERIALS[pipe.material].density) if pipe.material else pipe.kind == "pipe"


def lay_out(
    project: Project, site: Site, design_flow: float, count: int, inflow: Inflow | None = None
) -> Waterway:
    """The waterway sized for a design flow. It must be quick: every trial of a candidate calls it."""
    water = Fluid(site.gravity_mps2, losses.viscosity(project.site.water_temperature))
    series = _series(project.waterway, project.tailrace, water, count, as_sold.first_pressures(project, site))
    if not series.fewest_lines:
        return series.at(0)
    allowed = project.design.max_head_loss * site.gross_head(design_flow)
    rest = float(series.at(len(series.bores) - 1).loss(design_flow, count))
    allowed = max(allowed, rest + _LEAST_SHARE * allowed)
    rule, sizes = diameter_rule(project), range(len(series.bores) - 1)
    per_metre = cost_of_a_metre_lost(project, site, design_flow, inflow) if rule == "cost" else 0.0
    price = steel_price(project) or 0.0

    def size_at(velocity: float) -> int:
        bore = math.sqrt(4 * design_flow / series.fewest_lines / (math.pi * velocity))
        return min(bisect_left(series.bores, max(bore, series.least_bore)), len(sizes))

    def cost(size: int) -> float:
        way = series.at(size)
        # A tunnel has no price, so its loss must not ask for a wider pipe.
        tunnels = tuple(
            part for part in way.parts if is_auto(part.element) and not _has_thin_wall(part.element)
        )
        loss = float(way.loss(design_flow, count) - _summed(tunnels, design_flow, count))
        return per_metre * loss + cost_of_pipes(way.above, way.below, site, count, price)

    start = size_at(MAX_VELOCITY if rule == "loss" or per_metre else USUAL_VELOCITY)
    size = bisect_left(
        sizes, True, start, key=lambda one: bool(series.at(one).loss(design_flow, count) <= allowed)
    )
    if per_metre:
        size = min(range(size, max(size, size_at(_SLOWEST_ECONOMIC)) + 1), key=cost)
    return series.at(size)


class _Series:
    """The waterway for each size of its fullest auto pipe. The other auto pipes are no faster than that."""

    def __init__(
        self,
        above: tuple[Element, ...],
        below: tuple[Element, ...],
        water: Fluid,
        count: int,
        pressures: tuple[float, ...],
    ) -> None:
        self._sides, self._water, self._count = (("waterway", above), ("tailrace", below)), water, count
        pressures = pressures or (0.0,) * len(above + below)
        self._pressures = {"waterway": pressures[: len(above)], "tailrace": pressures[len(above) :]}
        self._bore_share = share = as_sold.bore_share(above + below, pressures)
        self.bores = tuple(share * size for size in OUTSIDE_DIAMETERS) if share else NOMINAL_SIZES
        self._built: dict[int, Waterway] = {}
        self.fewest_lines = 0.0
        open_parts = [part for part in self._build(self.bores[-1]).parts if is_auto(part.element)]
        self.fewest_lines = min((part.line_count(count) for part in open_parts), default=0)
        # Colebrook's law has no meaning in a pipe that its roughness fills.
        self.least_bore = max((10 * (one.pipe.roughness or 0) for one in open_parts), default=0.0)

    def at(self, size: int) -> Waterway:
        """The waterway whose fullest auto pipe has the bore of this index in `bores`."""
        if size not in self._built:
            self._built[size] = self._build(self.bores[size])
        return self._built[size]

    def _build(self, widest: float) -> Waterway:
        above, below = (self._side(side, elements, widest) for side, elements in self._sides)
        return Waterway(above, below)

    def _side(self, side: str, elements: tuple[Element, ...], widest: float) -> tuple[Part, ...]:
        def bore_for(lines: int, per_unit: bool) -> float:
            return widest * math.sqrt(self.fewest_lines / (lines * self._count if per_unit else lines))

        def sized(element: Element, pressure: float, lines: int, per_unit: bool) -> Element:
            if not isinstance(element, Pipe):
                return element
            if isinstance(element.outside_diameter, float):
                return as_sold.as_sold(element, element.outside_diameter, pressure)
            if not is_auto(element):
                return element
            bore = bore_for(lines * element.parallel, per_unit)
            if self._bore_share and as_sold.goes_by_class(element):
                return as_sold.as_sold(element, as_sold.outside_for(bore, self._bore_share), pressure)
            size = min(bisect_left(NOMINAL_SIZES, bore - 1e-9), len(NOMINAL_SIZES) - 1)
            return element.model_copy(update={"diameter": NOMINAL_SIZES[size]})

        each = zip(elements, self._pressures[side], ways(side, elements), strict=True)
        parts = settle(side, [sized(one, bar, *way) for one, bar, way in each], self._water)
        return tuple(map(_marked, parts, elements))


def _marked(part: Part, given: Element) -> Part:
    """The part, with a pipe that still shows what the project left to specgen."""
    if is_auto(given):
        part = replace(part, element=part.element.model_copy(update={"diameter": AUTO}))
    return replace(part, chosen_sdr=True) if as_sold.has_open_class(given) else part


_series = lru_cache(maxsize=64)(_Series)
