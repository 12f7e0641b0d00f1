"""Takes a sized runner; returns its drive, generator and arrangement (PACER 4.1.3, 4.1.5)."""

import math
from dataclasses import dataclass

from specgen.core.maths import Array
from specgen.core.messages import _, amount
from specgen.core.notebook import Notebook
from specgen.hydro import efficiency, speeds
from specgen.hydro.curves import Curve
from specgen.machines.duty import Duty, Unworkable
from specgen.machines.existing import asks_for_direct_drive, keeps_speed, stays_in_place
from specgen.project.models.machine import (
    Arrangement,
    DriveType,
    EfficiencyPoint,
    GeneratorType,
    Intake,
    Preference,
    UnitLayout,
)
from specgen.project.models.operation import Mode

_LARGEST_BELT_KW = 400.0  # ours; PACER prefers a belt wherever one is possible
_SMALL_GENERATOR_KW = 500.0  # ours: above it, the slowest direct drive falls as the power rises
_SLOWEST_OLD_DIRECT_RPM = 250.0  # ours: old plants have slow generators, and slower wheels a drive
_ROUNDING = 0.003  # 428 rpm is taken for 428.57
_MOST_SLIP = 0.04


@dataclass(frozen=True)
class DriveTrain:
    """What lies between the runner and the terminals or the driven machine."""

    drive: DriveType
    arrangement: Arrangement
    generator: GeneratorType | None  # None when the shaft drives a machine
    generator_speed: float | None
    pole_pairs: int | None
    drive_efficiency: Curve  # against the share of the design flow
    generator_curve: Curve
    generator_by_load: bool  # whether its curve is against the share of the rated power

    def generator_efficiency(self, flow_share: float | Array, load_share: float | Array) -> Array:
        """The generator's efficiency. A given table is read by the flow, and our own curve by the load."""
        return self.generator_curve.over(load_share if self.generator_by_load else flow_share)


def usual_generator(duty: Duty) -> GeneratorType | None:
    """The type of generator that the project names or the machine suggests; None if there is none."""
    operation = duty.project.operation
    if operation.mode is Mode.MECHANICAL:
        return None
    # A standard pump comes with its motor, and a machine without pressure is geared up to one.
    simple = (duty.kind.is_standard_pump or not duty.kind.has_pressure) and not operation.runs_alone
    return duty.project.machine.generator.type or (
        GeneratorType.ASYNCHRONOUS if simple else GeneratorType.SYNCHRONOUS
    )


def generator_share(duty: Duty) -> float:
    """The part of its generator's rating that falls to this turbine."""
    return duty.flow / duty.plant_flow if duty.project.machine.generator.shared else 1.0


def is_direct_at(duty: Duty, speed: float) -> bool:
    """Whether a runner at this synchronous speed would drive its generator directly."""
    machine = duty.project.machine
    if machine.drive.type is not None:
        return machine.drive.type is DriveType.DIRECT
    if machine.arrangement is not None:
        return machine.arrangement is not Arrangement.GEARED
    if machine.layout is UnitLayout.PIT:
        return False
    if machine.existing and machine.existing.parts and machine.existing.parts.drive:
        return False
    if stays_in_place(duty.project) and speed >= _SLOWEST_OLD_DIRECT_RPM:
        return True
    return (
        speed >= speeds.SLOWEST_DIRECT_RPM * min(1, _SMALL_GENERATOR_KW / duty.hydraulic_power)
        or duty.kind.pumps
    )


def fit_drive_train(duty: Duty, speed: float, shaft_power: float, book: Notebook) -> DriveTrain:
    """Chooses the drive and the generator for a runner, with their efficiencies.

    Raises `Unworkable` if the project asks for a direct drive and no generator runs at this speed.
    """
    machine = duty.project.machine
    generator, pairs, generator_speed, direct = _generator(duty, speed, book)
    drive = machine.drive.type or _usual_drive(duty, direct, shaft_power)
    arrangement = machine.arrangement or (_direct_arrangement(duty) if direct else Arrangement.GEARED)
    drive_curve = _drive_curve(duty, drive, book)
    given = None if duty.typical else machine.generator.efficiency
    if generator is None:
        curve = Curve((1.0,), (1.0,))
    elif isinstance(given, tuple):
        curve = table_curve(given)
    else:
        full_load = given or efficiency.generator_efficiency(
            shaft_power * drive_curve.at(1) / generator_share(duty)
        )
        curve = efficiency.GENERATOR_BY_LOAD.scaled(full_load)
        if given is None:
            title = _("Efficiency of the generator") if duty.generates else _("Efficiency of the motor")
            book.assume(
                "machine.generator.efficiency",
                title,
                amount(full_load, "efficiency"),
                _("Typical of the size, after ESHA"),
            )
    by_load = not isinstance(given, tuple)
    return DriveTrain(drive, arrangement, generator, generator_speed, pairs, drive_curve, curve, by_load)


