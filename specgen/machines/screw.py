"""The Archimedes screw, which the weight of the water turns in an open trough. PACER does not treat it."""

import math
from collections.abc import Iterator

from specgen.core.formula import formula
from specgen.core.kinds import Angle, Diameter, Flow, Head, Length, Speed
from specgen.core.maths import pi, raised, sin
from specgen.core.messages import Message, _, amount
from specgen.core.notebook import Finding, Notebook
from specgen.core.sources import TEXTBOOK, UNCONFIRMED, Source
from specgen.hydro import efficiency
from specgen.machines.duty import Duty
from specgen.machines.kind import MachineKind, Peaks, Ranges
from specgen.machines.runner import (
    Runner,
    outside_heads_and_flows,
    part_count,
    reference_diameter,
    turbine_efficiency,
)
from specgen.machines.speed import note_speed
from specgen.project.models.machine import Intake, MachineType

YOOSEFDOOST = Source(
    "YoosefDoost, Lubitz",
    "A. YoosefDoost, W. D. Lubitz, Archimedes Screw Design: An Analytical Model for Rapid Estimation of "
    "Archimedes Screw Geometry. Energies 14 (22), 2021. doi:10.3390/en14227812.",
    "second-hand",
)
MUYSKEN = Source("Muysken", _("Muysken: the highest speed of a screw."), "second-hand")
# These figures are ours. With a gearbox and a generator, the peaks give 66 to 78 %.
_PEAK = Peaks(0.75, 0.83, in_pacer=False)
_FIXED_LOSS = 0.05  # leakage and friction, over the power at the design flow
_MOST_SLENDER = 12.0  # length over diameter
_LEAST_DIAMETER = 0.9  # of the estimate, which scatters about as much
_FLIGHTS = 4
_INCLINATION = 22.0


@formula("D", YOOSEFDOOST.at())
def screw_diameter(Q: Flow) -> Diameter:
    """Outer diameter of a screw that turns at its highest speed."""
    return 1.61 * raised(Q, 3 / 7)


@formula("n_max", MUYSKEN.at())
def highest_speed(D: Diameter) -> Speed:
    """Highest usual speed of the screw."""
    return 50 / raised(D, 2 / 3)


@formula("D_2", TEXTBOOK.at())
def slower_diameter(D: Diameter, n_max: Speed, n: Speed) -> Diameter:
    """Diameter of a like screw that passes the same flow at a lower speed."""
    return D * raised(n_max / n, 1 / 3)


@formula("D_i", UNCONFIRMED.at())
def tube_diameter(D: Diameter) -> Diameter:
    """Diameter of the central tube."""
    return D / 2


@formula("L", TEXTBOOK.at())
def flighted_length(H: Head, beta: Angle) -> Length:
    """Length of the flights along the axis."""
    return H / sin(pi * beta / 180)


KIND = MachineKind(
    type=MachineType.SCREW,
    name=_("Archimedes screw"),
    with_article=_("an Archimedes screw"),
    clauses="specification/machine/kinds/screw.md.j2",
    ranges=Ranges(
        _("Archimedes screw"),
        nq=(0, math.inf),
        usual_head=(1, 10),
        min_head=0.5,
        max_head=10,
        peaks=_PEAK,
        flow=(0.05, 15),
    ),
    is_candidate=True,
    is_alternative=True,
    usual_heads=None,
    is_first_choice=False,
    rank_by_simplicity=2,
    price_constants=None,
    top_efficiency=_PEAK.high,
    part_load=efficiency.part_load_curve(lambda share: 1 - _FIXED_LOSS / share, lowest=0.20),
    thoma_number=None,
    head_lost_below=None,
    casing=None,
    generates=True,
    pumps=False,
    regulated=True,
    is_axial=False,
    is_standard_pump=False,
    has_jets=False,
    has_deflector=False,
    has_guide_vanes=False,
    has_adjustable_blades=False,
    has_draft_tube=False,
    has_steel_castings=False,
    has_pressure=False,
    can_cavitate=False,
    obeys_similitude=False,
)


