"""Takes the plant; returns one unit's powers, characteristic numbers and runaway (PACER 1 and 3.3)."""

from dataclasses import dataclass, field

from specgen.core.maths import find_root
from specgen.core.messages import Message, _
from specgen.core.notebook import Notebook
from specgen.core.plain import UNLISTED
from specgen.hydro import power, runaway, similarity
from specgen.machines.builds import built_as
from specgen.machines.duty import Duty
from specgen.machines.kind import MachineKind
from specgen.project.models.machine import (
    Arrangement,
    DriveType,
    GeneratorType,
    Intake,
    MachineType,
    UnitLayout,
)
from specgen.study.plant import Plant
from specgen.study.pumps.pumping import Pumping
from specgen.study.unit.characteristics import Characteristics, study_characteristics
from specgen.study.unit.operating_range import OperatingRange, study_operating_range
from specgen.study.unit.rating import rate_ballast, rate_generator
from specgen.study.unit.suitability import check_machine

_LOAD_SHARES = (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0)


@dataclass(frozen=True)
class LoadPoint:
    """One unit running alone, at normal levels."""

    share: float
    flow_m3s: float
    effective_head_m: float
    turbine_efficiency: float
    drive_efficiency: float
    generator_efficiency: float
    overall_efficiency: float
    power_kw: float


@dataclass(frozen=True)
class Machine:
    """One unit. A storage pump's powers are those that it draws."""

    type: MachineType
    types: tuple[MachineType, ...]  # put out to tender
    regulated: bool  # whether it can vary its flow
    choice: Message
    count: int  # of the plant
    alike: int  # the units like this one
    flow_m3s: float
    min_flow_m3s: float
    effective_head_m: float
    max_effective_head_m: float  # at the highest gross head, running alone at full flow
    speed_rpm: float
    drive: DriveType
    arrangement: Arrangement
    intake: Intake
    layout: UnitLayout | None  # as named, or as the intake implies
    generator_type: GeneratorType | None
    generator_speed_rpm: float | None
    pole_pairs: int | None
    generator_load_kva: float | None  # the highest in the normal range
    generator_rating_kva: float | None  # that load with a margin, as rated for altitudes up to 1000 m
    ballast_kw: float | None  # of its load controller, if it has one
    efficiency: float  # at the design point
    peak_efficiency: float
    drive_efficiency: float
    generator_efficiency: float | None
    overall_efficiency: float
    hydraulic_power_kw: float
    shaft_power_kw: float
    electrical_power_kw: float | None
    output_power_kw: float  # at the terminals, or at the driven machine
    max_output_power_kw: float
    torque_nm: float
    nq: float
    ns: float
    nu: float
    phi: float
    psi: float
    n11: float
    q11: float
    t11: float
    runner_diameter_m: float
    jet_diameter_m: float | None
    runner_width_m: float | None
    runner_length_m: float | None
    inclination_deg: float | None
    inlet_diameter_m: float | None
    hub_diameter_m: float | None
    eye_diameter_m: float | None
    jets: int | None
    stages: int
    entries: int
    blades: int
    guide_vanes: int | None
    runaway_speed_rpm: float | None  # None for a storage pump or a screw, where only the maker knows it
    runaway_flow_m3s: float | None
    runaway_head_m: float | None
    generator_runaway_speed_rpm: float | None
    part_load: tuple[LoadPoint, ...]
    operating_range: OperatingRange | None  # None for a storage pump
    characteristics: Characteristics | None
    kind: MachineKind = field(metadata=UNLISTED)  # the traits of its type, as it is built
    kinds: tuple[MachineKind, ...] = field(metadata=UNLISTED)  # those of `types`

    @property
    def name(self) -> Message:
        """The name of its type, for the papers."""
        return self.kind.name

    @property
    def any_deflector(self) -> bool:
        """Whether any of the types that are put out to tender has deflectors."""
        return any(kind.has_deflector for kind in self.kinds)


