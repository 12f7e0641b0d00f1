"""Takes a plant with a surge tank; returns the area that keeps its governing stable."""

import math
from dataclasses import dataclass, replace
from typing import cast

from specgen.core.messages import _
from specgen.core.notebook import Notebook
from specgen.hydro import losses, surge
from specgen.project.models.operation import LoadLaw, Mode
from specgen.project.models.waterway import elements as given
from specgen.study.plant import Plant
from specgen.study.transients.tank_levels import area_for_levels
from specgen.study.waterway.parts import Part, under_pressure
from specgen.study.waterway.profile import design_loss, stretches

_STEEPEST = -0.9  # at −1 more water gives no more power, and no tank is large enough


@dataclass(frozen=True)
class Factors:
    """The factors on Thoma's area. Each of the first three stands alone; they do not multiply."""

    efficiency: float
    droop: float  # under the project's load law
    grid: float
    combined: float  # without credit for the droop
    droop_linear: float
    droop_quadratic: float
    combined_with_droop: float


@dataclass(frozen=True)
class Stability:
    part: Part
    tank: surge.Tank
    canal_loss: float  # before the tunnel's own free surface
    governor: surge.Governor | None  # None where nothing holds the power
    length: float
    section: float  # of the one tunnel of that length that has the same inertia
    thoma_area: float
    tg_beta: float
    grid_share: float
    factors: Factors
    critical_area: float
    required_area: float
    past_most_power: bool

    @property
    def element(self) -> given.SurgeTankInput:
        """The tank as the project gives it."""
        return cast(given.SurgeTankInput, self.part.element)


def inertance(plant: Plant, part: Part) -> float:
    """The head that it takes to speed up the flow in a pipe by 1 m³/s each second: L/(g·S)."""
    section = cast(float, part.area) * part.line_count(plant.count)
    return part.length / (plant.site.gravity_mps2 * section)


def study_stability(plant: Plant, book: Notebook) -> Stability | None:
    """Works out Thoma's area and its corrections, and sizes a tank that has no area; None without one."""
    before, part, after = plant.waterway.around_tank
    if part is None:
        return None
    # All lots share the tank, so the largest unit that has a governor decides what it needs.
    plant = max(plant.from_each_lot, key=lambda one: (one.governed, one.duty.flow))
    element, duty, g = cast(given.SurgeTankInput, part.element), plant.duty, plant.site.gravity_mps2
    tunnel, loss = under_pressure(before), design_loss(plant, *before)
    _require_a_tunnel(plant, part, tunnel, after)
    # A canal's fall does not brake the water in the tunnel.
    last_canal = max(
        (at for at, one in enumerate(before) if isinstance(one.element, given.Canal)), default=-1
    )
    braking = design_loss(plant, *before[last_canal + 1 :])
    if braking <= 0:
        raise plant.project.refusal(part.key, "nothing damps its swing; give the tunnel's friction")
    length = sum(one.length for one in tunnel)
    inertia = sum(inertance(plant, one) for one in tunnel)
    section, head = length / (g * inertia), plant.site.min_gross_head_m - loss
    governed = plant.governed
    sheet = (book if governed else Notebook()).sheet("surge-stability")
    velocity = sheet(losses.section_velocity, _("Velocity in the tunnel"), S="f")(duty.plant_flow, section)
    note = _("$H_0$ is the lowest gross head less the losses up to the tank, and $H_L$ the tunnel's loss.")
    thoma = sheet(surge.thoma_area, note=note)(velocity, g, length, section, max(head, 1e-3), braking)
    penstock_loss = duty.head_loss - loss
    own_slope = _efficiency_slope(plant)
    note = _("$e_t$ is the slope of the turbine's own curve just below full flow.")
    slope = sheet(surge.overall_slope, note=note)(own_slope, penstock_loss, head) if governed else 0.0
    tg_beta = sheet(surge.power_slope)(max(slope, _STEEPEST))
    operation = plant.project.operation
    shared = operation.mode is Mode.GRID and not operation.islanding and operation.grid_share is not None
    share = (cast(float, operation.grid_share) if shared else 1.0) if governed else 0.0
    law = 2 if operation.load_law is LoadLaw.QUADRATIC else 1
    apart = (
        sheet(surge.efficiency_factor)(tg_beta),
        sheet(surge.droop_factor)(law, operation.droop),
        sheet(surge.grid_factor)(share),
    )
    relief = sheet(surge.relief, note=_("As the authors advise, the droop is not credited."))(share, law, 0.0)
    factors = Factors(
        *apart,
        combined=sheet(surge.combined_factor)(relief, tg_beta),
        droop_linear=surge.droop_factor(1, operation.droop),
        droop_quadratic=surge.droop_factor(2, operation.droop),
        combined_with_droop=surge.combined_factor(surge.relief(share, law, operation.droop), tg_beta),
    )
    critical = sheet(surge.corrected_area)(factors.combined, thoma)
    required = sheet(surge.stable_area)(element.safety_factor, critical)
    area = area_of(element) or max(required, section)
    tank = surge.Tank(area, inertia, braking / duty.plant_flow**2, _throttle(element.orifice, g))
    if area_of(element) is None:
        last = stretches(plant)[tunnel[-1].key]
        tank = replace(tank, area=area_for_levels(plant, element, last, tank, loss - braking))
    return Stability(
        part=part,
        tank=tank,
        canal_loss=loss - braking,
        governor=surge.Governor(duty.plant_flow, head, penstock_loss, own_slope, relief)
        if governed
        else None,
        length=length,
        section=section,
        thoma_area=thoma,
        tg_beta=tg_beta,
        grid_share=share,
        factors=factors,
        critical_area=critical,
        required_area=required,
        past_most_power=slope < _STEEPEST,
    )


def _require_a_tunnel(plant: Plant, tank: Part, tunnel: list[Part], after: tuple[Part, ...]) -> None:
    refusal = plant.project.refusal
    if not tunnel:
        raise refusal(tank.key, "no pipe leads to this tank; add the tunnel before it, or take the tank out")
    if canal := next((part for part in after if isinstance(part.element, given.Canal)), None):
        raise refusal(canal.key, "a canal cannot follow a surge tank; list the elements as the water passes")
    if tank.per_unit and tank.line_count(plant.count) > 1:
        raise refusal(tank.key, "only a tank that all units share is calculated; put it before the branch")


def area_of(sized: given.SurgeTankInput | given.Orifice) -> float | None:
    """The area of a tank or an orifice, given as such or by a diameter; None if neither is given."""
    return sized.area or (sized.diameter and math.pi * sized.diameter**2 / 4)


def _throttle(orifice: given.Orifice | None, g: float) -> float:
    return (
        1 / (2 * g * (orifice.discharge_coefficient * cast(float, area_of(orifice))) ** 2) if orifice else 0.0
    )


def _efficiency_slope(plant: Plant) -> float:
    """The slope d ln η / d ln Q at the design flow."""
    curve = plant.runner.efficiency
    return round((1 - curve.at(0.99) / curve.at(1)) / 0.01, 9)
