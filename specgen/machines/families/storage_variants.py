"""Variants of a storage pump or a pump-turbine, held against Graeser's ranges (his 5.8)."""

import math
from dataclasses import dataclass, replace

from specgen.core.messages import _, amount
from specgen.core.notebook import Notebook
from specgen.hydro import cavitation, power, pumps, reversed_pump, similarity
from specgen.machines.duty import Duty
from specgen.machines.families.impeller import Impeller, eye_of, size_impeller
from specgen.machines.speed import highest_setting, possible_speeds

_MAX_STAGE_HEAD_M = 800.0  # as far as a Francis reaches


@dataclass(frozen=True)
class PumpVariant:
    """One choice of units, stages, entries and speed. `nu` is that of the whole machine."""

    count: int
    stages: int
    entries: int
    speed_rpm: float
    nu: float
    nu_runner: float
    nq_runner: float
    efficiency: float  # typical, when pumping
    max_suction_head_m: float
    in_range: bool  # of Graeser's statistics
    usual: bool  # no faster than is usual for the head of a stage
    fits_setting: bool
    proposed: bool = False


def runner_range(duty: Duty) -> tuple[float, float]:
    """The specific speeds of one runner that Graeser's statistics cover for this kind of machine."""
    return pumps.REVERSIBLE_NU if duty.kind.generates else pumps.PUMP_RUNNER_NU


def typical_efficiency(duty: Duty, nq: float, entries: int, book: Notebook) -> float:
    """The efficiency in the duty's service, by its size and by the runner's specific speed as a pump.

    Graeser's figure 12 on the specific speed is lost, so Gülich's term for it stands in.
    """
    size = min(1.0, max(0.0, math.log(duty.hydraulic_power / 1000) / math.log(300)))
    if duty.generates:
        key, title, symbol = "machine.efficiency", _("Efficiency when generating"), "eta_T"
    else:
        key, title, symbol = "machine.pump.efficiency", _("Efficiency when pumping"), "eta_P"
    limits = pumps.GENERATING_EFFICIENCY if duty.generates else pumps.PUMPING_EFFICIENCY
    note = _("$x$ rises with the logarithm of the power, from 0 at 1 MW to 1 at 300 MW.")
    sheet, (slowest, fastest) = book.sheet("efficiency"), reversed_pump.NQ_RANGE
    best = sheet(pumps.large_pump_efficiency, note=note)(*limits, size)
    # Far outside the ranges, which gets a warning of its own, the term would grow without bound.
    held = min(max(nq, slowest), fastest)
    value = sheet(pumps.efficiency_at_nq, title, symbol)(best, held, duty.flow / entries)
    book.assume(key, title, amount(value, "efficiency"), _("Typical of the size and the specific speed"))
    return value


def impeller_of(duty: Duty, option: PumpVariant, book: Notebook) -> Impeller:
    """Sizes the impeller of a variant for the pumping service."""
    flow, head = duty.when_pumping.flow, duty.when_pumping.net_head
    return size_impeller(duty, option.speed_rpm, flow, head, option.stages, option.entries, book)


def variant(duty: Duty, stages: int, entries: int, speed: float) -> PumpVariant:
    """Works out one choice of stages, entries and speed, and whether it suits the ranges and the setting."""
    pumping, reversible = duty.when_pumping, duty.kind.generates
    head = pumping.net_head
    nu = similarity.nu(power.angular_speed(speed), pumping.flow, duty.site.gravity_mps2, head)
    nu_runner = pumps.runner_nu(nu, stages, entries)
    nq = pumps.runner_nq(speed, pumping.flow, entries, head, stages)
    low, high = runner_range(duty)
    known = (
        (stages, entries) in builds(duty)
        if reversible
        else pumps.PUMP_NU[0] <= nu <= pumps.PUMP_NU[1] and stages in pumps.STAGES
    )
    eye = eye_of(speed, pumping.flow, entries)
    highest = highest_setting(duty, cavitation.pump_sigma(nq, stages), eye)
    given = duty.given_suction_head
    return PumpVariant(
        duty.count,
        stages,
        entries,
        speed,
        nu,
        nu_runner,
        nq,
        typical_efficiency(pumping, nq, entries, Notebook()),
        highest,
        in_range=known and low <= nu_runner <= high,
        usual=nq <= pumps.usual_nq(head, stages),
        fits_setting=given is None or given <= highest,
    )


def best_variant(duty: Duty, stages: int, entries: int, speeds: list[float]) -> PumpVariant:
    """The variant with these stages and entries at its best speed.

    That is the fastest sound speed inside Graeser's range or, if none is inside, the nearest to it.
    """
    options = [variant(duty, stages, entries, speed) for speed in speeds]
    low, high = runner_range(duty)
    if not (inside := [option for option in options if low <= option.nu_runner <= high]):
        return min(options, key=lambda option: max(low / option.nu_runner, option.nu_runner / high))
    inside = [option for option in inside if option.in_range] or inside
    return next((option for option in inside if is_sound(duty, option)), inside[-1])


def is_sound(duty: Duty, option: PumpVariant) -> bool:
    """Whether the speed fits the given setting or, without one, is usual for the head."""
    return option.usual if duty.given_suction_head is None else option.fits_setting


def builds(duty: Duty) -> list[tuple[int, int]]:
    """The numbers of stages and entries that the machine may have, the simplest pair first."""
    if duty.kind.generates:
        fewest = math.ceil(duty.when_pumping.net_head / _MAX_STAGE_HEAD_M)
        several = [(stages, 1) for stages in pumps.STAGES if stages >= fewest]
        return several if fewest > 1 and several else [(1, 1)]
    return [(stages, entries) for stages in pumps.STAGES for entries in pumps.ENTRIES]


def propose(duty: Duty) -> PumpVariant:
    """The simplest sound variant inside Graeser's ranges, or else the one that comes nearest."""
    pump, speeds = duty.given_pump, possible_speeds(duty)
    allowed = dict.fromkeys(
        (pump.stages or stages, pump.entries or entries) for stages, entries in builds(duty)
    )
    options = [best_variant(duty, stages, entries, speeds) for stages, entries in allowed]
    low, high = runner_range(duty)

    def faults(option: PumpVariant) -> tuple[bool, bool, float]:
        return (
            not option.in_range,
            not is_sound(duty, option),
            max(1, low / option.nu_runner, option.nu_runner / high),
        )

    return replace(min(options, key=faults), proposed=True)