def study_machine(plant: Plant, choice: Message, pumping: Pumping | None, book: Notebook) -> Machine:
    """Works out one unit's powers, characteristic numbers and runaway. `choice` says why it has its type."""
    duty, runner, train, site = plant.duty, plant.runner, plant.train, plant.site
    speed, flow, head, diameter = runner.speed, duty.flow, duty.head, runner.diameter
    turbine, drive = runner.efficiency.at(1), train.drive_efficiency.at(1)
    generator = float(train.generator_efficiency(1, 1))
    if duty.generates:
        shaft, output, most = _powers(plant, book)
    else:
        assert pumping is not None
        shaft, output = pumping.shaft_power_kw, pumping.electrical_power_kw
        most = pumping.max_electrical_power_kw
    sheet = book.sheet("power")
    largest = max(most, pumping.max_electrical_power_kw if pumping else 0)
    load, rating = rate_generator(plant, largest, book) if train.generator else (None, None)
    omega = sheet(power.angular_speed)(speed)
    torque = sheet(power.torque)(shaft, omega)
    numbers, symbol = book.sheet("similarity"), duty.head_symbol
    runaway_speed, runaway_flow, runaway_head = _runaway(plant, book)
    _note_model(plant, book)
    check_machine(plant, book)
    types = plant.project.machine.types or (duty.type,)
    return Machine(
        type=duty.type,
        types=types,
        regulated=duty.kind.regulated,
        kind=duty.kind,
        kinds=tuple(built_as(name, duty.regulated, plant.project.machine.cells) for name in types),
        characteristics=study_characteristics(plant, torque, book),
        choice=choice,
        count=duty.count,
        alike=plant.alike,
        flow_m3s=flow,
        min_flow_m3s=runner.efficiency.x[0] * flow,
        effective_head_m=head,
        max_effective_head_m=duty.max_head,
        speed_rpm=speed,
        drive=train.drive,
        arrangement=train.arrangement,
        intake=duty.intake,
        layout=_layout(plant),
        generator_type=train.generator,
        generator_speed_rpm=train.generator_speed,
        pole_pairs=train.pole_pairs,
        generator_load_kva=load,
        generator_rating_kva=rating,
        ballast_kw=rate_ballast(plant, most, book),
        efficiency=turbine,
        peak_efficiency=max(runner.efficiency.y),
        drive_efficiency=drive,
        generator_efficiency=generator if train.generator else None,
        overall_efficiency=turbine * drive * generator,
        hydraulic_power_kw=duty.hydraulic_power,
        shaft_power_kw=shaft,
        electrical_power_kw=output if train.generator else None,
        output_power_kw=output,
        max_output_power_kw=most,
        torque_nm=torque,
        nq=numbers(similarity.nq, H=symbol)(speed, flow, head),
        ns=numbers(similarity.ns, H=symbol)(speed, shaft, head),
        nu=numbers(similarity.nu, H=symbol)(omega, flow, site.gravity_mps2, head),
        phi=numbers(similarity.flow_coefficient)(flow, omega, diameter),
        psi=numbers(similarity.energy_coefficient, H=symbol)(site.gravity_mps2, head, omega, diameter),
        n11=numbers(similarity.unit_speed, H=symbol)(speed, diameter, head),
        q11=numbers(similarity.unit_flow, H=symbol)(flow, diameter, head),
        t11=numbers(similarity.unit_torque, H=symbol)(torque, diameter, head),
        runner_diameter_m=diameter,
        jet_diameter_m=runner.jet_diameter,
        runner_width_m=runner.width,
        runner_length_m=runner.length,
        inclination_deg=runner.inclination,
        inlet_diameter_m=runner.inlet_diameter,
        hub_diameter_m=runner.hub_diameter,
        eye_diameter_m=runner.eye_diameter,
        jets=runner.jets,
        stages=runner.stages,
        entries=runner.entries,
        blades=runner.blades,
        guide_vanes=runner.guide_vanes,
        runaway_speed_rpm=runaway_speed,
        runaway_flow_m3s=runaway_flow,
        runaway_head_m=runaway_head,
        generator_runaway_speed_rpm=runaway_speed
        and train.generator_speed
        and runaway_speed * train.generator_speed / speed,
        part_load=_part_load(plant) if duty.generates else (),
        operating_range=study_operating_range(plant, book) if duty.generates else None,
    )


def _layout(plant: Plant) -> UnitLayout | None:
    if not plant.duty.kind.has_pressure:
        return None
    implied = next((one for one in UnitLayout if one.intake is plant.duty.intake), None)
    return plant.project.machine.layout or implied


