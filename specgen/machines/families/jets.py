"""What the turbines with free jets share: the choice of speed and jets, and their proportions (PACER 2.2)."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from specgen.core.formula import Formula, formula
from specgen.core.kinds import Count, Diameter, Flow, Head
from specgen.core.maths import pi, sqrt
from specgen.core.messages import Message, _
from specgen.core.notebook import Notebook
from specgen.core.sources import PACER
from specgen.hydro import efficiency, speeds
from specgen.machines.drive_train import is_direct_at
from specgen.machines.duty import Duty
from specgen.machines.families import impulse
from specgen.machines.kind import MachineKind
from specgen.machines.runner import Runner, range_objections, reference_diameter
from specgen.machines.speed import note_speed, speeds_in_range

_VILLAGE_KW = 125.0  # of hydraulic power, which gives about 100 kW at the terminals
_FEW_JETS = 2  # as many as a horizontal shaft takes
_SEVERAL_JETS = 4  # at the speed of a generator with four poles, between a village set and a large unit


# The traits of every turbine with free jets. A kind states the others itself.
kind = partial(
    MachineKind,
    is_candidate=True,
    part_load=efficiency.part_load_curve(impulse.relative_efficiency, lowest=0.10),
    thoma_number=None,
    generates=True,
    pumps=False,
    regulated=True,
    is_axial=False,
    is_standard_pump=False,
    has_jets=True,
    has_deflector=True,
    has_guide_vanes=False,
    has_adjustable_blades=False,
    has_draft_tube=False,
    has_steel_castings=True,
    has_pressure=True,
    can_cavitate=True,
    obeys_similitude=True,
)


@dataclass(frozen=True)
class Wheel:
    """The rules of one kind of runner."""

    diameter: Formula[[float, float]]  # of the pitch circle, from the head and the speed
    ratio: tuple[float, float]  # pitch circle over jet
    usual_jet_nq: Callable[[float], float]  # for the head
    buckets: Callable[[float, float], float]  # from the two diameters


@formula("D_2", PACER.at("2.2"))
def jet_diameter(Q: Flow, z_i: Count, g: float, H: Head) -> Diameter:
    """Diameter of a jet."""
    return sqrt(4 * Q / (0.97 * pi * z_i * sqrt(2 * g * H)))


def size(duty: Duty, wheel: Wheel, book: Notebook) -> Runner:
    """Chooses the speed and the number of jets, sizes the runner, and objects to odd proportions."""
    speed, jets, reason = _speed_and_jets(duty, wheel)
    note_speed(duty, speed, reason, book)
    if duty.project.machine.jets is None:
        book.assume("machine.jets", _("Number of jets"), str(jets), _("The fewest that reach the speed"))
    sheet = book.sheet("dimensions")
    jet = sheet(jet_diameter, H="H_e")(duty.flow, jets, duty.site.gravity_mps2, duty.head)
    diameter = reference_diameter(duty, sheet(wheel.diameter, H="H_e")(duty.head, speed), book)
    # Small flows under high heads take runners below the usual range, which get the warning on proportions.
    slowest, fastest = duty.ranges.nq
    objections = range_objections(duty, speed, (slowest / 2, fastest))
    ratio, (low, high) = diameter / jet, wheel.ratio
    if ratio < low:
        objections += (
            _(
                "The runner is only {ratio} jet diameters across, and needs {low:count}.",
                ratio=ratio,
                low=low,
            ),
        )
    elif ratio > high:
        book.warn(
            "proportions",
            "The runner is {ratio} jet diameters across, more than the usual {high:count}: expect a "
            "lower efficiency.",
            ratio=ratio,
            high=high,
        )
    buckets = round(wheel.buckets(diameter, jet))
    runner = impulse.runner(duty, speed, diameter, buckets, book, jets)
    return replace(runner, jet_diameter=jet, objections=objections)


def _speed_and_jets(duty: Duty, wheel: Wheel) -> tuple[float, int, Message]:
    """The speed that suits the unit's size and its water, the fewest jets that reach it, and the reason."""
    machine, options = duty.project.machine, speeds_in_range(duty)
    most = machine.jets or impulse.most_jets(duty)
    needed = {speed: jets for speed in options if (jets := _fewest_jets(duty, wheel, speed, most))}
    reason = _("The fastest with jets of usual proportions")
    if not needed:
        return options[-1], most, reason
    speed = max(needed)
    if duty.hydraulic_power > _VILLAGE_KW:
        four_poles = speeds.synchronous_speed(duty.project.operation.frequency, 2)
        usual = _FEW_JETS if duty.is_large_unit else machine.jets or _SEVERAL_JETS
        if speed >= four_poles and needed[speed] > usual and len(needed) > 1:
            speed, reason = list(needed)[1], _("The fastest that is usual for a unit of this size")
    elif not machine.jets:
        simple = _simplest_speed(duty, needed)
        if simple < speed:
            speed, reason = simple, _("The fastest with the few jets that suit a small unit")
    if duty.project.site.has_sediment and not machine.jets:
        slower = next((one for one in needed if one < speed), speed)
        if needed[slower] < needed[speed] and is_direct_at(duty, slower) == is_direct_at(duty, speed):
            speed, reason = slower, _("One step slower than usual, since sediment wears larger jets less")
    return speed, machine.jets or needed[speed], reason


def _fewest_jets(duty: Duty, wheel: Wheel, speed: float, most: int) -> int | None:
    """The fewest jets of usual proportions at this speed, or None if `most` are too few."""
    nq, runner = duty.nq(speed), wheel.diameter(duty.head, speed)
    usual = wheel.usual_jet_nq(duty.head)
    for jets in range(1, most + 1):
        jet = jet_diameter(duty.flow, jets, duty.site.gravity_mps2, duty.head)
        if runner / jet >= wheel.ratio[0] and nq / math.sqrt(jets) <= usual:
            return jets
    return None


def _simplest_speed(duty: Duty, needed: dict[float, int]) -> float:
    """The fastest speed with two jets at most, or with as few more as a direct drive needs."""
    has_drive = not is_direct_at(duty, math.inf)  # The project asks for a belt or a gearbox.
    fast = {speed: jets for speed, jets in needed.items() if has_drive or speed >= speeds.SLOWEST_DIRECT_RPM}
    return min(fast, key=lambda speed: (max(fast[speed], _FEW_JETS), -speed), default=max(needed))
