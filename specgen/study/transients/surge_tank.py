"""Takes a plant with a surge tank; returns the tank's stability and its highest and lowest level."""

from dataclasses import dataclass, replace

from specgen.core.messages import Message, Text, _, amount
from specgen.core.notebook import Notebook
from specgen.hydro import surge
from specgen.study.plant import Plant
from specgen.study.transients.results import Transients
from specgen.study.transients.system import System
from specgen.study.transients.tank_levels import SUDDEN_S, Surge, area_for_levels, surges_of
from specgen.study.transients.tank_stability import Factors, Stability, area_of, study_stability
from specgen.study.waterway.names import name_of
from specgen.study.waterway.profile import Stretch

_TRIAL_AREAS = (0.9, 1.1)  # of the area at the limit
_TRIAL_PERIODS = 4
_LIFT = 1e-4  # of the head: small enough for the linear theory


@dataclass(frozen=True)
class Trial:
    """A small swing under a governor that holds the power."""

    area_m2: float
    share: float  # of the area at the limit
    growth: float  # of the swing, from one period to the next


@dataclass(frozen=True)
class SurgeTank:
    name: Text
    area_m2: float
    area_is_given: bool
    orifice_area_m2: float | None
    discharge_coefficient: float | None
    governed: bool  # whether Thoma's condition applies
    thoma_area_m2: float
    tg_beta: float
    grid_share: float
    factors: Factors
    critical_area_m2: float  # corrected, without the safety factor
    safety_factor: float
    required_area_m2: float  # for stability alone, with the safety factor
    area_to_build_m2: float  # the tank's own, unless that is too small for stability or for its surges
    trials: tuple[Trial, ...]
    period_s: float
    upsurge_m: float
    downsurge_m: float
    combined_upsurge_m: float | None  # of a trip at the worst moment after a start; None for a pump
    combined_downsurge_m: float | None  # of a start at the worst moment after a trip
    max_level_m: float  # this and the next cover all surges
    min_level_m: float
    floor_level_m: float | None
    top_level_m: float | None
    drains: bool | None  # None where no level is given to tell by
    spills: bool | None
    surges: tuple[Surge, ...]


def study_surge_tank(plant: Plant, transients: Transients, book: Notebook) -> SurgeTank | None:
    """Checks the tank's area for stability, and its levels against the surges; None without a tank."""
    stability = study_stability(plant, book)
    if stability is None:
        return None
    element, tank, site = stability.element, stability.tank, plant.site
    sheet, velocity = book.sheet("surge"), plant.duty.plant_flow / stability.section
    period = sheet(surge.period)(stability.length, tank.area, site.gravity_mps2, stability.section)
    sheet(surge.free_surge)(velocity, stability.length, stability.section, site.gravity_mps2, tank.area)
    closing = plant.project.transients.quickest_share * (transients.closing_time_s or SUDDEN_S)
    strokes = closing, transients.opening_time_s or SUDDEN_S
    surges = surges_of(plant, tank, stability.canal_loss, *strokes)
    single, combined = ([one for one in surges if (one.delay_s is None) is alone] for alone in (True, False))
    highest = site.max_headwater_m + max(one.upsurge_m for one in surges)
    if site.flood_headwater_m is not None:  # With the units at rest, the tank stands as high as the river.
        highest = max(highest, site.flood_headwater_m)
    lowest = site.min_headwater_m - max(one.downsurge_m for one in surges)
    floor = element.floor_level if element.floor_level is not None else _crown(transients.system)
    result = SurgeTank(
        name=name_of(stability.part),
        area_m2=tank.area,
        area_is_given=bool(element.area or element.diameter),
        orifice_area_m2=area_of(element.orifice) if element.orifice else None,
        discharge_coefficient=element.orifice.discharge_coefficient if element.orifice else None,
        governed=stability.governor is not None,
        thoma_area_m2=stability.thoma_area,
        tg_beta=stability.tg_beta,
        grid_share=stability.grid_share,
        factors=stability.factors,
        critical_area_m2=stability.critical_area,
        safety_factor=element.safety_factor,
        required_area_m2=stability.required_area,
        area_to_build_m2=tank.area,
        trials=_trials(stability),
        period_s=period,
        upsurge_m=max(one.upsurge_m for one in single),
        downsurge_m=max(one.downsurge_m for one in single),
        combined_upsurge_m=max((one.upsurge_m for one in combined), default=None),
        combined_downsurge_m=max((one.downsurge_m for one in combined), default=None),
        max_level_m=highest,
        min_level_m=lowest,
        floor_level_m=floor,
        top_level_m=element.top_level,
        drains=None if floor is None else lowest <= floor,
        spills=None if element.top_level is None else highest >= element.top_level,
        surges=surges,
    )
    if result.area_is_given and (result.drains or result.spills or tank.area < stability.required_area):
        stable = replace(tank, area=max(tank.area, stability.required_area))
        area = area_for_levels(plant, element, _last_tunnel(transients.system), stable, stability.canal_loss)
        result = replace(result, area_to_build_m2=area)
    if result.governed:
        _check_area(result, stability, book)
    _check_levels(result, site.has_levels, book)
    if not result.area_is_given:
        reason = _("What stability and the surges need, and no less than the tunnel's")
        book.assume(
            f"{stability.part.key}.area", _("Area of the surge tank"), amount(tank.area, "area"), reason
        )
    book.limit(
        "The tank's swing is that of a rigid column in a shaft of constant area. A third change of flow "
        "that meets the swing, or a second one while pumping, can go further."
    )
    return result


