"""Takes a list of elements; returns them with their diameters and lines settled, and their losses."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import cast

import numpy as np

from specgen.core.messages import Message, Text, _
from specgen.core.notebook import UNWRITTEN, Sheet
from specgen.hydro import losses, pipes
from specgen.project.models.waterway import elements as given
from specgen.project.models.waterway.lists import needs_bore
from specgen.project.models.waterway.values import BendMethod, Material


@dataclass(frozen=True)
class Fluid:
    """What the losses depend on besides the elements, in SI units."""

    gravity: float
    viscosity: float


@dataclass(frozen=True)
class Part:
    """An element of the waterway, with its bore and its number of lines settled."""

    key: str  # as `waterway.2`
    element: given.Element
    water: Fluid
    diameter: float | None
    diameter_before: float | None
    lines: int  # side by side; for each unit that runs, if `per_unit`
    per_unit: bool
    chosen_sdr: bool = False  # specgen chose the class of this plastic pipe, so the class may still change

    def line_count(self, running: float) -> float:
        """The number of lines side by side that share the flow, while so many units run."""
        return self.lines * running if self.per_unit else self.lines

    @property
    def pipe(self) -> given.Pipe:
        """The element, which the caller knows to be a pipe."""
        return cast(given.Pipe, self.element)

    @property
    def bore(self) -> float:
        """The inner diameter, which the caller knows the element to have."""
        return cast(float, self.diameter)

    @property
    def length(self) -> float:
        """The length of a pipe or a canal. Other elements have none."""
        return self.element.length if isinstance(self.element, given.Pipe | given.Canal) else 0.0

    @cached_property
    def area(self) -> float | None:
        """The cross-section of one line."""
        match self.element:
            case given.Canal(width=float() as width, depth=float() as depth, side_slope=sides):
                return (width + (sides or 0) * depth) * depth
            case given.TrashRack(area=area, width=width, height=height):
                return area or cast(float, width) * cast(float, height)
        return self.diameter and math.pi * self.diameter**2 / 4

    @property
    def material(self) -> Material:
        """The material of a pipe or canal. Unless it is given, a pipe is steel and the others concrete."""
        element = self.element
        assert isinstance(element, given.Pipe | given.Canal)
        return element.material or (Material.STEEL if element.kind == "pipe" else Material.CONCRETE)

    @property
    def modulus(self) -> float | None:
        """The modulus of a pipe's wall; None where no thin wall carries the pressure."""
        return self.pipe.modulus or pipes.MATERIALS[self.material].modulus

    @property
    def allowable_stress(self) -> float:
        """The stress that a pipe's wall may take; nil where no thin wall carries the pressure."""
        return self.pipe.allowable_stress or pipes.MATERIALS[self.material].allowable_stress

    def required_wall(self, pressure: float, sheet: Sheet = UNWRITTEN, title: Text | None = None) -> float:
        """The wall that the hoop stress needs under a pressure in bar, with the allowance for corrosion."""
        allowance = self.pipe.corrosion_allowance or 0.0
        return sheet(pipes.required_wall, title)(pressure, self.bore, self.allowable_stress, allowance)

    def likely_wall(self, pressure: float) -> float:
        """The wall for a pipe's rating, or else for this pressure, but no less than is given or handled."""
        least = self.pipe.thickness or pipes.thinnest_wall(self.bore)
        return max(self.required_wall(self.pipe.rated_pressure or pressure), least)

    def mass(self, wall: float, units: int) -> float:
        """The mass of all lines of a pipe with this wall, in a plant of so many units."""
        density = pipes.MATERIALS[self.material].density
        return pipes.pipe_mass(self.line_count(units), density, self.bore, wall, self.length)

    @property
    def usual_strickler(self) -> float:
        """The Strickler coefficient that is assumed where the project gives no friction."""
        element = self.element
        unnamed = isinstance(element, given.Pipe) and element.kind == "pipe" and element.material is None
        return pipes.STRICKLER_OF_PACER if unnamed else pipes.MATERIALS[self.material].strickler

    @cached_property
    def roughness(self) -> float | None:
        """The roughness of a pipe that follows Colebrook's law: the given one, or that of its material."""
        pipe = self.element
        if not isinstance(pipe, given.Pipe):
            return None
        return pipe.roughness if pipe.has_friction_law else pipes.MATERIALS[self.material].roughness

    @property
    def is_quadratic(self) -> bool:
        """Whether the loss goes with the square of the flow."""
        element = self.element
        if isinstance(element, given.Pipe):
            laws = self.roughness, element.hazen_williams
            return laws == (None, None) and not isinstance(element.strickler, tuple)
        return not isinstance(element, given.Canal) or element.slope is None

    def velocity(self, flow: float, sheet: Sheet = UNWRITTEN) -> float:
        """The mean velocity at the flow of one line."""
        if self.diameter:
            return sheet(losses.pipe_velocity)(flow, self.diameter)
        assert self.area
        return sheet(losses.section_velocity)(flow, self.area)

    def loss(self, flow: float, sheet: Sheet = UNWRITTEN) -> float:
        """The head loss at the flow of one line."""
        match self.element:
            case given.Pipe(hazen_williams=float() as factor, length=length):
                return sheet(losses.hazen_williams_loss)(length, flow, factor, self.bore)
            case given.Pipe() as pipe:
                return self._friction(pipe, self.velocity(flow, sheet), sheet)
            case given.Canal(slope=float() as slope, length=length):
                return sheet(losses.canal_fall)(slope, length)
            case given.Canal(width=float() as width, depth=float() as depth) as canal:
                return self.canal_friction(canal, width, depth, flow, sheet)
            case given.Loss(head_loss=float() as loss, at_flow=float() as at_flow):
                return sheet(losses.measured_loss)(loss, flow, at_flow)
            case given.SurgeTankInput() | given.Junction(coefficient=None):
                return 0.0
        velocity = self.velocity(flow, sheet)
        coefficient, note = self.coefficient(sheet)
        if isinstance(self.element, given.TrashRack) and self.element.blocked:
            coefficient = sheet(losses.blocked_rack)(coefficient, self.element.blocked)
            return sheet(losses.local_loss, zeta="zeta_b")(coefficient, velocity, self.water.gravity)
        return sheet(losses.local_loss, note=note)(coefficient, velocity, self.water.gravity)

    def canal_friction(
        self, canal: given.Canal, width: float, depth: float, flow: float, sheet: Sheet = UNWRITTEN
    ) -> float:
        """The head that a canal loses by Strickler's law, at the flow of one line."""
        velocity = self.velocity(flow, sheet)
        radius = sheet(losses.trapezoid_radius)(width, depth, canal.side_slope or 0.0)
        strickler = canal.strickler or self._other_strickler(canal, sheet)
        return sheet(losses.strickler_loss)(velocity, canal.length, strickler, radius)

    def _friction(self, pipe: given.Pipe, velocity: float, sheet: Sheet) -> float:
        diameter, factor = self.bore, pipe.friction_factor
        if self.roughness is not None:
            reynolds = sheet(losses.reynolds)(velocity, diameter, self.water.viscosity)
            factor = cast(float, losses.friction_factor(self.roughness / diameter, reynolds))
            if sheet is not UNWRITTEN and reynolds >= losses.TURBULENT_REYNOLDS:
                factor = sheet(losses.colebrook)(self.roughness, diameter, reynolds, float(factor))
        if factor is not None:
            return sheet(losses.darcy_loss)(factor, pipe.length, diameter, velocity, self.water.gravity)
        strickler = pipe.strickler or self._other_strickler(pipe, sheet)
        if isinstance(strickler, tuple):
            table = [point.velocity for point in strickler], [point.value for point in strickler]
            strickler = cast(float, np.interp(velocity, *table))
        return sheet(losses.strickler_loss)(velocity, pipe.length, strickler, diameter / 4)

    def _other_strickler(self, element: given.Pipe | given.Canal, sheet: Sheet) -> float:
        return (
            sheet(losses.strickler_of_manning)(element.manning) if element.manning else self.usual_strickler
        )

    def coefficient(self, sheet: Sheet = UNWRITTEN) -> tuple[float, Message | None]:
        """The loss coefficient on the velocity head, with its source if no formula shows that."""
        element, diameter = self.element, self.bore
        assert isinstance(element, given.Fitting | given.TrashRack)
        if element.coefficient is not None:
            return element.coefficient, None
        match element:
            case given.TrashRack(bar_thickness=float() as bar, bar_spacing=float() as gap):
                shape = losses.BAR_FACTORS[element.bar_shape]
                return sheet(losses.rack_coefficient)(shape, bar, gap, element.angle), None
            case given.Bend(radius=float() as radius):
                bend = losses.weisbach if element.method is BendMethod.WEISBACH else losses.saint_venant
                return sheet(bend)(element.angle, diameter, radius), None
            case given.Reducer(angle=angle):
                before = element.from_diameter or self.diameter_before or diameter
                law, cone = (losses.contraction, 1.6) if diameter <= before else (losses.expansion, 2.6)
                share = (
                    sheet(losses.cone_factor)(cone, angle) if angle and angle <= losses.GRADUAL_ANGLE else 1.0
                )
                return sheet(law)(share, before, diameter), None
        value, source = losses.COEFFICIENTS[element.kind, getattr(element, "type", "")]
        return value, _("Source of $zeta$: {source}.", source=source.text)


