"""Takes a plant with a reversed pump; returns the pump in both modes, with the spread between methods."""

from dataclasses import dataclass, field, replace

from specgen.core.messages import _, amount
from specgen.core.notebook import Notebook
from specgen.core.plain import UNLISTED
from specgen.hydro import reversed_pump, similarity
from specgen.machines.families.pump_curves import TurbineMode
from specgen.machines.families.reversed_pump import best_flow_share, pump_nq
from specgen.study.plant import Plant
from specgen.study.pumps.draft_cone import DraftCone, study_draft_cone
from specgen.study.pumps.ranking import RankedPump, rank_catalogue
from specgen.study.pumps.speeds import SpeedOption, compare_speeds, motor_speed
from specgen.study.pumps.working_points import BypassPoint, Trimming, study_bypass, study_trimming


@dataclass(frozen=True)
class CurvePoint:
    share: float
    flow_m3s: float
    head_m: float
    power_kw: float
    efficiency: float


@dataclass(frozen=True)
class OtherMethod:
    """What Sharma's factors give instead: the same pump's turbine point, and the pump for the same site."""

    head_factor: float
    flow_factor: float
    best_head_m: float
    best_flow_m3s: float
    catalogue_head_m: float
    catalogue_flow_m3s: float
    operating_flow_m3s: float | None  # of the pump that the first method gives, if the second is right
    mode: TurbineMode = field(metadata=UNLISTED)


@dataclass(frozen=True)
class PumpAsTurbine:
    """One reversed pump. `pump_` values are at the turbine's speed, `catalogue_` at the catalogue's."""

    chosen: bool  # whether the project gives the pump
    measured: bool
    stages: int
    entries: int
    pump_nq: float
    turbine_nq: float
    head_factor: float
    flow_factor: float
    pump_efficiency: float
    pump_head_m: float
    pump_flow_m3s: float
    catalogue_speed_rpm: float
    catalogue_head_m: float
    catalogue_flow_m3s: float
    best_head_m: float
    best_flow_m3s: float
    best_power_kw: float
    load_share: float  # the working flow over the best flow
    curve: tuple[CurvePoint, ...]
    spread: OtherMethod | None
    speeds: tuple[SpeedOption, ...]
    draft_cone: DraftCone | None
    ranking: tuple[RankedPump, ...]
    bypass: tuple[BypassPoint, ...]
    trimming: Trimming | None
    mode: TurbineMode = field(metadata=UNLISTED)


def study_pump_as_turbine(plant: Plant, highest_speed: float | None, book: Notebook) -> PumpAsTurbine | None:
    """Describes a reversed pump in both modes, so that it can be ordered; None for another machine."""
    mode, duty = plant.runner.details, plant.duty
    pump = duty.given_pump
    if not isinstance(mode, TurbineMode):
        if pump.catalogue:
            book.warn(
                "catalogue-unused", "The pump catalogue is not ranked, since the machine is no reversed pump."
            )
        return None
    catalogue_speed = pump.speed or motor_speed(mode.speed, plant.project.operation.frequency)
    if pump.speed is None:
        book.assume(
            "machine.pump.speed",
            _("Catalogue speed"),
            amount(catalogue_speed, "speed"),
            _("That of an asynchronous motor with as many poles"),
        )
    sheet = (Notebook() if pump.head else book).sheet("pump-conversion")
    names = {"n_1": "n", "n_2": "n_cat"}
    head = sheet(
        similarity.head_at_speed,
        _("Best head as a pump, at the catalogue's speed"),
        "H_cat",
        H_1="H_p",
        **names,
    )(mode.pump_head, mode.speed, catalogue_speed)
    flow = sheet(
        similarity.flow_at_speed,
        _("Best flow as a pump, at the catalogue's speed"),
        "Q_cat",
        Q_1="Q_p",
        **names,
    )(mode.pump_flow, mode.speed, catalogue_speed)
    share = duty.flow * best_flow_share(duty) / mode.best_flow
    _check(plant, mode, share, highest_speed, book)
    return PumpAsTurbine(
        chosen=pump.is_chosen,
        measured=mode.measured is not None,
        stages=mode.stages,
        entries=mode.entries,
        pump_nq=pump_nq(duty, mode),
        turbine_nq=mode.nq,
        head_factor=mode.head_factor,
        flow_factor=mode.flow_factor,
        pump_efficiency=pump.efficiency or mode.best_efficiency,
        pump_head_m=mode.pump_head,
        pump_flow_m3s=mode.pump_flow,
        catalogue_speed_rpm=catalogue_speed,
        catalogue_head_m=head,
        catalogue_flow_m3s=flow,
        best_head_m=mode.best_head,
        best_flow_m3s=mode.best_flow,
        best_power_kw=curve_point(plant, mode, 1.0).power_kw,
        load_share=share,
        curve=tuple(curve_point(plant, mode, share) for share in reversed_pump.CURVE_SHARES),
        spread=None if mode.measured else _other_method(plant, mode, head, flow, book),
        speeds=compare_speeds(duty, mode.speed),
        draft_cone=study_draft_cone(plant, book),
        ranking=rank_catalogue(plant, pump.catalogue, book) if pump.catalogue else (),
        bypass=study_bypass(plant, mode, book),
        trimming=study_trimming(plant, mode, book),
        mode=mode,
    )


