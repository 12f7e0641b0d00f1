"""Takes a plant that pumps; returns its pumping service and its variants (Graeser)."""

from dataclasses import dataclass, replace

from specgen.core.messages import _
from specgen.core.notebook import Notebook
from specgen.hydro import power, pumps, similarity, speeds
from specgen.machines.duty import Duty
from specgen.machines.families.storage import PumpingService
from specgen.machines.families.storage_variants import PumpVariant, best_variant, builds, runner_range
from specgen.study.plant import Plant
from specgen.study.pumps.head_range import PumpingPoint, study_head_range
from specgen.study.pumps.ternary import TernarySet, ternary_sets
from specgen.study.waterway.path import lay_out


@dataclass(frozen=True)
class Pumping:
    """The pumping service. Flows and powers are those of one unit, with every unit pumping."""

    plant_flow_m3s: float
    flow_m3s: float
    head_loss_m: float
    head_m: float
    min_head_m: float  # of one unit alone, at its design flow and the lowest gross head
    max_head_m: float
    efficiency: float
    hydraulic_power_kw: float
    shaft_power_kw: float
    electrical_power_kw: float
    max_electrical_power_kw: float  # under the lowest head, where the pump passes most
    points: tuple[PumpingPoint, ...]  # on a typical curve, by rising head
    stages: int
    entries: int
    nu: float
    nu_runner: float
    nq: float
    nq_runner: float
    ns: float  # with the power in metric horsepower, as in Graeser's table
    min_nu_runner: float  # the range of his statistics
    max_nu_runner: float
    phi: float
    psi: float
    impeller_diameter_m: float
    eye_diameter_m: float
    outlet_width_m: float
    guide_vane_circle_m: float | None  # its diameter, for a pump-turbine
    submergence_m: float  # of the impeller's axis below the lowest tailwater
    cycle_efficiency: float | None
    variants: tuple[PumpVariant, ...]
    ternary_sets: tuple[TernarySet, ...]