def pipes_among(parts: Iterable[Part]) -> list[Part]:
    """Those of the parts that are pipes or tunnels."""
    return [part for part in parts if isinstance(part.element, given.Pipe)]


def under_pressure(parts: Iterable[Part]) -> list[Part]:
    """The pipes after the last free surface. Waves from the machine reach no further."""
    found: list[Part] = []
    for part in parts:
        if isinstance(part.element, given.Canal | given.SurgeTankInput):
            found = []
        elif isinstance(part.element, given.Pipe):
            found.append(part)
    return found


def settle(side: str, elements: Sequence[given.Element], water: Fluid) -> tuple[Part, ...]:
    """Gives each element its bore and lines. Every pipe must have its inner diameter by now."""
    own: list[tuple[float, int] | None] = []  # diameter, and pipes side by side
    for element in elements:
        if isinstance(element, given.Pipe | given.Fitting) and isinstance(element.diameter, float):
            own.append((element.diameter, element.parallel or 1))
        else:
            own.append(None)
    before, after = _last_before(own), _last_before(own[::-1])[::-1]
    in_pipes = [
        bore if isinstance(one, given.Pipe) else None for one, bore in zip(elements, own, strict=True)
    ]
    pipe_before, pipe_after = _last_before(in_pipes), _last_before(in_pipes[::-1])[::-1]
    parts: list[Part] = []
    for index, (element, (lines, per_unit)) in enumerate(zip(elements, ways(side, elements), strict=True)):
        bore_and_count = own[index]
        if isinstance(element, given.Fitting):
            # What opens a new stretch belongs to the pipe after it.
            opens = isinstance(element, given.Inlet | given.Reducer | given.Branch | given.Junction)
            if needs_bore(element):
                near = (after[index], before[index]) if opens else (before[index], after[index])
                bore_and_count = near[0] or near[1]
            if bore_and_count:
                bore = bore_and_count[0]
                twins = (
                    pipe[1] for pipe in (pipe_before[index], pipe_after[index]) if pipe and pipe[0] == bore
                )
                bore_and_count = bore, element.parallel or next(twins, bore_and_count[1])
        parallel = bore_and_count[1] if bore_and_count else getattr(element, "parallel", None) or 1
        diameter, previous = bore_and_count and bore_and_count[0], before[index]
        parts.append(
            Part(
                f"{side}.{index}",
                element,
                water,
                diameter,
                previous and previous[0],
                lines * parallel,
                per_unit,
            )
        )
        if bore_and_count and own[index] is None and index + 1 < len(elements):
            before[index + 1] = bore_and_count
    return tuple(parts)


def _last_before(bores: Sequence[tuple[float, int] | None]) -> list[tuple[float, int] | None]:
    found: list[tuple[float, int] | None] = [None]
    for bore in bores[:-1]:
        found.append(bore or found[-1])
    return found


def ways(side: str, elements: Sequence[given.Element]) -> list[tuple[int, bool]]:
    """The lines at each element, and whether each unit has that many."""
    first = next((one for one in elements if isinstance(one, given.Branch | given.Junction)), None)
    state = (1, side == "tailrace" and isinstance(first, given.Junction))
    found = []
    for element in elements:
        if isinstance(element, given.Branch):
            state = (element.ways_per_unit, True)
        elif isinstance(element, given.Junction):
            state = (1, False)
        found.append(state)
    return found