def curve_point(plant: Plant, mode: TurbineMode, share: float) -> CurvePoint:
    """The pump's head, power and efficiency as a turbine, at this share of its best flow."""
    flow = share * mode.best_flow
    head, efficiency = mode.head(flow), mode.efficiency(flow)
    return CurvePoint(share, flow, head, efficiency * plant.site.hydraulic_power(flow, head), efficiency)


def _other_method(plant: Plant, mode: TurbineMode, head: float, flow: float, book: Notebook) -> OtherMethod:
    sheet = book.sheet("pump-spread")
    head_factor = sheet(reversed_pump.other_head_factor)(mode.best_efficiency)
    flow_factor = sheet(reversed_pump.other_flow_factor)(mode.best_efficiency)
    other = replace(
        mode,
        best_head=head_factor * mode.pump_head,
        best_flow=flow_factor * mode.pump_flow,
        head_factor=head_factor,
        flow_factor=flow_factor,
    )
    return OtherMethod(
        head_factor,
        flow_factor,
        other.best_head,
        other.best_flow,
        head * mode.head_factor / head_factor,
        flow * mode.flow_factor / flow_factor,
        other.flow_on(plant.duty.head_at),
        other,
    )


def _check(
    plant: Plant, mode: TurbineMode, share: float, highest_speed: float | None, book: Notebook
) -> None:
    pump = plant.duty.given_pump
    low, *_between, high = (
        [flow / mode.best_flow for flow in mode.measured[0].x]
        if mode.measured
        else reversed_pump.CURVE_SHARES
    )
    if not mode.measured:
        book.limit(
            "The curves come from formulas, which agree to 0.04 with Chapallaz's readings from his charts, "
            "from 80 to 120 % of the best flow."
        )
    if pump.is_chosen:
        book.check(
            "pump-operating-point",
            _("Working flow over the best flow"),
            passed=low - 1e-9 <= share <= high + 1e-9,
            value=amount(share, "share"),
            limit=_("{low:share} to {high:share}", low=low, high=high),
            failure=_(
                "The pump works at {share:share} of its best flow, beyond the curve that is known: its "
                "flow and power are extrapolated. Choose another size or speed.",
                share=share,
            ),
            severity="warning",
        )
        if not mode.measured:
            sheet = book.sheet("pump-point")
            note = _("$x$ is the working flow over the best flow, where the pump's curve meets the site's.")
            sheet(reversed_pump.relative_head, note=note)(share, mode.nq)
            sheet(reversed_pump.relative_power)(share, mode.nq)
    if pump.max_speed and highest_speed:
        book.check(
            "pump-speed",
            _("Highest speed after a trip"),
            passed=highest_speed <= pump.max_speed,
            value=amount(highest_speed, "speed"),
            limit=_("at most {value:speed}", value=pump.max_speed),
            failure=_(
                "After a trip the pump reaches {speed:speed}, and it is built for {limit:speed}. Choose one "
                "that is rated for that speed.",
                speed=highest_speed,
                limit=pump.max_speed,
            ),
        )