def _direct_arrangement(duty: Duty) -> Arrangement:
    """A runner on the generator's shaft costs least (PACER 4.1.5). We keep it to small and short runners."""
    machine, kind = duty.project.machine, duty.kind
    is_short = kind.has_jets or (kind.thoma_number is not None and not kind.is_axial)
    is_free = usual_generator(duty) and not (machine.existing or machine.generator.shared)
    overhung = machine.prefer is Preference.COST and is_short and is_free and not duty.is_large_unit
    return Arrangement.OVERHUNG if overhung and duty.intake is Intake.PIPE else Arrangement.COUPLED


def _usual_drive(duty: Duty, direct: bool, shaft_power: float) -> DriveType:
    if direct:
        return DriveType.DIRECT
    # What the mere weight of the water turns is too slow for a belt alone, and a bulb has no room for one.
    if not duty.kind.has_pressure or duty.project.machine.layout is UnitLayout.BULB:
        return DriveType.GEARBOX
    return DriveType.BELT if shaft_power <= _LARGEST_BELT_KW else DriveType.GEARBOX


def _generator(
    duty: Duty, speed: float, book: Notebook
) -> tuple[GeneratorType | None, int | None, float | None, bool]:
    """The generator's type, pairs of poles and speed, and whether the runner drives it directly."""
    machine, frequency = duty.project.machine, duty.project.operation.frequency
    kind = usual_generator(duty)
    if kind is None:
        return None, None, None, is_direct_at(duty, math.inf)
    book.uses("generator")
    sheet = book.sheet("speed")
    pairs = speeds.nearest_pole_pairs(speed, frequency)
    slip = speed / speeds.synchronous_speed(frequency, pairs) - 1
    # A motor slips below its synchronous speed, a generator above it.
    slipping = (
        _ROUNDING < (slip if duty.generates else -slip) <= max(_MOST_SLIP, machine.generator.slip + 1e-9)
    )
    follows_head = machine.existing is not None and not keeps_speed(duty.project)
    if slipping and machine.generator.type is None and not follows_head and is_direct_at(duty, speed):
        kind = GeneratorType.ASYNCHRONOUS
    matches = abs(slip) <= _ROUNDING or (slipping and kind is GeneratorType.ASYNCHRONOUS)
    if matches and is_direct_at(duty, speed * (1 + _ROUNDING)):
        if slipping:
            book.uses(*(() if duty.given_speed else ("slip",)))
            sheet(speeds.asynchronous_speed)(frequency, pairs, slip)
        else:
            sheet(speeds.synchronous_speed)(frequency, pairs)
        return kind, pairs, speed, True
    if asks_for_direct_drive(duty.project):
        raise Unworkable(
            "machine.existing.speed" if machine.existing and not machine.speed else "machine.speed",
            _(
                "No such generator runs at {speed:speed} on {frequency:frequency}; write {nearest:speed}, "
                "or allow a belt or a gearbox.",
                speed=speed,
                frequency=frequency,
                nearest=speeds.synchronous_speed(frequency, pairs),
            ),
        )
    # Six poles rather than four keep the ratio of a slow runner's drive down.
    pairs = 2 if speed * 5 >= speeds.synchronous_speed(frequency, 2) else 3
    if kind is GeneratorType.ASYNCHRONOUS:
        book.uses("slip")
        generator_speed = sheet(speeds.asynchronous_speed)(frequency, pairs, machine.generator.slip)
    else:
        generator_speed = sheet(speeds.synchronous_speed)(frequency, pairs)
    sheet(speeds.drive_ratio)(generator_speed, speed)
    return kind, pairs, generator_speed, False


def _drive_curve(duty: Duty, drive: DriveType, book: Notebook) -> Curve:
    given = None if duty.typical else duty.project.machine.drive.efficiency
    if isinstance(given, tuple):
        return table_curve(given)
    if given is None and drive is not DriveType.DIRECT:
        given = efficiency.DRIVE_EFFICIENCY
        book.assume(
            "machine.drive.efficiency",
            _("Efficiency of the drive"),
            amount(given, "efficiency"),
            _("Inside the range of PACER 5.4.4"),
        )
        book.limit("The efficiency of the drive is taken as the same at every load.")
    return Curve((1.0,), (given or 1.0,))


def table_curve(points: tuple[EfficiencyPoint, ...]) -> Curve:
    """Turns a project's table of efficiencies into a curve against the share of the design flow."""
    return Curve.through((point.flow, point.value) for point in points)