def study_pumping(plant: Plant, book: Notebook) -> Pumping | None:
    """Works out the heads, powers and variants of the pumping service; None if the machine does not pump."""
    service = plant.runner.details
    if not isinstance(service, PumpingService):
        return None
    duty, site, runner, variant = plant.duty.when_pumping, plant.site, plant.runner, service.variant
    rho, g, flow, speed = site.density_kgm3, site.gravity_mps2, duty.flow, runner.speed
    loss, drive = duty.head_loss, plant.train.drive_efficiency.at(1)
    motor = float(plant.train.generator_efficiency(1, 1))
    sheet = book.sheet("pumping")
    head = sheet(pumps.pumping_head)(site.gross_head(duty.plant_flow), loss)
    highest, lowest = duty.sigma_head, duty.head_under(site.min_gross_head_m, flow, 1)
    if highest > head + 1e-9:
        sheet(pumps.pumping_head, _("Highest head when pumping"), "H_P_max", H_b="H_b_max")(
            site.max_gross_head_m, loss
        )
    if lowest < head - 1e-9:
        title = _("Lowest head when pumping, with one unit running")
        sheet(pumps.pumping_head, title, "H_P_min", H_b="H_b_min")(site.min_gross_head_m, duty.loss(flow, 1))
    shaft = sheet(pumps.pump_power)(rho, g, flow, head, service.efficiency)
    drawn = most = sheet(pumps.motor_power)(shaft, drive, motor)
    points = study_head_range(duty, service.efficiency, book)
    if points[0].share > 1:
        sheet = book.sheet("pumping-range")
        note = _("$x$ is the flow under the lowest head over the design flow.")
        largest = sheet(pumps.pump_power_at, _("Highest shaft power"), note=note)(points[0].share, shaft)
        title = _("Highest power drawn over the range of heads")
        most = sheet(pumps.motor_power, title, "P_M_max", P_P="P_P_max")(largest, drive, motor)
    cycle = circle = None
    if plant.duty.generates:
        cycle = book.sheet("cycle")(pumps.cycle_efficiency)(
            plant.power / duty.count, plant.duty.flow, drawn, flow
        )
    if duty.kind.has_guide_vanes:
        note = _("The ratio is an unconfirmed rule of thumb.")
        circle = book.sheet("dimensions")(pumps.guide_vane_circle, note=note)(
            pumps.GUIDE_VANE_RATIO, runner.diameter
        )
    sheet = book.sheet("pumping-speed")
    nu = sheet(similarity.nu, H="H_P")(power.angular_speed(speed), flow, g, head)
    _check_range(plant.duty, variant, book)
    if len(points) > 1:
        book.limit(
            "Flow and power over the range of heads follow a typical pump curve. The maker's curve has to "
            "confirm the motor's rating, and the submergence at the maximum discharge."
        )
    if loss:
        book.limit("Local losses are taken as the same in both directions of flow.")
    assert runner.width
    return Pumping(
        plant_flow_m3s=duty.plant_flow,
        flow_m3s=flow,
        head_loss_m=loss,
        head_m=head,
        min_head_m=lowest,
        max_head_m=highest,
        efficiency=service.efficiency,
        hydraulic_power_kw=duty.hydraulic_power,
        shaft_power_kw=shaft,
        electrical_power_kw=drawn,
        max_electrical_power_kw=most,
        points=points,
        stages=variant.stages,
        entries=variant.entries,
        nu=nu,
        nu_runner=sheet(pumps.runner_nu)(nu, variant.stages, variant.entries),
        nq=sheet(similarity.nq, H="H_P")(speed, flow, head),
        nq_runner=sheet(pumps.runner_nq, H="H_P")(speed, flow, variant.entries, head, variant.stages),
        ns=sheet(pumps.ns_in_horsepower)(speed, shaft, head),
        min_nu_runner=runner_range(plant.duty)[0],
        max_nu_runner=runner_range(plant.duty)[1],
        phi=pumps.EYE_FLOW_COEFFICIENT,
        psi=pumps.impeller_psi(variant.nq_runner),
        impeller_diameter_m=runner.diameter,
        eye_diameter_m=runner.throat,
        outlet_width_m=runner.width,
        guide_vane_circle_m=circle,
        submergence_m=-runner.suction_head,
        cycle_efficiency=cycle,
        variants=_variants(plant.duty, variant),
        ternary_sets=ternary_sets(plant, book),
    )


def _check_range(duty: Duty, variant: PumpVariant, book: Notebook) -> None:
    low, high = runner_range(duty)
    book.check(
        "specific-speed",
        _("Specific speed of the runner, $nu_R$"),
        passed=variant.in_range,
        value=_("{value}", value=variant.nu_runner),
        limit=_("{low:factor} to {high:factor}", low=low, high=high),
        failure=_(
            "The machine lies outside Graeser's statistics, with $nu$ = {nu} and $nu_R$ = {runner}. Choose "
            "one of the variants inside them, or ask makers whether it can be built.",
            nu=variant.nu,
            runner=variant.nu_runner,
        ),
        severity="warning",
    )


def _variants(duty: Duty, proposed: PumpVariant) -> tuple[PumpVariant, ...]:
    """For each number of units and each build, its best speed, where that lies inside Graeser's ranges."""
    series = list(speeds.synchronous_speeds(duty.project.operation.frequency))
    found = [proposed]
    for count in sorted({1, 2, 3, 4, duty.count}):
        other = replace(duty, count=count, waterway=lay_out(duty.project, duty.site, duty.plant_flow, count))
        for stages, entries in builds(duty):
            option = best_variant(other, stages, entries, series)
            if option.in_range and replace(option, proposed=True) != proposed:
                found.append(option)
    return tuple(
        sorted(found, key=lambda option: (option.count, option.stages, option.entries, -option.speed_rpm))
    )
