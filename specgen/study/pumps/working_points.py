"""Takes a reversed pump; returns how an open bypass or a trimmed impeller moves its working point."""

from dataclasses import dataclass, field

from specgen.core.messages import _, amount
from specgen.core.notebook import Notebook
from specgen.core.plain import UNLISTED
from specgen.hydro import reversed_pump
from specgen.machines.families.pump_curves import TurbineMode, from_catalogue
from specgen.study.plant import Plant

_BYPASS_SHARES = (0.0, 0.25, 0.5, 0.75, 1.0)
_MINOR_TRIM = 0.9  # our reading of Chapallaz's minor shifts (section 11)


@dataclass(frozen=True)
class WorkingPoint:
    """One pump at normal levels, with every unit running."""

    flow_m3s: float
    head_m: float
    load_share: float  # of its best flow
    efficiency: float
    shaft_power_kw: float


@dataclass(frozen=True)
class BypassPoint:
    bypass_flow_m3s: float
    total_flow_m3s: float
    pump: WorkingPoint | None  # None where it gives no power and is shut


@dataclass(frozen=True)
class Trimming:
    ratio: float
    full: WorkingPoint | None  # with the full impeller; None if that finds no working point
    trimmed: WorkingPoint | None
    full_mode: TurbineMode = field(metadata=UNLISTED)


def head_with_bypass(plant: Plant, unit_flow: float, bypassed: float) -> float:
    """The net head left for a unit that passes `unit_flow`, while the bypass takes `bypassed`."""
    added = plant.waterway.loss_by_bypass(plant.count * unit_flow, bypassed)
    return plant.duty.head_at(unit_flow) - float(added)


def working_point(plant: Plant, mode: TurbineMode, bypassed: float = 0.0) -> WorkingPoint | None:
    """Where the pump's curve meets the site's; None if the pump gives no power there."""
    flow = mode.flow_on(lambda flow: head_with_bypass(plant, flow, bypassed))
    if flow is None:
        return None
    head, efficiency = mode.head(flow), mode.efficiency(flow)
    hydraulic = plant.site.hydraulic_power(flow, head)
    return WorkingPoint(flow, head, flow / mode.best_flow, efficiency, efficiency * hydraulic)


def study_bypass(plant: Plant, mode: TurbineMode, book: Notebook) -> tuple[BypassPoint, ...]:
    """The working points as the bypass opens (Chapallaz 6)."""
    most = plant.duty.given_pump.bypass_flow
    if most is None:
        return ()
    if head_with_bypass(plant, 1e-9, most) <= 0:
        raise plant.project.refusal(
            "machine.pump.bypass_flow", "is more than the waterway carries under this head; write less"
        )
    points = []
    for bypassed in (share * most for share in _BYPASS_SHARES):
        pump = working_point(plant, mode, bypassed)
        points.append(BypassPoint(bypassed, bypassed + (plant.count * pump.flow_m3s if pump else 0.0), pump))
    share, least = points[-1].pump.load_share if points[-1].pump else 0.0, reversed_pump.CURVE_SHARES[0]
    book.check(
        "pump-bypass",
        _("Working flow over the best flow, with the bypass open"),
        passed=share >= least,
        value=amount(share, "share"),
        limit=_("at least {value:share}", value=least),
        failure=_(
            "With the bypass open, the head falls so far that the pump gives little or no power. Choose a "
            "smaller pump, which works in overload while the bypass is shut, or stop the unit at such times."
        ),
        severity="warning",
    )
    return tuple(points)


def study_trimming(plant: Plant, mode: TurbineMode, book: Notebook) -> Trimming | None:
    """The pump with its full and with its trimmed impeller (Chapallaz 11)."""
    pump = plant.duty.given_pump
    if pump.trim is None:
        return None
    book.limit(
        "Chapallaz gives no figures for trimming. The laws for a pump stand in, with the same efficiency; "
        "only a test in turbine mode shows the real shift."
    )
    if pump.trim < _MINOR_TRIM:
        book.warn(
            "pump-trim",
            "Trimming serves for fine adjustment, and {cut:percent} off the diameter will also cost "
            "efficiency. Ask for the next smaller pump.",
            cut=1 - pump.trim,
        )
    full = from_catalogue(pump.model_copy(update={"trim": None}), mode.speed, Notebook())
    return Trimming(pump.trim, working_point(plant, full), working_point(plant, mode), full)
