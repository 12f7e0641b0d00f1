"""Storage pumps and pump-turbines, sized on their pumping service (Graeser)."""

from dataclasses import dataclass
from functools import partial

from specgen.core.messages import _, amount
from specgen.core.notebook import Notebook
from specgen.hydro import cavitation, pumps, reversed_pump
from specgen.hydro.curves import Curve
from specgen.machines.duty import Duty
from specgen.machines.families.impeller import IMPELLER_BLADES, Impeller, note_build, size_impeller
from specgen.machines.families.storage_variants import (
    PumpVariant,
    propose,
    typical_efficiency,
)
from specgen.machines.kind import ONE_FLOW, MachineKind
from specgen.machines.makers_figures import required_sigma
from specgen.machines.runner import Runner, given_efficiency, part_count, reference_diameter
from specgen.machines.speed import note_speed, setting
from specgen.machines.step_up import model_efficiency
from specgen.project.models.pumps import Pump

_GUIDE_VANES = 20


# The traits of every machine that pumps. A kind states the others itself.
kind = partial(
    MachineKind,
    clauses=None,
    ranges=None,
    is_candidate=False,
    is_alternative=False,
    usual_heads=None,
    is_first_choice=False,
    top_efficiency=0.89,
    thoma_number=None,
    head_lost_below=None,
    casing=None,
    pumps=True,
    is_axial=False,
    is_standard_pump=False,
    has_jets=False,
    has_deflector=False,
    has_adjustable_blades=False,
    has_steel_castings=True,
    has_pressure=True,
    can_cavitate=True,
    obeys_similitude=True,
)


@dataclass(frozen=True)
class PumpingService:
    duty: Duty
    variant: PumpVariant
    impeller: Impeller
    efficiency: float
    guide_vane_circle: float | None


def size_storage_machine(duty: Duty, book: Notebook) -> Runner:
    """Sizes a storage pump or a pump-turbine. Pumping sets its speed, its impeller and its setting."""
    pump, pumping, variant = duty.given_pump, duty.when_pumping, propose(duty)
    speed, stages, entries = variant.speed_rpm, variant.stages, variant.entries
    _note_choices(duty, pump, variant, book)
    impeller = size_impeller(
        speed, pumping.flow, pumping.net_head, stages, entries, duty.site.gravity_mps2, book
    )
    diameter = reference_diameter(duty, impeller.diameter, book)
    circle = _guide_vane_circle(diameter, book) if duty.kind.has_guide_vanes else None
    pump_efficiency = _pump_efficiency(duty, pump, variant, diameter, book)
    sheet = book.sheet("cavitation")

    def estimate() -> float:
        if pump.npsh:
            return sheet(cavitation.sigma_from_npsh)(pump.npsh, duty.sigma_head)
        return sheet(cavitation.pump_sigma)(variant.nq_runner, stages)

    sigma = required_sigma(duty, estimate, impeller.eye_diameter, book)
    curve, ratio, flow_ratio = Curve((1.0,), (pump_efficiency,)), None, None
    if duty.generates:
        shape = duty.kind.part_load
        curve = given_efficiency(duty, shape, diameter, book) or shape.scaled(
            _typical(duty, variant, "machine.efficiency", book) / shape.at(1)
        )
        ratio, flow_ratio = _runaway(duty, variant, book)
        if stages > 1:
            book.warn(
                "multistage",
                "Graeser's pump-turbines have one stage, and his ranges are applied here to each of several. "
                "Such machines often have fixed guide vanes: ask makers whether it can run at part load.",
            )
    return Runner(
        speed=speed,
        suction_head=setting(duty, sigma, impeller.eye_diameter, book),
        diameter=diameter,
        efficiency=curve,
        runaway_ratio=ratio,
        runaway_flow_ratio=flow_ratio,
        blades=part_count(duty, "blades", IMPELLER_BLADES, book),
        guide_vanes=part_count(duty, "guide_vanes", _GUIDE_VANES, book) if duty.generates else None,
        required_sigma=sigma,
        stages=stages,
        entries=entries,
        width=impeller.width,
        eye_diameter=impeller.eye_diameter,
        details=PumpingService(pumping, variant, impeller, pump_efficiency, circle),
    )


def _guide_vane_circle(diameter: float, book: Notebook) -> float:
    note = _("The ratio is an unconfirmed rule of thumb.")
    return book.sheet("dimensions")(pumps.guide_vane_circle, note=note)(pumps.GUIDE_VANE_RATIO, diameter)


def _note_choices(duty: Duty, pump: Pump, variant: PumpVariant, book: Notebook) -> None:
    note_speed(duty, variant.speed_rpm, _("The fastest that the type and the setting allow"), book)
    note_build(pump, variant.stages, variant.entries, book)
    design = duty.project.design
    if duty.generates and (
        design.pumping_flow is None
        or not (design.flow or design.power or design.net_head or design.exceedance)
    ):
        key, title = (
            ("design.flow", _("Design flow"))
            if design.pumping_flow
            else ("design.pumping_flow", _("Pumping flow"))
        )
        book.assume(key, title, amount(duty.plant_flow, "flow"), _("The same flow in both services"))


def _pump_efficiency(duty: Duty, pump: Pump, variant: PumpVariant, diameter: float, book: Notebook) -> float:
    pumping = duty.when_pumping
    if pump.efficiency:
        return pump.efficiency
    if not duty.generates and (given := given_efficiency(pumping, ONE_FLOW, diameter, book)):
        return given.at(1)
    if stepped := model_efficiency(pumping, diameter, book):
        return stepped
    return _typical(pumping, variant, "machine.pump.efficiency", book)


def _typical(duty: Duty, variant: PumpVariant, key: str, book: Notebook) -> float:
    value = typical_efficiency(duty, variant.nq_runner, variant.entries, book)
    title = _("Efficiency when generating") if duty.generates else _("Efficiency when pumping")
    book.assume(key, title, amount(value, "efficiency"), _("Typical of the size and the specific speed"))
    return value


def _runaway(duty: Duty, variant: PumpVariant, book: Notebook) -> tuple[float, float]:
    """The ratios of speed and flow at runaway, taken as a reversed pump's, whose shape the runner has."""
    sheet = book.sheet("runaway")
    nq = min(
        reversed_pump.NQ_RANGE[1],
        pumps.runner_nq(variant.speed_rpm, duty.flow, variant.entries, duty.head, variant.stages),
    )
    idle_head = sheet(reversed_pump.no_load_head, H_t="H")(nq, duty.head)
    idle_flow = sheet(reversed_pump.no_load_flow, Q_t="Q")(nq, duty.flow)
    ratio = sheet(reversed_pump.runaway_ratio)(duty.head, idle_head)
    book.limit(
        "The runaway of the pump-turbine is estimated as that of a reversed pump; an unstable "
        "characteristic near runaway is not modelled."
    )
    return ratio, sheet(reversed_pump.runaway_flow_ratio)(ratio, idle_flow, duty.flow)
