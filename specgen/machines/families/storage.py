"""Storage pumps and pump-turbines, sized on their pumping service (Graeser)."""

from dataclasses import dataclass
from functools import partial

from specgen.core.messages import _, amount
from specgen.core.notebook import Notebook
from specgen.hydro import cavitation, pumps, reversed_pump
from specgen.hydro.curves import Curve
from specgen.machines.duty import Duty
from specgen.machines.families.impeller import IMPELLER_BLADES, note_build, runaway_ratios
from specgen.machines.families.storage_variants import PumpVariant, impeller_of, propose, typical_efficiency
from specgen.machines.kind import ONE_FLOW, MachineKind
from specgen.machines.makers_figures import required_sigma
from specgen.machines.runner import Runner, given_efficiency, part_count, reference_diameter
from specgen.machines.speed import note_speed, setting
from specgen.machines.step_up import model_efficiency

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
    price_constants=None,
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
    """What only a runner that pumps has: the variant that was chosen, and its efficiency as a pump."""

    variant: PumpVariant
    efficiency: float


def size_storage_machine(duty: Duty, book: Notebook) -> Runner:
    """Sizes a storage pump or a pump-turbine. Pumping sets its speed, its impeller and its setting."""
    pump, variant = duty.given_pump, propose(duty)
    speed, stages, entries = variant.speed_rpm, variant.stages, variant.entries
    _note_choices(duty, variant, book)
    impeller = impeller_of(duty, variant, book)
    diameter = reference_diameter(duty, impeller.diameter, book)
    pump_efficiency = pump.efficiency or _pump_efficiency(duty.when_pumping, variant, diameter, book)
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
            typical_efficiency(duty, variant.nq_runner, entries, book) / shape.at(1)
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
        details=PumpingService(variant, pump_efficiency),
    )


def _note_choices(duty: Duty, variant: PumpVariant, book: Notebook) -> None:
    note_speed(duty, variant.speed_rpm, _("The fastest that the type and the setting allow"), book)
    note_build(duty, variant.stages, variant.entries, book)
    design = duty.project.design
    flow, reason = amount(duty.plant_flow, "flow"), _("The same flow in both services")
    if duty.generates and design.pumping_flow is None:
        book.assume("design.pumping_flow", _("Pumping flow"), flow, reason)
    elif duty.generates and not design.flow_key:
        book.assume("design.flow", _("Design flow"), flow, reason)


def _pump_efficiency(pumping: Duty, variant: PumpVariant, diameter: float, book: Notebook) -> float:
    """`machine.efficiency` is that of pumping only where the machine does nothing else."""
    if not pumping.kind.generates and (given := given_efficiency(pumping, ONE_FLOW, diameter, book)):
        return given.at(1)
    stepped = model_efficiency(pumping, diameter, book)
    return stepped or typical_efficiency(pumping, variant.nq_runner, variant.entries, book)


def _runaway(duty: Duty, variant: PumpVariant, book: Notebook) -> tuple[float, float]:
    """The ratios of speed and flow at runaway, taken as a reversed pump's, whose shape the runner has."""
    nq = min(
        reversed_pump.NQ_RANGE[1],
        pumps.runner_nq(variant.speed_rpm, duty.flow, variant.entries, duty.head, variant.stages),
    )
    book.limit(
        "The runaway of the pump-turbine is estimated as that of a reversed pump; an unstable "
        "characteristic near runaway is not modelled."
    )
    return runaway_ratios(duty, nq, duty.head, duty.flow, book, H_t="H", Q_t="Q")