def _last_tunnel(system: System) -> Stretch:
    points = system.points_above
    return points.stretches[int(points.stretch[points.inertance < 0][-1])]


def _crown(system: System) -> float | None:
    """The level of the tunnel's crown at the tank, if the project gives it: below it, air gets in."""
    last = _last_tunnel(system)
    return None if last.pipe.end_level is None else last.end_level + last.diameter / 2


def _trials(stability: Stability) -> tuple[Trial, ...]:
    governor, critical = stability.governor, stability.critical_area
    if governor is None or stability.factors.combined < 0.1 or stability.past_most_power:
        return ()
    trials = []
    for area in (*(share * critical for share in _TRIAL_AREAS), stability.tank.area):
        tank = replace(stability.tank, area=area, throttle=0.0)
        trials.append(
            Trial(area, area / critical, governor.growth(tank, _LIFT * governor.head, _TRIAL_PERIODS))
        )
    return tuple(trials)


def _check_area(tank: SurgeTank, stability: Stability, book: Notebook) -> None:
    book.uses("surge-tank")
    stable = tank.area_m2 > tank.critical_area_m2 and not stability.past_most_power
    book.check(
        "surge-tank-margin" if stable else "surge-tank-unstable",
        _("Area of the surge tank, for stability"),
        passed=stable and tank.area_m2 >= tank.required_area_m2 * (1 - 1e-9),
        value=amount(tank.area_m2, "area"),
        limit=_("at least {value:area}", value=tank.required_area_m2),
        failure=_(
            "The surge tank of {area:area} is stable, but its swings die slowly. Build {required:area}.",
            area=tank.area_m2,
            required=tank.area_to_build_m2,
        )
        if stable
        else _(
            "The surge tank of {area:area} is below the {critical:area} at which its swings stop growing. "
            "Build {required:area}. If the plant never runs alone, give operation.grid_share.",
            area=tank.area_m2,
            critical=tank.critical_area_m2,
            required=tank.area_to_build_m2,
        ),
        severity="warning" if stable else "error",
    )


def _check_levels(tank: SurgeTank, has_levels: bool, book: Notebook) -> None:
    def level(value: float) -> Message:
        return amount(value, "level") if has_levels else amount(value, "head")

    if tank.floor_level_m is not None:
        book.check(
            "surge-tank-drains",
            _("Lowest level in the surge tank"),
            passed=not tank.drains,
            value=level(tank.min_level_m),
            limit=_("above {level}", level=level(tank.floor_level_m)),
            failure=_(
                "The surge tank drains: its level would fall to {level}, below its floor at {floor}, and air "
                "would enter the penstock. Deepen, widen or throttle it, or open more slowly.",
                level=level(tank.min_level_m),
                floor=level(tank.floor_level_m),
            ),
        )
    if tank.top_level_m is not None:
        book.check(
            "surge-tank-spills",
            _("Highest level in the surge tank"),
            passed=not tank.spills,
            value=level(tank.max_level_m),
            limit=_("below {level}", level=level(tank.top_level_m)),
            failure=_(
                "The surge tank spills: its level would rise to {level}, above its rim at {top}. Raise, "
                "widen or throttle it.",
                level=level(tank.max_level_m),
                top=level(tank.top_level_m),
            ),
        )
    if tank.floor_level_m is None or tank.top_level_m is None:
        book.note(
            "surge-tank-levels",
            "The surge tank must hold levels from {low} to {high}, with freeboard and cover besides. "
            "Give its floor_level and top_level to have both checked.",
            low=level(tank.min_level_m),
            high=level(tank.max_level_m),
        )