def size(duty: Duty, book: Notebook) -> Runner:
    """Sizes a screw: its diameter and speed from the flow, and its length from the head."""
    book.limit(
        "PACER does not treat the screw. Its diameter comes from a fit to built screws, and its part load "
        "is our estimate; the maker's figures govern."
    )
    diameter, speed, findings = _diameter_and_speed(duty, book)
    sheet = book.sheet("dimensions")
    tube = sheet(tube_diameter)(diameter)
    inclination = duty.project.machine.inclination or _INCLINATION
    if duty.project.machine.inclination is None:
        title, reason = _("Inclination of a screw"), _("The flattest of the usual 22 to 30°")
        book.assume("machine.inclination", title, amount(inclination, "angle"), reason)
    length = sheet(flighted_length)(duty.head, inclination)
    misfits = tuple(_misfits(duty, length, diameter))
    is_asked_for = duty.project.machine.types == (duty.type,)
    return Runner(
        speed=speed,
        suction_head=duty.tailwater - duty.site.min_tailwater_m,  # of its lower end, which is half immersed
        diameter=diameter,
        efficiency=turbine_efficiency(duty, speed, diameter, book),
        runaway_ratio=None,
        runaway_flow_ratio=None,
        blades=part_count(duty, "blades", _FLIGHTS, book),
        objections=(*outside_heads_and_flows(duty), *(() if is_asked_for else misfits)),
        findings=(*findings, *(Finding("screw-site", "warning", misfit) for misfit in misfits)),
        hub_diameter=tube,
        length=length,
        inclination=inclination,
    )


def _diameter_and_speed(duty: Duty, book: Notebook) -> tuple[float, float, list[Finding]]:
    """The screw moves a fixed volume a turn, so its flow goes with n·D³."""
    sheet, speed = book.sheet("dimensions"), duty.given_speed
    smallest = sheet(screw_diameter)(duty.flow)
    needed, fastest = smallest, highest_speed(smallest)
    if speed and speed < math.floor(fastest):
        needed = sheet(slower_diameter)(smallest, sheet(highest_speed)(smallest), speed)
    diameter = reference_diameter(duty, needed, book)
    limit = book.sheet("speed")(highest_speed)(diameter)
    if speed is None:
        speed = float(max(1, math.floor(min(limit, fastest * (smallest / diameter) ** 3))))
        reason = _(
            "What the flow needs, up to the highest usual speed of {limit}", limit=amount(limit, "speed")
        )
        note_speed(duty, speed, reason, book)
    findings = []
    if speed > math.ceil(limit):
        message = _(
            "A screw of {diameter:size} usually turns at {limit:speed} at most. Faster, it splashes, loses "
            "efficiency and is louder.",
            diameter=diameter,
            limit=limit,
        )
        findings.append(Finding("screw-speed", "warning", message))
    if diameter < _LEAST_DIAMETER * needed:
        message = _(
            "A screw of {diameter:size} will hardly pass the design flow, which takes about {needed:size}.",
            diameter=diameter,
            needed=needed,
        )
        findings.append(Finding("screw-capacity", "warning", message))
    return diameter, speed, findings


def _misfits(duty: Duty, length: float, diameter: float) -> Iterator[Message]:
    if length > _MOST_SLENDER * diameter:
        yield _(
            "The screw would be {length:rough_head} long and only {diameter:size} across, and may sag. "
            "Ask makers about a steeper one, or two in series.",
            length=length,
            diameter=diameter,
        )
    if duty.ends_in_pipe or duty.project.machine.given_intake in (Intake.PIPE, Intake.SIPHON):
        yield _(
            "A screw takes no pressure, so the pipe has to end in an open basin at the level of the "
            "headwater. The surge in that basin is not calculated."
        )
