"""The choice of speed and setting (PACER 4.1.3 and 4.1.4)."""

import math
from collections.abc import Callable, Sequence

from specgen.core.messages import Message, _, amount
from specgen.core.notebook import Notebook
from specgen.hydro import cavitation, similarity, speeds
from specgen.machines.drive_train import is_direct_at, usual_generator
from specgen.machines.duty import LARGE_UNIT_KW, SIPHON_CLEARANCE_M, Duty
from specgen.machines.existing import keeps_speed
from specgen.project.models.machine import GeneratorType, Intake

_DRY_FLOOR_M = 1.0  # above the highest tailwater, where cavitation allows it
# Both ours: the depth allowed for each tenfold power above 1 MW, and the most tailwater to stay above.
_DEPTH_PER_DECADE_M, _MOST_SWING_M = 4.0, 2.0
# A siphon's runner above the highest headwater: as in PACER 5.4, and the least that still drains it.
_SIPHON_CLEARANCES_M = (SIPHON_CLEARANCE_M, 0.1)
LEAST_COVER_M = 0.5  # of water over a runner, however small; unconfirmed


def possible_speeds(duty: Duty) -> list[float]:
    """The speeds to try, fastest first; one alone if the project or an existing machine fixes it."""
    machine, frequency = duty.project.machine, duty.project.operation.frequency
    if machine.existing and keeps_speed(duty.project):
        return [machine.speed or machine.existing.speed]
    if machine.existing:
        return [similarity.speed_at_head(machine.existing.speed, machine.existing.head, duty.head)]
    if duty.given_speed:
        return [duty.given_speed]
    slip = machine.generator.slip if usual_generator(duty) is GeneratorType.ASYNCHRONOUS else 0.0
    series = speeds.synchronous_speeds(frequency)
    return [speed * (1 + slip) if slip and is_direct_at(duty, speed) else speed for speed in series]


def speeds_in_range(duty: Duty) -> list[float]:
    """The possible speeds that give this type a usual specific speed, or else the one that comes nearest."""
    options, (low, high) = possible_speeds(duty), duty.ranges.nq
    nq_per_rpm = duty.nq(1)

    def distance(speed: float) -> float:
        return min(abs(math.log(speed * nq_per_rpm / end)) for end in (low, high))

    return [speed for speed in options if low <= speed * nq_per_rpm <= high] or [min(options, key=distance)]


def highest_setting(duty: Duty, sigma: float, diameter: float) -> float:
    """The highest suction head of the axis at which the top of the runner is free of cavitation."""
    site, margin = duty.site, duty.project.machine.margin
    air, vapour = site.atmospheric_head_m + site.back_pressure_head_m, site.vapour_head_m
    return cavitation.max_suction_head(air, vapour, sigma, duty.sigma_head, margin) - duty.top_of(diameter)


def lowest_setting(duty: Duty) -> float:
    """The lowest suction head that we accept in order to keep a runner fast.

    A small runner stays above the tailwater. A large one may go deeper, the more power it has.
    """
    tailwater = min(duty.tailwater - duty.site.min_tailwater_m, _MOST_SWING_M)
    return tailwater - _DEPTH_PER_DECADE_M * max(0.0, math.log10(duty.hydraulic_power / LARGE_UNIT_KW))


def siphon_settings(duty: Duty) -> list[float]:
    """The usual and the lowest suction head of a runner above the headwater; none without a siphon."""
    if duty.intake is not Intake.SIPHON:
        return []
    headwater = duty.site.max_headwater_m - duty.site.min_tailwater_m
    return [math.ceil(10 * (headwater + clearance) - 1e-9) / 10 for clearance in _SIPHON_CLEARANCES_M]


def choose_speed(
    duty: Duty, options: Sequence[float], highest_at: Callable[[float], float], usual: float, book: Notebook
) -> float:
    """Chooses one of the speeds in `options`, which run from the fastest down, and notes why.

    With a given setting it is the fastest that does not cavitate there. Otherwise it is the nearest to
    `usual`, or a slower one if that would have to be set too deep. `highest_at` gives the highest suction
    head at a speed.
    """
    given = duty.given_suction_head
    nearest = min(options, key=lambda speed: abs(math.log(speed / usual))) if given is None else options[0]
    # A slower runner may stand higher, and so spares the excavation.
    dry = [max(0.0, lowest_setting(duty))] if duty.spares_civil_works else []
    heights = [*siphon_settings(duty), *dry, lowest_setting(duty)] if given is None else [given]
    allowed = (one for height in heights for one in options if one <= nearest and highest_at(one) >= height)
    speed = next(allowed, options[-1])
    if given is not None or usual >= options[0] == speed:
        reason = _("The fastest that the type and the setting allow")
    elif speed == nearest:
        reason = _("The nearest to the usual specific speed")
    else:
        reason = _("Slower than usual, since a faster runner would have to be set too deep")
    note_speed(duty, speed, reason, book)
    return speed


def setting(duty: Duty, sigma: float, diameter: float, book: Notebook) -> float:
    """The given suction head, or else the highest that meets every limit, in whole decimetres.

    `sigma` is the Thoma number that the runner needs.
    """
    if duty.given_suction_head is not None:
        return duty.given_suction_head
    highest = highest_setting(duty, sigma, diameter)
    dry = duty.site.max_tailwater_m - duty.site.min_tailwater_m + _DRY_FLOOR_M
    limits = [(dry, _("1 m above the highest tailwater")), (highest, _("The highest that cavitation allows"))]
    if (siphon := siphon_settings(duty)) and highest >= min(siphon):
        limits[0] = (max(siphon), _("1 m above the highest headwater, so that the siphon drains the runner"))
    elif duty.generates:
        covered = duty.inlet_level - duty.top_of(diameter) - max(diameter, LEAST_COVER_M)
        limits.append((covered, _("One runner diameter under the lowest headwater, and at least 0.5 m")))
    if (layout := duty.project.machine.layout) and layout.is_straight:
        limits.append((-diameter, _("One runner diameter under the lowest tailwater, for the draft tube")))
    height, reason = min(limits, key=lambda limit: limit[0])
    proposed = math.floor(10 * height + 1e-9) / 10
    book.assume("machine.suction_head", _("Suction head"), amount(proposed, "head"), reason)
    return proposed


def note_speed(duty: Duty, speed: float, reason: Message, book: Notebook) -> None:
    """Lists the speed among the assumptions, with its reason, unless the project fixes it."""
    if duty.given_speed is None and duty.project.machine.existing is None:
        book.assume("machine.speed", _("Speed"), amount(speed, "speed"), reason)