def _powers(plant: Plant, book: Notebook) -> tuple[float, float, float]:
    """Shaft power and output at the design point, and the highest output."""
    duty, site, train = plant.duty, plant.site, plant.train
    sheet = book.sheet("power")
    if effective := duty.kind.head_lost_below:
        height = float(duty.height_over_pit(duty.tailwater, duty.plant_flow, duty.count))
        book.sheet("effective-head")(
            effective, note=_("$H_s$ is taken above the tailwater of the design point.")
        )(duty.net_head, height)
    hydraulic = sheet(power.hydraulic_power, H=duty.head_symbol)(
        site.density_kgm3, site.gravity_mps2, duty.flow, duty.head
    )
    shaft = sheet(power.shaft_power)(plant.runner.efficiency.at(1), hydraulic)
    drive = train.drive_efficiency.at(1)
    if train.generator:
        output = sheet(power.electrical_power)(drive, float(train.generator_efficiency(1, 1)), shaft)
    else:
        output = sheet(power.driven_power)(drive, shaft)
    name = "P_el" if train.generator else "P_out"
    is_governed_to_cap = plant.project.design.power and duty.count == 1 and plant.governed
    if duty.max_head <= duty.head * (1 + 1e-9) or is_governed_to_cap:
        return shaft, output, output
    # Without a governor, nothing holds the flow back as the head rises.
    if not duty.kind.regulated or (plant.hand_set and duty.kind.obeys_similitude):
        step = sheet(
            similarity.power_at_head,
            _("Output of one unit under the highest head"),
            "P_max",
            P_1=name,
            H_1="H",
            H_2="H_max",
        )
        return shaft, output, step(output, duty.head, duty.max_head)
    if not duty.kind.obeys_similitude:  # More head only adds a fall below the outlet of a screw.
        return shaft, output, output
    throttled = sheet(power.power_at_same_flow, P=name, H=duty.head_symbol)
    return shaft, output, throttled(output, duty.max_head, duty.head)


def _runaway(plant: Plant, book: Notebook) -> tuple[float, float | None, float] | tuple[None, None, None]:
    """Speed, flow and head of one unit that runs away alone under the highest head, even exceptional."""
    duty, runner, flow_ratio = plant.duty, plant.runner, plant.runner.runaway_flow_ratio
    if runner.runaway_ratio is None:
        return None, None, None
    head, fastest = runaway_heads(duty, flow_ratio or 1.0)
    sheet = book.sheet("runaway")
    note = _("$H_run$ is the head on one unit that runs away alone at the highest gross head.")
    if duty.kind.is_impulse:
        note = _(
            "$H_run$ is the highest gross head without losses, since a small opening is enough to run away."
        )
    speed = sheet(runaway.runaway_speed, note=note, H=duty.head_symbol)(
        runner.runaway_ratio, runner.speed, fastest, duty.head
    )
    step = sheet(
        runaway.runaway_flow, H=duty.head_symbol, H_run="H_full" if fastest > head + 1e-6 else "H_run"
    )
    return speed, flow_ratio and step(flow_ratio, duty.flow, head, duty.head), fastest


def runaway_heads(duty: Duty, flow_ratio: float) -> tuple[float, float]:
    """The heads of the greatest flow and of the highest speed, where one unit runs away alone."""
    gross = duty.site.max_exceptional_head_m

    def shortfall(head: float) -> float:
        flow = runaway.runaway_flow(flow_ratio, duty.flow, head, duty.head)
        return head - duty.effective_alone(gross, flow)

    head = round(find_root(shortfall, 1e-9, 2 * gross, tolerance=1e-13), 9)
    # An impulse runner follows its jet, which is fastest where the pipe loses nothing.
    return head, duty.effective_alone(gross, 0.0) if duty.kind.is_impulse else head


def _note_model(plant: Plant, book: Notebook) -> None:
    duty, runner, machine = plant.duty, plant.runner, plant.project.machine
    if model := machine.model:
        sheet = book.sheet("efficiency")
        sheet(similarity.homologous_speed)(
            runner.speed, runner.diameter, model.diameter, duty.head, model.head
        )
        sheet(similarity.homologous_flow)(duty.flow, runner.diameter, model.diameter, duty.head, model.head)


def _part_load(plant: Plant) -> tuple[LoadPoint, ...]:
    lowest = plant.runner.efficiency.x[0]
    points = []
    for share in (lowest, *(share for share in _LOAD_SHARES if share > lowest + 0.02 or share == 1 > lowest)):
        flow = share * plant.duty.flow
        output = plant.output(flow, 1)
        turbine, drive = float(output.turbine_efficiency), float(output.drive_efficiency)
        generator = float(output.generator_efficiency)
        head, overall = float(output.effective_head), turbine * drive * generator
        points.append(LoadPoint(share, flow, head, turbine, drive, generator, overall, float(output.power)))
    return tuple(points)
