"""Takes the plant; returns the machine's curves against speed and its velocity triangles (PACER 1.5, 3.1)."""

import math
from dataclasses import dataclass

from specgen.core.messages import _
from specgen.core.notebook import Notebook
from specgen.hydro import runaway, triangles
from specgen.hydro.curves import Curve
from specgen.machines.model_curves import ScaledPoint, scaled_points
from specgen.study.plant import Plant


@dataclass(frozen=True)
class AtSpeed:
    """One unit at full opening, under the design head."""

    speed_rpm: float
    flow_m3s: float | None  # None where only the maker knows it
    torque_nm: float


@dataclass(frozen=True)
class Triangle:
    """The velocities at one edge of the runner. Angles count from the peripheral direction."""

    peripheral_mps: float
    swirl_mps: float
    meridional_mps: float
    absolute_mps: float
    relative_mps: float
    alpha_deg: float  # of the absolute velocity
    beta_deg: float  # of the relative velocity, and so of the blade


@dataclass(frozen=True)
class Characteristics:
    """What a project gets with `machine.characteristics`, or with a maker's curves."""

    against_speed: tuple[AtSpeed, ...]  # from the locked runner to runaway; empty without a runaway speed
    locked_is_estimated: bool
    inlet: Triangle | None  # None unless it is a reaction turbine
    outlet: Triangle | None
    model_points: tuple[ScaledPoint, ...]


def study_characteristics(plant: Plant, torque: float, book: Notebook) -> Characteristics | None:
    """Works out the characteristics of a unit with this rated torque; None unless the project wants them."""
    machine, duty = plant.project.machine, plant.duty
    points, asked = scaled_points(duty, Notebook()), machine.characteristics
    if not duty.generates or not (asked or points or machine.speed_curve):
        return None
    inlet, outlet = _triangles(plant, book) if asked and duty.kind.thoma_number else (None, None)
    given = plant.runner.torque_by_speed
    curve = _against_speed(plant, torque, book) if asked or given else ()
    return Characteristics(curve, not (given and given.x[0] == 0), inlet, outlet, points)


def _against_speed(plant: Plant, torque: float, book: Notebook) -> tuple[AtSpeed, ...]:
    """The maker's curves, or else the straight lines with which the transients are simulated."""
    runner, duty = plant.runner, plant.duty
    ratio, flow_ratio = runner.runaway_ratio, runner.runaway_flow_ratio
    if ratio is None:
        return ()
    torques = runner.torque_by_speed or Curve((1.0, ratio), (1.0, 0.0))
    flows = runner.flow_by_speed or (Curve((1.0, ratio), (1.0, flow_ratio)) if flow_ratio else None)
    rows = [
        AtSpeed(x * runner.speed, duty.flow * flows.at(x) if flows else None, torque * y)
        for x, y in zip(torques.x, torques.y, strict=True)
    ]
    if torques.x[0] > 0:
        locked = max(book.sheet("locked")(runaway.locked_torque)(ratio, torque), rows[0].torque_nm)
        rows.insert(0, AtSpeed(0.0, duty.flow if duty.kind.is_impulse else None, locked))
    return tuple(rows)


def _triangles(plant: Plant, book: Notebook) -> tuple[Triangle, Triangle]:
    """A Francis is taken at the crown of its inlet and the band of its outlet; an axial runner at its tip."""
    runner, duty, sheet = plant.runner, plant.duty, book.sheet("triangles")
    peak, share = max(zip(runner.efficiency.y, runner.efficiency.x, strict=True))
    flow, speed = share * duty.flow, runner.speed
    title = _("Peripheral velocity at the inlet")
    inlet = outlet = sheet(
        triangles.peripheral_velocity, title, "U_1", D="D_1" if runner.inlet_diameter else "D"
    )(runner.inlet_diameter or runner.diameter, speed)
    if runner.hub_diameter:
        meridional = sheet(triangles.velocity_around_hub)(flow, runner.diameter, runner.hub_diameter)
    else:
        title = _("Peripheral velocity at the outlet")
        outlet = sheet(triangles.peripheral_velocity, title, "U_2")(runner.diameter, speed)
        meridional = sheet(triangles.meridional_velocity)(flow, runner.diameter)
    swirl = sheet(triangles.inlet_swirl)(peak, duty.site.gravity_mps2, duty.head, inlet)
    return _triangle(inlet, swirl, meridional), _triangle(outlet, 0.0, meridional)


def _triangle(peripheral: float, swirl: float, meridional: float) -> Triangle:
    return Triangle(
        peripheral_mps=peripheral,
        swirl_mps=swirl,
        meridional_mps=meridional,
        absolute_mps=math.hypot(swirl, meridional),
        relative_mps=math.hypot(peripheral - swirl, meridional),
        alpha_deg=math.degrees(math.atan2(meridional, swirl)),
        beta_deg=math.degrees(math.atan2(meridional, peripheral - swirl)),
    )
